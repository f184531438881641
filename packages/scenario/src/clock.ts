import { MINUTES_A_DAY, range } from './calendar.js';
import { endOf, type Shift } from './frame.js';

/** For the next day, the day after it and so on: the duties that would start within some hours of a shift's end. */
export function tooSoonAfter(shifts: readonly Shift[], first: Shift, hours: number): number[][] {
  const free = (endOf(first) ?? -Infinity) + 60 * hours;
  return range(Math.ceil(free / MINUTES_A_DAY) - 1).map((days) =>
    shifts.flatMap(({ start = Infinity }, shift) =>
      (days + 1) * MINUTES_A_DAY + start < free ? [shift + 1] : [],
    ),
  );
}

/** The minutes for which two shifts run at the same time, whether they start on one day or on neighbouring days. */
export function minutesShared(a: Shift, b: Shift): number {
  const [endA, endB] = [endOf(a), endOf(b)];
  if (endA === undefined || endB === undefined) return 0;
  const shared = [-MINUTES_A_DAY, 0, MINUTES_A_DAY].map(
    (apart) => Math.min(endA, endB + apart) - Math.max(a.start ?? 0, (b.start ?? 0) + apart),
  );
  return Math.max(0, ...shared);
}

/** How many of the following days a shift runs into. */
export function daysReached(shift: Shift): number {
  return Math.max(0, Math.ceil((endOf(shift) ?? 0) / MINUTES_A_DAY) - 1);
}
