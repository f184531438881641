// The weekdays on which a sheet writes no leave, so that its totals count only the days that leave uses up.
import { range, REST } from '@rotaguard/scenario';
import { groupBy } from '@rotaguard/scenario/internal';
import type { Meaning } from '../roster/codes.js';
import { keyOf, LEAVE, OFF } from './days.js';
import type { Timeline } from './timeline.js';

/** A week without work is one of leave if it has so many days of it. */
const FEWEST_DAYS = 4;
/** It takes so many weeks of leave to show a habit. */
const FEWEST_WEEKS = 2;

/**
 * The weekdays that never have leave, and that are days off even in weeks of leave.
 *
 * @param lines For each person, the key of each day that is in a sound code.
 */
export function weekdaysWithoutLeave(
  lines: readonly ReadonlyMap<number, string>[],
  time: Timeline,
): number[] {
  const weeks = lines.flatMap((line) => [...groupBy([...line], ([day]) => time.backTo(0, day)).values()]);
  const ofLeave = weeks.filter(
    (days) =>
      days.every(([, key]) => key === LEAVE || key === OFF) &&
      days.filter(([, key]) => key === LEAVE).length >= FEWEST_DAYS,
  );
  const countIn = (some: typeof weeks, weekday: number, wanted: string): number =>
    some.flat().filter(([day, key]) => key === wanted && time.weekday(day) === weekday).length;
  return range(7).filter(
    (weekday) => countIn(weeks, weekday, LEAVE) === 0 && countIn(ofLeave, weekday, OFF) >= FEWEST_WEEKS,
  );
}

/** A person's days, with days off for leave on some weekdays. Leave that has no other days stays, or it would not show. */
export function withoutLeaveOn(
  weekdays: readonly number[],
  own: readonly Meaning[],
  time: Timeline,
): Meaning[] {
  const isLeave = (day: number): boolean => day >= 0 && day < own.length && keyOf(own[day]) === LEAVE;
  const isShown = (day: number): boolean => !weekdays.includes(time.weekday(day));
  const reachesShown = (day: number, step: number): boolean =>
    isLeave(day) && (isShown(day) || reachesShown(day + step, step));
  return own.map((meaning, day) =>
    !isShown(day) && (reachesShown(day, -1) || reachesShown(day, 1)) ? { duty: REST } : meaning,
  );
}
