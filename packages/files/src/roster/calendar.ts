import {
  dateOf,
  everyLine,
  foldName,
  type Policy,
  range,
  REST,
  type Roster,
  type RosterLine,
  type Scenario,
  type Shift,
} from '@rotaguard/scenario';
import { lineOfRest, ownTestDays, partsOf } from '@rotaguard/scenario/internal';
import { hashOf } from '../hash.js';
import {
  endingByName,
  eventId,
  fileNames,
  loadEventWriter,
  type RosterEvent,
  sequenceAt,
  shiftTitle,
  testTitle,
} from './events.js';

export interface CalendarOptions {
  /** An index into `scenario.staff`. Without it, the calendar has everyone's shifts. */
  readonly person?: number;
  /** The roster that this one replaces. Its shifts that are gone are written as cancelled. */
  readonly previous?: Roster;
}

/**
 * An iCalendar file with an event for each shift. The scenario needs a start date.
 *
 * An event's id is made of the person and the date alone. So after a replan, importing the new file updates the
 * events instead of doubling them. Times are those of `horizon.timeZone`, or without it local wherever the reader is. On-call is an event of its own, and a shift with no start lasts all day.
 */
export function writeCalendar(
  scenario: Scenario,
  policy: Policy,
  options: CalendarOptions = {},
): Promise<Uint8Array> {
  return writeScenarioCalendar(scenario, policy, options);
}

interface WardOptions extends CalendarOptions {
  /** Goes into each event's id, so that two wards' events stay apart. */
  readonly calendarId?: string;
  /** The text of the file that this one replaces. Its events keep their ids, and those that are gone are cancelled. */
  readonly earlier?: string;
  /** The time, from which a changed event gets a sequence number that is above all earlier ones. */
  readonly now?: number;
}

/** A few characters that tell wards apart, by their titles and rooms. */
export function calendarIdOf({ title = '', rooms }: Scenario): string {
  return hashOf(foldName([title, ...rooms.map(({ name }) => name)].join('|')));
}

/** The events of a calendar that we wrote, by their dates and people. */
function eventsIn(text: string, calendarId: string): Map<string, (name: string) => string> {
  const events = text
    .replace(/\r?\n[ \t]/g, '')
    .split('BEGIN:VEVENT')
    .slice(1);
  return new Map(
    events.flatMap((event) => {
      const property = (name: string): string =>
        new RegExp(`^${name}(?:;[^:]*)?:(.*?)\\r?$`, 'm').exec(event)?.[1] ?? '';
      const [key, domain] = property('UID').split('@');
      return domain === 'rotaguard' || domain === `${calendarId}.rotaguard` ? [[key, property]] : [];
    }),
  );
}

export async function writeScenarioCalendar(
  scenario: Scenario,
  policy: Policy,
  options: WardOptions,
): Promise<Uint8Array> {
  const { person, calendarId = '', earlier = '', now } = options;
  const { title = 'Roster', staff, calendar } = scenario;
  if (!calendar.start) throw new RangeError('a calendar needs horizon.start');
  const [writer, known] = [await loadEventWriter(), eventsIn(earlier, calendarId)];
  // Without a clock, each replan adds an absence, and so raises the number.
  const sequence = now === undefined ? (policy.absences?.length ?? 0) : sequenceAt(now);
  const keyOf = (id: string): string => id.split('@')[0];

  const events = eventsOf(scenario, policy, options);
  const written = new Set(events.map(({ id }) => keyOf(id)));
  const last = dateOf(calendar, calendar.days - 1) ?? '';
  for (const [key, old] of known) {
    const date = key.slice(0, 10);
    if (written.has(key) || date < calendar.start || date > last || Number.isNaN(Date.parse(date))) continue;
    const said = old('SUMMARY').replace(/\\(.)/g, (_, escaped: string) => (escaped === 'n' ? '\n' : escaped));
    events.push({ id: old('UID'), date, title: said, isCancelled: true });
  }

  const places = new Map(staff.map(({ name }, place) => [keyOf(endingByName(name, '')), place]));
  const placeOf = ({ id }: RosterEvent): number => places.get(id.slice(11).split(/[+@]/)[0]) ?? staff.length;
  events.sort((a, b) => placeOf(a) - placeOf(b) || Number(a.date > b.date) - Number(a.date < b.date));

  const texts = events.map((event) => {
    const old = known.get(keyOf(event.id));
    if (!old) return writer.event(event, sequence);
    const [same, before] = [{ ...event, id: old('UID') }, Number(old('SEQUENCE'))];
    const unchanged = writer.event(same, before);
    const fresh = eventsIn(unchanged, calendarId).get(keyOf(event.id));
    const compared = event.isCancelled ? ['STATUS'] : ['STATUS', 'DTSTART', 'DTEND', 'SUMMARY', 'LOCATION'];
    return compared.every((property) => fresh?.(property) === old(property))
      ? unchanged
      : writer.event(same, Math.max(sequence, before + 1));
  });
  return writer.calendar(
    person === undefined ? title : `${title}: ${staff[person].name}`,
    texts,
    calendar.timeZone,
  );
}

/** The roster's shifts and tests, and those of the previous roster that are gone. */
function eventsOf(
  scenario: Scenario,
  { roster, chosenTestDays = [] }: Policy,
  { person, previous = [], calendarId = '' }: WardOptions,
): RosterEvent[] {
  const { shifts, rooms, staff, calendar, disease } = scenario;
  const former = new Map(previous.map((line) => [line.person, line]));
  const lines =
    person === undefined
      ? everyLine(scenario, roster)
      : [roster.find((line) => line.person === person) ?? lineOfRest(scenario, person)];
  return lines.flatMap((current) => {
    const [{ name }, before] = [staff[current.person], former.get(current.person)];
    const ending = endingByName(name, calendarId);
    const tests = [...scenario.testDays, ...chosenTestDays, ...ownTestDays(scenario, current)];
    return range(calendar.days).flatMap((day) => {
      const [date, events] = [dateOf(calendar, day) ?? '', [] as RosterEvent[]];
      for (const kind of [undefined, 'call'] as const) {
        const shiftIn = (line: RosterLine | undefined): Shift | undefined =>
          (line && line.pattern[day] !== REST ? partsOf(scenario, line.pattern[day]) : [])
            .map((duty) => shifts[duty - 1])
            .find(({ onCall }) => !onCall === !kind);
        const line = shiftIn(current) ? current : before;
        const shift = shiftIn(line);
        if (!line || !shift) continue;
        const location = shift.booked ? undefined : rooms[line.rooms[day]].name;
        events.push({
          id: eventId(date, ending, kind),
          date,
          title: shiftTitle(name, (shifts.length > 1 || !location) && shift.name, location),
          isCancelled: line !== current,
          shift,
          location,
          timeZone: calendar.timeZone,
        });
      }
      if (disease.course && (tests.includes(day) || before?.testDays?.includes(day)))
        events.push({
          id: eventId(date, ending, 'test'),
          date,
          title: testTitle(name),
          isCancelled: !tests.includes(day),
        });
      return events;
    });
  });
}

/** For each person, a name that is safe for a file and unlike the others, without its extension. */
export function calendarNames({ staff }: Scenario): string[] {
  return fileNames(staff.map(({ name }) => name));
}
