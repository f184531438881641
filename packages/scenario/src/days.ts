import { type Calendar, dateOf, dayOfDate, daysOf, range, SATURDAY, weekdayOf } from './calendar.js';
import { type DateOrder, readDate, readWeekday } from './dates.js';
import { type Complaint, INPUT_WORDS } from './input/words.js';
import type { Notice } from './notices.js';
import { foldName } from './words.js';

/** What a text means, or why it means nothing. */
export type Reading<T> = { readonly value: T; readonly fault?: undefined } | Unread;

/** `fault` is the notice's message. */
interface Unread {
  readonly fault: string;
  readonly notice?: Notice;
}

function unread(...complaint: Complaint): Unread {
  const notice = INPUT_WORDS.notice(...complaint);
  return { fault: notice.message, notice };
}

type Horizon = Pick<Calendar, 'days' | 'start'> & {
  readonly dateOrder?: DateOrder;
  readonly holidays?: number | string | readonly (number | string)[];
};

/** The one date that a text means. It never guesses between day and month. */
export function readOneDate(text: string, order?: DateOrder): Reading<string> {
  const dates = readDate(text, order);
  if (dates.length === 1) return { value: dates[0] };
  return dates.length === 0
    ? unread('day.notADate', { given: text })
    : unread('day.ambiguous', { given: text, dates });
}

/**
 * The days, from 0, that a planner means by a number from 1, a date, a weekday's name, "weekends", "weekdays",
 * "holidays", or a range such as "3..7" or "2027-01-04 to 2027-01-08".
 */
export function readDays(horizon: Horizon, given: number | string): Reading<number[]> {
  // Large files are mostly day numbers.
  if (typeof given === 'number' && Number.isInteger(given) && given >= 1 && given <= horizon.days)
    return { value: [given - 1] };
  const text = foldName(String(given));
  const onWeekdays = (test: (weekday: number) => boolean): Reading<number[]> => ({
    value: range(horizon.days).filter((day) => test(weekdayOf(horizon, day))),
  });
  if (/^weekends?$/.test(text)) return onWeekdays((weekday) => weekday >= SATURDAY);
  if (/^weekdays?$/.test(text)) return onWeekdays((weekday) => weekday < SATURDAY);

  if (isHolidays(text)) return { value: holidaysIn(horizon) };

  const ends = endsOf(text);
  if (ends.length !== 1 && ends.length !== 2) return unread('day.notADay', { given });
  const [from, to = from] = ends;
  const [firstWeekday, lastWeekday] = [readWeekday(from), readWeekday(to)];
  if (firstWeekday !== undefined && lastWeekday !== undefined) {
    return onWeekdays((weekday) => (weekday - firstWeekday + 7) % 7 <= (lastWeekday - firstWeekday + 7) % 7);
  }

  const [first, last] = [readDay(horizon, from), readDay(horizon, to)];
  if (first.fault !== undefined) return first;
  if (last.fault !== undefined) return last;
  if (last.value < first.value) return unread('day.backwards', { given });
  return { value: range(last.value + 1).slice(first.value) };
}

export const isHolidays = (item: number | string): boolean => /^holidays?$/i.test(String(item).trim());

function holidaysIn({ holidays = [], ...horizon }: Horizon): number[] {
  const days = [holidays].flat().flatMap((item) => {
    const ends = readDates(horizon, item);
    if (ends) return daysOf({ from: Math.max(0, ends[0]), to: Math.min(horizon.days, ends[1] + 1) });
    const reading = readDays(horizon, item);
    return reading.fault === undefined ? reading.value : [];
  });
  return [...new Set(days)].sort((a, b) => a - b);
}

function endsOf(text: string): string[] {
  return text.split(/^(\d+|\p{L}+)-(\d+|\p{L}+)$| ?\.\. ?| to | - | ?– ?/u).filter(Boolean);
}

/** The first and last day of a date, or of a range of dates, which may lie outside the horizon. */
export function readDates(
  { start, dateOrder }: Horizon,
  given: number | string,
): [first: number, last: number] | undefined {
  if (typeof given === 'number' || !start) return undefined;
  const ends = endsOf(foldName(given)).map((end) => readDate(end, dateOrder));
  if (ends.length === 0 || ends.length > 2 || ends.some(({ length }) => length !== 1)) return undefined;
  const [first, last = first] = ends.map(([date]) => dayOfDate(start, date));
  return first <= last ? [first, last] : undefined;
}

function readDay(horizon: Horizon, text: string): Reading<number> {
  const number = /^(?:day ?)?(-?\d{1,7})(?:[.,]0+)?$/.exec(text);
  if (number) {
    const day = Number(number[1]);
    return day >= 1 && day <= horizon.days
      ? { value: day - 1 }
      : unread('day.outside', { index: day - 1, days: horizon.days });
  }
  if (readDate(text).length === 0) return unread('day.notADay', { given: text });
  if (!horizon.start) return unread('day.needsStart', { given: text });
  const date = readOneDate(text, horizon.dateOrder);
  if (date.fault !== undefined) return date;
  const day = dayOfDate(horizon.start, date.value);
  if (day >= 0 && day < horizon.days) return { value: day };
  const end = dateOf(horizon, horizon.days - 1) ?? '';
  return unread('date.outside', { date: date.value, first: horizon.start, last: end });
}

/** Whether it names weekdays or holidays, which come again in every period. */
export function isRecurring(item: number | string): boolean {
  return !/\d/.test(String(item)) && readDays({ days: 7 }, item).fault === undefined;
}
