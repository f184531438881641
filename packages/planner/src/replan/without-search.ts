// The commonest absences need no search.
import type { Limits } from '@rotaguard/ir';
import { suitsCrews } from '@rotaguard/outbreak/internal';
import { checkRoster, range, type Roster, type RosterLine, type Scenario } from '@rotaguard/scenario';
import { checkCover } from '@rotaguard/scenario/internal';
import { ExnrScore, RosterState, ruleScores, withoutLeftOff } from '@rotaguard/search/internal';
import type { SafestCover } from './safest.js';

/** The days on which a roster's cover breaks a rule or costs points. */
export function shortDaysOf(scenario: Scenario, roster: Roster): number[] {
  return range(scenario.calendar.days).filter((day) => mismatchesOn(scenario, roster, day).length > 0);
}

/** The roster without the absent, if it lacks nothing. */
export function coverByNoChange(
  counting: Scenario,
  thinned: Roster,
  shortDays: readonly number[],
): Roster | undefined {
  return shortDays.length === 0 ? ifValid(counting, withoutLeftOff(counting, thinned)) : undefined;
}

/**
 * The safest roster in which one change gives a room all that it lacks on a day.
 *
 * @param counting The scenario in which each change costs a point.
 */
export function coverByOneChange(
  counting: Scenario,
  safest: SafestCover,
  shortDays: readonly number[],
  limits: Limits,
): Roster | undefined {
  if (shortDays.length !== 1) return undefined;
  const { scenario, thinned } = safest.setting;
  const [day] = shortDays;
  const shortfall = mismatchesOn(counting, thinned, day);
  if (shortfall.some(({ have, need }) => have >= need)) return undefined;
  const spreadOf = safest.spreadWithin(limits);
  // A few people are left to the search, which ends by scoring them exactly.
  if (spreadOf && suitsCrews(scenario)) return undefined;
  for (const line of standIns(scenario, thinned, day, shortfall[0].room, spreadOf)) {
    const roster = withoutLeftOff(scenario, thinned.with(line.person, line));
    if (mismatchesOn(counting, roster, day).length === 0) return ifValid(counting, roster);
  }
  return undefined;
}

function ifValid(scenario: Scenario, roster: Roster): Roster | undefined {
  return checkRoster(scenario, roster).brokenRules.length === 0 ? roster : undefined;
}

function mismatchesOn(scenario: Scenario, roster: Roster, day: number): ReturnType<typeof checkCover> {
  return checkCover(scenario, roster, day).filter(({ points }) => points > 0);
}

/** Each line that puts someone in a room on a day and keeps the rules, the cheapest first. */
function standIns(
  scenario: Scenario,
  roster: Roster,
  day: number,
  room: number,
  spreadOf?: (line: RosterLine) => number,
): RosterLine[] {
  const state = new RosterState(scenario, { roster, chosenTestDays: [] });
  const scores = [...ruleScores(state, 1 / scenario.pointsPerReplacement), new ExnrScore(state)];
  const offers: { line: RosterLine; cost: number }[] = [];
  for (const { person, pattern, rooms } of roster) {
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
  return offers.sort((a, b) => a.cost - b.cost).map(({ line }) => line);
}
