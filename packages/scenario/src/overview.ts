import { range } from './calendar.js';
import { checkCover } from './check.js';
import { coversPeriod, isRoomless, shiftLetters } from './frame.js';
import { groupBy } from './group.js';
import { BOOKED } from './input/shifts.js';
import { type Pattern, REST, type Roster } from './roster.js';
import { amountWorked } from './rules/measure.js';
import { shortMeasure } from './rules/share.js';
import type { Person, Scenario } from './scenario.js';

/** The headings of the totals beside each person's row. */
export const TOTALS = ['Hours', 'Nights', 'Weekends'] as const;
/** The first word of each row of cover. */
const COVER = 'Cover';

/** In the order of `TOTALS`. Hours are those worked, without leave. */
export function totalsOf(scenario: Scenario, pattern: Pattern): number[] {
  return ([{ count: 'hours' }, shortMeasure(scenario, 'fairNights'), { count: 'weekends' }] as const).map(
    (measure) => Number(amountWorked({ frame: scenario, history: [] }, measure, { pattern }).toFixed(2)),
  );
}

export function leaveOf({ clauses }: Person): Set<number> {
  return new Set(
    clauses.flatMap((clause) => (clause.kind === 'leave' || clause.kind === 'paidLeave' ? [clause.day] : [])),
  );
}

/** For one period, the people at work in all the rooms on each day, and how many are needed. */
export interface CoverRow {
  readonly label: string;
  readonly period: number;
  readonly days: readonly {
    readonly have: number;
    readonly need: number;
    readonly isShort: boolean;
    /** Set if people with some skill are missing. */
    readonly lacks?: readonly Lack[];
  }[];
}

/** So many people who have any of these skills. */
export interface Lack {
  readonly skills: readonly string[];
  readonly count: number;
}

/** "1 senior", or "2 lead or senior, 1 iv". */
export const lacksText = (lacks: readonly Lack[]): string =>
  lacks.map(({ skills, count }) => `${count} ${skills.join(' or ')}`).join(', ');

/** For each period of a day, what its rooms lack. A set of roles says nothing more where one of them lacks as many. */
function lacksOn(scenario: Scenario, roster: Roster, day: number): Lack[][] {
  const short = checkCover(scenario, roster, day).flatMap(({ quota, period, room, have, need }) =>
    quota?.skills.length ? { skills: quota.skills, count: need - have, period, room } : [],
  );
  const own = short.filter((lack) =>
    short.every(
      (other) =>
        other.room !== lack.room ||
        other.period !== lack.period ||
        other.count < lack.count ||
        other.skills.length >= lack.skills.length ||
        other.skills.some((skill) => !lack.skills.includes(skill)),
    ),
  );
  return scenario.periods.map((_, period) =>
    [
      ...groupBy(
        own.filter((lack) => lack.period === period),
        ({ skills }) => skills.join('\n'),
      ).values(),
    ].map((alike) => ({
      skills: alike[0].skills,
      count: alike.reduce((sum, { count }) => sum + count, 0),
    })),
  );
}

export function coverRows(scenario: Scenario, roster: Roster): CoverRow[] {
  const { periods, rooms, calendar } = scenario;
  const headCount = headCounts(scenario, roster);
  const hasSkills = rooms.some(({ needs }) =>
    needs.some((day) => day.some(({ skills, roles }) => skills.length > 0 || roles?.length)),
  );
  const lacks = range(hasSkills ? calendar.days : 0).map((day) => lacksOn(scenario, roster, day));
  const staffed = range(periods.length).filter((period) => periods[period] !== BOOKED);
  return staffed.map((period) => ({
    label: staffed.length > 1 ? `${COVER}: ${periods[period]}` : COVER,
    period,
    days: range(calendar.days).map((day) => {
      const cover = { have: 0, need: 0, isShort: false };
      rooms.forEach(({ needs }, room) => {
        const [have, need] = [headCount(day, room, period), needs[day][period].teamSize];
        cover.have += have;
        cover.need += need;
        cover.isShort ||= have < need;
      });
      const own = lacks.at(day)?.[period];
      return own?.length ? { ...cover, isShort: true, lacks: own } : cover;
    }),
  }));
}

/** Tells how many people a roster has as cover in a room, for one period of a day. */
export function headCounts(
  { periods, shifts, rooms, calendar, staff }: Scenario,
  roster: Roster,
): (day: number, room: number, period: number) => number {
  const tables = periods.map((_, period) => {
    const covers = shifts.map((shift) => coversPeriod(shift, period));
    const heads = new Int32Array(calendar.days * rooms.length);
    for (const line of roster.filter(({ person }) => !staff.at(person)?.supernumerary))
      for (let day = 0; day < calendar.days; day++)
        if (line.pattern[day] !== REST && covers[line.pattern[day] - 1])
          heads[day * rooms.length + line.rooms[day]]++;
    return heads;
  });
  return (day, room, period) => tables[period][day * rooms.length + room];
}

/** A few characters for a cell: the shift's letter if there are several shifts, and the room's number if there are several rooms. */
export function cellLabeller(scenario: Scenario): (duty: number, room: number) => string {
  const { shifts, rooms } = scenario;
  const letters = shifts.length > 1 ? shiftLetters(scenario) : [''];
  return (duty, room) =>
    duty === REST
      ? ''
      : letters[duty - 1] + (rooms.length > 1 && !isRoomless(shifts[duty - 1]) ? String(room + 1) : '') ||
        '●';
}
