import { MINUTES_A_DAY, range } from '../calendar.js';
import { restBetween } from '../clock.js';
import { endOf, type Frame, ownShifts } from '../frame.js';
import { groupBy } from '../group.js';
import { allDuties, dutiesWith } from './duties.js';

/**
 * The sequences that leave from `least` up to `hours` of rest between two shifts. One that does so only on some days,
 * as the clocks change, has those as its last days.
 *
 * @param isBanned Picks the pairs of duties on days running that need no further ban.
 */
export function tooSoonAfter(
  frame: Pick<Frame, 'calendar' | 'shifts'>,
  least: number,
  hours: number,
  isBanned: (first: number, second: number) => boolean,
): { sequence: number[][]; lastDays?: number[]; isHourLost?: true }[] {
  const { calendar } = frame;
  const usual = { ...calendar, clockChanges: undefined };
  const shifts = ownShifts(frame).flatMap((shift, index) => (shift.onCall ? [] : { shift, duty: index + 1 }));
  const days = range(calendar.clockChanges?.length ? calendar.days : 1);
  return shifts.flatMap((first) =>
    range(Math.ceil(((endOf(first.shift) ?? -Infinity) + 60 * (hours + 1)) / MINUTES_A_DAY) - 1).flatMap(
      (between) => {
        const seconds = shifts.flatMap(({ shift, duty }) => {
          const lastDays = days.filter((day) => {
            const rest = restBetween(calendar, [first.shift, day - 1 - between], [shift, day]) ?? Infinity;
            return rest >= 60 * least && rest < 60 * hours;
          });
          return lastDays.length === 0 || (between === 0 && isBanned(first.duty, duty))
            ? []
            : { duty, lastDays, usualRest: restBetween(usual, [first.shift, -1 - between], [shift, 0]) ?? 0 };
        });
        return [...groupBy(seconds, ({ lastDays }) => lastDays.join()).values()].map((alike) => ({
          sequence: [
            dutiesWith(frame, [first.duty]),
            ...range(between).map(() => allDuties(frame)),
            dutiesWith(
              frame,
              alike.map(({ duty }) => duty),
            ),
          ],
          ...(alike[0].lastDays.length < days.length && { lastDays: alike[0].lastDays }),
          ...(alike[0].usualRest >= 60 * hours && { isHourLost: true as const }),
        }));
      },
    ),
  );
}
