import { Random } from '@rotaguard/scenario';
import { type Allowance, Effort, type Task } from '@rotaguard/search/internal';
import type { Context } from '../context.js';
import type { Prices } from '../master/prices.js';
import { TablePricer } from '../pricing/table/pricer.js';
import type { Solution } from '../problem/columns.js';
import { cutoffFor } from '../problem/precision.js';
import { problemOf } from '../problem/problem.js';
import { TUNING } from '../tuning.js';
import type { Line } from './load.js';
import { Mixture } from './mixture.js';
import { Replies } from './replies.js';

/** Where a search starts, and what it has found when it ends. */
export interface Findings {
  readonly solution?: Solution;
  readonly bound: number;
  /** The best guess at the cover's prices. */
  readonly prices: Prices;
}

export interface SearchOrder extends Findings {
  readonly method: keyof typeof METHODS;
  readonly seed: number;
  readonly allowance: Allowance;
}

/** One search under way. */
interface Search extends Context {
  readonly pricer: TablePricer;
  readonly replies: Replies;
  readonly report: () => void;
  bound: number;
  prices: Prices;
}

/** The searches that need no solver, and so can run on any thread. */
const METHODS = { relaxAndRound, reply, freePeople };

export const SEARCH_TASK: Task<SearchOrder, Findings> = {
  name: 'patterns',
  run: (scenario, order, signal) => runSearch(problemOf(scenario), order, signal),
};

export async function runSearch(
  problem: Context['problem'],
  { method, seed, allowance, solution, bound, prices }: SearchOrder,
  signal?: AbortSignal,
  onBetter?: (solution: Solution) => void,
): Promise<Findings> {
  const context = { problem, effort: new Effort(allowance, signal), random: new Random(seed) };
  const pricer = new TablePricer(problem, context.effort, TUNING.table.forReplies);
  const replies = new Replies(context, pricer, prices);
  let reported = solution?.cost ?? Infinity;
  function report(): void {
    if (replies.bestCost < reported - 1e-12) onBetter?.(replies.bestSolution() as Solution);
    reported = Math.min(reported, replies.bestCost);
  }
  const search = { ...context, pricer, replies, report, bound, prices };
  if (await replies.start(solution ? replies.load.linesOf(solution) : [], prices))
    await METHODS[method](search);
  return { solution: replies.bestSolution(), bound: search.bound, prices: search.prices };
}

/** Replies with a stiffness that grows, so that prices lead at first and true costs at the end. */
async function reply(search: Search): Promise<void> {
  const { problem, effort, replies } = search;
  const { softest, stiffest } = problem.precision;
  const { firstStiffness, rate, shareToSettle } = TUNING.replies;
  while (await mayGoOn(search, 1 - shareToSettle)) {
    await replies.sweep(
      between(firstStiffness * softest, stiffest, effort.progress() / (1 - shareToSettle)),
      rate,
    );
    search.report();
  }
  await replies.settle();
}

/** Solves the relaxation, which gives a bound and prices, and rounds it a few people at a time. */
async function relaxAndRound(search: Search): Promise<void> {
  const { problem, effort, pricer, replies } = search;
  const { softest, stiffest } = problem.precision;
  const { firstStiffness, lastStiffness, roundingStiffness, shareToRelax, shareToRound } = TUNING.mixture;
  const mixture = new Mixture(search, pricer, search.prices, [], replies.lines);
  while (await mayGoOn(search, shareToRelax)) {
    const first = firstStiffness * Math.sqrt(softest * stiffest);
    await mixture.sweep(between(first, lastStiffness * softest, effort.progress() / shareToRelax));
  }
  const bound = await mixture.bound();
  if (bound > search.bound) [search.bound, search.prices] = [bound, mixture.prices()];

  const from = effort.progress();
  while (mixture.unrounded > 0 && (await mayGoOn(search, shareToRelax + shareToRound))) {
    mixture.round((effort.progress() - from) / (shareToRelax + shareToRound - from));
    await mixture.sweep(roundingStiffness * softest);
  }
  mixture.round(1);
  await replies.start(mixture.fixed, mixture.load.multipliers);
  await replies.settle();
  await freePeople(search);
}

/** Large neighbourhood search: relaxes and rounds again for some people, with everyone else's lines fixed. */
async function freePeople(search: Search): Promise<void> {
  const { problem, random, pricer, replies } = search;
  const { fewest, stiffness, sweepsToRelax, sweepsToRound } = TUNING.freePeople;
  const { softest } = problem.precision;
  let current: { lines: readonly Line[]; cost: number } = replies.best ?? {
    lines: replies.lines,
    cost: Infinity,
  };
  while (await mayGoOn(search, 1)) {
    search.report();
    const fixed = random.shuffled(current.lines);
    const free = fixed.splice(0, Math.round(between(fewest, fixed.length, random.fraction())));
    const mixture = new Mixture(search, pricer, search.prices, fixed, free);
    const own = softest * between(stiffness.least, stiffness.most, random.fraction());
    for (let sweep = -sweepsToRelax; sweep < sweepsToRound && (await mayGoOn(search, 1)); sweep++) {
      mixture.round(sweep / sweepsToRound);
      await mixture.sweep(own);
    }
    mixture.round(1);
    await replies.start(mixture.fixed, mixture.load.multipliers);
    await replies.settle(fixed.length);
    // An equal roster is taken too, since a change of scene helps the next try.
    const cost = replies.load.misfit === 0 ? replies.load.cost : Infinity;
    if (cost <= current.cost + 1e-12) current = { lines: replies.lines, cost };
  }
}

async function mayGoOn({ problem, effort, replies, bound }: Search, until: number): Promise<boolean> {
  return (
    bound < cutoffFor(problem.precision, replies.bestCost) &&
    (await effort.hasMore()) &&
    effort.progress() < until
  );
}

/** A share of the way from one number to another, on a logarithmic scale. */
function between(first: number, last: number, share: number): number {
  return first * (last / first) ** share;
}
