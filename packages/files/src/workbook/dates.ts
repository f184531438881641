// A spreadsheet stores a date as a serial number of days, and a time as part of a day. Only its format says that it is one.

const DAY = 86_400_000;
const EPOCH = Date.UTC(1899, 11, 30);
/** What a serial number of the calendar that starts in 1904 lacks. */
export const DAYS_TO_1904 = 1462;
/** The last day of 9999. */
const LAST_SERIAL = 2_958_465;
/** Lower numbers that are shown as dates are not meant as days of 1900, but as days of a month or of a week. */
const FIRST_SERIAL = 61;
const WEEKDAYS = ['Sat', 'Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri'];

export const DATE_FORMAT = 'yyyy-mm-dd';
export const TIME_FORMAT = 'hh:mm';
export const DURATION_FORMAT = '[h]:mm';

export type FormatKind = 'date' | 'weekday' | 'time' | 'duration';

/** The formats that a workbook need not spell out (ECMA-376 part 1, 18.8.30). Those from 27 are East Asian and Thai. */
export function builtInFormat(id: number): string | undefined {
  const isIn = (first: number, last: number): boolean => id >= first && id <= last;
  if (id === 46 || id === 79) return DURATION_FORMAT;
  if (isIn(18, 21) || isIn(32, 33) || isIn(45, 47) || isIn(75, 76) || isIn(78, 80)) return TIME_FORMAT;
  if (isIn(14, 22) || isIn(27, 36) || isIn(50, 58) || isIn(71, 81)) return DATE_FORMAT;
  return id === 9 ? '0%' : id === 10 ? '0.00%' : undefined;
}

const kinds = new Map<string, FormatKind | undefined>();

export function kindOf(format = ''): FormatKind | undefined {
  if (!kinds.has(format)) {
    const letters = format
      .replace(/"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]|General|AM\/PM/gi, '')
      .toLowerCase();
    const tests: [FormatKind, RegExp][] = [
      ['duration', /\[/],
      ['weekday', /^[^a-z]*(d{3,4}|a{3,4})[^a-z]*$/],
      ['date', /[dy]|aaa/],
      ['time', /[hs]/],
      ['date', /^[^0#]*m[^0#]*$/],
    ];
    kinds.set(format, tests.find(([, pattern]) => pattern.test(letters))?.[0]);
  }
  return kinds.get(format);
}

export const serialOfTime = (milliseconds: number): number => (milliseconds - EPOCH) / DAY;

/** Reads an ISO 8601 date, time or duration by the clock that it shows, whatever the zone. */
export function serialOfIso(text: string): number | undefined {
  const number = (digits: string | undefined): number => Number(digits ?? 0);
  const days = (hours?: string, minutes?: string, seconds?: string): number =>
    (number(hours) + number(minutes) / 60 + number(seconds) / 3600) / 24;
  const span = /^(-?)P(?:(\d+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/.exec(text);
  if (span) return (span[1] ? -1 : 1) * (number(span[2]) + days(span[3], span[4], span[5]));
  const stamp = /^(\d{4}-\d\d-\d\d)?T?(?:(\d\d):(\d\d)(?::([\d.]+))?)?/.exec(text);
  if (!stamp?.[0]) return undefined;
  const serial = (stamp[1] ? serialOfTime(Date.parse(stamp[1])) : 0) + days(stamp[2], stamp[3], stamp[4]);
  return Number.isNaN(serial) ? undefined : serial;
}

/** A number of the calendar from 1904 as one of the usual calendar. Times and durations are the same in both. */
export function from1904(serial: number, format: string | undefined): number {
  const kind = kindOf(format);
  if (kind === 'weekday' && serial < FIRST_SERIAL) return serial + (DAYS_TO_1904 % 7);
  return (kind === 'date' || kind === 'weekday') && serial >= FIRST_SERIAL ? serial + DAYS_TO_1904 : serial;
}

/** `YYYY-MM-DD` for a date, `HH:MM` for a time or a duration, and otherwise the number. */
export function shownAs(serial: number, format: string | undefined): string | number {
  const kind = kindOf(format);
  if (kind === undefined) return serial;
  if (!(Math.abs(serial) <= LAST_SERIAL)) return '#DATE';
  const minutes = Math.round(serial * 1440);
  const clock = (all: number): string =>
    (all < 0 ? '-' : '') +
    [Math.floor(Math.abs(all) / 60), Math.abs(all) % 60]
      .map((part) => String(part).padStart(2, '0'))
      .join(':');
  // The end of a day is typed as 24:00.
  if (kind === 'time') return clock(minutes === 1440 ? minutes : minutes % 1440);
  if (kind === 'duration') return clock(minutes);
  if (serial >= FIRST_SERIAL) return new Date(EPOCH + minutes * 60_000).toISOString().slice(0, 10);
  if (!Number.isInteger(serial)) return clock(minutes);
  return kind === 'weekday' && serial > 0 ? WEEKDAYS[serial % 7] : serial;
}
