import type { Pattern } from '@rotaguard/scenario';
import type { Context } from '../context.js';
import type { Incumbent } from '../incumbent.js';
import { shortlist } from '../master/close.js';
import { TablePricer } from '../pricing/table/pricer.js';
import { subproblemOf } from '../problem/subproblem.js';
import { TUNING } from '../tuning.js';

/** For each person, the patterns that they may have in one of several equally good rosters. */
export type Ties = readonly (readonly Pattern[])[];

/** Good prices leave few patterns to a roster as cheap as the best. Of more than a shortlist holds, this gives the likeliest. */
export async function listTies(context: Context, { best, relaxed }: Incumbent): Promise<Ties> {
  const { problem, effort } = context;
  const quick = new TablePricer(problem, effort, TUNING.table.quick);
  const isWhole = problem.groups.every((group) => quick.isWhole(group));
  const pricer = isWhole ? quick : new TablePricer(problem, effort, TUNING.table.forColumns);
  const list = await shortlist(
    { ...context, pricer },
    subproblemOf(problem),
    relaxed.prices,
    best?.cost ?? 0,
    TUNING.mostTies,
  );
  const ties = problem.scenario.staff.map((): Pattern[] => []);
  for (const { group, pattern } of list?.columns ?? [])
    for (const person of problem.groups[group].members) ties[person].push(pattern);
  return ties;
}
