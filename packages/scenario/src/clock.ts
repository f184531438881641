// When shifts run, and for how long. Times are in minutes.
import { type Calendar, MINUTES_A_DAY } from './calendar.js';
import { endOf, type Frame, partsOf, type Shift } from './frame.js';

/** Two shifts may share this many minutes for the sake of a handover, and are still apart. */
export const HANDOVER = 60;

/** A time of some day on a clock that never changes, so that the difference of two is the time between them. */
export function elapsed({ clockChanges = [] }: Calendar, day: number, minutes: number): number {
  const shown = day * MINUTES_A_DAY + minutes;
  let time = shown;
  for (const { at, by } of clockChanges) if (shown >= at + Math.max(0, by)) time -= by;
  return time;
}

/** From the end of a shift on one day to the start of another on a later one. It is missing unless both have times. */
export function restBetween(
  calendar: Calendar,
  [first, day]: readonly [Shift, number],
  [second, later]: readonly [Shift, number],
): number | undefined {
  const end = endOf(first);
  if (end === undefined || second.start === undefined) return undefined;
  return elapsed(calendar, later, second.start) - elapsed(calendar, day, end);
}

/** The hours that a change of the clocks adds to a shift on a day. A call counts for its hours however long it lasts. */
export function hoursGained(calendar: Calendar, shift: Shift, day: number): number {
  const end = endOf(shift);
  if (!calendar.clockChanges || end === undefined || shift.onCall) return 0;
  const start = shift.start ?? 0;
  return Math.max(
    -shift.hours,
    (elapsed(calendar, day, end) - elapsed(calendar, day, start) - end + start) / 60,
  );
}

/** What a duty counts for on a day. */
export function hoursOn(frame: Pick<Frame, 'calendar' | 'shifts'>, day: number, duty: number): number {
  return partsOf(frame, duty).reduce(
    (sum, part) =>
      sum + frame.shifts[part - 1].hours + hoursGained(frame.calendar, frame.shifts[part - 1], day),
    0,
  );
}

/** The minutes for which two shifts run at the same time, if the second starts some days after the first. */
export function minutesShared(a: Shift, b: Shift, daysApart = 0): number {
  const [endA, endB, apart] = [endOf(a), endOf(b), daysApart * MINUTES_A_DAY];
  if (endA === undefined || endB === undefined) return 0;
  return Math.max(0, Math.min(endA, endB + apart) - Math.max(a.start ?? 0, (b.start ?? 0) + apart));
}

/** How many of the following days a shift runs into. */
export function daysReached(shift: Shift): number {
  return Math.max(0, Math.ceil(Math.max(endOf(shift) ?? 0, shift.callEnd ?? 0) / MINUTES_A_DAY) - 1);
}

/** The hours of the longest shift that a plan can hand out. */
export function longestShift({ shifts }: Pick<Frame, 'shifts'>): number {
  return Math.max(0, ...shifts.flatMap(({ hours, parts, booked }) => ((parts ?? booked) ? [] : hours)));
}
