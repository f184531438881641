import { type Calendar, daysOf, range, SATURDAY, type Span, weekdayOf } from '../calendar.js';
import { elapsed, hoursGained } from '../clock.js';
import { type Frame, ownShifts } from '../frame.js';
import type { Window } from './measure.js';
import type { Total } from './totals.js';

/** By as much as this, a change of the clocks can lengthen a shift. */
const HOUR = 60;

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
  const weekday = isOfWeekends ? SATURDAY : per === 'week' ? (calendar.weekStarts ?? 0) : undefined;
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

/**
 * The windows of a limit over some hours by the clock. Of all such windows, one with the most starts when a shift does,
 * and one with the least when a shift's hours end, so only those are needed.
 */
export function clockWindowsOf(
  { count, side, duties }: Pick<Total, 'count' | 'side' | 'duties'>,
  hours: number,
  frame: Pick<Frame, 'calendar' | 'shifts'>,
  employed: Span,
  daysOfHistory: number,
): Window[] {
  const { calendar } = frame;
  const counted = duties?.map((duty) => frame.shifts[duty - 1]) ?? ownShifts(frame);
  const ends = counted.map(
    ({ start = 0, hours: own }) => start + (count === 'hours' ? Math.round(60 * own) : 1),
  );
  const times = [...new Set(side === 'max' ? counted.map(({ start = 0 }) => start) : [0, ...ends])].sort(
    (a, b) => a - b,
  );
  const per = Math.ceil(hours / 24);
  const [earliest, latest] = [Math.min(...counted.map(({ start = 0 }) => start)), Math.max(...ends)];
  const days = side === 'max' ? { from: -Math.min(per, daysOfHistory), to: calendar.days } : employed;

  const windows = daysOf(days).flatMap((day) =>
    times.map((minutes) => {
      const start = elapsed(calendar, day, minutes);
      const end = start + 60 * hours;
      const touched = daysOf({ from: day - 3, to: day + per + 3 }).filter(
        (each) => elapsed(calendar, each, earliest) < end && elapsed(calendar, each, latest) + HOUR > start,
      );
      const from = Math.max(touched.at(0) ?? day, -daysOfHistory);
      const to = Math.min((touched.at(-1) ?? day) + 1, calendar.days);
      return { end, window: { per, from, to, clock: { hours, day, minutes } } };
    }),
  );
  if (side === 'min')
    return windows.filter(({ end }) => end <= elapsed(calendar, employed.to, 0)).map(({ window }) => window);
  // Once a window holds the last shift whole, the later ones only hold less.
  const lastDay = calendar.days - 1;
  const over = counted.map(
    (shift) =>
      elapsed(calendar, lastDay, shift.start ?? 0) +
      (count === 'hours' ? Math.round(60 * (shift.hours + hoursGained(calendar, shift, lastDay))) : 1),
  );
  const last = windows.findIndex(({ end }) => end >= Math.max(...over));
  return windows
    .slice(0, last < 0 ? undefined : last + 1)
    .map(({ window }) => window)
    .filter(({ to }) => to > 0);
}

/** The hours of a `per` that goes by the clock, such as `168h`. */
export const clockHoursOf = (per?: string | number): number | undefined =>
  /^\d+ ?h/.test(String(per)) ? parseInt(String(per)) : undefined;
