import { type Pattern, range, TooLargeError } from '@rotaguard/scenario';
import { compactModel } from '../compact/model.js';
import type { MasterContext } from '../context.js';
import type { IntegerResult } from '../master/integer.js';
import { type Column, columnOf, solutionOf, type Solution } from '../problem/columns.js';
import { TUNING } from '../tuning.js';

/** The plain MIP: a binary for each person, day and duty, and no costs. It finds any roster, or proves that there is none. */
export function solveForAnyRoster(context: MasterContext, timeLimit: number): Promise<IntegerResult> {
  return solveCompact(context, 'none', timeLimit);
}

/**
 * The same MIP with EXNR made linear, for some people on some days running. The rest of a solution stays as it is.
 *
 * @param binaries About how many to free. If that is all of them, the bound holds for every roster.
 */
export async function solveNeighbourhood(
  context: MasterContext,
  { columns }: Solution,
  binaries: number,
  timeLimit: number,
): Promise<IntegerResult> {
  const { problem, random } = context;
  const { days } = problem.scenario.calendar;
  const share = binaries / (columns.length * problem.exposure.risk.length);
  if (share >= 1) return solveCompact(context, 'linear', timeLimit);

  // From a few people throughout to everyone for a few days.
  const shareOfDays = share ** random.fraction();
  const length = Math.min(days, Math.max(2, Math.round(shareOfDays * days)));
  const from = random.below(days - length + 1);
  const fixed = random.shuffled(columns);
  const free = fixed.splice(0, Math.max(2, Math.round((share * days * columns.length) / length)));
  const result = await solveCompact(context, 'linear', timeLimit, { fixed, free, from, to: from + length });
  return { ...result, bound: 0 };
}

interface Neighbourhood {
  readonly fixed: readonly Column[];
  readonly free: readonly Column[];
  /** The days that may change. */
  readonly from: number;
  readonly to: number;
}

async function solveCompact(
  { problem, solver, effort }: MasterContext,
  costs: 'none' | 'linear',
  timeLimit: number,
  neighbourhood?: Neighbourhood,
): Promise<IntegerResult> {
  const { groups, exposure, precision, linear, scenario } = problem;
  const { fixed = [], free, from = 0, to = Infinity } = neighbourhood ?? {};
  const pinned = (pattern: Pattern) => (day: number) => (day >= from && day < to ? undefined : pattern[day]);
  const people =
    free?.map(({ group, pattern }) => ({ group, dutyOn: pinned(pattern) })) ??
    groups.flatMap(({ members }, group) => members.map(() => ({ group })));
  if (people.length * exposure.risk.length > TUNING.compact.mostCells) return { bound: 0, limit: 'size' };

  let compact;
  try {
    compact = compactModel(problem, { costs, scale: precision.scale, people, fixed });
  } catch (error) {
    if (error instanceof TooLargeError) return { bound: 0, limit: 'size' };
    throw error;
  }
  const limits = effort.budget.remaining();
  const { status, values, bound, limit } = await solver.solve(compact.model, {
    signal: limits.signal,
    timeLimit: Math.min(timeLimit, limits.timeLimit),
  });
  effort.spent += TUNING.nanoseconds.compactColumn * compact.model.columns.cost.length;
  const patterns = values ? compact.patternsOf(values) : [];
  const chosen = range(patterns.length).map((index) =>
    columnOf(problem, people[index].group, patterns[index]),
  );
  const least = costs === 'none' ? 0 : bound / precision.scale - scenario.staff.length * linear.error;
  return {
    solution: values && solutionOf(problem, [...fixed, ...chosen], compact.coverValuesOf(values)),
    bound: status === 'infeasible' ? Infinity : least,
    limit,
  };
}
