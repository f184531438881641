const HERD = [
  { score: 'herding', heat: 'herding', share: 0.1 },
  { score: 'exact', heat: 'exact', share: 0.1 },
] as const;

/** Every value of the outbreak search that was chosen by trial. None can make a result wrong. */
export const TUNING = {
  /** The default effort on each thread, in nominal seconds. It grows slowly with the cells, and shrinks for a tiny roster. */
  seconds: { forTheClinic: 1.3, clinicCells: 224, growth: 0.55, mostTimes: 14, fewestCells: 150 },
  /** What each step takes, as measured on the clinic and the example ward. */
  nanoseconds: { cellOfCrews: 25, cellOfKeys: 40, dayOfAChain: 2500, chainStep: 1.5, sampledWord: 30 },
  /** With no time limit, the searches of a small roster, whatever the threads. */
  untimedSearches: 2,
  /** With less time than this many starts of a search, scoring and judging would take it all. */
  fewestStarts: 8,
  shareToPlaceTests: 0.2,
  effortForTheScale: 0.1,
  /** Each sample can go to a thread of its own. Until judging has been timed, it is taken to last some starts. */
  judging: { samples: 2, effort: 0.25, standardErrors: 2, secondsInStarts: 4 },
  /** The chain's steps for a crew that the search may form, and for one that it may start from. */
  crewSteps: { toForm: 3e5, toStart: 1.2e7 },
  mostCrewsRemembered: 500_000,
  /** Beyond this, closed crews are too hard to find. */
  mostToHerd: 32,
  /** First and last temperatures, in what one person's day adds to the score. */
  heats: {
    melt: [5, 0.02],
    exact: [1, 0.05],
    herding: [0.7, 0.12],
    warm: [0.3, 0.05],
    mild: [0.1, 0.015],
    cold: [0.05, 0.02],
  },
  /** What is steered by in turn, and for which share of the effort. */
  steps: {
    oneCrew: Array.from({ length: 4 }, () => ({ score: 'exact', heat: 'melt', share: 1 }) as const),
    crews: [
      { score: 'exact', heat: 'exact', share: 0.08 },
      { score: 'contagion', heat: 'mild', share: 0.04 },
      ...HERD,
      ...HERD,
      ...HERD,
      { score: 'samples', heat: 'warm', share: 0.1 },
      { score: 'exact', heat: 'exact', share: 0.1 },
    ],
    /** Each a share of what is left. */
    together: { first: 0.6, trial: 0.25, last: 1 },
  },
  /** Test days change every score from nothing, so they are moved seldom. */
  moves: { swapDays: 0.55, swapTeams: 0.2, swapRooms: 0.1, changeDuty: 0.15, moveTest: 0.002 },
  /** Panels of 32 outbreaks a word, a cap on cells times words for memory, and how long a draw serves. */
  samples: { words: [4, 12, 48], mostWords: 3e6, clearlyBad: 0.7, lifeInDraws: 15 },
} as const;
