import type { Limits, Solver } from '@rotaguard/ir';
import { everyLine, type Pattern, Random, type Roster, type Scenario } from '@rotaguard/scenario';
import { Effort } from '@rotaguard/search/internal';
import { withSolver } from '../context.js';
import { chooseAmong } from '../master/close.js';
import { type Column, columnOf, solutionOf } from '../problem/columns.js';
import { rosterOf } from '../problem/place.js';
import { problemOf } from '../problem/problem.js';
import { subproblemOf } from '../problem/subproblem.js';
import { Load } from '../search/load.js';
import { TUNING } from '../tuning.js';
import type { Ties } from './list.js';

export interface TieOptions extends Limits {
  readonly solver: Solver;
  /** The days on which rooms may change, besides those on which someone's duty may. The others keep their cover. */
  readonly days: readonly number[];
  /** What a pattern costs besides its EXNR and its points, in replacements. */
  readonly extraCost?: (person: number, pattern: Pattern) => number;
}

/** The best roster, if there is one, in which everyone keeps their pattern or takes one of their ties. */
export async function breakTies(
  scenario: Scenario,
  roster: Roster,
  ties: Ties,
  { solver, days: roomDays, extraCost, ...limits }: TieOptions,
): Promise<Roster | undefined> {
  const problem = problemOf(scenario);
  const context = withSolver({ problem, effort: Effort.within(limits), random: new Random(1) }, solver);
  const costed = (column: Column): Column => ({
    ...column,
    cost: column.cost + (extraCost?.(problem.groups[column.group].members[0], column.pattern) ?? 0),
  });
  const load = new Load(problem, new Float64Array(problem.cover.rows.length), 0);
  const given = load.solutionOf(load.linesOfRoster(roster));
  const start = solutionOf(problem, given.columns.map(costed), given.coverValues);
  const columns = problem.groups.flatMap(({ members: [person] }, group) =>
    ties[person].map((pattern) => costed(columnOf(problem, group, pattern))),
  );
  const days = new Set(roomDays);
  for (const { person, pattern } of everyLine(scenario, roster))
    for (const tie of ties[person]) tie.forEach((duty, day) => duty !== pattern[day] && days.add(day));

  const { solution, limit } = await chooseAmong(context, subproblemOf(problem), columns, {
    start,
    // Where someone's line breaks their own rules, it is not known what cover the other days have.
    days: start.columns.length === scenario.staff.length ? days : undefined,
    expectedCost: start.cost,
    isLikelyWhole: true,
    timeLimit: TUNING.secondsForAnUntimedSolve,
  });
  // With no time limit, the result must not depend on how far a solve got.
  const isSure = limit !== 'time' || (limits.timeLimit ?? Infinity) < Infinity;
  return solution && isSure ? rosterOf(problem, solution) : undefined;
}
