import { range } from './calendar.js';
import { type Pattern, REST, type Roster } from './roster.js';
import { workDuties } from './rules/duties.js';
import { amountWorked } from './rules/totals.js';
import { coversPeriod, shiftLetters } from './frame.js';
import type { Person, Scenario } from './scenario.js';

/** The headings of the totals beside each person's row. */
export const TOTALS = ['Hours', 'Nights', 'Weekends'] as const;
/** The first word of each row of cover. */
const COVER = 'Cover';

/** In the order of `TOTALS`. Hours are those worked, without leave. */
export function totalsOf(scenario: Scenario, pattern: Pattern): number[] {
  const nights = workDuties(scenario).filter((duty) => scenario.shifts[duty - 1].night);
  return ([{ count: 'hours' }, { count: 'days', duties: nights }, { count: 'weekends' }] as const).map(
    (measure) => Number(amountWorked(scenario, measure, pattern).toFixed(2)),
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
  readonly days: readonly { readonly have: number; readonly need: number; readonly isShort: boolean }[];
}

export function coverRows(scenario: Scenario, roster: Roster): CoverRow[] {
  const { periods, rooms, calendar } = scenario;
  const headCount = headCounts(scenario, roster);
  return periods.map((name, period) => ({
    label: periods.length > 1 ? `${COVER}: ${name}` : COVER,
    days: range(calendar.days).map((day) => {
      const cover = { have: 0, need: 0, isShort: false };
      rooms.forEach(({ needs }, room) => {
        const [have, need] = [headCount(day, room, period), needs[day][period].teamSize];
        cover.have += have;
        cover.need += need;
        cover.isShort ||= have < need;
      });
      return cover;
    }),
  }));
}

/** Tells how many people a roster has in a room, for one period of a day. */
export function headCounts(
  { periods, shifts, rooms, calendar }: Scenario,
  roster: Roster,
): (day: number, room: number, period: number) => number {
  const tables = periods.map((_, period) => {
    const covers = shifts.map((shift) => coversPeriod(shift, period));
    const heads = new Int32Array(calendar.days * rooms.length);
    for (const line of roster)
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
    duty === REST ? '' : letters[duty - 1] + (rooms.length > 1 ? String(room + 1) : '') || '●';
}
