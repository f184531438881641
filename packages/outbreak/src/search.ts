import { Budget, type Limits } from '@rotaguard/ir';
import { chainSteps, exnr, outbreakScores } from '@rotaguard/risk';
import { checkRoster, Random, range, type Roster, type Scenario } from '@rotaguard/scenario';
import { anneal } from './anneal.js';
import { Board, type Candidate } from './board.js';
import { crewsOn, ExactScorer } from './exact.js';
import { freeTestDays } from './moves.js';
import { contagion, familiarity, PairScorer } from './pairs.js';
import { SampledScorer } from './sampled.js';
import type { Scorer } from './scorer.js';
import { placeTests } from './tests.js';

export interface OutbreakSearchOptions extends Limits {
  /** How many further test days to place, if there are that many days without one. */
  readonly tests?: number;
  readonly seed?: number;
  /** Multiplies the search's fixed effort. */
  readonly effort?: number;
  /** Called with each better candidate, and about what its outbreak score is. */
  readonly onBest?: (best: Candidate, score: number) => void;
}

/** The chain's steps for a crew that the search may form, and for one that it may start from. */
const CREW_STEPS = { toForm: 3e5, toStart: 1.2e7 };

/** The nominal effort for 16 staff over 14 days. It grows slowly beyond that. */
const SECONDS_FOR_THE_CLINIC = 5.5;
const MOST_TO_HERD = 32;

/** First and last temperatures, in what one person's day adds to the score. */
const HEAT = {
  tiny: [5, 0.02],
  exact: [1, 0.05],
  contagion: [0.1, 0.015],
  herding: [0.7, 0.12],
  warm: [0.3, 0.05],
  cold: [0.05, 0.02],
};

/**
 * Chooses days, teams and test days together, for the lowest outbreak score plus penalty.
 * It starts from a valid roster, and replaces that only with one that is better beyond the noise, on fresh draws.
 *
 * @example
 * const { roster, chosenTestDays } = await minimiseOutbreak(scenario, twoStageRoster, { tests: 1 });
 */
export async function minimiseOutbreak(
  scenario: Scenario,
  start: Roster,
  options: OutbreakSearchOptions = {},
): Promise<Candidate> {
  const { tests = 0, seed = 1, effort = 1, onBest } = options;
  const budget = new Budget(options);
  const random = new Random(seed, 2);
  const personDays = scenario.staff.length * scenario.calendar.days;
  const seconds =
    effort * SECONDS_FOR_THE_CLINIC * Math.min(personDays / 150, (personDays / 224) ** 0.45, 10);
  const formable =
    range(scenario.staff.length + 1).findLast(
      (people) => chainSteps(scenario, people) <= CREW_STEPS.toForm,
    ) ?? 0;
  const known = new Map<string, number>();

  const count = Math.min(tests, freeTestDays(scenario).length);
  let best: Candidate = {
    roster: start,
    chosenTestDays: await placeTests(
      scenario,
      start,
      count,
      random.bits(),
      new Budget(budget.remaining(0.2)),
    ),
  };
  const [{ value: startScore }] = outbreakScores(scenario, [best], { seed: random.bits(), effort: 0.1 });
  onBest?.(best, startScore);
  /** What one person's day is worth, which sets the temperatures. */
  const unit = startScore / personDays + 1e-12;

  function judge(candidate: Candidate): void {
    const [, { value, difference }] = outbreakScores(scenario, [best, candidate], { seed: random.bits() });
    const points =
      checkRoster(scenario, candidate.roster).penalty - checkRoster(scenario, best.roster).penalty;
    if (difference.value + 2 * difference.standardError + points / scenario.pointsPerReplacement > -1e-12)
      return;
    best = candidate;
    onBest?.(best, value);
  }

  /** What is left of the effort, as a share. Each step takes its part of that, and as much of the time. */
  let shareLeft = 1;
  function run(
    board: Board,
    scorer: Scorer,
    share: number,
    [hottest, coldest]: readonly number[],
    onKeep?: () => void,
  ): Promise<void> {
    const stepBudget = new Budget(budget.remaining(0.9 * Math.min(1, share / shareLeft)));
    shareLeft = Math.max(1e-9, shareLeft - share);
    return anneal(board, scorer, random, {
      seconds: share * seconds,
      budget: stepBudget,
      hottest: hottest * unit,
      coldest: coldest * unit,
      onKeep,
    });
  }

  const spread = Math.max(1e-9, startScore - exnr(scenario, start));
  const scorers = {
    herding: (board: Board): Scorer => new PairScorer(board, familiarity(board), () => unit),
    contagion: (board: Board): Scorer =>
      new PairScorer(board, contagion(board), (total) => spread / (total || 1)),
    samples: (board: Board): Scorer => new SampledScorer(board, random),
  };

  async function explore(
    from: Candidate,
    kind: keyof typeof scorers,
    share: number,
    heat: readonly number[],
  ): Promise<Candidate> {
    const board = new Board(scenario, from);
    await run(board, scorers[kind](board), share, heat);
    return board.snapshot();
  }

  /** Exact annealing among rosters of small crews, if this is one. Otherwise cold annealing on samples. */
  async function polish(from: Candidate, share: number, heat: readonly number[]): Promise<Candidate> {
    const board = new Board(scenario, from);
    const largest = Math.max(0, ...crewsOn(board).map(({ people }) => people.length));
    if (chainSteps(scenario, largest) > CREW_STEPS.toStart) return explore(from, 'samples', share, HEAT.cold);
    const scorer = new ExactScorer(board, Math.max(largest, formable), known);
    const costNow = (): number => scorer.value + board.penalty() / scenario.pointsPerReplacement;
    let lowest = { candidate: from, cost: costNow() };
    await run(board, scorer, share, heat, () => {
      if (costNow() < lowest.cost - 1e-12) lowest = { candidate: board.snapshot(), cost: costNow() };
    });
    return lowest.candidate;
  }

  const goesOn = (): boolean => !budget.reached();
  if (formable >= scenario.staff.length) {
    for (let turn = 0; turn < 6 && goesOn(); turn++) judge(await polish(best, 1 / 6, HEAT.tiny));
  } else if (scenario.staff.length <= MOST_TO_HERD) {
    judge(await polish(best, 0.14, HEAT.exact));
    if (goesOn()) judge(await explore(best, 'contagion', 0.05, HEAT.contagion));
    for (let turn = 0; turn < 3 && goesOn(); turn++)
      judge(await polish(await explore(best, 'herding', 0.07, HEAT.herding), 0.12, HEAT.exact));
    if (goesOn()) judge(await explore(best, 'samples', 0.12, HEAT.warm));
    if (goesOn()) judge(await polish(best, 0.12, HEAT.exact));
  } else {
    judge(await explore(best, 'contagion', 0.35, HEAT.contagion));
    // Samples see what the stand-in misses, but where infections are rare their noise outweighs that.
    const before = best;
    if (goesOn()) judge(await explore(best, 'samples', 0.15, HEAT.cold));
    if (goesOn()) judge(await explore(best, best === before ? 'contagion' : 'samples', 0.5, HEAT.cold));
  }
  return best;
}
