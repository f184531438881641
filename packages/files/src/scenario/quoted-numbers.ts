import { valueAt } from '../draft.js';
import { type Field, LISTS, SETTINGS, STAFF } from './fields.js';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/**
 * Wherever a scenario has text in place of a number, such as `maxDays: "2"`, reads it as a table's cell would be read.
 * It changes `data`. Text that is no number stays, for the schema to refuse.
 */
export function readQuotedNumbers(data: unknown): void {
  const entriesOf = (owner: unknown, key: string): unknown[] => [valueAt(owner, [key])].flat();
  const everyone = entriesOf(data, 'everyone');
  readFields(data, SETTINGS);
  for (const entry of everyone) readFields(entry, STAFF.fields);
  for (const { key, owner, fields } of LISTS) {
    const owners = owner ? [...entriesOf(data, owner.key), ...everyone] : [data];
    for (const entry of owners.flatMap((each) => entriesOf(each, key))) readFields(entry, fields);
  }
}

function readFields(entry: unknown, fields: readonly Field[]): void {
  if (!isObject(entry)) return;
  for (const { path, kind } of fields) {
    const [holder, key] = [valueAt(entry, path.slice(0, -1)), path[path.length - 1]];
    if (!kind.readNumber || !isObject(holder)) continue;
    const value = holder[key];
    const places = isObject(value)
      ? Object.keys(value).map((inner) => [value, inner] as const)
      : [[holder, key] as const];
    for (const [within, at] of places) {
      const text = within[at];
      try {
        if (typeof text === 'string') within[at] = kind.readNumber(text, entry);
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
      }
    }
  }
}
