import { onceFor } from '@rotaguard/scenario/internal';
import type { Cells } from '../problem/cover.js';
import type { Group, Problem } from '../problem/problem.js';

/** The room sets in which a group can work each duty, as flat arrays. A day off has one placement, which enters no row. */
export interface Placements {
  /** The placements of the cell `day * duties + duty` are those from `firsts[cell]` up to `firsts[cell + 1]`. */
  readonly firsts: Int32Array;
  /** A placement's cover rows lie in `rows` in the same way. One that it counts against is higher by the number of rows. */
  readonly firstRows: Int32Array;
  readonly rows: Int32Array;
  /** For each placement: what it costs, and the cover's variable that carries people there, or -1. */
  readonly costs: Float64Array;
  readonly variables: Int32Array;
  /** The totals that the group counts in, which are not among those rows. */
  readonly totals: readonly number[];
  /** What a placement adds to them lies in `amounts` in the same way, and `totalAt` has each one's place in `totals`. */
  readonly firstAmounts: Int32Array;
  readonly amounts: Float64Array;
  readonly totalAt: Int32Array;
}

/** For each group. */
export const placementsOf: (problem: Problem) => readonly Placements[] = onceFor(flatten);

function flatten({ cover, groups, pointCost }: Problem): Placements[] {
  const carriers = cover.rows.map((): number[] => []);
  cover.variables.forEach(({ rows, roomSet }, index) => roomSet && carriers[rows[0]].push(index));

  function flattenCells({ cells, tallies }: Group): Placements {
    const [firsts, firstRows, rows, costs, variables] = [[0], [0], [], [], []] as number[][];
    const [totals, firstAmounts, amounts, totalAt] = [[], [0], [], []] as number[][];
    function addAmount(row: number, amount: number): void {
      if (!totals.includes(row)) totals.push(row);
      totalAt.push(totals.indexOf(row));
      amounts.push(amount);
    }
    function add(entered: readonly number[], points: number, variable: number): void {
      const cell = firsts.length - 1;
      for (const tally of tallies) if (tally.amounts[cell] !== 0) addAmount(tally.row, tally.amounts[cell]);
      firstAmounts.push(amounts.length);
      firstRows.push(rows.push(...entered));
      costs.push(pointCost * points);
      variables.push(variable);
    }
    for (const entered of cells) {
      const ways = entered?.length === 1 ? carriers[entered[0]] : [];
      for (const index of ways) {
        const { rows: own, coefficients, points } = cover.variables[index];
        const once: number[] = [];
        for (let at = 1; at < own.length; at++) {
          if (cover.rows[own[at]].unit) addAmount(own[at], coefficients[at]);
          else once.push(coefficients[at] > 0 ? own[at] : own[at] + cover.rows.length);
        }
        add(once, points, index);
      }
      if (entered && ways.length === 0) add(entered, 0, -1);
      firsts.push(costs.length);
    }
    return {
      firsts: new Int32Array(firsts),
      firstRows: new Int32Array(firstRows),
      rows: new Int32Array(rows),
      costs: new Float64Array(costs),
      variables: new Int32Array(variables),
      totals,
      firstAmounts: new Int32Array(firstAmounts),
      amounts: new Float64Array(amounts),
      totalAt: new Int32Array(totalAt),
    };
  }

  const shared = new Map<Cells, Placements>();
  return groups.map((group) => {
    if (group.tallies.length > 0) return flattenCells(group);
    if (!shared.has(group.cells)) shared.set(group.cells, flattenCells(group));
    return shared.get(group.cells) as Placements;
  });
}
