import { SCENARIO_WORDS, type Slot, slotText } from './catalogue.js';
import { countsAsCover, coversPeriod, type Frame, type Need, type Room } from './frame.js';
import { dayOf, type Path } from './notices.js';
import { countsTowards, type Quota, quotasOf } from './quotas.js';
import type { Roster } from './roster.js';

/** The need of a day that is settled: any number of people will do. */
export const ANYBODY: Need = { teamSize: 0, skills: [], overCover: 0 };

/** A head count, of everyone or of those with a skill, that is not what a room needs. */
export interface Mismatch {
  readonly period: number;
  readonly skill?: string;
  /** Set unless it is about `teamSize`. */
  readonly quota?: Quota;
  readonly have: number;
  readonly need: number;
  readonly points: number;
}

/** The points that it costs for these lines to be all who work in a room on a day, or `Infinity` if that breaks a rule. */
export function coverPoints(
  scenario: Frame,
  roster: Roster,
  day: number,
  room: number,
  lines: readonly number[],
  onMismatch?: (mismatch: Mismatch) => void,
): number {
  function count(period: number, need: Need, quota?: Quota): number {
    let people = 0;
    for (const line of lines) {
      const { person, pattern } = roster[line];
      if (!coversPeriod(scenario.shifts[pattern[day] - 1], period)) continue;
      const own = scenario.staff[person];
      if (quota ? countsTowards(own, quota) : countsAsCover(own, need)) people++;
    }
    return people;
  }

  let total = 0;
  scenario.rooms[room].needs[day].forEach((need, period) => {
    const { teamSize, underCover = Infinity, overCover = Infinity, floors = [] } = need;
    const have = count(period, need);
    if (have !== teamSize) {
      let points = have < teamSize ? underCover * (teamSize - have) : overCover * (have - teamSize);
      for (const floor of floors) points += floor.underCover * Math.max(0, floor.count - have);
      total += points;
      onMismatch?.({ period, have, need: teamSize, points });
    }
    for (const quota of quotasOf(scenario, need)) {
      const able = quota.rule === 'teamSize' ? Infinity : count(period, need, quota);
      if (able >= quota.count) continue;
      const points = (quota.underCover ?? Infinity) * (quota.count - able);
      total += points;
      onMismatch?.({ period, skill: quota.skills.at(0), quota, have: able, need: quota.count, points });
    }
  });
  return total;
}

/** "on day 3 (Wed)", or "for Night on day 3 (Wed)" where a day has several periods. */
export function describeSlot(scenario: Frame, day: number, period: number): string {
  return slotText(slotOf(scenario, day, period), SCENARIO_WORDS.voice('command'));
}

export function slotOf({ calendar, periods }: Frame, day: number, period: number): Slot {
  return { day: dayOf(calendar, day), period: periods.length > 1 ? periods[period] : undefined };
}

/** The entry of the scenario that gave one key of a need. */
export function needPath({ entries = [] }: Room, day: number, period: number, key: string): Path | undefined {
  return entries.findLast(
    ({ keys, days, periods }) =>
      keys.includes(key) && days?.includes(day) !== false && periods?.includes(period) !== false,
  )?.path;
}

/** The fewest points that one person too few can cost. It is infinite where no cover is soft. */
export function cheapestShortage({ rooms }: Pick<Frame, 'rooms'>): number {
  let points = Infinity;
  for (const needs of new Set(rooms.map((room) => room.needs)))
    for (const { underCover } of needs.flat()) if (underCover) points = Math.min(points, underCover);
  return points;
}
