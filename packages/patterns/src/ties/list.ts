import type { Limits } from '@rotaguard/ir';
import { type Pattern, Random, type Roster, type Scenario } from '@rotaguard/scenario';
import { Effort } from '@rotaguard/search/internal';
import type { Context } from '../context.js';
import type { Incumbent } from '../incumbent.js';
import { shortlist } from '../master/close.js';
import type { Prices } from '../master/prices.js';
import { TablePricer } from '../pricing/table/pricer.js';
import { sharpen } from '../problem/precision.js';
import { problemOf } from '../problem/problem.js';
import { subproblemOf } from '../problem/subproblem.js';
import { Mixture } from '../search/mixture.js';
import { Replies } from '../search/replies.js';
import { between } from '../search/tasks.js';
import { TUNING } from '../tuning.js';

/** For each person, the patterns that they may have in one of several equally good rosters. */
export type Ties = readonly (readonly Pattern[])[];

/**
 * Solves the relaxation from a roster that nearly keeps the rules, and lists the ties of any roster that meets its bound.
 * Where costs are whole points there nearly always is one. It gives nothing if the relaxation is slow to settle.
 */
export async function tiesAtTheBound(
  scenario: Scenario,
  start: Roster,
  { seed = 1, ...limits }: Limits & { readonly seed?: number },
): Promise<{ bound: number; ties: Ties } | undefined> {
  const { fewestSweeps, mostSweeps, seconds, stiffness, misfit, grains } = TUNING.ties;
  const problem = problemOf(scenario);
  const { precision } = problem;
  const effort = Effort.within(limits, seconds);
  const context = { problem, effort, random: new Random(seed) };
  const pricer = new TablePricer(problem, effort, TUNING.table.quick);
  const prices = new Float64Array(problem.cover.rows.length);
  const replies = new Replies(context, pricer, prices);
  if (precision.grain === 0 || fewestSweeps * replies.secondsASweep() > effort.secondsLeft())
    return undefined;
  if (!(await replies.start(replies.load.linesOfRoster(start), prices))) return undefined;

  const mixture = new Mixture(context, pricer, prices, [], replies.lines);
  for (let sweep = 0; sweep < mostSweeps && (await effort.hasMore()); sweep++) {
    await mixture.sweep(
      between(stiffness.first * precision.middle, stiffness.last * precision.softest, sweep / mostSweeps),
    );
    if (mixture.load.misfit > misfit) continue;
    const [relaxed, { cost }] = [await mixture.bound(), mixture.load];
    const bound = sharpen(precision, relaxed);
    const isSettled =
      cost - bound < grains.above * precision.grain &&
      Math.min(cost, bound) - relaxed < grains.below * precision.grain;
    if (isSettled) return { bound, ties: await listTies(context, pricer, mixture.prices(), bound) };
  }
  return undefined;
}

/** The ties of a search's best roster. */
export function tiesOfTheBest(context: Context, { best, relaxed }: Incumbent): Promise<Ties> {
  const pricer = new TablePricer(context.problem, context.effort, TUNING.table.quick);
  return listTies(context, pricer, relaxed.prices, best?.cost ?? 0);
}

/** Good prices leave few patterns to a roster of some cost. Of more than a shortlist holds, this gives the likeliest. */
async function listTies(context: Context, quick: TablePricer, prices: Prices, cost: number): Promise<Ties> {
  const { problem, effort } = context;
  const isWhole = problem.groups.every((group) => quick.isWhole(group));
  const pricer = isWhole ? quick : new TablePricer(problem, effort, TUNING.table.forColumns);
  const list = await shortlist({ ...context, pricer }, subproblemOf(problem), prices, cost, TUNING.ties.most);
  const ties = problem.scenario.staff.map((): Pattern[] => []);
  for (const { group, pattern } of list?.columns ?? [])
    for (const person of problem.groups[group].members) ties[person].push(pattern);
  return ties;
}
