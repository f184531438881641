import { Random } from '@rotaguard/scenario';
import { type Allowance, Effort, type Task } from '@rotaguard/search/internal';
import type { Context } from '../context.js';
import type { Relaxed } from '../incumbent.js';
import type { Prices } from '../master/prices.js';
import { TablePricer } from '../pricing/table/pricer.js';
import type { Solution } from '../problem/columns.js';
import { cutoffFor } from '../problem/precision.js';
import { problemOf } from '../problem/problem.js';
import { type Depth, TUNING } from '../tuning.js';
import type { Line } from './load.js';
import { Mixture } from './mixture.js';
import { Replies } from './replies.js';

export interface Findings {
  readonly solution?: Solution;
  readonly bound: number;
  /** Present if the search has new prices, which gave its bound. */
  readonly relaxed?: Relaxed;
}

export interface SearchOrder extends Omit<Findings, 'relaxed'> {
  readonly prices: Prices;
  readonly method: keyof typeof METHODS;
  readonly tables: 'quick' | 'thorough';
  readonly depth?: Depth;
  readonly seed: number;
  readonly allowance: Allowance;
}

/** One search under way. */
interface Search extends Context {
  readonly pricer: TablePricer;
  readonly replies: Replies;
  readonly report: () => void;
  readonly depth?: Depth;
  bound: number;
  prices: Prices;
  relaxed?: Relaxed;
}

/** The searches that need no solver, and so can run on any thread. */
const METHODS = { relaxAndRound, reply, freePeople };

export const SEARCH_TASK: Task<SearchOrder, Findings> = {
  name: 'patterns',
  run: (scenario, order, signal) => runSearch(problemOf(scenario), order, signal),
};

export async function runSearch(
  problem: Context['problem'],
  { method, tables, seed, allowance, solution, bound, prices, depth }: SearchOrder,
  signal?: AbortSignal,
  onBetter?: (solution: Solution) => void,
): Promise<Findings> {
  const context = { problem, effort: new Effort(allowance, signal), random: new Random(seed) };
  const pricer = new TablePricer(problem, context.effort, TUNING.table[tables]);
  const replies = new Replies(context, pricer, prices);
  let reported = solution?.cost ?? Infinity;
  function report(): void {
    if (replies.bestCost < reported - 1e-12) onBetter?.(replies.bestSolution() as Solution);
    reported = Math.min(reported, replies.bestCost);
  }
  const search: Search = { ...context, pricer, replies, report, bound, prices, depth };
  if (await replies.start(solution ? replies.load.linesOf(solution) : [], prices))
    await METHODS[method](search);
  return { solution: replies.bestSolution(), bound: search.bound, relaxed: search.relaxed };
}

/** Replies with a ρ that grows, so that prices lead at first and true costs at the end. */
async function reply(search: Search): Promise<void> {
  const { problem, effort, replies } = search;
  const { finest, dearest } = problem.precision;
  const { firstRho, rate, shareToSettle } = TUNING.replies;
  while (await mayGoOn(search, 1 - shareToSettle)) {
    await replies.sweep(between(firstRho * finest, dearest, effort.progress() / (1 - shareToSettle)), rate);
    search.report();
  }
  if (!isOver(search)) await replies.settle();
}

/** Solves the relaxation, which gives a bound and prices, and rounds it a few people at a time. */
async function relaxAndRound(search: Search): Promise<void> {
  const { problem, effort, pricer, replies } = search;
  const { finest, middle } = problem.precision;
  const {
    firstRho,
    lastRho,
    roundingRho,
    shareToRelax,
    shareToRound,
    sweepsBetweenBounds,
    sweepsBetweenProofs,
  } = TUNING.mixture;
  const mixture = new Mixture(search, pricer, search.prices, [], replies.lines);
  let own = 0;
  async function tighten(): Promise<void> {
    const bound = await mixture.bound();
    if (bound === -Infinity || (bound <= own && own > 0)) return;
    [own, search.bound, search.prices] = [bound, Math.max(search.bound, bound), mixture.prices()];
    const isSolved = bound >= mixture.load.cost - slack(problem, mixture.load.cost);
    search.relaxed = { prices: search.prices, isSolved };
  }

  let sweeps = 0;
  for (let lastCost = Infinity; !search.relaxed?.isSolved && (await mayGoOn(search, shareToRelax));) {
    await mixture.sweep(between(firstRho * middle, lastRho * finest, effort.progress() / shareToRelax));
    if (++sweeps % sweepsBetweenBounds > 0) continue;
    const { cost, violation } = mixture.load;
    const isSteady = Math.abs(cost - lastCost) + middle * violation <= slack(problem, cost);
    const mayBeProved = problem.precision.isFree || cost >= cutoffFor(problem.precision, replies.bestCost);
    if (isSteady || (mayBeProved && sweeps % sweepsBetweenProofs === 0)) await tighten();
    lastCost = cost;
  }
  if (!isOver(search) && !search.relaxed?.isSolved) await tighten();

  const from = effort.progress();
  const mostSweeps = sweeps * TUNING.depths[search.depth ?? 'thorough'].roundingSweepsARelaxingSweep;
  for (
    let sweep = 1;
    mixture.unrounded > 0 && (await mayGoOn(search, shareToRelax + shareToRound));
    sweep++
  ) {
    const byEffort = (effort.progress() - from) / (shareToRelax + shareToRound - from);
    mixture.round(Math.max(byEffort, sweep / mostSweeps));
    await mixture.sweep(roundingRho * finest);
  }
  if (isOver(search)) return;
  mixture.round(1);
  await replies.start(mixture.fixed, mixture.load.multipliers);
  await replies.settle();
  await freePeople(search);
}

/** Large neighbourhood search: relaxes and rounds again for some people, with everyone else's lines fixed. */
async function freePeople(search: Search): Promise<void> {
  const { problem, random, pricer, replies } = search;
  const { fewest, rho, sweepsToRelax, sweepsToRound } = TUNING.freePeople;
  const { finest } = problem.precision;
  let current: { lines: readonly Line[]; cost: number } = replies.best ?? {
    lines: replies.lines,
    cost: Infinity,
  };
  while (await mayGoOn(search, 1)) {
    search.report();
    const fixed = random.shuffled(current.lines);
    const free = fixed.splice(0, Math.round(between(fewest, fixed.length, random.fraction())));
    const mixture = new Mixture(search, pricer, search.prices, fixed, free);
    const own = finest * between(rho.least, rho.most, random.fraction());
    for (let sweep = -sweepsToRelax; sweep < sweepsToRound && (await mayGoOn(search, 1)); sweep++) {
      mixture.round(sweep / sweepsToRound);
      await mixture.sweep(own);
    }
    if (isOver(search)) return;
    mixture.round(1);
    await replies.start(mixture.fixed, mixture.load.multipliers);
    await replies.settle(fixed.length);
    // An equal roster is taken too, since a change of scene helps the next try.
    const cost = replies.load.violation === 0 ? replies.load.cost : Infinity;
    if (cost <= current.cost + 1e-12) current = { lines: replies.lines, cost };
  }
}

/** Whether to go on with a phase that ends at some progress. */
async function mayGoOn(search: Search, until: number): Promise<boolean> {
  return !isOver(search) && (await search.effort.hasMore()) && search.effort.progress() < until;
}

/** Whether a proof or the clock leaves no reason even to finish a roster. */
function isOver({ problem, effort, replies, bound }: Search): boolean {
  return bound >= cutoffFor(problem.precision, replies.bestCost) || effort.budget.reached() !== undefined;
}

/** How far from the relaxation's value is as good as there. */
function slack({ precision }: Context['problem'], cost: number): number {
  const { firstOrder, firstOrderSteps } = TUNING.tolerance;
  return Math.max(firstOrder * cost, firstOrderSteps * precision.costStep);
}

/** A share of the way from one number to another, on a logarithmic scale. */
function between(first: number, last: number, share: number): number {
  return first * (last / first) ** share;
}
