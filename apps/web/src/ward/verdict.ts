import type { Dates, Edit, Ward } from '@rotaguard/ward';
import { extentOf, meets, undoneIn } from '@rotaguard/ward/internal';
import { isStep } from './history.js';

/** A plan's edit, with what the plan proved. */
export const withVerdict = (edit: Edit, value: string): Edit => ({
  ...edit,
  rows: [...(edit.rows ?? []), { table: 'extras', id: 'verdict', value, removed: false }],
});

/** What the last plan of some dates proved, until the next edit. */
export function verdictOf(ward: Ward, span: Dates): string | undefined {
  const undone = undoneIn(ward);
  const last = ward.changes.findLast(
    (each) => isStep(each) && each.name !== 'publish' && !undone.has(each.id),
  );
  const row = last?.rows?.find(({ table, id }) => table === 'extras' && id === 'verdict');
  if (row?.table !== 'extras' || typeof row.value !== 'string') return undefined;
  return meets(extentOf(ward, 'duties', (each) => each === last) ?? span, span) ? row.value : undefined;
}
