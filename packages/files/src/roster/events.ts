// The events of an iCalendar file, for a scenario and for a ward alike.
import { foldName, type Shift } from '@rotaguard/scenario';
import { endOf, instantOf } from '@rotaguard/scenario/internal';

/** A title says who works or is tested, and never why something is cancelled. */
export interface RosterEvent {
  readonly id: string;
  readonly date: string;
  readonly title: string;
  readonly isCancelled: boolean;
  readonly location?: string;
  /** Without one that has a start, the event lasts all day. */
  readonly shift?: Shift;
  /** Without one, its times are local wherever the reader is. */
  readonly timeZone?: string;
}

export interface EventWriter {
  readonly event: (event: RosterEvent, sequence: number) => string;
  readonly calendar: (name: string, events: readonly string[], timeZone?: string) => Uint8Array;
}

const MINUTE = 60_000;
const END = 'END:VCALENDAR';
/** Outlook takes the status alone to mean "free", so the title says it too. */
const CANCELLED = 'Cancelled: ';
/** The library would measure every character of every line, which takes ten times as long as all the rest. */
const MAY_NEED_FOLDING = /(?<=\r\n)(?![ -~]{0,74}\r\n)[^\r]+/g;

/** Sequence numbers count quarter seconds from here, which fits their 31 bits for 17 years. */
const FIRST_SEQUENCE = Date.UTC(2026, 0, 1);

export const sequenceAt = (now: number): number => Math.max(0, Math.floor((now - FIRST_SEQUENCE) / 250));

export const shiftTitle = (person: string, ...parts: readonly (string | false | undefined)[]): string =>
  `${person}: ${parts.filter(Boolean).join(', ')}`;

export const testTitle = (person: string): string => `${person}: test at the end of the day`;

/** @param ending Whose event it is, then an @ and the ward. */
export const eventId = (date: string, ending: string, kind?: 'test' | 'call'): string =>
  `${date}-${kind ? ending.replace('@', `+${kind}@`) : ending}`;

/** The end of the ids of a scenario's events, which know a person only by name. */
export const endingByName = (name: string, calendarId: string): string =>
  `${encodeURIComponent(foldName(name).replace(/\p{Cs}/gu, '?'))}@${calendarId && `${calendarId}.`}rotaguard`;

export async function loadEventWriter(): Promise<EventWriter> {
  const { foldLines, ICalCalendar, ICalEvent, ICalEventStatus } = await import('ical-generator');
  const parent = new ICalCalendar();
  return {
    event({ id, date, title, isCancelled, location, shift, timeZone }, sequence) {
      // In UTC, a time means one instant even in the hour that the clocks repeat, and no reader needs the zone's rules.
      const isZoned = timeZone !== undefined && shift?.start !== undefined;
      const timeAt = (minutes: number): Date =>
        new Date(
          isZoned ? instantOf({ start: date, timeZone }, 0, minutes) : Date.parse(date) + minutes * MINUTE,
        );
      const details = {
        id,
        sequence,
        status: isCancelled ? ICalEventStatus.CANCELLED : ICalEventStatus.CONFIRMED,
        start: timeAt(shift?.start ?? 0),
        end: timeAt((shift && endOf(shift)) ?? 24 * 60),
        allDay: shift?.start === undefined,
        floating: !isZoned,
        summary: isCancelled && !title.startsWith(CANCELLED) ? CANCELLED + title : title,
        location,
      };
      return new ICalEvent(details, parent).toString().replace(MAY_NEED_FOLDING, foldLines);
    },
    calendar(name, events, timeZone) {
      const x = timeZone === undefined ? [] : [{ key: 'X-WR-TIMEZONE', value: timeZone }];
      const empty = new ICalCalendar({ name, prodId: '//Rotaguard//Roster//EN', x }).toString();
      return new TextEncoder().encode(`${empty.slice(0, -END.length)}${events.join('')}${END}\r\n`);
    },
  };
}

/** Windows takes these for devices, whatever their extension. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d) *$/i;

/** Each name made safe for a file, and unlike the others. */
export function fileNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name, place) => {
    const plain = name
      .replace(/[^\p{L}\d _-]/gu, '_')
      .slice(0, 60)
      .replace(DEVICE, '$&_');
    return taken.size < taken.add(plain.toLowerCase()).size ? plain : `${plain} (${place + 1})`;
  });
}
