import type { ScenarioInput } from '@rotaguard/scenario';
import { withoutNoDisease } from '@rotaguard/scenario/internal';
import { valueAt } from '../draft.js';
import type { Cell } from '../table.js';
import type { SheetContent } from '../workbook/write.js';
import { EVERYONE, type Field, LISTS, SETTINGS, STAFF } from './fields.js';

/** A scenario as the sheets of a workbook: its settings, its lists, and what each column means. */
export function sheetsOf(input: ScenarioInput): SheetContent[] {
  const cellOf = (owner: unknown, { path, kind }: Field): Cell => {
    const value = valueAt(owner, path);
    return value === undefined ? '' : kind.write(value as never);
  };
  const entriesOf = (owner: unknown, key: string): unknown[] => (valueAt(owner, [key]) ?? []) as unknown[];

  const lists = LISTS.map((list): SheetContent => {
    const { title, key, owner, fields, isOfContract } = list;
    const rowOf = (entry: unknown): Cell[] => fields.map((field) => cellOf(entry, field));
    const defaults =
      (list === STAFF || isOfContract) && input.everyone ? [{ ...input.everyone, name: EVERYONE }] : [];
    const rows = owner
      ? [...defaults, ...input[owner.key]].flatMap((parent) =>
          entriesOf(parent, key).map((entry) => [parent.name, ...rowOf(entry)]),
        )
      : [...defaults, ...entriesOf(input, key)].map(rowOf);
    return {
      name: title,
      rows: [[...(owner ? [owner.label] : []), ...fields.map(({ label }) => label)], ...rows],
    };
  });
  return [
    {
      name: 'Settings',
      rows: [
        ['Setting', 'Value', 'Notes'],
        ...SETTINGS.map((field) => [field.label, cellOf(withoutNoDisease(input), field), field.help]),
      ],
      style: (row, column) => (row > 0 && column === 2 ? { textColor: '#5A6570' } : undefined),
    },
    ...lists,
    {
      name: 'Help',
      rows: [
        ['Sheet', 'Column', 'Meaning'],
        ...LISTS.flatMap(({ title, fields }) => fields.map(({ label, help }) => [title, label, help])),
      ],
    },
  ];
}
