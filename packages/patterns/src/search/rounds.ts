import { range } from '@rotaguard/scenario';
import { runEach, threadCount, type Threads } from '@rotaguard/search/internal';
import type { Context } from '../context.js';
import type { Incumbent } from '../incumbent.js';
import type { Prices } from '../master/prices.js';
import type { Column } from '../problem/columns.js';
import { TUNING } from '../tuning.js';
import type { SolverSteps } from './solver-steps.js';
import { runSearch, SEARCH_TASK, type SearchOrder } from './tasks.js';

export interface RoundsSetting {
  readonly threads: Threads;
  readonly steps: SolverSteps;
  /** Everyone's first patterns, which need not meet the cover. */
  readonly seeds: readonly Column[];
  /** The nominal seconds that one reply by everyone takes. */
  readonly sweepSeconds: number;
  /** If so, it ends after the first round that leaves a roster. */
  readonly isFirstStep?: boolean;
}

/**
 * Searches side by side, in rounds that double in length. Each round starts from the best of the last.
 * The first tries both methods; in later ones the solver takes its turn, and then all threads free some people.
 */
export async function searchInRounds(
  { problem, effort, random }: Context,
  incumbent: Incumbent,
  firstPrices: Prices,
  { threads, steps, seeds, sweepSeconds, isFirstStep }: RoundsSetting,
): Promise<void> {
  const { firstSweeps, leastSeconds, lastRound, patience, solverShare, untimedSearches } = TUNING.rounds;
  let prices = firstPrices;
  let seconds = Math.max(leastSeconds, firstSweeps * sweepSeconds);

  for (let round = 0, idle = 0; !incumbent.isSettled() && (await effort.hasMore()); round++, seconds *= 2) {
    if (incumbent.best && (isFirstStep ? round > 0 : idle >= patience && !effort.isTimed)) return;
    const before = incumbent.cutoff;
    const hasRoster = incumbent.best !== undefined;
    const count = effort.isTimed ? Math.max(round === 0 ? 2 : 1, threadCount(threads)) : untimedSearches;
    const left = (hasRoster ? 1 : 1 / lastRound) * effort.secondsLeft();
    const length = (isFirstStep ? 1 : lastRound) * seconds > left ? left : seconds;
    const allowances = effort.split(length, count, threadCount(threads));
    const start = { solution: incumbent.best, bound: incumbent.bound, prices };
    const orders = range(count).map((index): SearchOrder => ({
      ...start,
      method:
        (round > 0 && index % 2 === 0) || round > 1
          ? 'freePeople'
          : index % 2 === 0
            ? 'reply'
            : 'relaxAndRound',
      seed: random.bits(),
      allowance: allowances[index],
    }));

    async function ownTurn(): Promise<boolean> {
      if (!hasRoster) await steps.findAnyRoster(seeds, length);
      if (round > 0) {
        await steps.closeGap(prices, TUNING.shortlist.longest, solverShare.shortlists * length);
        await steps.improve(solverShare.neighbourhoods * length);
      }
      if (incumbent.isSettled()) return true;
      const order = { ...orders[0], solution: incumbent.best, bound: incumbent.bound };
      incumbent.offer((await runSearch(problem, order, effort.signal, incumbent.offer)).solution);
      return incumbent.isSettled();
    }
    const found = await runEach(threads, SEARCH_TASK, problem.scenario, orders.slice(1), ownTurn);

    for (const findings of found.filter((each) => each !== undefined)) {
      incumbent.offer(findings.solution);
      if (findings.bound > incumbent.bound) prices = findings.prices;
      incumbent.raise(findings.bound);
    }
    idle = (incumbent.best?.cost ?? Infinity) < before ? 0 : idle + 1;
  }
}
