import { describeDay } from './calendar.js';
import type { Roster } from './roster.js';
import { coversPeriod, type Scenario } from './scenario.js';

/** A head count, of everyone or of those with a skill, that is not what a room needs. */
export interface Mismatch {
  readonly period: number;
  readonly skill?: string;
  readonly have: number;
  readonly need: number;
  readonly points: number;
}

/** The points that it costs for these lines to be all who work in a room on a day, or `Infinity` if that breaks a rule. */
export function coverPoints(
  scenario: Scenario,
  roster: Roster,
  day: number,
  room: number,
  lines: readonly number[],
  onMismatch?: (mismatch: Mismatch) => void,
): number {
  function count(period: number, skill?: string): number {
    let people = 0;
    for (const line of lines) {
      const { person, pattern } = roster[line];
      const isThere = coversPeriod(scenario.shifts[pattern[day] - 1], period);
      if (isThere && (skill === undefined || scenario.staff[person].skills.includes(skill))) people++;
    }
    return people;
  }

  let total = 0;
  scenario.rooms[room].needs[day].forEach(
    ({ teamSize, skills, underCover = Infinity, overCover = Infinity }, period) => {
      const have = count(period);
      if (have !== teamSize) {
        const points = have < teamSize ? underCover * (teamSize - have) : overCover * (have - teamSize);
        total += points;
        onMismatch?.({ period, have, need: teamSize, points });
      }
      for (const { skill, count: need, underCover: each = Infinity } of skills) {
        const able = count(period, skill);
        if (able >= need) continue;
        total += each * (need - able);
        onMismatch?.({ period, skill, have: able, need, points: each * (need - able) });
      }
    },
  );
  return total;
}

/** "on day 3 (Wed)", or "for Night on day 3 (Wed)" where a day has several periods. */
export function describeSlot({ calendar, periods }: Scenario, day: number, period: number): string {
  return `${periods.length > 1 ? `for ${periods[period]} ` : ''}on ${describeDay(calendar, day)}`;
}
