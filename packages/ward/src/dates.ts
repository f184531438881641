// Every date in a record is written as `YYYY-MM-DD`, so that dates compare as text does.
import { dateOf, range } from '@rotaguard/scenario';
import { dayOfDate } from '@rotaguard/scenario/internal';

/** The days from one date to another, both included. */
export interface Dates {
  readonly from: string;
  readonly until: string;
}

export const ALWAYS: Dates = { from: '1900-01-01', until: '2999-12-31' };

export const addDays = (date: string, days: number): string => dateOf({ start: date, days: 0 }, days) ?? date;
export const lengthOf = ({ from, until }: Dates): number => dayOfDate(from, until) + 1;
export const datesOf = (span: Dates): string[] => range(lengthOf(span)).map((day) => addDays(span.from, day));
export const earliest = (...dates: string[]): string => dates.reduce((a, b) => (a < b ? a : b));
export const latest = (...dates: string[]): string => dates.reduce((a, b) => (a > b ? a : b));
export const meets = (a: Dates, b: Dates): boolean => a.from <= b.until && b.from <= a.until;
export const includes = ({ from, until }: Dates, date: string): boolean => from <= date && date <= until;

/** It ends before it starts if they have no day in common. */
export const common = (a: Dates, b: Dates): Dates => ({
  from: latest(a.from, b.from),
  until: earliest(a.until, b.until),
});

export function isDate(text: unknown): text is string {
  return typeof text === 'string' && /^(19|2\d)\d\d-\d\d-\d\d$/.test(text) && addDays(text, 0) === text;
}

/** The days of a span, from 0, that other dates have too. */
export function daysAmong(span: Dates, other: Dates): number[] {
  if (!meets(span, other)) return [];
  const both = common(span, other);
  const first = dayOfDate(span.from, both.from);
  return range(lengthOf(both)).map((day) => first + day);
}

/** Some dates as the fewest spans, in order. */
export function spansOf(dates: readonly string[]): Dates[] {
  const spans: { from: string; until: string }[] = [];
  for (const date of [...new Set(dates)].sort()) {
    const last = spans.at(-1);
    if (last && addDays(last.until, 1) === date) last.until = date;
    else spans.push({ from: date, until: date });
  }
  return spans;
}

/** By this computer's clock and time zone. */
export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}
