const THOROUGH = {
  /** With no time limit, in nominal seconds. */
  seconds: Infinity,
  /** Whether a time limit takes the place of those, or only cuts them short. */
  usesTimeLimit: true,
  mostRounds: Infinity,
  /** The relaxation needs about a hundred sweeps, and rounding as many. */
  firstSweeps: 400,
  /** The first sweeps also compile the code, so with a time limit the first round gets this share of it at least. */
  firstShareOfTime: 0.1,
  /** A round takes all that is left if less than this many of it would fit. */
  lastRound: 2.5,
  /** A relaxation that was quick to solve is quick to round. Slow rounding gains the last few per cent. */
  roundingSweepsARelaxingSweep: 10,
  /** Beyond these, the first-order method reaches the simplex method's bound sooner. */
  simplex: { mostRowsTimesGroups: 3000, mostGroupsPricedInexactly: Infinity },
};

const BRIEF: typeof THOROUGH = {
  seconds: 8,
  usesTimeLimit: true,
  mostRounds: 1,
  firstSweeps: 200,
  firstShareOfTime: 0.5,
  lastRound: 1,
  roundingSweepsARelaxingSweep: 1,
  /** An exact optimum has few distinct patterns, which makes for steady teams. */
  simplex: { mostRowsTimesGroups: 0, mostGroupsPricedInexactly: 20 },
};

/**
 * Every value of stage 1 that was chosen by trial. They trade speed against the quality of rosters and bounds;
 * none can make a roster invalid or a bound untrue.
 */
export const TUNING = {
  /** With no time limit, in nominal seconds: about what a planner will wait. */
  defaultSeconds: 40,
  /** How far a search goes: to a proof if it can, to a good start for another search, or just round a replan's changes. */
  depths: { thorough: THOROUGH, brief: BRIEF, glance: { ...BRIEF, seconds: 1, usesTimeLimit: false } },
  /** With no time limit, the guard on one integer solve. */
  secondsForAnUntimedSolve: 15,
  /** Of a time limit, for lowering the wages to a budget that the first replies do not keep. */
  shareForLeastWages: { glance: 0.3, brief: 0.3, thorough: 0.7 },
  /** What each step takes, as measured on the benchmarks. */
  nanoseconds: {
    pricing: 25_000,
    tableStep: 0.3,
    arc: 5,
    cell: 50,
    counterDay: 100,
    windowDay: 90,
    walkStep: 120,
    reply: 15_000,
    lineRow: 10,
    loadRow: 40,
    labelEntry: 5,
    exactWalkStep: 250,
    round: 5e4,
    linearSolve: 1e6,
    linearEntryAndRow: 5,
    integerColumn: 3e5,
    compactColumn: 1e5,
  },

  // The problem.

  /** Keeping rooms apart for the sake of soft ties takes variables for each pair of them on each day. */
  mostPairsOfRoomsApart: 15_000,
  /** Changes of room take a row for each person, day and room, and the relaxation says little about them. */
  mostLinksForRoomChanges: 200,
  /** Costs are scaled for a solver so that a pattern's lies far above its tolerances, and no rule's overflows them. */
  solverCosts: { typical: 1e4, largest: 1e7, least: 1e-6 },
  /** Hard cover must be able to outweigh the finest choices by at least this much. */
  leastRangeOfRho: 20,

  // Pricing.

  /** The arcs of the graphs that are priced exactly. Beyond this a round takes longer than the LP. */
  exactArcs: { inAll: 200_000, forEach: 5000 },
  /** Caps on one graph's labels, for time and memory. Those over a cap are thinned with more and more slack.
   * As few as `fewInAll`, over all graphs, take less time than the rounds that rough pricing adds.
   */
  labels: { mostPairs: 5e8, mostNumbers: 12_000_000, leastSlack: 1e-7, fewInAll: 30_000 },
  /** Exact pricing starts rough. What it may be off by is a worst case, so it can exceed the gap that is left. */
  allowance: { firstPriceSteps: 50, perPromise: 30 },
  table: {
    /** The simplex method needs bounds, and prices seldom. */
    forColumns: { mostSteps: 2e7, mostForOtherTotals: 4e6, beam: 12 },
    /** Replies must take under a millisecond. At first, multipliers do for the totals that do not shape a pattern. */
    quick: { mostSteps: 2e6, mostForOtherTotals: 1e5, beam: 2 },
    /** The last few points, and a tight bound, need those totals exact. */
    thorough: { mostSteps: 2e6, mostForOtherTotals: 2e6, beam: 4 },
    /** 128 MB. */
    mostWords: 32_000_000,
    /** For a person with no pattern yet. The last beam has thousands of labels, and the last corridor is whole. */
    attempts: 8,
    widening: 2.5,
    /** Two shifts either way lets hours move from any week to any other, within a few replies. */
    corridor: { days: 2, leastUnits: 5 },
  },
  /** Steps as shares of what a day costs. The least lets a multiplier follow prices that drift. */
  multipliers: { first: 0.1, least: 0.002, growth: 1.3, shrinkage: 0.5, stepsForABound: 10 },

  // Enumeration.

  enumeration: {
    /** A graph this large has far more paths than can be visited. */
    mostArcs: 1_000_000,
    /** Beyond this, one pass takes over a quarter of an hour. */
    mostToStream: 1e12,
    /** The table of endings grows with the root of the patterns, as far as it stays in the processor's cache. */
    endings: { perRoot: 2, most: 40_000 },
    /** So do the patterns that a pass keeps. More of them save passes, but each must be priced again for every LP. */
    kept: { perRoot: 0.5, least: 100, most: 30_000, passes: 3 },
    /** A shorter pass is over before another thread could join in. */
    fewestForThreads: 2e6,
    patternsBetweenPolls: 1e7,
  },

  // The master.

  /** Up to this many cover rows suit the simplex method, whatever the groups. */
  mostRowsForSimplex: 100,
  /** The relaxation, and then the first shortlists, each leave time for what follows. */
  shareForTheRoot: 0.5,
  /** Relative gaps. A dive needs a direction and not a proof, and inexact pricing has no use for more. */
  tolerance: { root: 1e-8, dive: 1e-6, inexact: 2e-4, firstOrder: 5e-4, firstOrderSteps: 0.3 },
  /** A region that is `widest` in the solver's units, and still in the way, means that the rows cannot be met. */
  trustRegion: { smallest: 1e-3, widest: 1e9, growth: 2.5, shrinkage: 0.5, goodShare: 0.5, badShare: 0.3 },
  /** A table's cheapest patterns are much alike, so more of them only slow the LP. Exact ones save whole rounds. */
  patternsARound: { inAll: 60, exact: { aRow: 2, aGroup: 60 }, inexact: { aRow: 1, aGroup: 20 } },
  /** Older columns make each pivot dearer. */
  columnsKeptARow: 4,
  /** Among named staff a few contracts match by chance, and their aggregates would only slow the solver. */
  leastMeanGroupForAggregates: 3,
  /** Patterns in a list. A `short` one is always solved, a `cheap` one if it may help, a longer one if it may prove. */
  shortlist: {
    firstForEachRow: 2,
    short: 150,
    cheap: 1500,
    longest: 200_000,
    growth: 3,
    shareOfTheGap: 0.3,
    /** Once long lists have proved futile, the share of the gap that must be left before they are tried again. */
    gapToRetry: 0.5,
    /** Groups differ in how many cheap patterns they have. */
    mostOfAnEvenShare: 4,
    /** On a wider model, presolve costs more than it saves. */
    mostToPresolve: 2000,
  },

  // The searches. A penalty parameter, ρ or `rho`, is given in multiples of the problem's finest.

  /** The share of the people whom a step rounds up, and of the time left that a step, and the dive, may take. */
  dive: { usualShare: 1 / 20, secondsAStep: 0.1, secondsInAll: 0.7, newestColumnsKept: 200, retries: 3 },
  rounds: {
    leastSeconds: 0.05,
    /** Without a roster, a round takes this share of the time at most, so that some is kept for another try. */
    shareWithoutARoster: 0.4,
    /** With no time limit: the searches in a round, whatever the threads, and the rounds that may gain nothing. */
    untimedSearches: 2,
    patience: 2,
    /** Of the caller's thread. Its searches gain more than the solver does, except for proofs. */
    solverShare: { shortlists: 0.3, neighbourhoods: 0.1 },
  },
  replies: {
    firstRho: 3,
    /** Faster multipliers chase the noise of single replies. */
    rate: 0.04,
    noise: 0.5,
    shareToSettle: 0.03,
    /** Each price that is tried for someone's totals about halves the shifts that are in doubt. */
    mostPricesForTotals: 7,
    /** Times the dearest, which makes every price a true cost. */
    settlingRho: 100,
    /** Where these many sweeps leave a hard row off, the relaxation and the solver do better, unless the rows are many. */
    repair: {
      growth: 1.5,
      rate: 0.3,
      sweepsAtFirst: 30,
      manyRows: 1500,
      sweepsForManyRows: 120,
      sweepsAfterRounding: 12,
    },
  },
  mixture: {
    /** High at first, as a multiple of the middle of the range, so that the prices of scarce rows climb quickly. */
    firstRho: 2,
    /** Low at the end, since the noise in the prices costs the bound. */
    lastRho: 1.5,
    roundingRho: 3,
    rate: 0.7,
    /** Shifting weights costs little beside pricing. */
    passes: 3,
    stepsATurn: 4,
    mostStepsATurn: 16,
    idleLines: 5,
    /** A bound takes a few sweeps. It is looked at when the value is steady, and seldom when it might end the search. */
    sweepsBetweenBounds: 4,
    sweepsBetweenProofs: 16,

    shareToRelax: 0.4,
    shareToRound: 0.5,
  },

  /** Each try draws its size and ρ at random, since no one choice suits all wards. */
  freePeople: { fewest: 8, rho: { least: 1, most: 10 }, sweepsToRelax: 16, sweepsToRound: 28 },
  /** Neighbourhoods grow while the solver finishes them in time. With no clock to say so, they stay small. */
  compact: { firstBinaries: 300, mostBinariesUntimed: 600, growth: 1.2, secondsEach: 1, mostCells: 400_000 },
} as const;

export type Depth = keyof typeof TUNING.depths;
