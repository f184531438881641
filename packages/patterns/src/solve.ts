import type { Limits, Solver } from '@rotaguard/ir';
import { type Notice, Random, type Roster, type Scenario } from '@rotaguard/scenario';
import { Effort, type Pool } from '@rotaguard/search/internal';
import { type Context, type MasterContext, withSolver } from './context.js';
import { solveByListing } from './enumeration/list.js';
import { solveByStreaming } from './enumeration/stream.js';
import { Incumbent, type PatternProgress, type PatternResult } from './incumbent.js';
import { guessPrices } from './master/prices.js';
import { TablePricer } from './pricing/table/pricer.js';
import { reasonByCounting } from './problem/counting.js';
import { problemOf } from './problem/problem.js';
import { Replies } from './search/replies.js';
import { searchInRounds } from './search/rounds.js';
import { SolverSteps } from './search/solver-steps.js';

import { type Depth, TUNING } from './tuning.js';

export interface PatternOptions extends Limits {
  readonly solver: Solver;
  /**
   * `cg`, the default, generates columns. `enumerate` lists every pattern, and `stream` visits every pattern but keeps
   * only some. Both throw `TooLargeError` if there are too many.
   */
  readonly method?: 'cg' | 'enumerate' | 'stream';
  readonly seed?: number;
  readonly onProgress?: (progress: PatternProgress) => void;
  /** @internal */
  readonly pool?: Pool;
  /** @internal A roster to start from. It need not keep the rules. */
  readonly start?: Roster;
  /** @internal The share of the time limit that may go on improving. Finding a first roster may take all of it. */
  readonly share?: number;
  /** @internal */
  readonly depth?: Depth;
}

/**
 * Stage 1: who works when, at the least EXNR plus penalty. The roster's rooms keep the rules, and no more.
 *
 * @example
 * const { status, roster, cost, bound } = await choosePatterns(scenario, { solver, timeLimit: 60 });
 */
export async function choosePatterns(scenario: Scenario, options: PatternOptions): Promise<PatternResult> {
  const { solver, method = 'cg', seed = 1, timeLimit = Infinity, signal, pool, depth = 'thorough' } = options;
  const isTimed = timeLimit < Infinity && TUNING.depths[depth].usesTimeLimit;
  const effort = Effort.within(options, isTimed ? Infinity : TUNING.defaultSeconds);
  const problem = problemOf(scenario);
  const incumbent = new Incumbent(problem, guessPrices(problem), options.onProgress);
  const context = { problem, effort, random: new Random(seed) };

  const replies = new Replies(
    context,
    new TablePricer(problem, effort, TUNING.table.quick),
    incumbent.relaxed.prices,
  );
  const cause = await findFirstRoster(context, incumbent, replies, options.start);
  if (cause) return { status: 'infeasible', reason: cause.message, cause, bound: Infinity, columns: 0 };
  if (method === 'enumerate')
    return incumbent.result(await solveByListing(withSolver(context, solver), incumbent));
  if (method === 'cg') return generateColumns(context, incumbent, replies, options);
  await solveByStreaming({ ...context, solver }, incumbent, replies.columns(), { pool, signal });
  return incumbent.result(effort.budget.reached());
}

/** By best replies, with no solver. If counting shows that there is no roster, it says why. */
async function findFirstRoster(
  { problem, effort }: Context,
  incumbent: Incumbent,
  replies: Replies,
  start?: Roster,
): Promise<Notice | undefined> {
  const hasLines = await replies.start(
    start ? replies.load.linesOfRoster(start) : [],
    incumbent.relaxed.prices,
  );
  if (start && hasLines && !replies.best) await replies.settle();
  const cause = replies.best ? undefined : await reasonByCounting(problem, effort);
  if (cause) return cause;
  const { manyRows, sweepsForManyRows, sweepsAtFirst } = TUNING.replies.repair;
  if (hasLines)
    await replies.repair(problem.cover.rows.length > manyRows ? sweepsForManyRows : sweepsAtFirst);
  incumbent.offer(replies.bestSolution());
  return undefined;
}

/** The simplex method and its proofs, where they suit; then rounds of search on all threads. */
async function generateColumns(
  whole: Context,
  incumbent: Incumbent,
  replies: Replies,
  { solver, signal, pool, start, share = 1, depth = 'thorough' }: PatternOptions,
): Promise<PatternResult> {
  const seconds = whole.effort.isTimed ? share * whole.effort.secondsLeft() : TUNING.depths[depth].seconds;
  const effort = incumbent.best ? new Effort(whole.effort.split(seconds)[0], signal) : whole.effort;
  const context = withSolver({ ...whole, effort }, solver);
  const steps = new SolverSteps(context, incumbent, replies.columns());
  if (!incumbent.isSettled() && suitsSimplex(context, depth)) {
    await steps.generateColumns();
    await steps.closeGap(TUNING.shortlist.cheap, TUNING.shareForTheRoot * effort.secondsLeft());
  }
  if (!incumbent.isSettled() && !effort.budget.reached()) {
    const setting = {
      threads: { pool, signal },
      steps,
      sweepSeconds: replies.secondsASweep(),
      depth,
      hasStart: start !== undefined,
    };
    await searchInRounds(context, incumbent, setting);
  }
  return incumbent.result(effort.budget.reached());
}

/** The simplex method is exact, but slows down quickly as the cover grows. */
function suitsSimplex(context: MasterContext, depth: Depth): boolean {
  const [rows, groups] = [context.problem.cover.rows.length, context.problem.groups.length];
  const { mostRowsTimesGroups, mostGroupsPricedInexactly } = TUNING.depths[depth].simplex;
  const isSmall = rows <= TUNING.mostRowsForSimplex || rows * groups <= mostRowsTimesGroups;
  return isSmall && (groups <= mostGroupsPricedInexactly || context.pricer.isExact);
}
