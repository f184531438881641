import { ROUNDING } from './caps.js';
import { type Column, rowsOf, talliesOf } from './columns.js';
import type { Problem } from './problem.js';

/** What is left to decide once some people have their patterns. */
export interface Subproblem {
  readonly fixed: readonly Column[];
  readonly fixedCost: number;
  /** For each group, how many members still need a pattern. */
  readonly counts: Int32Array;
  /** For each cover row, what is still needed. */
  readonly demand: Float64Array;
}

/** What is left of `from`, or of the whole problem, once some more columns are fixed. */
export function subproblemOf(
  problem: Problem,
  columns: readonly Column[] = [],
  from?: Subproblem,
): Subproblem {
  const counts = from?.counts.slice() ?? Int32Array.from(problem.groups, ({ members }) => members.length);
  const demand = from?.demand.slice() ?? Float64Array.from(problem.cover.rows, (row) => row.demand);
  let fixedCost = from?.fixedCost ?? 0;
  for (const column of columns) {
    counts[column.group]--;
    for (const row of rowsOf(problem, column)) demand[row]--;
    for (const { row, amount } of talliesOf(problem, column)) demand[row] -= amount;
    fixedCost += column.cost;
  }
  return { fixed: [...(from?.fixed ?? []), ...columns], fixedCost, counts, demand };
}

export function headCount({ counts }: Subproblem): number {
  return counts.reduce((sum, count) => sum + count, 0);
}

/** Whether nobody more can enter a row. */
export function isFull({ cover }: Problem, { demand }: Subproblem, row: number): boolean {
  return demand[row] <= 0 && !cover.rows[row].takesMore;
}

export function fits(problem: Problem, subproblem: Subproblem, column: Column): boolean {
  return (
    subproblem.counts[column.group] > 0 &&
    !rowsOf(problem, column).some((row) => isFull(problem, subproblem, row)) &&
    isAffordable(problem, subproblem, [column])
  );
}

/** Whether some more columns keep within the budget. */
export function isAffordable(problem: Problem, { demand }: Subproblem, columns: readonly Column[]): boolean {
  const tallies = columns.flatMap((column) => talliesOf(problem, column));
  const wages = tallies.filter(({ row }) => row >= problem.cover.links);
  return (
    wages.length === 0 ||
    wages.reduce((sum, { amount }) => sum + amount, 0) <= demand[wages[0].row] + ROUNDING
  );
}
