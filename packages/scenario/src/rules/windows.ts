import { type Calendar, range, SATURDAY, type Span, weekdayOf } from '../calendar.js';
import type { Total } from './totals.js';

type Window = NonNullable<Total['window']>;

/**
 * The windows of a limit. Those of a `max` reach back as far as the history does, and those of a `min` lie within the
 * days on which someone is employed. A window of weekends holds whole ones, so that every other weekend is one in 14 days.
 */
export function windowsOf(
  { count, side }: Pick<Total, 'count' | 'side'>,
  per: 'week' | number,
  calendar: Calendar,
  employed: Span,
  daysOfHistory: number,
): Window[] {
  const isMax = side === 'max';
  const isOfWeekends = count === 'weekends';
  const days = per === 'week' ? 7 : per;
  const length = isOfWeekends ? 7 * (isMax ? Math.ceil : Math.floor)(days / 7) - 5 : days;
  if (length < 1) return [];
  const weekday = isOfWeekends ? SATURDAY : per === 'week' ? 0 : undefined;
  const first = weekdayOf(calendar, 0);
  const starts = range(calendar.days + length - 1)
    .map((index) => index + 1 - length)
    .filter((day) => weekday === undefined || (first + day - weekday) % 7 === 0);
  if (!isMax) {
    const inside = starts.filter((from) => from >= employed.from && from + length <= employed.to);
    return inside.map((from) => ({ per, from, to: from + length }));
  }

  // A window that is cut short by the edge of what is known is left out if another holds all that is in it.
  const isCounted = (day: number): boolean => !isOfWeekends || (((first + day) % 7) + 7) % 7 >= SATURDAY;
  const known = starts.map((start) => {
    let [from, to] = [Math.max(start, -daysOfHistory), Math.min(start + length, calendar.days)];
    while (!isCounted(from)) from++;
    while (!isCounted(to - 1)) to--;
    return { per, from, to };
  });
  const holds = (a: Window | undefined, b: Window): boolean =>
    a !== undefined && a.from <= b.from && a.to >= b.to;
  return known.filter((window, index) => {
    const [before, after] = [known[index - 1], known[index + 1]] as (Window | undefined)[];
    const isInAnother = holds(before, window) || (after && holds(after, window) && !holds(window, after));
    return window.to > Math.max(0, window.from) && !isInAnother;
  });
}
