import {
  dateOf,
  everyLine,
  foldName,
  type Policy,
  REST,
  type Roster,
  type Scenario,
} from '@rotaguard/scenario';
import { endOf } from '@rotaguard/scenario/internal';

export interface CalendarOptions {
  /** An index into `scenario.staff`. Without it, the calendar has everyone's shifts. */
  readonly person?: number;
  /** The roster that this one replaces. Its shifts that are gone are written as cancelled. */
  readonly previous?: Roster;
}

const MINUTE = 60_000;

/**
 * An iCalendar file with an event for each shift. The scenario needs a start date.
 *
 * An event's id is made of the person and the date alone. So after a replan, importing the new file updates the
 * events instead of doubling them. Times are local wherever the reader is, and a shift with no start lasts all day.
 */
export async function writeCalendar(
  scenario: Scenario,
  { roster, absences = [] }: Policy,
  { person, previous = [] }: CalendarOptions = {},
): Promise<Uint8Array> {
  const { ICalCalendar, ICalEventStatus } = await import('ical-generator');
  const { title = 'Roster', shifts, rooms, staff } = scenario;
  if (!scenario.calendar.start) throw new RangeError('a calendar needs horizon.start');
  const calendar = new ICalCalendar({
    name: person === undefined ? title : `${title}: ${staff[person].name}`,
    prodId: '//Rotaguard//Roster//EN',
  });
  const chosen = (lines: Roster): Roster => lines.filter((line) => line.person === (person ?? line.person));
  const former = new Map(chosen(previous).map((line) => [line.person, line]));

  for (const current of chosen(everyLine(scenario, chosen(roster)))) {
    const { name } = staff[current.person];
    current.pattern.forEach((duty, day) => {
      const line = duty === REST ? former.get(current.person) : current;
      if (!line || line.pattern[day] === REST) return;
      const [shift, room] = [shifts[line.pattern[day] - 1], rooms[line.rooms[day]].name];
      const date = dateOf(scenario.calendar, day) ?? '';
      const start = Date.parse(date) + (shift.start ?? 0) * MINUTE;
      calendar.createEvent({
        id: `${date}-${encodeURIComponent(foldName(name).replace(/\p{Cs}/gu, '?'))}@rotaguard`,
        // Each replan adds an absence, and a calendar takes the higher number for the newer event.
        sequence: absences.length,
        status: duty === REST ? ICalEventStatus.CANCELLED : ICalEventStatus.CONFIRMED,
        start: new Date(start),
        end: new Date(Date.parse(date) + (endOf(shift) ?? 24 * 60) * MINUTE),
        allDay: shift.start === undefined,
        floating: true,
        summary: `${name}: ${shifts.length > 1 ? `${shift.name}, ` : ''}${room}`,
        location: room,
      });
    });
  }
  return new TextEncoder().encode(`${calendar.toString()}\r\n`);
}

/** For each person, a name that is safe for a file and unlike the others, without its extension. */
export function calendarNames({ staff }: Scenario): string[] {
  const taken = new Set<string>();
  return staff.map(({ name }, person) => {
    const plain = name.replace(/[^\p{L}\d _-]/gu, '_').slice(0, 60);
    return taken.size < taken.add(plain.toLowerCase()).size ? plain : `${plain} (${person + 1})`;
  });
}
