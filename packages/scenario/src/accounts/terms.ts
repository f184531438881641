// What someone's contract gives them to do, day by day. Hours are owed by it, and shares go by it.
import { daysOf, type Span } from '../calendar.js';
import { longestShift } from '../clock.js';
import type { Frame } from '../frame.js';
import type { StaffContract } from '../input/contracts.js';
import { isWithin, lengthOf, overlap } from '../periods.js';
import type { RosterLine } from '../roster.js';
import type { DayOff } from '../rules/kind.js';
import { toleranceOf } from '../rules/limit.js';

export interface Terms {
  /** The days of the horizon on which they are employed. There are several stretches if their contract changes. */
  readonly stretches: readonly Stretch[];
  /** Those of the horizon. */
  readonly daysOff: readonly DayOff[];
  readonly sick: readonly number[];
  /** For someone who is sick: their line beneath the sickness, and then any earlier ones. */
  readonly planned?: readonly RosterLine[];
  /** By the name of each account. */
  readonly carried: Readonly<Partial<Record<string, number>>>;
  /** How far a period's hours may be from the contract's. */
  readonly tolerance: number;
}

/** Each figure is in hours a day. */
interface Stretch extends Span {
  /** The contract's own, or without an FTE the most that it allows. */
  readonly size: number;
  /** Set if there is an FTE. */
  readonly owed?: number;
  /** Set if there is none, but a least number of hours. */
  readonly least?: number;
}

export function termsOf(
  frame: Pick<Frame, 'calendar' | 'shifts'>,
  { keys, entry, employed, daysOff }: StaffContract,
  carried: Terms['carried'],
): Terms {
  const { days, periods } = frame.calendar;
  const aDay = longestShift(frame) || 1;
  // Where there are no periods, a limit of one's own allows for `from` and `until` already.
  const lengthFor = (isOwn: boolean): number =>
    periods ? lengthOf(periods[0]) : isOwn ? lengthOf(employed) || 1 : days;
  const caps = [
    (keys.maxHours ?? Infinity) / lengthFor(entry.maxHours !== undefined),
    (aDay * (keys.maxDays ?? Infinity)) / lengthFor(entry.maxDays !== undefined),
    ...(keys.limits ?? []).flatMap(({ count, shift, room, days: named, per = 'horizon', max = Infinity }) => {
      if ((shift ?? room ?? named) !== undefined || (count !== 'days' && count !== 'hours')) return [];
      const length =
        typeof per === 'number'
          ? per
          : per === 'week'
            ? 7
            : per === 'horizon'
              ? lengthFor(false)
              : parseInt(per) / 24;
      return ((count === 'days' ? aDay : 1) * max) / length;
    }),
  ];
  const owed = keys.fte === undefined ? undefined : (keys.fte * keys.fullTimeHours) / 7;
  const least =
    owed === undefined && keys.minHours ? keys.minHours / lengthFor(entry.minHours !== undefined) : undefined;
  return {
    stretches: [{ ...employed, size: owed ?? Math.min(aDay, ...caps), owed, least }],
    daysOff: daysOff.filter(({ day }) => day >= 0 && day < days),
    sick: [],
    carried,
    tolerance: toleranceOf(frame, keys),
  };
}

/** For someone whom a program has added by hand. */
export function plainTerms(frame: Pick<Frame, 'calendar' | 'shifts'>): Terms {
  const stretches = [{ from: 0, to: frame.calendar.days, size: longestShift(frame) || 1 }];
  return { stretches, daysOff: [], sick: [], carried: {}, tolerance: 0 };
}

/** The terms of someone whose contract changes, from those that hold on each span of days. */
export function joinedTerms(first: Terms, versions: readonly (Span & { readonly terms: Terms })[]): Terms {
  return {
    ...first,
    stretches: versions.flatMap(({ terms, ...span }) =>
      terms.stretches
        .map((each) => ({ ...each, ...overlap(each, span) }))
        .filter((each) => lengthOf(each) > 0),
    ),
    daysOff: versions.flatMap(({ terms, ...span }) => terms.daysOff.filter(({ day }) => isWithin(span, day))),
  };
}

/** For each day, the size of someone's contract, or 0 if they are not there: not employed, on leave or sick. */
export function sizesByDay({ stretches, daysOff, sick }: Terms, days: number): Float64Array {
  const sizes = new Float64Array(days);
  for (const { from, to, size } of stretches) sizes.fill(size, from, to);
  for (const { day, kind } of daysOff) if (kind !== 'holiday') sizes[day] = 0;
  for (const day of sick) if (day < days) sizes[day] = 0;
  return sizes;
}

/** The sum of a figure over all of someone's days, and over those on which they are sick but not on leave. */
export function sumOf(
  { stretches, daysOff, sick }: Terms,
  key: 'owed' | 'least',
): { all: number; sick: number } | undefined {
  if (stretches.every((each) => each[key] === undefined)) return undefined;
  const missed = new Set(sick);
  for (const { day } of daysOff) missed.delete(day);
  const sum = (daysIn: (span: Span) => number): number =>
    stretches.reduce((total, each) => total + (each[key] ?? 0) * daysIn(each), 0);
  return {
    all: sum(lengthOf),
    sick: missed.size > 0 ? sum((span) => daysOf(span).filter((day) => missed.has(day)).length) : 0,
  };
}
