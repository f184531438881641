import type { Limits, Solver } from '@rotaguard/ir';
import { Random, type Roster, type Scenario } from '@rotaguard/scenario';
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
import { type Ties, tiesOfTheBest } from './ties/list.js';
import { TUNING } from './tuning.js';

export interface PatternOptions extends Limits {
  readonly solver: Solver;
  /**
   * `cg`, the default, generates columns. `enumerate` lists every pattern, and `stream` visits every pattern but keeps
   * only some. Both throw `TooLargeError` if there are too many.
   */
  readonly method?: 'cg' | 'enumerate' | 'stream';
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
  return (await searchWithTies(scenario, options)).result;
}

/** The same, with a way to list the patterns of the rosters that are as good. */
export async function searchWithTies(
  scenario: Scenario,
  options: SearchOptions,
): Promise<{ result: PatternResult; ties: (limits: Limits) => Promise<Ties> }> {
  const { seed = 1, timeLimit = Infinity } = options;
  const effort = Effort.within(options, timeLimit < Infinity ? Infinity : TUNING.defaultSeconds.inAll);
  const problem = problemOf(scenario);
  const incumbent = new Incumbent(problem, guessPrices(problem), options.onProgress);
  const context = { problem, effort, random: new Random(seed) };
  return {
    result: await search(context, incumbent, options),
    ties: (limits) => tiesOfTheBest({ ...context, effort: Effort.within(limits) }, incumbent),
  };
}

/** A first roster with no solver; then, where it suits, the simplex method and its proofs; then rounds on all threads. */
async function search(whole: Context, incumbent: Incumbent, options: SearchOptions): Promise<PatternResult> {
  const { solver, method = 'cg', signal, pool, start, share = 1, isFirstStep } = options;
  const { problem } = whole;
  const { prices } = incumbent.relaxed;
  if (method === 'cg' && !start && (await solveAtOnce(withSolver(whole, solver), incumbent)))
    return incumbent.result();

  const replies = new Replies(whole, new TablePricer(problem, whole.effort, TUNING.table.quick), prices);
  const hasLines = await replies.start(start ? replies.load.linesOfRoster(start) : [], prices);
  if (start && hasLines && !replies.best) await replies.settle();
  const reason = replies.best ? undefined : await reasonByCounting(problem, whole.effort);
  if (reason) return { status: 'infeasible', reason, bound: Infinity, columns: 0 };
  const { manyRows, sweepsForManyRows, sweepsAtFirst } = TUNING.replies.mending;
  if (hasLines) await replies.mend(problem.cover.rows.length > manyRows ? sweepsForManyRows : sweepsAtFirst);
  incumbent.offer(replies.bestSolution());
  if (method === 'enumerate')
    return incumbent.result(await solveByListing(withSolver(whole, solver), incumbent));
  if (method === 'stream') {
    const seeds = replies.lines.map(({ column }) => column);
    await solveByStreaming({ ...whole, solver }, incumbent, seeds, { pool, signal });
    return incumbent.result(whole.effort.budget.reached());
  }

  const untimed = isFirstStep ? TUNING.defaultSeconds.asAFirstStep : Infinity;
  const seconds = whole.effort.isTimed ? share * whole.effort.secondsLeft() : untimed;
  const effort = incumbent.best ? new Effort(whole.effort.split(seconds)[0], signal) : whole.effort;
  const context = withSolver({ ...whole, effort }, solver);
  const steps = new SolverSteps(
    context,
    incumbent,
    replies.lines.map(({ column }) => column),
  );
  if (!incumbent.isSettled() && suitsSimplex(context, isFirstStep)) {
    if (!incumbent.relaxed.isSolved) await steps.generateColumns();
    await steps.closeGap(TUNING.shortlist.cheap, TUNING.shareForTheRoot * effort.secondsLeft());
  }
  if (!incumbent.isSettled() && !effort.budget.reached()) {
    const setting = {
      threads: { pool, signal },
      steps,
      sweepSeconds: replies.secondsASweep(),
      isFirstStep,
      hasStart: start !== undefined,
    };
    await searchInRounds(context, incumbent, setting);
  }
  return incumbent.result(effort.budget.reached());
}

/** A clinic of a few kinds of people is proved in less time than a first roster by replies takes. Says whether it was. */
async function solveAtOnce(context: MasterContext, incumbent: Incumbent): Promise<boolean> {
  const { groups, cover, scenario } = context.problem;
  const { mostGroups, mostIncubationDays, mostSeconds, mostShare } = TUNING.atOnce;
  const isSmall = groups.length <= mostGroups && cover.rows.length <= TUNING.simplex.mostRows;
  if (!isSmall || scenario.disease.incubationDays > mostIncubationDays || !context.pricer.isExact)
    return false;

  const guess = incumbent.relaxed;
  const seconds = Math.min(mostSeconds, mostShare * context.effort.secondsLeft());
  const steps = new SolverSteps(context, incumbent, []);
  await steps.generateColumns({ seconds, isFromNothing: true });
  if (incumbent.relaxed.isSolved) await steps.closeGap(TUNING.shortlist.cheap, seconds);
  else incumbent.relaxed = guess;
  return incumbent.best !== undefined && incumbent.isSettled();
}

/** The simplex method is exact, but slows down quickly as the cover grows. */
function suitsSimplex(context: MasterContext, isFirstStep = false): boolean {
  const { cover, groups } = context.problem;
  const { mostRows, mostRowsTimesGroups, mostGroupsAsAFirstStep } = TUNING.simplex;
  const rows = cover.rows.length;
  if (isFirstStep)
    return rows <= mostRows && (groups.length <= mostGroupsAsAFirstStep || context.pricer.isExact);
  return rows <= mostRows || rows * groups.length <= mostRowsTimesGroups;
}
