// A ward's roster periods, over which its totals are counted.
import { dateOf, dayOfDate, type Span } from './calendar.js';

export interface Rhythm {
  /** The date of day 0. */
  readonly start?: string;
  /** A number of days, or each calendar month. */
  readonly period: 'month' | number;
  /** A day on which a period starts. */
  readonly anchor: number;
}

const firstOfMonth = (date = ''): string => `${date.slice(0, 8)}01`;

export function periodAround({ start, period, anchor }: Rhythm, day: number): Span {
  if (period !== 'month') {
    const from = anchor + period * Math.floor((day - anchor) / period);
    return { from, to: from + period };
  }
  const dayOfFirst = (within: number): number =>
    dayOfDate(start ?? '', firstOfMonth(dateOf({ start, days: 0 }, within)));
  const from = dayOfFirst(day);
  return { from, to: dayOfFirst(from + 31) };
}

/** The periods that have some of the days from 0 up to `days`. */
export function periodsOver(rhythm: Rhythm, days: number): Span[] {
  const periods = [periodAround(rhythm, 0)];
  for (let { to } = periods[0]; to < days; { to } = periods[periods.length - 1])
    periods.push(periodAround(rhythm, to));
  return periods;
}

/** A calendar month is followed by the next one, and any other horizon by one as long. */
export function usualPeriod(horizon: { readonly days: number; readonly start?: string }): Rhythm['period'] {
  const isFirst = (day: number): boolean => dateOf(horizon, day)?.endsWith('-01') ?? false;
  return isFirst(0) && isFirst(horizon.days) && horizon.days <= 31 ? 'month' : horizon.days;
}

export const overlap = (a: Span, b: Span): Span => ({
  from: Math.max(a.from, b.from),
  to: Math.min(a.to, b.to),
});
export const lengthOf = ({ from, to }: Span): number => Math.max(0, to - from);
export const isWithin = ({ from, to }: Span, day: number): boolean => day >= from && day < to;
