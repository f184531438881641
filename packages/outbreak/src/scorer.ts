/** Scores the edits on a board. */
export interface Scorer {
  /** Nominal nanoseconds spent so far. Unlike a clock, this reads the same on every machine. */
  readonly work: number;
  /** What the edits add to the outbreak score. It may answer `Infinity` once that is clearly more than `limit`. */
  added(limit: number): number;
  /** One of these follows each `added`. */
  keep(): void;
  undo(): void;
}
