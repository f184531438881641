import { range } from '@rotaguard/scenario';
import { wageOf } from '@rotaguard/scenario/internal';
import type { Part } from '../parts.js';
import type { Grid, RosterState } from '../state.js';
import type { Score } from './score.js';

/** Less than this over the budget is rounding error. */
const ROUNDING = 1e-7;

/** Adds `Infinity` for a move that takes the wages over the budget, and otherwise nothing. */
export class BudgetScore implements Score {
  private readonly state: RosterState;
  private readonly most: number;
  /** The wages as last kept, and with the move under way. */
  private kept: number;
  private now = 0;

  /** @param part It may spend only its share of what is left. */
  constructor(state: RosterState, max: number, part?: Part) {
    this.state = state;
    this.kept = this.wages();
    this.most = this.kept + (Math.max(0, max - this.kept) + ROUNDING) / (part?.count ?? 1);
  }

  added(): number {
    const { edited, now, kept } = this.state;
    this.now = this.kept;
    for (const cell of edited) this.now += this.wageAt(now, cell) - this.wageAt(kept, cell);
    return this.now > this.most ? Infinity : 0;
  }

  keep(): void {
    this.kept = this.now;
  }

  undo(): void {
    // Only `keep` changes what is kept.
  }

  rescore(): number {
    return this.wages() > this.most ? Infinity : 0;
  }

  private wages(): number {
    const { now } = this.state;
    return range(now.duties.length).reduce((sum, cell) => sum + this.wageAt(now, cell), 0);
  }

  private wageAt({ duties }: Grid, cell: number): number {
    const { scenario, days } = this.state;
    return wageOf(scenario, (cell / days) | 0, cell % days, duties[cell]);
  }
}
