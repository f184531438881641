import type { Budget, Limit, Limits } from '@rotaguard/ir';
import { choosePatterns, type PatternOptions, type PatternResult } from '@rotaguard/patterns';
import type { Roster, Scenario } from '@rotaguard/scenario';
import { type Problem, problemAt } from './objective/problem.js';
import {
  exceeds,
  isWorse,
  levelsOf,
  scoresOf,
  type Term,
  type TermScore,
  totalOf,
} from './objective/term.js';

/** Where a search gives up some of a higher level for a lower one, it is made again with the next margin. */
const MARGINS = [10, 1000];
/** Of the time that is left, for each level above 0. */
const SHARE_FOR_A_HIGHER_LEVEL = 0.5;

export type Failure = Pick<PatternResult, 'status' | 'limit' | 'cause'>;

/** What stage 1 found for one level. The bound is on the level's total, in points. */
export interface Found {
  readonly roster: Roster;
  readonly bound: number;
  readonly limit?: Limit;
}

/** In their progress too, the bound is on the level's total in points. */
export type LevelOptions = Omit<PatternOptions, keyof Limits>;

/** Minimises an objective one level after another, and keeps each later step from undoing what the higher ones won. */
export class Levels {
  /** For each level that has been searched. */
  readonly found = new Map<number, Found>();
  private readonly scenario: Scenario;
  private readonly budget: Budget;
  private readonly complete: (problem: Scenario, roster: Roster) => void;
  private terms: readonly Term[];
  private margin = MARGINS[0];
  /** The latest roster, with its scores on the levels above 0. */
  private best: { readonly roster: Roster; readonly scores: readonly TermScore[] } | undefined;
  private latest: { readonly key: string; readonly problem: Problem } | undefined;

  /** @param complete Changes each of stage 1's rosters in place, before it is judged. */
  constructor(
    scenario: Scenario,
    terms: readonly Term[],
    budget: Budget,
    complete: Levels['complete'] = () => undefined,
  ) {
    this.scenario = scenario;
    this.terms = terms;
    this.budget = budget;
    this.complete = complete;
  }

  /** Searches each level from the highest down. The options' method, depth, share and progress are for level 0. */
  async search(options: LevelOptions): Promise<Found | Failure> {
    const { solver, seed, pool, start } = options;
    for (const level of levelsOf(this.terms).filter((each) => each > 0)) {
      const found = await this.searchLevel(level, {
        solver,
        seed,
        pool,
        start,
        share: SHARE_FOR_A_HIGHER_LEVEL,
      });
      if ('status' in found) return found;
    }
    return this.searchLevel(0, options);
  }

  problem(level: number): Problem {
    const key = `${level} ${this.margin} ${this.terms.length} ${this.found.size}`;
    if (this.latest?.key === key) return this.latest.problem;
    const problem = problemAt(level, this.scenario, this.terms, this.margin);
    const settledCost = problem.above(this.best?.scores ?? []) / problem.scenario.pointsPerReplacement;
    this.latest = {
      key,
      problem: settledCost > 0 ? { ...problem, scenario: { ...problem.scenario, settledCost } } : problem,
    };
    return this.latest.problem;
  }

  /** Whether a roster keeps all that has been won on the levels above one. */
  allows(roster: Roster, level = 0): boolean {
    const above = (scores: readonly TermScore[]): TermScore[] =>
      scores.filter((score) => score.level > level);
    return !this.best || !isWorse(above(this.scoresOf(roster)), above(this.best.scores));
  }

  /** Why a roster has no proof on the levels above 0, if it has none. */
  limitOf(roster: Roster): Limit | undefined {
    const scores = this.scoresOf(roster);
    const open = [...this.found].find(
      ([level, { bound }]) => level > 0 && exceeds(totalOf(scores, level), bound),
    );
    return open && (open[1].limit ?? 'size');
  }

  private async searchLevel(
    level: number,
    { onProgress, ...options }: LevelOptions,
  ): Promise<Found | Failure> {
    const before = this.best;
    let found: Found | undefined;
    for (this.margin of MARGINS.filter((margin) => margin >= this.margin)) {
      const problem = this.problem(level);
      const above = problem.above(before?.scores ?? []);
      // The bound holds for every roster that does as well as the last on the higher levels.
      const boundOf = ({ bound }: { bound: number }): number =>
        Math.max(found?.bound ?? 0, bound * problem.scenario.pointsPerReplacement - above);
      const result = await choosePatterns(problem.scenario, {
        ...options,
        ...this.budget.remaining(),
        start: above > 0 ? before?.roster : (options.start ?? before?.roster),
        onProgress:
          onProgress &&
          ((news) =>
            onProgress({
              bound: boundOf(news),
              cost: news.cost && news.cost - (problem.scenario.settledCost ?? 0),
              roster: news.roster && this.allows(news.roster, level) ? news.roster : undefined,
            })),
      });
      if (result.roster) this.complete(problem.scenario, result.roster);
      const isAllowed = result.roster && this.allows(result.roster, level);
      const roster = isAllowed ? result.roster : before?.roster;
      if (!roster) return result;
      found = {
        roster,
        bound: boundOf(result),
        limit: isAllowed ? result.limit : (result.limit ?? 'numerics'),
      };
      if (isAllowed || !result.roster || this.budget.reached()) break;
    }
    const { roster } = found as Found;
    this.best = { roster, scores: this.scoresOf(roster) };
    if (level > 0) this.found.set(level, found as Found);
    const isUnused = ({ name, isAllowance }: Term): boolean =>
      isAllowance === true && this.best?.scores.find((score) => score.name === name)?.value === 0;
    this.terms = this.terms.filter((term) => !isUnused(term));
    return found as Found;
  }

  private scoresOf(roster: Roster): TermScore[] {
    return scoresOf(
      this.terms.filter(({ level }) => level > 0),
      { roster },
    );
  }
}
