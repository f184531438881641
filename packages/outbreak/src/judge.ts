import { type OutbreakOptions, type OutbreakScore, outbreakScores } from '@rotaguard/risk';
import { type Policy, type Random, range, type Scenario } from '@rotaguard/scenario';
import { type Candidate, chargedCost, runEach, type Task, type Threads } from '@rotaguard/search/internal';
import { TUNING } from './tuning.js';

export const SCORES_TASK: Task<OutbreakOptions & { readonly policies: readonly Policy[] }, OutbreakScore[]> =
  {
    name: 'scores',
    run: (scenario, { policies, ...options }) => Promise.resolve(outbreakScores(scenario, policies, options)),
  };

/** How many simulations judge a candidate, each of which can go to a thread of its own, and their effort. */
interface Draws {
  readonly samples: number;
  readonly effort: number;
}

/** Keeps the best candidate. Another replaces it only if it is better beyond the noise, on fresh draws. */
export class Judge {
  best: Candidate;
  private readonly scenario: Scenario;
  private readonly threads: Threads;
  private readonly random: Random;
  private readonly onBest: ((best: Candidate, score: number) => void) | undefined;
  private readonly draws: Draws;
  /** What the best is charged, and its outbreak score if that is exact. */
  private charged: number | undefined;
  private exact: number | undefined;

  constructor(
    scenario: Scenario,
    start: Candidate,
    threads: Threads,
    random: Random,
    draws: Draws,
    onBest?: Judge['onBest'],
  ) {
    this.scenario = scenario;
    this.best = start;
    this.threads = threads;
    this.random = random;
    this.draws = draws;
    this.onBest = onBest;
  }

  /** Says whether one of the candidates is now the best. */
  async consider(...offered: readonly Candidate[]): Promise<boolean> {
    const { scenario, best, random, exact, draws } = this;
    const candidates = offered.filter((candidate) => !isSame(candidate, best));
    const policies = exact === undefined ? [best, ...candidates] : candidates;
    const orders = range(draws.samples).map(() => ({ policies, seed: random.bits(), effort: draws.effort }));
    if (candidates.length === 0) return false;
    const results = (await runEach(this.threads, SCORES_TASK, scenario, orders)).filter(
      (each) => each !== undefined,
    );
    if (exact === undefined && results[0][0].standardError === 0) this.exact = results[0][0].value;
    const before = (this.charged ??= chargedCost(scenario, best.roster));

    const verdicts = candidates.map((candidate, index) => {
      const { value, difference, error, isExact } = meanOf(
        results.map((scores) =>
          exact === undefined
            ? scores[index + 1]
            : { ...scores[index], difference: { ...scores[index], value: scores[index].value - exact } },
        ),
      );
      const charged = chargedCost(scenario, candidate.roster);
      const added = difference + charged - before;
      return { candidate, value, isExact, charged, atWorst: added + TUNING.judging.standardErrors * error };
    });
    const winner = verdicts.reduce((a, b) => (b.atWorst < a.atWorst ? b : a));
    if (winner.atWorst > -1e-12) return false;
    [this.best, this.charged] = [winner.candidate, winner.charged];
    this.exact = winner.isExact ? winner.value : undefined;
    this.onBest?.(winner.candidate, winner.value);
    return true;
  }
}

/** Averages the scores of one policy from several simulations. `error` is that of the difference. */
function meanOf(
  scores: readonly OutbreakScore[],
): Record<'value' | 'difference' | 'error', number> & { isExact: boolean } {
  const mean = (of: (score: OutbreakScore) => number): number =>
    scores.reduce((sum, score) => sum + of(score), 0) / scores.length;
  return {
    value: mean(({ value }) => value),
    difference: mean(({ difference }) => difference.value),
    error: Math.sqrt(mean(({ difference }) => difference.standardError ** 2) / scores.length),
    isExact: scores[0].standardError === 0,
  };
}

function isSame(a: Candidate, b: Candidate): boolean {
  const areEqual = (ours: ArrayLike<number>, theirs: ArrayLike<number>): boolean =>
    ours.length === theirs.length && range(ours.length).every((index) => ours[index] === theirs[index]);
  return (
    areEqual(a.chosenTestDays, b.chosenTestDays) &&
    a.roster.length === b.roster.length &&
    a.roster.every(({ person, pattern, rooms }, line) => {
      const other = b.roster[line];
      return person === other.person && areEqual(pattern, other.pattern) && areEqual(rooms, other.rooms);
    })
  );
}
