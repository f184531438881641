/** One part of what a search minimises. It follows a `RosterState`, and scores each move from its edits alone. */
export interface Score {
  /** What the move under way adds. It may answer `Infinity` once that is clearly more than `limit`. */
  added(limit: number): number;
  /** One of these follows each `added`, before the state's own. */
  keep(): void;
  undo(): void;
  /** The score of the roster as it stands, from nothing. */
  rescore(): number;
}
