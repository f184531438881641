// The rows of a ward as its changes leave them.
import { foldName } from '@rotaguard/scenario';
import { ALWAYS } from './dates.js';
import { onceForPart } from './once.js';
import { type Edit, undoneIn, type Ward } from './record.js';
import type { Row } from './schema.js';

export const LISTS = ['staff', 'shifts', 'rooms'] as const;
export type List = (typeof LISTS)[number];

type RowOf<Table> = Row extends infer Each
  ? Each extends { table: infer Own }
    ? Table extends Own
      ? Each
      : never
    : never
  : never;
export type Entry = RowOf<'staff'>;
export type Rule = RowOf<'rules'>;
type Tables = { readonly [Table in Row['table']]: ReadonlyMap<string, RowOf<Table>> };

/** Each table's rows by id, in the order in which they were made. */
export const tablesOf = onceForPart('rows', (ward: Ward): Tables => {
  const tables = Object.fromEntries(
    [...LISTS, 'rules', 'facts', 'extras'].map((name) => [name, new Map<string, Row>()]),
  );
  const undone = undoneIn(ward);
  for (const { id, rows = [] } of ward.changes) {
    for (const row of rows) {
      const old = tables[row.table].get(row.id);
      // A row whose making was taken back is kept, since another copy may have referred to it meanwhile.
      if (!undone.has(id)) tables[row.table].set(row.id, old ? ({ ...old, ...row } as Row) : row);
      else if (!old) tables[row.table].set(row.id, { ...row, removed: true });
    }
  }
  return tables as unknown as Tables;
});

/** The first date on which a person, a shift or a room is no longer in the ward. */
export function removedOn({ removed }: Entry): string | undefined {
  return removed === true ? ALWAYS.from : removed || undefined;
}

/** The name of each person, shift and room, by id. Two copies may have given one name twice, and then the later gets a number. */
export const namesOf = onceForPart('settings', (ward: Ward): ReadonlyMap<string, string> => {
  const names = new Map<string, string>();
  for (const list of LISTS) {
    const entries = [...tablesOf(ward)[list].values()];
    const taken = new Set<string>();
    for (const { id, name = '' } of entries.toSorted(
      (a, b) => Number(Boolean(a.removed)) - Number(Boolean(b.removed)),
    )) {
      let label = name;
      for (let number = 2; taken.has(foldName(label)); number++) label = `${name} (${number})`;
      taken.add(foldName(label));
      names.set(id, label);
    }
  }
  return names;
});

/** Something that an app keeps with the ward. */
export function extraOf(ward: Ward, key: string): unknown {
  const row = tablesOf(ward).extras.get(key);
  return row?.removed ? undefined : (row?.value ?? undefined);
}

export function setExtras(ward: Ward, values: Readonly<Record<string, unknown>>): Edit {
  const changed = Object.entries(values).filter(
    ([key, value]) => JSON.stringify(value) !== JSON.stringify(extraOf(ward, key)),
  );
  return {
    name: 'extras',
    rows: changed.map(([id, value = null]) => ({ table: 'extras', id, value, removed: false })),
  };
}
