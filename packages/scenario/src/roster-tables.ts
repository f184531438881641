// What the terminal, the workbook and the report all show around a roster.
import { accountsOf } from './accounts/accounts.js';
import { range } from './calendar.js';
import { ownShifts, partsOf } from './frame.js';
import { TOTALS, totalsOf } from './overview.js';
import { REST, type Roster } from './roster.js';
import type { Policy } from './policy.js';
import type { Scenario } from './scenario.js';

/** The headings of an account of hours. */
export const ACCOUNT = ['Contract', 'Worked', 'Leave', 'Carried', 'Balance'] as const;

/** The totals beside each line of a roster. Where anyone has a contract, the account of hours takes the place of the hours. */
export function totalsBeside(
  scenario: Scenario,
  policy: Policy,
): { headings: string[]; rows: (number | undefined)[][] } {
  const totals = policy.roster.map(({ pattern }) => totalsOf(scenario, pattern));
  const [{ entries }] = accountsOf(scenario, policy);
  if (entries.every(({ due }) => due === undefined)) return { headings: [...TOTALS], rows: totals };
  const isShown = (_: unknown, place: number): boolean =>
    ACCOUNT[place] !== 'Carried' || entries.some(({ carried }) => carried !== 0);
  const rows = policy.roster.map(({ person }, line) => {
    const { due, done, excused, carried, balance } = entries[person];
    const account = due === undefined ? [due, done, due, due, due] : [due, done, excused, carried, balance];
    const rounded = account.filter(isShown).map((hours) => hours && Math.round(10 * hours) / 10 + 0);
    return [...rounded, ...totals[line].slice(1)];
  });
  return { headings: [...ACCOUNT.filter(isShown), ...TOTALS.slice(1)], rows };
}

/** A row of a roster by room. */
export interface Place {
  /** Missing for a booked duty. */
  readonly room?: number;
  /** Missing if there is only one. */
  readonly shift?: string;
  /** For each day, those of the staff who are there. */
  readonly people: readonly (readonly number[])[];
}

/** Each room's shifts, and then the booked duties. On-call and a booked duty have a row only where someone holds them. */
export function placesOf(scenario: Scenario, roster: Roster): Place[] {
  const shifts = ownShifts(scenario);
  const rowsIn = (room: number | undefined): Place[] =>
    shifts.flatMap(({ name, booked = false, onCall }, place) => {
      if (booked !== (room === undefined)) return [];
      const people = range(scenario.calendar.days).map((day) =>
        roster.flatMap(({ person, pattern, rooms }) =>
          pattern[day] !== REST &&
          rooms[day] === (room ?? rooms[day]) &&
          partsOf(scenario, pattern[day]).includes(place + 1)
            ? person
            : [],
        ),
      );
      if ((booked || onCall) && people.every(({ length }) => length === 0)) return [];
      return { room, shift: shifts.length > 1 || booked ? name : undefined, people };
    });
  return [...scenario.rooms.keys(), undefined].flatMap(rowsIn);
}
