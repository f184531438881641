import type { Context } from './context.js';
import { solveInteger } from './integer.js';
import {
  type Column,
  fits,
  headCount,
  type Problem,
  type Remainder,
  remainderOf,
  type Selection,
} from './problem.js';
import { type Relaxation, relax } from './relax.js';

/** A dive needs a direction from its relaxations, not a proof. */
export const DIVE_TOLERANCE = 1e-6;
/** Besides those in use, the newest columns that a step hands on. More would slow the next LP's cold start. */
const COLUMNS_HANDED_ON = 200;

/** The share of the people left whom one step rounds up. */
const USUAL_SHARE = 1 / 20;

export interface Dive {
  readonly selection?: Selection;
  /** The most columns that were fixed at once. */
  readonly deepest: readonly Column[];
}

/** A point on the way down, with the ways on from it that are still untried. */
interface Fork {
  readonly relaxation: Relaxation;
  readonly ways: (() => Remainder)[];
}

/**
 * Looks for a selection that costs less than `cutoff`: fixes what the relaxation is surest of, generates columns
 * for the rest, and goes on. After a dead end it climbs back, twice as far each time, up to `retries` times.
 */
export async function dive(
  context: Context,
  top: Remainder,
  topRelaxation: Relaxation,
  cutoff: number,
  retries: number,
): Promise<Dive> {
  const { problem, budget, secondsLeft } = context;
  const path: Fork[] = [
    { relaxation: topRelaxation, ways: waysOn(problem, top, topRelaxation, USUAL_SHARE) },
  ];
  let deepest = top.fixed;

  for (let deadEnds = 0; deadEnds <= retries && !budget.reached();) {
    while (path.at(-1)?.ways.length === 0) path.pop();
    const fork = path.at(-1);
    const rest = fork?.ways.shift()?.();
    if (!fork || !rest) break;
    if (rest.fixed.length > deepest.length) deepest = rest.fixed;

    if (headCount(rest) === 0) {
      const { selection } = await solveInteger(context, rest, []);
      if (selection && selection.cost < cutoff) return { selection, deepest };
    } else {
      const before = secondsLeft();
      const relaxation = await relax(context, rest, {
        prices: fork.relaxation.prices,
        columns: handOn(problem, fork.relaxation, rest),
        cutoff,
        tolerance: DIVE_TOLERANCE,
        seconds: before / 10,
      });
      // The steps grow when they would not otherwise reach the bottom in time.
      const haste = (before - secondsLeft()) / Math.max(1e-9, 0.7 * secondsLeft());
      const ways = waysOn(problem, rest, relaxation, Math.max(USUAL_SHARE, haste));
      if (ways.length > 0) {
        path.push({ relaxation, ways });
        continue;
      }
    }
    path.length = Math.max(1, path.length + 1 - 2 ** deadEnds++);
  }
  return { deepest };
}

function handOn(problem: Problem, { columns, solution }: Relaxation, rest: Remainder): Column[] {
  const fitting = (list: readonly Column[]): Column[] => list.filter((column) => fits(problem, rest, column));
  return [
    ...fitting(solution?.used.map(({ column }) => column) ?? []),
    ...fitting(columns).slice(-COLUMNS_HANDED_ON),
  ];
}

/**
 * The ways on from a relaxation, best first. Each fixes the whole part of every weight. The first also rounds up
 * the largest fractions for a `share` of the people who are left, and the others round up one each.
 */
function waysOn(
  problem: Problem,
  remainder: Remainder,
  { solution }: Relaxation,
  share: number,
): (() => Remainder)[] {
  if (!solution) return [];
  const whole = solution.used.flatMap(({ column, weight }) =>
    Array<Column>(Math.floor(weight + 1e-6)).fill(column),
  );
  const base = remainderOf(problem, whole, remainder);
  const fractions = solution.used
    .filter(({ column, weight }) => (weight + 1e-6) % 1 > 2e-6 && fits(problem, base, column))
    .sort((a, b) => (b.weight % 1) - (a.weight % 1))
    .map(({ column }) => column);
  if (fractions.length === 0) return whole.length > 0 ? [() => base] : [];

  const singles = fractions.map((column) => () => remainderOf(problem, [column], base));
  const batchSize = Math.floor(share * headCount(base));
  const batch = (): Remainder =>
    fractions.reduce(
      (rest, column) =>
        rest.fixed.length < base.fixed.length + batchSize && fits(problem, rest, column)
          ? remainderOf(problem, [column], rest)
          : rest,
      base,
    );
  return batchSize > 1 ? [batch, ...singles] : singles;
}
