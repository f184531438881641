import type { RoomSet } from './room-sets.js';

export interface CoverRow {
  readonly name: string;
  readonly demand: number;
  /** Whether a variable can take up what exceeds the demand. */
  readonly takesMore: boolean;
  readonly day: number;
  /** The periods of work that one unit of this row stands for, as bits. */
  readonly periods: number;
  /** Set for a total, in which one person can count many times: about what one shift adds to it. */
  readonly unit?: number;
}

/** A column that is not a pattern. */
export interface CoverVariable {
  readonly name: string;
  readonly points: number;
  readonly upper: number;
  readonly rows: readonly number[];
  readonly coefficients: readonly number[];
  /** Set if it carries people from its first row into a room set. */
  readonly roomSet?: RoomSet;
  /** Set for money. All else is counted in whole numbers. */
  readonly isContinuous?: boolean;
}
