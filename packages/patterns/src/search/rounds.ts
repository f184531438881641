import { runEach, threadCount, type Threads } from '@rotaguard/search/internal';
import type { Context } from '../context.js';
import type { Incumbent } from '../incumbent.js';
import { type Depth, TUNING } from '../tuning.js';
import type { SolverSteps } from './solver-steps.js';
import { type Findings, runSearch, SEARCH_TASK, type SearchOrder } from './tasks.js';

export interface RoundsSetting {
  readonly threads: Threads;
  readonly steps: SolverSteps;
  /** The nominal seconds that one reply by everyone takes. */
  readonly sweepSeconds: number;
  /** Whether the incumbent came from the caller, in which case replies alone would hardly better it. */
  readonly hasStart: boolean;
  readonly depth: Depth;
}

/**
 * Searches side by side, in rounds that double in length. Each round starts from the best of the last.
 * The first tries both methods; in later ones the solver takes its turn, and then all threads free some people.
 */
export async function searchInRounds(
  { problem, effort, random }: Context,
  incumbent: Incumbent,
  { threads, steps, sweepSeconds, depth, hasStart }: RoundsSetting,
): Promise<void> {
  const { leastSeconds, shareWithoutARoster, patience, solverShare, untimedSearches } = TUNING.rounds;
  const { mostRounds, firstSweeps, firstShareOfTime, lastRound } = TUNING.depths[depth];
  const planned = Math.max(leastSeconds, firstSweeps * sweepSeconds);
  let seconds = effort.isTimed ? Math.max(planned, firstShareOfTime * effort.secondsLeft()) : planned;

  for (let round = 0, idle = 0; !incumbent.isSettled() && (await effort.hasMore()); round++, seconds *= 2) {
    if (incumbent.best && (round >= mostRounds || (idle >= patience && !effort.isTimed))) return;
    const { prices, isSolved: isRelaxed } = incumbent.relaxed;
    const before = incumbent.cutoff;
    const count =
      hasStart && round === 0
        ? 1
        : effort.isTimed
          ? Math.max(isRelaxed ? 1 : 2, threadCount(threads))
          : untimedSearches;
    const left =
      effort.secondsLeft() *
      (incumbent.best || effort.secondsLeft() < leastSeconds ? 1 : shareWithoutARoster);
    const length = lastRound * seconds > left ? left : seconds;
    const methods = methodsFor(round, length >= planned || hasStart || !incumbent.best, isRelaxed);
    const [own, ...others] = effort
      .split(length, count, threadCount(threads))
      .map((allowance, index): SearchOrder => ({
        method: methods[index % methods.length],
        tables: round === 0 ? 'quick' : 'thorough',
        depth,
        solution: incumbent.best,
        bound: incumbent.bound,
        prices,
        seed: random.bits(),
        allowance,
      }));

    async function ownTurn(): Promise<boolean> {
      if (round > 0 && !incumbent.best) await steps.findAnyRoster(length);
      if (round > 0) {
        if (isRelaxed || round > 1)
          await steps.closeGap(TUNING.shortlist.longest, solverShare.shortlists * length);
        await steps.improve(solverShare.neighbourhoods * length);
      }
      const order = { ...own, solution: incumbent.best, bound: incumbent.bound };
      if (!incumbent.isSettled())
        learn(incumbent, await runSearch(problem, order, effort.signal, incumbent.offer));
      return incumbent.isSettled();
    }
    for (const findings of await runEach(threads, SEARCH_TASK, problem.scenario, others, ownTurn))
      learn(incumbent, findings);
    idle = (incumbent.best?.cost ?? Infinity) < before ? 0 : idle + 1;
  }
}

/**
 * Under a budget, the price of money and those of the cover must climb together, along a ridge that the simplex method's
 * box crawls up. One short first-order search gives it prices near the top.
 */
export async function priceTheBudget(
  { problem, effort, random }: Context,
  incumbent: Incumbent,
  sweepSeconds: number,
): Promise<void> {
  if (problem.scenario.budget?.max === undefined || incumbent.isSettled()) return;
  const seconds = Math.max(TUNING.rounds.leastSeconds, TUNING.depths.thorough.firstSweeps * sweepSeconds);
  const [{ deadline }] = effort.split(
    Math.min(effort.isTimed ? Infinity : seconds, TUNING.shareForTheRoot * effort.secondsLeft()),
  );
  const order: SearchOrder = {
    ...{ method: 'relaxAndRound', tables: 'quick', seed: random.bits(), allowance: { seconds, deadline } },
    ...{ solution: incumbent.best, bound: incumbent.bound, prices: incumbent.relaxed.prices },
  };
  learn(incumbent, await runSearch(problem, order, effort.signal, incumbent.offer));
}

function learn(incumbent: Incumbent, findings: Findings | undefined): void {
  if (!findings) return;
  incumbent.offer(findings.solution);
  if (findings.relaxed && !incumbent.relaxed.isSolved) incumbent.relaxed = findings.relaxed;
  incumbent.raise(findings.bound);
}

/**
 * The methods of a round. The first is the caller's own, whose rosters and proofs are known at once. With too little
 * time for the relaxation to settle, replies find the better roster.
 */
function methodsFor(round: number, isFullLength: boolean, isRelaxed: boolean): SearchOrder['method'][] {
  if (isRelaxed) return ['freePeople'];
  if (round === 0) return isFullLength ? ['relaxAndRound', 'reply'] : ['reply', 'relaxAndRound'];
  return ['freePeople', 'relaxAndRound'];
}
