import {
  dateOf,
  everyLine,
  foldName,
  type Policy,
  REST,
  type Roster,
  type Scenario,
  type Shift,
} from '@rotaguard/scenario';
import { endOf, lineOfRest, ownTestDays } from '@rotaguard/scenario/internal';

export interface CalendarOptions {
  /** An index into `scenario.staff`. Without it, the calendar has everyone's shifts. */
  readonly person?: number;
  /** The roster that this one replaces. Its shifts that are gone are written as cancelled. */
  readonly previous?: Roster;
}

const MINUTE = 60_000;
const END = 'END:VCALENDAR';
/** The library would measure every character of every line, which takes ten times as long as all the rest. */
const MAY_NEED_FOLDING = /(?<=\r\n)(?![ -~]{0,74}\r\n)[^\r]+/g;

/**
 * An iCalendar file with an event for each shift. The scenario needs a start date.
 *
 * An event's id is made of the person and the date alone. So after a replan, importing the new file updates the
 * events instead of doubling them. Times are local wherever the reader is, and a shift with no start lasts all day.
 */
export function writeCalendar(
  scenario: Scenario,
  policy: Policy,
  options: CalendarOptions = {},
): Promise<Uint8Array> {
  return writeWardCalendar(scenario, policy, options);
}

interface WardOptions extends CalendarOptions {
  /** Goes into each event's id, so that two wards' events stay apart. */
  readonly calendarId?: string;
  /** The text of the file that this one replaces. Its events keep their ids, and those that are gone are cancelled. */
  readonly earlier?: string;
  /** The time, from which a changed event gets a sequence number that is above all earlier ones. */
  readonly now?: number;
}

/** Sequence numbers count quarter seconds from here, which fits their 31 bits for 17 years. */
const FIRST_SEQUENCE = Date.UTC(2026, 0, 1);

/** A few characters that tell wards apart, by their titles and rooms. */
export function calendarIdOf({ title = '', rooms }: Scenario): string {
  const text = foldName([title, ...rooms.map(({ name }) => name)].join('|'));
  return (
    Array.from(text).reduce(
      (hash, character) => Math.imul(hash ^ (character.codePointAt(0) ?? 0), 16_777_619),
      2_166_136_261,
    ) >>> 0
  ).toString(36);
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

export async function writeWardCalendar(
  scenario: Scenario,
  { roster, absences = [], chosenTestDays = [] }: Policy,
  { person, previous = [], calendarId = '', earlier = '', now }: WardOptions,
): Promise<Uint8Array> {
  const known = eventsIn(earlier, calendarId);
  // Without a clock, each replan adds an absence, and so raises the number.
  const sequence =
    now === undefined ? absences.length : Math.max(0, Math.floor((now - FIRST_SEQUENCE) / 250));
  const { foldLines, ICalCalendar, ICalEvent, ICalEventStatus } = await import('ical-generator');
  const { title = 'Roster', shifts, rooms, staff } = scenario;
  if (!scenario.calendar.start) throw new RangeError('a calendar needs horizon.start');
  const calendar = new ICalCalendar({
    name: person === undefined ? title : `${title}: ${staff[person].name}`,
    prodId: '//Rotaguard//Roster//EN',
  });
  const events: string[] = [];
  const chosen = (all: Roster): Roster => all.filter((line) => line.person === (person ?? line.person));
  const former = new Map(chosen(previous).map((line) => [line.person, line]));

  /** Without `content`, an event that the earlier file has is cancelled. */
  function put(
    key: string,
    name: string,
    date: string,
    isCancelled: boolean,
    content?: { summary: string; location?: string; shift?: Shift },
  ): void {
    const old = known.get(key);
    if (!content && !old) return;
    const { summary = name, location, shift } = content ?? {};
    const event = new ICalEvent(
      {
        id: old?.('UID') ?? `${key}@${calendarId && `${calendarId}.`}rotaguard`,
        status: isCancelled ? ICalEventStatus.CANCELLED : ICalEventStatus.CONFIRMED,
        start: new Date(Date.parse(date) + (shift?.start ?? 0) * MINUTE),
        end: new Date(Date.parse(date) + ((shift && endOf(shift)) ?? 24 * 60) * MINUTE),
        allDay: shift?.start === undefined,
        floating: true,
        summary,
        location,
      },
      calendar,
    );
    const fresh = old && eventsIn(event.toString(), calendarId).get(key);
    const compared = isCancelled ? ['STATUS'] : ['STATUS', 'DTSTART', 'DTEND', 'SUMMARY', 'LOCATION'];
    const before = Number(old?.('SEQUENCE') ?? -1);
    event.sequence(
      old && compared.every((property) => fresh?.(property) === old(property))
        ? before
        : Math.max(sequence, before + 1),
    );
    events.push(event.toString().replace(MAY_NEED_FOLDING, foldLines));
  }

  const lines =
    person === undefined
      ? everyLine(scenario, roster)
      : [chosen(roster).at(0) ?? lineOfRest(scenario, person)];
  for (const current of lines) {
    const { name } = staff[current.person];
    const tests = scenario.disease.course
      ? [...scenario.testDays, ...chosenTestDays, ...ownTestDays(scenario, current)]
      : [];
    current.pattern.forEach((duty, day) => {
      const date = dateOf(scenario.calendar, day) ?? '';
      const key = `${date}-${encodeURIComponent(foldName(name).replace(/\p{Cs}/gu, '?'))}`;
      const line = duty === REST ? former.get(current.person) : current;
      const shift = line && line.pattern[day] !== REST ? shifts[line.pattern[day] - 1] : undefined;
      const location = line && shift ? rooms[line.rooms[day]].name : '';
      put(
        key,
        name,
        date,
        duty === REST,
        shift && {
          shift,
          location,
          summary: `${name}: ${shifts.length > 1 ? `${shift.name}, ` : ''}${location}`,
        },
      );
      put(
        `${key}+test`,
        name,
        date,
        !tests.includes(day),
        tests.includes(day) ? { summary: `${name}: test at the end of the day` } : undefined,
      );
    });
  }
  return new TextEncoder().encode(`${calendar.toString().slice(0, -END.length)}${events.join('')}${END}\r\n`);
}

/** Windows takes these for devices, whatever their extension. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d) *$/i;

/** For each person, a name that is safe for a file and unlike the others, without its extension. */
export function calendarNames({ staff }: Scenario): string[] {
  const taken = new Set<string>();
  return staff.map(({ name }, person) => {
    const plain = name
      .replace(/[^\p{L}\d _-]/gu, '_')
      .slice(0, 60)
      .replace(DEVICE, '$&_');
    return taken.size < taken.add(plain.toLowerCase()).size ? plain : `${plain} (${person + 1})`;
  });
}
