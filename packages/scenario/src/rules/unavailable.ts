// The duties that someone cannot have, when they are unavailable for a day, a shift or a period.
import { range } from '../calendar.js';
import { daysReached, HANDOVER, minutesShared } from '../clock.js';
import { coversPeriod, type Frame, ownShifts, type Shift } from '../frame.js';
import type { Name, Resolver } from '../input/resolver.js';
import type { Path } from '../notices.js';
import { dutiesWith } from './duties.js';

/** A shift lasts up to two days, and may start late on its first. */
const MOST_DAYS_REACHED = 2;
/** The day itself, the days whose shifts can run into it, and those that its own can run into. */
const DAYS_BACK = [0, ...range(MOST_DAYS_REACHED).flatMap((index) => [index + 1, -index - 1])];

interface Bar {
  readonly day: number;
  /** Without it, any. */
  readonly duty?: number;
  readonly runsInto?: number;
}

export function unavailableReader(
  frame: Pick<Frame, 'calendar' | 'shifts' | 'periods'>,
  resolver: Resolver,
): (path: Path, entry: { readonly days: Name | Name[]; readonly shift?: Name }) => Bar[] {
  const { calendar, shifts, periods } = frame;
  const own = ownShifts(frame);
  // A shift comes last, so that it wins over a period of the same name.
  const find = resolver.finder('shift or period', [...periods, ...own.map(({ name }) => name)]);
  const where = (isBarred: (shift: Shift) => boolean): number[] =>
    dutiesWith(
      frame,
      own.flatMap((shift, index) => (isBarred(shift) ? index + 1 : [])),
    );

  /** The duties that are barred on the day itself, or so many days before it, or after it if that is negative. */
  function barredBy(place: number, back: number): number[] {
    if (place < periods.length) return where((shift) => back === 0 && coversPeriod(shift, place));
    const named = own[place - periods.length];
    if (named.onCall ?? named.booked) return where((shift) => back === 0 && shift === named);
    // Whoever cannot work a shift cannot work one that covers its periods and more, or that overlaps it.
    const covers = ({ periods: bits }: Shift): boolean =>
      bits !== named.periods && (bits & named.periods) === named.periods;
    return where(
      (shift) =>
        minutesShared(shift, named, back) > HANDOVER || (back === 0 && (shift === named || covers(shift))),
    );
  }
  const wholeDay = DAYS_BACK.map((back) =>
    back === 0
      ? [undefined]
      : shifts.flatMap((shift, index) => (back > 0 && daysReached(shift) >= back ? index + 1 : [])),
  );

  return (path, entry) => {
    const place = entry.shift === undefined ? undefined : find([...path, 'shift'], entry.shift);
    const barred =
      entry.shift === undefined
        ? wholeDay
        : DAYS_BACK.map((back) => (place === undefined ? [] : barredBy(place, back)));
    const after = resolver.daysOf(entry.days, { from: calendar.days, to: calendar.days + MOST_DAYS_REACHED });
    const days = new Set([...resolver.days([...path, 'days'], entry.days), ...after]);
    const isBarredAnyway = (day: number, duty?: number): boolean =>
      days.has(day) && barred[0].some((each) => (each ?? duty) === duty);
    return [...days].flatMap((day) =>
      DAYS_BACK.flatMap((back, index) =>
        (day - back >= 0 && day - back < calendar.days ? barred[index] : [])
          .filter((duty) => back === 0 || !isBarredAnyway(day - back, duty))
          .map((duty) => ({ day: day - back, duty, ...(back !== 0 && { runsInto: day }) })),
      ),
    );
  };
}
