import type { Limits, Solver } from '@rotaguard/ir';
import { everyLine, type Pattern, Random, type Roster, type Scenario } from '@rotaguard/scenario';
import { Effort } from '@rotaguard/search/internal';
import { type Context, withSolver } from './context.js';
import type { Incumbent } from './incumbent.js';
import { chooseAmong, shortlist } from './master/close.js';
import { TablePricer } from './pricing/table/pricer.js';
import { type Column, columnOf, solutionOf } from './problem/columns.js';
import { rosterOf } from './problem/place.js';
import { problemOf } from './problem/problem.js';
import { subproblemOf } from './problem/subproblem.js';
import { Load } from './search/load.js';
import { TUNING } from './tuning.js';

/** For each person, the patterns that they may have in a roster that is as good as the best. */
export type Ties = readonly (readonly Pattern[])[];

/** The prices that bound a search leave few such patterns. Of more than a shortlist holds, it gives the likeliest. */
export async function tiesOf(context: Context, { best, relaxed }: Incumbent): Promise<Ties> {
  const { problem, effort } = context;
  const quick = new TablePricer(problem, effort, TUNING.table.quick);
  const isWhole = problem.groups.every((group) => quick.isWhole(group));
  const pricer = isWhole ? quick : new TablePricer(problem, effort, TUNING.table.forColumns);
  const list =
    best &&
    (await shortlist(
      { ...context, pricer },
      subproblemOf(problem),
      relaxed.prices,
      best.cost,
      TUNING.shortlist.ties,
    ));
  const ties = problem.scenario.staff.map((): Pattern[] => []);
  for (const { group, pattern } of list?.columns ?? [])
    for (const person of problem.groups[group].members) ties[person].push(pattern);
  return ties;
}

export interface TieOptions extends Limits {
  readonly solver: Solver;
  /** The days on which rooms may change, besides those on which someone's duty may. */
  readonly days: readonly number[];
  /** What a pattern costs besides its EXNR and its points, in replacements. */
  readonly extraCost?: (person: number, pattern: Pattern) => number;
}

/**
 * The best roster of a scenario in which everyone keeps their pattern, or takes one of their ties.
 *
 * @param roster It keeps the scenario's rules.
 */
export async function breakTies(
  scenario: Scenario,
  roster: Roster,
  ties: Ties,
  { solver, days: roomDays, extraCost, ...limits }: TieOptions,
): Promise<Roster> {
  const problem = problemOf(scenario);
  const context = withSolver({ problem, effort: Effort.within(limits), random: new Random(1) }, solver);
  const load = new Load(problem, new Float64Array(problem.cover.rows.length), 0);
  const costed = (column: Column): Column => ({
    ...column,
    cost: column.cost + (extraCost?.(problem.groups[column.group].members[0], column.pattern) ?? 0),
  });
  const given = load.solutionOf(load.linesOfRoster(roster));
  const start = solutionOf(problem, given.columns.map(costed), given.coverValues);
  const columns = problem.groups.flatMap(({ members: [person] }, group) =>
    ties[person].map((pattern) => costed(columnOf(problem, group, pattern))),
  );
  const days = new Set(roomDays);
  for (const { person, pattern } of everyLine(scenario, roster))
    for (const tie of ties[person]) tie.forEach((duty, day) => duty !== pattern[day] && days.add(day));
  if (days.size === 0) return roster;
  const { solution, limit } = await chooseAmong(context, subproblemOf(problem), columns, {
    start,
    expectedCost: start.cost,
    isLikelyWhole: true,
 days,
    timeLimit: TUNING.secondsForAnUntimedSolve,
  });
  // With no time limit, the result must not depend on how far a solve got.
  const isSure = limit !== 'time' || (limits.timeLimit ?? Infinity) < Infinity;
  return solution && isSure && solution.cost < start.cost ? rosterOf(problem, solution) : roster;
}
