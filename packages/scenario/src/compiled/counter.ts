import type { Span } from '../calendar.js';
import type { Pattern } from '../roster.js';
import { type Bound, type Count, excess } from '../rules/counting.js';
import { dayTable, type DayTable } from './day-table.js';

/** One total over the horizon, with all the limits that a person has on it. */
export interface Counter {
  /** What a duty adds, at `followsWork * duties + duty`. */
  readonly amounts: DayTable;
  readonly least: number;
  readonly most: number;
  readonly softLimits: readonly (Bound & { readonly points: number })[];
  /** For each duty, what it adds to the next day's place in `amounts`: `duties` if it is work, and otherwise 0. */
  readonly leads: Int32Array;
  /** Set if it counts only these days, such as one week. */
  readonly window?: Span;
}

export function tabulateAmounts({ amount }: Count, days: number, duties: number): DayTable {
  return dayTable(days, 2 * duties, (day, numbers) => {
    for (let at = 0; at < numbers.length; at++) numbers[at] = amount(day, at % duties, at >= duties);
  });
}

export function counterOf(amounts: DayTable, counts: readonly Count[], leads: Int32Array): Counter {
  const hard = (wanted: number): number[] =>
    counts.flatMap(({ sign, limit, points }) => (sign === wanted && points === undefined ? [limit] : []));
  return {
    amounts,
    least: Math.ceil(Math.max(0, ...hard(-1))),
    most: Math.floor(Math.min(...hard(1))),
    softLimits: counts.flatMap(({ sign, limit, points, rise }) =>
      points ? [{ sign, limit, points, rise }] : [],
    ),
    leads,
    window: counts.every(({ window }) => window) ? counts[0].window : undefined,
  };
}

/** What a total costs, or `Infinity` if it breaks a rule. This is convex in the total. */
export function counterPoints({ least, most, softLimits }: Counter, total: number): number {
  if (total < least || total > most) return Infinity;
  let points = 0;
  for (let index = 0; index < softLimits.length; index++)
    points += softLimits[index].points * excess(softLimits[index], total);
  return points;
}

/** What one day of a pattern adds. */
export function amountOn(
  { amounts: { kinds, byKind }, leads }: Counter,
  pattern: Pattern,
  day: number,
): number {
  return byKind[kinds[day]][(day > 0 ? leads[pattern[day - 1]] : 0) + pattern[day]];
}

export function totalOf(counter: Counter, pattern: Pattern): number {
  const { kinds, byKind } = counter.amounts;
  const { leads } = counter;
  let total = 0;
  const end = counter.window?.to ?? pattern.length;
  for (let day = Math.max(0, counter.window?.from ?? 0), flag = 0; day < end; day++) {
    total += byKind[kinds[day]][flag + pattern[day]];
    flag = leads[pattern[day]];
  }
  return total;
}
