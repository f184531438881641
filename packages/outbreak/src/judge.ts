import { type OutbreakOptions, type OutbreakScore, outbreakScores } from '@rotaguard/risk';
import { checkRoster, type Policy, type Random, range, type Scenario } from '@rotaguard/scenario';
import { type Candidate, runEach, type Task, type Threads } from '@rotaguard/search/internal';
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
  /** The best's penalty, and its outbreak score if that is exact. */
  private points: number | undefined;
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

  /** Says whether the candidate is now the best. */
  async consider(candidate: Candidate): Promise<boolean> {
    const { scenario, best, random, exact, draws } = this;
    const policies = exact === undefined ? [best, candidate] : [candidate];
    const orders = range(draws.samples).map(() => ({ policies, seed: random.bits(), effort: draws.effort }));
    if (isSame(candidate, best)) return false;
    const results = (await runEach(this.threads, SCORES_TASK, scenario, orders)).filter(
      (each) => each !== undefined,
    );
    if (exact === undefined && results[0][0].standardError === 0) this.exact = results[0][0].value;
    const scores = results.map(([first, second]) =>
      exact === undefined ? second : { ...first, difference: { ...first, value: first.value - exact } },
    );
    const mean = (of: (score: OutbreakScore) => number): number =>
      scores.reduce((sum, score) => sum + of(score), 0) / scores.length;
    const error = Math.sqrt(mean(({ difference }) => difference.standardError ** 2) / scores.length);

    this.points ??= checkRoster(scenario, best.roster).penalty;
    const { penalty } = checkRoster(scenario, candidate.roster);
    const added =
      mean(({ difference }) => difference.value) + (penalty - this.points) / scenario.pointsPerReplacement;
    if (added + TUNING.judging.standardErrors * error > -1e-12) return false;
    [this.best, this.points] = [candidate, penalty];
    this.exact = scores[0].standardError === 0 ? scores[0].value : undefined;
    this.onBest?.(
      candidate,
      mean(({ value }) => value),
    );
    return true;
  }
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
