import { minimiseOutbreak } from '@rotaguard/outbreak';
import type { Limits, Solver } from '@rotaguard/ir';
import { leastSecondsToSearch, type Scale, scaleOf, spreadOfLines } from '@rotaguard/outbreak/internal';
import { breakTies, type Ties } from '@rotaguard/patterns/internal';
import type { Suspicions } from '@rotaguard/risk/internal';
import type { Roster, Scenario } from '@rotaguard/scenario';
import { hasSpread } from '@rotaguard/scenario/internal';
import { type Pool, withoutLeftOff } from '@rotaguard/search/internal';
import { changedCells } from './changes.js';
import { restoreRooms, roomGuesser } from './rooms.js';

/** Once the changes are as few as can be, there is little left to choose from. */
const EFFORT_FOR_SPREAD = 0.04;

export interface Setting {
  /** Its changes outweigh its risk and wishes. */
  readonly scenario: Scenario;
  /** With a line for everyone, as it was and without the absent. */
  readonly published: Roster;
  readonly thinned: Roster;
  readonly from: number;
  readonly suspicions: Suspicions;
  readonly solver: Solver;
  readonly seed?: number;
  readonly pool?: Pool;
}

/** Chooses among the covers with the fewest changes. */
export class SafestCover {
  private readonly setting: Setting;
  private scale: Scale | undefined;

  constructor(setting: Setting) {
    this.setting = setting;
  }

  /** The solver's choice among the ties, by wishes, EXNR and the spread that each pattern would add. */
  async among(ties: Ties, near: Roster, limits: Limits): Promise<Roster | undefined> {
    const { scenario, published, thinned, from, suspicions, solver } = this.setting;
    const scale = this.scaleWithin(limits);
    const spreadOf = scale && spreadOfLines(scenario, thinned, scale, suspicions);
    const lineOf = roomGuesser(published, thinned, ties);
    const roster = await breakTies(scenario, near, ties, {
      ...limits,
      solver,
      days: this.changeDaysOf(near),
      extraCost: spreadOf && ((person, pattern) => spreadOf(lineOf(person, pattern))),
    });
    if (roster) restoreRooms(scenario, roster, published, from);
    return roster;
  }

  /** The local search, which also sees what the changes do together, and who is best moved to another room. */
  async polish(roster: Roster, limits: Limits, usesAllTime: boolean): Promise<Roster> {
    const { scenario, thinned, from, suspicions, seed, pool } = this.setting;
    const scale = this.scaleWithin(limits);
    if (!scale) return roster;
    const found = await minimiseOutbreak(scenario, withTestsOf(thinned, roster), {
      ...limits,
      seed,
      pool,
      scale,
      suspicions,
      effort: usesAllTime ? Infinity : EFFORT_FOR_SPREAD,
      published: { roster: thinned, from, changeDays: this.changeDaysOf(roster) },
    });
    return found.roster;
  }

  /** It gives nothing where there is no spread, or no time to look at it. */
  private scaleWithin({ timeLimit = Infinity }: Limits): Scale | undefined {
    const { scenario, published, seed = 1 } = this.setting;
    if (!hasSpread(scenario) || timeLimit < leastSecondsToSearch(scenario)) return undefined;
    // The result is scored on the draws of seed 0.
    return (this.scale ??= scaleOf(
      scenario,
      { roster: withoutLeftOff(scenario, published), chosenTestDays: [] },
      1 + seed,
    ));
  }

  private changeDaysOf(roster: Roster): number[] {
    return changedCells(this.setting.scenario, this.setting.thinned, roster).map(({ day }) => day);
  }
}

/** A roster with the test days that its people were given in another. */
export function withTestsOf(published: Roster, roster: Roster): Roster {
  return roster.map((line) => {
    const { testDays } = published[line.person];
    return { ...line, ...(testDays && { testDays }) };
  });
}
