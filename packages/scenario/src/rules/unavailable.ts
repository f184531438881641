// The duties that someone cannot have, when they are unavailable for a day, a shift or a period.
import { range } from '../calendar.js';
import { daysReached, HANDOVER, minutesShared } from '../clock.js';
import { coversPeriod, type Frame, ownShifts, type Shift } from '../frame.js';
import type { Name, Resolver } from '../input/resolver.js';
import type { Path } from '../notices.js';
import { dutiesWith } from './duties.js';

/** A shift lasts up to two days, and may start late on its first. */
const MOST_DAYS_REACHED = 2;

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

  /** For the day itself and for each day before it. */
  function barredBy(place: number): number[][] {
    if (place < periods.length) return [where((shift) => coversPeriod(shift, place))];
    const named = own[place - periods.length];
    if (named.onCall ?? named.booked) return [where((shift) => shift === named)];
    // Whoever cannot work a shift cannot work one that covers its periods and more, or that overlaps it.
    const covers = ({ periods: bits }: Shift): boolean =>
      bits !== named.periods && (bits & named.periods) === named.periods;
    return range(1 + MOST_DAYS_REACHED).map((back) =>
      where(
        (shift) =>
          minutesShared(shift, named, back) > HANDOVER || (back === 0 && (shift === named || covers(shift))),
      ),
    );
  }
  const wholeDay = range(1 + MOST_DAYS_REACHED).map((back) =>
    back === 0
      ? [undefined]
      : shifts.flatMap((shift, index) => (daysReached(shift) >= back ? index + 1 : [])),
  );

  return (path, entry) => {
    const place = entry.shift === undefined ? undefined : find([...path, 'shift'], entry.shift);
    const barred = entry.shift === undefined ? wholeDay : place === undefined ? [] : barredBy(place);
    const after = resolver.daysOf(entry.days, { from: calendar.days, to: calendar.days + MOST_DAYS_REACHED });
    const days = new Set([...resolver.days([...path, 'days'], entry.days), ...after]);
    const isBarredAnyway = (day: number, duty?: number): boolean =>
      days.has(day) && barred[0].some((each) => (each ?? duty) === duty);
    return [...days].flatMap((day) =>
      barred.flatMap((duties: readonly (number | undefined)[], back) =>
        (day - back >= 0 && day - back < calendar.days ? duties : [])
          .filter((duty) => back === 0 || !isBarredAnyway(day - back, duty))
          .map((duty) => ({ day: day - back, duty, ...(back > 0 && { runsInto: day }) })),
      ),
    );
  };
}
