// Dates as the page shows them, and the lists of days in a scenario. Days count from 0.
import { type Calendar, range, readDays } from '@rotaguard/scenario';
import { dayOfDate, MONTHS, readDates, shortDate } from '@rotaguard/scenario/internal';
import { type Dates, periodAt, type Ward } from '@rotaguard/ward';
import {
  addDays,
  earliest,
  extentOf,
  includes,
  isDate,
  latest,
  lengthOf,
  rhythmOn,
  today,
} from '@rotaguard/ward/internal';

export type DayItem = string | number;
export type DayList = DayItem | DayItem[] | undefined;
export type Run = readonly [first: number, last: number];

/** The period that has today, or the nearest one that the ward has a roster for. */
export function usualSpan(ward: Ward): Dates {
  const [{ start }, extent] = [rhythmOn(ward, '1900-01-01'), extentOf(ward)];
  const date = latest(today(), start);
  return periodAt(
    ward,
    extent && extent.until >= start ? earliest(latest(date, extent.from), extent.until) : date,
  );
}

/** The date that a form starts from. */
export const usualDate = (span: Dates): string => (includes(span, today()) ? today() : span.from);

/** The date that a sickness or a positive test starts from: today, once the ward's roster has begun. */
export const reportDate = (ward: Ward, span: Dates): string =>
  (extentOf(ward) ?? span).from <= today() ? today() : usualDate(span);

/** How many of a span's days are past. */
export const pastDaysOf = (span: Dates): number =>
  Math.max(0, Math.min(lengthOf(span), dayOfDate(span.from, today())));

export function partsOf(date: string): { weekday: string; number: number; month: string; year: number } {
  const [year, month, number] = date.split('-').map(Number);
  return { weekday: dateName(date).slice(0, 3), number, month: MONTHS[month - 1], year };
}

/** "Tue 12 Jan". */
export const dateName = (date: string): string => shortDate({ start: date, days: 1 }, 0);

/** "Tue 12 Jan 2027". */
export const fullDateName = (date: string): string => `${dateName(date)} ${date.slice(0, 4)}`;

/** "Tue 12 Jan", or "Tue 12 Jan to Thu 14 Jan". */
export const datesName = ({ from, until }: Dates): string =>
  dateName(from) + (until > from ? ` to ${dateName(until)}` : '');

/** "on Tue 12 Jan", or "from Tue 12 Jan to Thu 14 Jan". */
export const during = (dates: Dates): string =>
  `${dates.until > dates.from ? 'from' : 'on'} ${datesName(dates)}`;

/** The same, with the year at its end, and at its start if that is another. */
export function duringWithYear({ from, until }: Dates): string {
  if (from === until) return `on ${fullDateName(from)}`;
  const first = from.slice(0, 4) === until.slice(0, 4) ? dateName(from) : fullDateName(from);
  return `from ${first} to ${fullDateName(until)}`;
}

/** "January 2027", or "4 Jan to 31 Jan 2027". */
export function spanName(span: Dates): string {
  const [first, last, next] = [span.from, span.until, addDays(span.until, 1)].map(partsOf);
  if (first.number === 1 && next.number === 1 && lengthOf(span) <= 31) return `${first.month} ${first.year}`;
  const year = first.year === last.year ? '' : ` ${first.year}`;
  return `${first.number} ${first.month.slice(0, 3)}${year} to ${last.number} ${last.month.slice(0, 3)} ${last.year}`;
}

/** What is wrong with the dates in a form, if anything. */
export function datesFault({ from, until }: Dates): string | undefined {
  if (!isDate(from) || !isDate(until)) return 'Choose a first and a last day.';
  return until < from ? 'The last day is before the first.' : undefined;
}

export const daysOfRun = ([first, last]: Run): number[] =>
  range(last + 1 - first).map((step) => first + step);

export const itemsOf = (list: DayList): DayItem[] => [list ?? []].flat();

/** The dates that one item of a list names. A weekday's name, which recurs, has none. */
export function datesOfItem(item: DayItem): Dates | undefined {
  const [from, until = from] = String(item).split('..');
  return isDate(from) && isDate(until) ? { from, until } : undefined;
}

/** The days of a calendar that a list names. */
export function daysIn(calendar: Calendar, list: DayList): number[] {
  return itemsOf(list).flatMap((item) => {
    const run = readDates(calendar, item);
    if (run) return daysOfRun([Math.max(0, run[0]), Math.min(calendar.days - 1, run[1])]);
    const reading = readDays(calendar, item);
    return reading.fault === undefined ? reading.value : [];
  });
}
