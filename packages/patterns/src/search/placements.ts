import { onceFor } from '@rotaguard/scenario/internal';
import type { Cells } from '../problem/cover.js';
import type { Problem } from '../problem/problem.js';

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
}

/** For each group. */
export const placementsOf: (problem: Problem) => readonly Placements[] = onceFor(flatten);

function flatten({ cover, groups, pointCost }: Problem): Placements[] {
  const carriers = cover.rows.map((): number[] => []);
  cover.variables.forEach(({ rows, roomSet }, index) => roomSet && carriers[rows[0]].push(index));

  function flattenCells(cells: Cells): Placements {
    const [firsts, firstRows, rows, costs, variables] = [[0], [0], [], [], []] as number[][];
    function add(entered: readonly number[], points: number, variable: number): void {
      firstRows.push(rows.push(...entered));
      costs.push(pointCost * points);
      variables.push(variable);
    }
    for (const entered of cells) {
      const ways = entered?.length === 1 ? carriers[entered[0]] : [];
      for (const index of ways) {
        const { rows: own, coefficients, points } = cover.variables[index];
        add(
          own.map((row, at) => (coefficients[at] > 0 ? row : row + cover.rows.length)).slice(1),
          points,
          index,
        );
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
    };
  }

  const shared = new Map([...new Set(cover.cells)].map((cells) => [cells, flattenCells(cells)]));
  return groups.map(({ cells }) => shared.get(cells) as Placements);
}
