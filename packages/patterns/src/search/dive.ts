import type { MasterContext } from '../context.js';
import { solveInteger } from '../master/integer.js';
import { type Relaxation, relax } from '../master/relax.js';
import type { Column, Solution } from '../problem/columns.js';
import type { Problem } from '../problem/problem.js';
import { fits, headCount, type Subproblem, subproblemOf } from '../problem/subproblem.js';
import { TUNING } from '../tuning.js';

/** A point on the way down, with the branches that are still untried. */
interface Node {
  readonly relaxation: Relaxation;
  readonly branches: (() => Subproblem)[];
}

/**
 * Looks for a solution that costs less than `cutoff`: fixes what the relaxation is surest of, generates columns
 * for the rest, and goes on. After a dead end it climbs back, twice as far each time, up to `retries` times.
 */
export async function dive(
  context: MasterContext,
  top: Subproblem,
  topRelaxation: Relaxation,
  cutoff: number,
  retries: number,
): Promise<Solution | undefined> {
  const { problem, effort } = context;
  const { usualShare, secondsAStep, secondsInAll } = TUNING.dive;
  const path: Node[] = [
    { relaxation: topRelaxation, branches: branchesOf(problem, top, topRelaxation, usualShare) },
  ];

  for (let deadEnds = 0; deadEnds <= retries && !effort.budget.reached();) {
    while (path.at(-1)?.branches.length === 0) path.pop();
    const node = path.at(-1);
    const rest = node?.branches.shift()?.();
    if (!node || !rest) break;

    if (headCount(rest) === 0) {
      const { solution } = await solveInteger(context, rest, []);
      if (solution && solution.cost < cutoff) return solution;
    } else {
      const before = effort.secondsLeft();
      const relaxation = await relax(context, rest, {
        prices: node.relaxation.prices,
        columns: columnsToStartFrom(problem, node.relaxation, rest),
        cutoff,
        tolerance: TUNING.tolerance.dive,
        seconds: secondsAStep * before,
      });
      // The steps grow when they would not otherwise reach the bottom in time.
      const neededShare =
        (before - effort.secondsLeft()) / Math.max(1e-9, secondsInAll * effort.secondsLeft());
      const branches = branchesOf(problem, rest, relaxation, Math.max(usualShare, neededShare));
      if (branches.length > 0) {
        path.push({ relaxation, branches });
        continue;
      }
    }
    path.length = Math.max(1, path.length + 1 - 2 ** deadEnds++);
  }
  return undefined;
}

function columnsToStartFrom(problem: Problem, { columns, solution }: Relaxation, rest: Subproblem): Column[] {
  const fitting = (list: readonly Column[]): Column[] => list.filter((column) => fits(problem, rest, column));
  return [
    ...fitting(solution?.used.map(({ column }) => column) ?? []),
    ...fitting(columns).slice(-TUNING.dive.newestColumnsKept),
  ];
}

/**
 * The branches of a relaxation, best first. Each fixes the whole part of every weight. The first also rounds up
 * the largest fractions for a `share` of the people who are left, and the others round up one each.
 */
function branchesOf(
  problem: Problem,
  subproblem: Subproblem,
  { solution }: Relaxation,
  share: number,
): (() => Subproblem)[] {
  if (!solution) return [];
  const whole = solution.used.flatMap(({ column, weight }) =>
    Array<Column>(Math.floor(weight + 1e-6)).fill(column),
  );
  const base = subproblemOf(problem, whole, subproblem);
  const fractions = solution.used
    .filter(({ column, weight }) => (weight + 1e-6) % 1 > 2e-6 && fits(problem, base, column))
    .sort((a, b) => (b.weight % 1) - (a.weight % 1))
    .map(({ column }) => column);
  if (fractions.length === 0) return whole.length > 0 ? [() => base] : [];

  const singles = fractions.map((column) => () => subproblemOf(problem, [column], base));
  const batchSize = Math.floor(share * headCount(base));
  const batch = (): Subproblem =>
    fractions.reduce(
      (rest, column) =>
        rest.fixed.length < base.fixed.length + batchSize && fits(problem, rest, column)
          ? subproblemOf(problem, [column], rest)
          : rest,
      base,
    );
  return batchSize > 1 ? [batch, ...singles] : singles;
}
