import type { Limit } from '@rotaguard/ir';
import type { Notice, Roster } from '@rotaguard/scenario';
import { linesByPerson, placePoints } from '@rotaguard/scenario/internal';
import type { Prices } from './master/prices.js';
import type { Solution } from './problem/columns.js';
import { rosterOf } from './problem/place.js';
import { cutoffFor, sharpen } from './problem/precision.js';
import type { Problem } from './problem/problem.js';
import { isAffordable, subproblemOf } from './problem/subproblem.js';

/** Costs are in replacements: EXNR, plus penalty points over `pointsPerReplacement`. */
export interface PatternProgress {
  /** No roster costs less. */
  readonly bound: number;
  /** Of the best roster so far. */
  readonly cost?: number;
  /** Present when that roster is new. */
  readonly roster?: Roster;
}

export interface PatternResult extends PatternProgress {
  /** `optimal` is a proof that `cost − bound ≤ 1e-6 × cost`. */
  readonly status: 'optimal' | 'feasible' | 'infeasible' | 'unknown';
  /** Why a `feasible` or `unknown` search stopped. */
  readonly limit?: Limit;
  /** Why a scenario is infeasible, where counting shows it. */
  readonly reason?: string;
  /** @internal The same, as data. */
  readonly cause?: Notice;

  /** The bound from the linear relaxation alone, if column generation solved it. */
  readonly relaxation?: number;
  /** The most patterns that the solver was given at once for the whole staff. */
  readonly columns: number;
}

/** The best guess at the cover's prices. */
export interface Relaxed {
  readonly prices: Prices;
  /** Whether they are the relaxation's own, as nearly as matters. */
  readonly isSolved: boolean;
}

/** The best solution, the best bound and the best prices so far. */
export class Incumbent {
  best: Solution | undefined;
  relaxed: Relaxed;
  relaxation: number | undefined;
  columns = 0;
  bound = 0;
  private readonly problem: Problem;
  private readonly onProgress: ((progress: PatternProgress) => void) | undefined;

  constructor(problem: Problem, prices: Prices, onProgress?: (progress: PatternProgress) => void) {
    this.problem = problem;
    this.relaxed = { prices, isSolved: false };
    this.onProgress = onProgress;
  }

  /** Only a solution that costs less than this is worth finding. */
  get cutoff(): number {
    return cutoffFor(this.problem.precision, this.best?.cost ?? Infinity);
  }

  /** Whether the best solution is proved optimal, or it is proved that there is none. */
  isSettled(): boolean {
    return this.bound >= this.cutoff;
  }

  readonly offer = (solution: Solution | undefined): void => {
    const before = this.best?.cost ?? Infinity;
    if (!solution || solution.cost > before + 1e-12) return;
    // A solver's tolerances can come to more than a budget's.
    if (!isAffordable(this.problem, subproblemOf(this.problem), solution.columns)) return;
    this.best = solution;
    if (solution.cost < before - 1e-12)
      this.onProgress?.({ ...this.figures(), roster: rosterOf(this.problem, solution) });
  };

  readonly raise = (bound: number): void => {
    if (bound <= this.bound) return;
    this.bound = bound;
    this.onProgress?.(this.figures());
  };

  result(limit: Limit = 'size'): PatternResult {
    const { best, relaxation, columns } = this;
    const roster = best && rosterOf(this.problem, best);
    const unseen = roster
      ? this.problem.pointCost * placePoints(this.problem.unseenRules, linesByPerson(roster))
      : 0;
    const figures = { ...this.figures(), cost: best && best.cost + unseen, relaxation, columns, roster };
    if (this.isSettled() && unseen === 0)
      return best ? { ...figures, status: 'optimal' } : { ...figures, status: 'infeasible', bound: Infinity };
    return { ...figures, status: best ? 'feasible' : 'unknown', limit };
  }

  private figures(): PatternProgress {
    const cost = this.best?.cost;
    return { cost, bound: Math.min(cost ?? Infinity, sharpen(this.problem.precision, this.bound)) };
  }
}
