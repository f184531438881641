import { Budget, type Limit, type Limits, type Solver } from '@rotaguard/ir';
import { Random, type Scenario } from '@rotaguard/scenario';
import type { Context } from './context.js';
import { reasonByCounting } from './counting.js';
import { enumerate } from './enumerate.js';
import { generateColumns } from './generate.js';
import { solveInteger } from './integer.js';
import { boundAt, cellCostsAt, guessPrices } from './prices.js';
import { problemOf, remainderOf } from './problem.js';
import { type PatternProgress, type PatternResult, Standing } from './standing.js';
import { quickStart } from './start.js';

export interface PatternOptions extends Limits {
  readonly solver: Solver;
  /** `cg`, the default, generates columns. `enumerate` lists every pattern, or throws `TooLargeError`. */
  readonly method?: 'cg' | 'enumerate';
  readonly seed?: number;
  readonly onProgress?: (progress: PatternProgress) => void;
}

/** With no time limit, the search for a better roster ends after this much work, so that a seed gives one result. */
const DEFAULT_EFFORT = { seconds: 25, secondsWithoutRisk: 80, secondsAPersonDay: 1e-3, workASecond: 2e8 };

/**
 * Stage 1: who works when, at the least EXNR plus penalty. The roster's rooms keep the rules, and no more.
 *
 * @example
 * const { status, roster, cost, bound } = await choosePatterns(scenario, { solver, timeLimit: 60 });
 */
export async function choosePatterns(scenario: Scenario, options: PatternOptions): Promise<PatternResult> {
  const { solver, method = 'cg', seed = 1, timeLimit = Infinity } = options;
  const budget = new Budget(options);
  const problem = await problemOf(scenario, budget);
  if (!problem) return { status: 'unknown', limit: budget.reached(), bound: 0, columns: 0 };
  const reason = reasonByCounting(problem);
  if (reason) return { status: 'infeasible', reason, bound: Infinity, columns: 0 };

  // With no risk there is no later search to leave time for.
  const base = problem.exposure.risk.some(Boolean)
    ? DEFAULT_EFFORT.seconds
    : DEFAULT_EFFORT.secondsWithoutRisk;
  const effort = base + DEFAULT_EFFORT.secondsAPersonDay * scenario.staff.length * scenario.calendar.days;
  const secondsLeft = (): number =>
    timeLimit === Infinity
      ? Math.max(0, effort - problem.work.spent / DEFAULT_EFFORT.workASecond)
      : budget.remaining().timeLimit;
  const context = { problem, solver, budget, random: new Random(seed), secondsLeft };
  const standing = new Standing(problem, options.onProgress);
  const limit = await (method === 'cg'
    ? generateColumns(context, standing)
    : solveByListing(context, standing));
  return standing.result(limit);
}

/** The alternative formulation (equations 3.11 to 3.14) over every pattern. */
async function solveByListing(context: Context, standing: Standing): Promise<Limit | undefined> {
  const { problem, budget } = context;
  const columns = await enumerate(problem, budget);
  if (!columns) return budget.reached();
  standing.columns = columns.length;

  const everyone = remainderOf(problem);
  const prices = guessPrices(problem);
  const groupPrices = Float64Array.from(problem.groups, (group, index) => {
    const { least } = problem.pricer.price(group, {
      cellCosts: cellCostsAt(problem, index, prices),
      count: 1,
    });
    return Math.min(least, group.optional ? 0 : Infinity);
  });
  const expectedCost = Math.max(0, boundAt(problem, everyone, prices, groupPrices));
  standing.offer((await quickStart(context, prices)).selection);
  standing.raise(expectedCost);

  const result = await solveInteger(context, everyone, columns, {
    prices,
    groupPrices,
    expectedCost,
    presolve: false,
    onSelection: standing.offer,
  });
  standing.offer(result.selection);
  standing.raise(result.bound);
  return result.limit ?? 'numerics';
}
