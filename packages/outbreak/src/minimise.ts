import { Budget, type Limits } from '@rotaguard/ir';
import { Random, type Roster, type Scenario } from '@rotaguard/scenario';
import type { Candidate } from './board.js';
import { freeTestDays } from './moves.js';
import { Search } from './search.js';
import { placeTests } from './tests.js';

export interface OutbreakSearchOptions extends Limits {
  /** How many further test days to place, if there are that many days without one. */
  readonly tests?: number;
  readonly seed?: number;
  /** Multiplies the search's fixed effort. */
  readonly effort?: number;
  /** Called with each better candidate, and about what its outbreak score is. */
  readonly onBest?: (best: Candidate, score: number) => void;
}

/** The nominal effort for 16 staff over 14 days. It grows slowly beyond that. */
const SECONDS_FOR_THE_CLINIC = 4.6;
const MOST_TO_HERD = 32;

/**
 * Chooses days, teams and test days together, for the lowest outbreak score plus penalty.
 * It starts from a valid roster, and replaces that only with one that is better beyond the noise, on fresh draws.
 *
 * @example
 * const { roster, chosenTestDays } = await minimiseOutbreak(scenario, twoStageRoster, { tests: 1 });
 */
export async function minimiseOutbreak(
  scenario: Scenario,
  start: Roster,
  options: OutbreakSearchOptions = {},
): Promise<Candidate> {
  const { tests = 0, seed = 1, effort = 1, onBest } = options;
  const budget = new Budget(options);
  const random = new Random(seed, 2);
  const personDays = scenario.staff.length * scenario.calendar.days;
  const seconds =
    effort * SECONDS_FOR_THE_CLINIC * Math.min(personDays / 150, (personDays / 224) ** 0.42, 10);

  const count = Math.min(tests, freeTestDays(scenario).length);
  const chosenTestDays = await placeTests(
    scenario,
    start,
    count,
    random.bits(),
    new Budget(budget.remaining(0.2)),
  );
  const search = new Search({ scenario, random, budget, seconds, onBest }, { roster: start, chosenTestDays });

  if (scenario.staff.length <= search.largestCrew) {
    for (let turn = 0; turn < 6; turn++) search.judge(await search.polish(1 / 6, 'melt'));
  } else if (scenario.staff.length <= MOST_TO_HERD) {
    search.judge(await search.polish(0.14, 'exact'));
    search.judge(await search.explore('contagion', 0.05, 'mild'));
    for (let turn = 0; turn < 3; turn++) {
      search.judge(await search.polish(0.12, 'exact', await search.explore('herding', 0.07, 'herding')));
    }
    search.judge(await search.explore('samples', 0.12, 'warm'));
    search.judge(await search.polish(0.12, 'exact'));
  } else {
    search.judge(await search.explore('contagion', 0.35, 'mild'));
    // Samples see what the stand-in misses, but where infections are rare their noise outweighs that.
    const doSamplesHelp = search.judge(await search.explore('samples', 0.15, 'cold'));
    search.judge(await search.explore(doSamplesHelp ? 'samples' : 'contagion', 0.5, 'cold'));
  }
  return search.best;
}
