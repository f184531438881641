import type { Limit, Limits, Solver } from '@rotaguard/ir';
import { Random, type Roster, type Scenario } from '@rotaguard/scenario';
import { Effort, type Pool } from '@rotaguard/search/internal';
import { type MasterContext, pricerFor } from './context.js';
import { Incumbent, type PatternProgress, type PatternResult } from './incumbent.js';
import { enumerate } from './master/enumerate.js';
import { solveInteger } from './master/integer.js';
import { boundAt, cellCostsAt, guessPrices, type Prices } from './master/prices.js';
import type { Pricer } from './pricing/pricer.js';
import { TablePricer } from './pricing/table/pricer.js';
import { reasonByCounting } from './problem/counting.js';
import { problemOf } from './problem/problem.js';
import { subproblemOf } from './problem/subproblem.js';
import { Replies } from './search/replies.js';
import { searchInRounds } from './search/rounds.js';
import { SolverSteps } from './search/solver-steps.js';
import { TUNING } from './tuning.js';

export interface PatternOptions extends Limits {
  readonly solver: Solver;
  /** `cg`, the default, generates columns. `enumerate` lists every pattern, or throws `TooLargeError`. */
  readonly method?: 'cg' | 'enumerate';
  readonly seed?: number;
  readonly onProgress?: (progress: PatternProgress) => void;
}

/** What the planner can ask for besides. */
export interface SearchOptions extends PatternOptions {
  readonly pool?: Pool;
  /** A roster to start from. It need not keep the rules. */
  readonly start?: Roster;
  /** The share of the time limit that may go on improving. Finding a first roster may take all of it. */
  readonly share?: number;
  /** With no time limit, the most nominal seconds that may go on improving. */
  readonly seconds?: number;
  /** Set if a later search will change the roster anyway. It then gets one round, and no proof that takes long. */
  readonly isFirstStep?: boolean;
}

/**
 * Stage 1: who works when, at the least EXNR plus penalty. The roster's rooms keep the rules, and no more.
 *
 * @example
 * const { status, roster, cost, bound } = await choosePatterns(scenario, { solver, timeLimit: 60 });
 */
export function choosePatterns(scenario: Scenario, options: PatternOptions): Promise<PatternResult> {
  return searchPatterns(scenario, options);
}

export async function searchPatterns(scenario: Scenario, options: SearchOptions): Promise<PatternResult> {
  const {
    solver,
    method = 'cg',
    seed = 1,
    timeLimit = Infinity,
    signal,
    pool,
    start,
    share = 1,
    isFirstStep,
  } = options;
  const whole = Effort.within(options, timeLimit < Infinity ? Infinity : TUNING.defaultSeconds.inAll);
  const problem = problemOf(scenario);
  const incumbent = new Incumbent(problem, options.onProgress);
  const random = new Random(seed);
  let prices = guessPrices(problem);

  // A first roster, with no solver.
  const replies = new Replies(
    { problem, effort: whole, random },
    new TablePricer(problem, whole, TUNING.table.quick),
    prices,
  );
  const hasLines = await replies.start(start ? replies.load.linesOfRoster(start) : [], prices);
  const sweepSeconds = replies.secondsASweep();
  if (start && hasLines) await replies.settle();
  const reason = replies.best ? undefined : await reasonByCounting(problem, whole);
  if (reason) return { status: 'infeasible', reason, bound: Infinity, columns: 0 };
  if (hasLines) await replies.mend(TUNING.replies.mending.sweepsAtFirst);
  incumbent.offer(replies.bestSolution());
  const seeds = replies.lines.map(({ column }) => column);

  function contextFor(effort: Effort): MasterContext {
    let pricer: Pricer | undefined;
    return {
      problem,
      effort,
      random,
      solver,
      get pricer() {
        return (pricer ??= pricerFor(problem, effort));
      },
    };
  }
  if (method === 'enumerate')
    return incumbent.result(await solveByListing(contextFor(whole), incumbent, prices));

  const { seconds: untimed = isFirstStep ? TUNING.defaultSeconds.asAFirstStep : Infinity } = options;
  const seconds = whole.isTimed ? share * whole.secondsLeft() : untimed;
  const effort = incumbent.best ? new Effort(whole.split(seconds)[0], signal) : whole;
  const context = contextFor(effort);
  const steps = new SolverSteps(context, incumbent);
  if (!incumbent.isSettled() && suitsSimplex(context, isFirstStep)) {
    prices = await steps.generateColumns(prices, seeds);
    await steps.closeGap(prices, TUNING.shortlist.cheap, TUNING.shareForTheRoot * effort.secondsLeft());
  }
  const setting = { threads: { pool, signal }, steps, seeds, sweepSeconds, isFirstStep };
  await searchInRounds(context, incumbent, { prices, isSolved: incumbent.relaxation !== undefined }, setting);
  return incumbent.result(effort.budget.reached());
}

/** The simplex method is exact, but slows down quickly as the cover grows. */
function suitsSimplex({ problem: { cover, groups } }: MasterContext, isFirstStep = false): boolean {
  const { mostRows, mostGroupsAsAFirstStep } = TUNING.simplex;
  return cover.rows.length <= mostRows && !(isFirstStep && groups.length > mostGroupsAsAFirstStep);
}

/** The alternative formulation (equations 3.11 to 3.14) over every pattern. */
async function solveByListing(
  context: MasterContext,
  incumbent: Incumbent,
  prices: Prices,
): Promise<Limit | undefined> {
  const {
    problem,
    effort: { budget },
  } = context;
  const columns = await enumerate(problem, budget);
  if (!columns) return budget.reached();
  incumbent.columns = columns.length;

  const everyone = subproblemOf(problem);
  const groupPrices = Float64Array.from(problem.groups, (group, index) => {
    const { least } = context.pricer.price(group, {
      cellCosts: cellCostsAt(problem, index, prices),
      count: 1,
    });
    return Math.min(least, group.optional ? 0 : Infinity);
  });
  const expectedCost = Math.max(0, boundAt(problem, everyone, prices, groupPrices));
  incumbent.raise(expectedCost);

  const result = await solveInteger(context, everyone, columns, {
    prices,
    groupPrices,
    expectedCost,
    presolve: false,
    onSolution: incumbent.offer,
  });
  incumbent.offer(result.solution);
  incumbent.raise(result.bound);
  return result.limit ?? 'numerics';
}
