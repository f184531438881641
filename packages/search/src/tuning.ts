/** Every value of the local search that was chosen by trial. None can make a result wrong. */
export const TUNING = {
  /** What each step takes, as measured on the example ward. */
  nanoseconds: {
    move: 900,
    edit: 200,
    /** An edit that passes its person's rules is also counted, and its person scored. */
    validEdit: 450,
    teammate: 15,
    dayOfAPair: 15,
    /** Between two looks at the clock. */
    batch: 5e5,
    /** To post a task and its result, and for each cell of its roster. */
    task: 4e6,
    cell: 1500,
  },
  /** Less than this is rounding error. */
  leastGain: 1e-12,
  /** The chance of one more move at once, which gets past rules that allow neither alone. */
  chainMoves: 0.15,
  /** Shorter parts leave too few swaps that keep the runs of work whole. */
  fewestDaysInAPart: 7,
  /** A stretch must be long beside its start. Each new cut lets moves reach across the last.
   * A part has no long swaps and half the slack, which at 200 staff over a month costs all that a second thread gains.
   */
  together: { mostStretches: 16, leastStretchInStarts: 25, untimedThreads: 2, fewestCellsForParts: 6000 },
  /** Shares of the swaps of days. A short range covers a run of work, and a long one what is left of a month. */
  swaps: {
    withAcquaintance: 0.75,
    oneDay: 0.3,
    twoDays: 0.35,
    shortRange: 0.25,
    shortReach: 6,
    longReach: 28,
    triesToEvenOut: 8,
  },
  /** Shares of the swaps of rooms. People with like patterns can stay together longest, so they are tried often. */
  rooms: {
    teammate: 0.8,
    likePattern: 0.16,
    neighbours: 6,
    oneDay: 0.55,
    shortRange: 0.3,
    shortReach: 7,
    longReach: 28,
  },
  /** A change of duty mostly stays in its room, where a teammate can make up for it. */
  changeToOtherRoom: 0.2,
  /** Breaking ties, at temperatures in changes of shift. There are few ties to break with one shift, or with fixed meetings,
   * where whole teams must trade, which a large roster's rules seldom allow.
   */
  tidy: {
    exnr: {
      secondsACell: 1e-3,
      mostSeconds: 2,
      mostCells: Infinity,
      shareWithOneShift: 0.1,
      moves: { swapDays: 0.9, changeDuty: 0.1 },
    },
    meetings: {
      secondsACell: 1e-4,
      mostSeconds: 0.05,
      mostCells: 800,
      shareWithOneShift: 0.25,
      moves: { swapPlaces: 1 },
    },
    temperatures: [0.5, 0.1],
    pointCost: 1e6,
    leastSecondsWithSlack: 0.05,
    rounding: 1e-13,
  },
} as const;
