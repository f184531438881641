// The last edits of a tab of the second release, which closed before its database had them.
import { isEqual } from '../../ward/equal.js';

type Fields = Readonly<Record<string, unknown>>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isSpots = (value: unknown): value is Fields[] =>
  Array.isArray(value) && value.every((item) => isFields(item) && 'day' in item);
const namesIn = (list: readonly unknown[]): unknown[] =>
  list.map((item) => (isFields(item) && item.name) || '');

/** What is stored, with a note's edit. Where another tab has since changed the same value, that one holds. */
export function withNote(base: unknown, mine: unknown, stored: unknown, onClash: () => void): unknown {
  if (isEqual(base, stored)) return mine;
  if (isEqual(base, mine) || isEqual(mine, stored)) return stored;
  if (isFields(base) && isFields(mine) && isFields(stored))
    return Object.fromEntries(
      Object.keys({ ...mine, ...stored }).map((key) => [
        key,
        withNote(base[key], mine[key], stored[key], onClash),
      ]),
    );
  const lists = [base ?? [], mine ?? [], stored ?? []];
  if (lists.every(isSpots)) {
    const [old, own, theirs] = lists;
    const has = (list: Fields[], { name, day }: Fields): boolean =>
      list.some((each) => each.name === name && each.day === day);
    return [
      ...theirs.filter((spot) => has(own, spot) || !has(old, spot)),
      ...own.filter((spot) => !has(old, spot) && !has(theirs, spot)),
    ];
  }
  if (lists.every((list) => Array.isArray(list))) {
    const [old, own, theirs] = lists as unknown[][];
    if ([own, theirs].every((list) => isEqual(namesIn(list), namesIn(old))))
      return theirs.map((item, place) => withNote(old[place], own[place], item, onClash));
  }
  onClash();
  return stored;
}
