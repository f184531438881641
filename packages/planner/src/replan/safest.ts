import type { Limits, Solver } from '@rotaguard/ir';
import {
  leastSecondsToSearch,
  type Scale,
  scaleOf,
  searchOutbreak,
  spreadOfLines,
  suitsCrews,
} from '@rotaguard/outbreak/internal';
import { breakTies, type Ties } from '@rotaguard/patterns/internal';
import type { Suspicions } from '@rotaguard/risk/internal';
import type { Roster, RosterLine, Scenario } from '@rotaguard/scenario';
import { hasSpread } from '@rotaguard/scenario/internal';
import { ExnrScore, type Pool, RosterState, ruleScores, withoutLeftOff } from '@rotaguard/search/internal';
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
  private known: Scale | undefined;

  constructor(setting: Setting) {
    this.setting = setting;
  }

  /**
   * The commonest case needs no search: one person, by one change, gives a room all that it lacks on a day.
   * A few people are left to the other steps, which end by scoring them exactly.
   *
   * @param isCovered Whether a roster has that day's cover.
   */
  byOneChange(
    day: number,
    room: number,
    isCovered: (roster: Roster) => boolean,
    limits: Limits,
  ): Roster | undefined {
    const { scenario, thinned, suspicions } = this.setting;
    const scale = this.scaleWithin(limits);
    if (scale && suitsCrews(scenario)) return undefined;
    const spreadOf = scale && spreadOfLines(scenario, thinned, scale, suspicions);
    const state = new RosterState(scenario, { roster: thinned, chosenTestDays: [] });
    const scores = [...ruleScores(state, 1 / scenario.pointsPerReplacement), new ExnrScore(state)];
    const offers: { line: RosterLine; cost: number }[] = [];
    for (const { person, pattern, rooms } of thinned) {
      for (let duty = 1; duty <= scenario.shifts.length; duty++) {
        state.set(person, day, duty, room);
        const cost = scores.reduce((sum, score) => sum + score.added(Infinity), 0);
        for (const score of scores) score.undo();
        state.undo();
        if (!(cost < Infinity)) continue;
        const line = { person, pattern: pattern.with(day, duty), rooms: rooms.with(day, room) };
        offers.push({ line, cost: cost + (spreadOf?.(line) ?? 0) });
      }
    }
    const rosterWith = ({ line }: (typeof offers)[0]): Roster =>
      withoutLeftOff(scenario, thinned.with(line.person, line));
    const best = offers.sort((a, b) => a.cost - b.cost).find((offer) => isCovered(rosterWith(offer)));
    return best && rosterWith(best);
  }

  /**
   * The solver's choice among the ties, by wishes, EXNR and the spread that each pattern would add.
   *
   * @param days Those on which `near` may lack cover.
   */
  async among(
    ties: Ties,
    near: Roster,
    days: readonly number[],
    limits: Limits,
  ): Promise<Roster | undefined> {
    const { scenario, published, thinned, from, suspicions, solver } = this.setting;
    const scale = this.scaleWithin(limits);
    const spreadOf = scale && spreadOfLines(scenario, thinned, scale, suspicions);
    const lineOf = roomGuesser(published, thinned, ties);
    const roster = await breakTies(scenario, near, ties, {
      ...limits,
      solver,
      days: [...days, ...this.changeDaysOf(near)],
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
    const found = await searchOutbreak(scenario, withTestsOf(thinned, roster), {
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
    return (this.known ??= scaleOf(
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
