import { Budget } from '@rotaguard/ir';
import { chainSteps, exnr, outbreakScores } from '@rotaguard/risk';
import { checkRoster, type Random, range, type Scenario } from '@rotaguard/scenario';
import { anneal } from './anneal.js';
import { Board, type Candidate } from './board.js';
import { crewsOn, ExactScorer } from './exact.js';
import { contagion, familiarity, PairScorer } from './pairs.js';
import { SampledScorer } from './sampled.js';
import type { Scorer } from './scorer.js';

/** The chain's steps for a crew that the search may form, and for one that it may start from. */
const CREW_STEPS = { toForm: 3e5, toStart: 1.2e7 };

/** First and last temperatures, in what one person's day adds to the score. */
const HEATS = {
  melt: [5, 0.02],
  exact: [1, 0.05],
  herding: [0.7, 0.12],
  warm: [0.3, 0.05],
  mild: [0.1, 0.015],
  cold: [0.05, 0.02],
};
type Heat = keyof typeof HEATS;

export interface SearchSetting {
  readonly scenario: Scenario;
  readonly random: Random;
  readonly budget: Budget;
  /** The whole effort, in nominal seconds. Each step takes a share of it, and as much of the budget. */
  readonly seconds: number;
  readonly onBest?: (best: Candidate, score: number) => void;
}

/** The best candidate so far, and the steps that look for a better one. */
export class Search {
  best: Candidate;
  /** The most people that the exact score can afford to put in one crew. */
  readonly largestCrew: number;

  private readonly setting: SearchSetting;
  private readonly scorers: Record<'herding' | 'contagion' | 'samples', (board: Board) => Scorer>;
  private readonly knownCrews = new Map<string, number>();
  private readonly unit: number;
  private shareLeft = 1;

  constructor(setting: SearchSetting, start: Candidate) {
    const { scenario, random, onBest } = setting;
    const [{ value }] = outbreakScores(scenario, [start], { seed: random.bits(), effort: 0.1 });
    const spread = Math.max(1e-9, value - exnr(scenario, start.roster));
    this.setting = setting;
    this.best = start;
    this.unit = value / (scenario.staff.length * scenario.calendar.days) + 1e-12;
    this.largestCrew =
      range(scenario.staff.length + 1).findLast(
        (people) => chainSteps(scenario, people) <= CREW_STEPS.toForm,
      ) ?? 0;
    this.scorers = {
      herding: (board) => new PairScorer(board, familiarity(board), () => this.unit),
      contagion: (board) => new PairScorer(board, contagion(board), (total) => spread / (total || 1)),
      samples: (board) => new SampledScorer(board, random),
    };
    onBest?.(start, value);
  }

  /** Makes a candidate the best if it is better beyond the noise, on fresh draws, and says whether it was. */
  judge(candidate: Candidate): boolean {
    const { best } = this;
    const { scenario, random, onBest } = this.setting;
    const seed = random.bits();
    if (candidate === best) return false;
    const [, { value, difference }] = outbreakScores(scenario, [best, candidate], { seed });
    const points =
      checkRoster(scenario, candidate.roster).penalty - checkRoster(scenario, best.roster).penalty;
    if (difference.value + 2 * difference.standardError + points / scenario.pointsPerReplacement > -1e-12)
      return false;
    this.best = candidate;
    onBest?.(candidate, value);
    return true;
  }

  /** Anneals on a score that is not exact, and returns where that ends. */
  async explore(
    kind: keyof Search['scorers'],
    share: number,
    heat: Heat,
    from = this.best,
  ): Promise<Candidate> {
    if (this.setting.budget.reached()) return from;
    const board = new Board(this.setting.scenario, from);
    await this.anneal(board, this.scorers[kind](board), share, heat);
    return board.snapshot();
  }

  /** Anneals exactly among rosters of small crews, and returns the best of them. Any other roster gets cold samples. */
  async polish(share: number, heat: Heat, from = this.best): Promise<Candidate> {
    const { scenario, budget } = this.setting;
    const board = new Board(scenario, from);
    const largest = Math.max(0, ...crewsOn(board).map(({ people }) => people.length));
    if (budget.reached() || chainSteps(scenario, largest) > CREW_STEPS.toStart)
      return this.explore('samples', share, 'cold', from);

    const scorer = new ExactScorer(board, Math.max(largest, this.largestCrew), this.knownCrews);
    const costNow = (): number => scorer.value + board.penalty() / scenario.pointsPerReplacement;
    let lowest = { candidate: from, cost: costNow() };
    await this.anneal(board, scorer, share, heat, () => {
      if (costNow() < lowest.cost - 1e-12) lowest = { candidate: board.snapshot(), cost: costNow() };
    });
    return lowest.candidate;
  }

  private anneal(
    board: Board,
    scorer: Scorer,
    share: number,
    heat: Heat,
    onKeep?: () => void,
  ): Promise<void> {
    const { random, seconds } = this.setting;
    const [hottest, coldest] = HEATS[heat].map((each) => each * this.unit);
    const budget = new Budget(this.setting.budget.remaining(0.9 * Math.min(1, share / this.shareLeft)));
    this.shareLeft = Math.max(1e-9, this.shareLeft - share);
    return anneal(board, scorer, random, { seconds: share * seconds, budget, hottest, coldest, onKeep });
  }
}
