// Totals of days, hours and weekends, which limits and fair shares both bound.
import { type Calendar, range, SATURDAY, type Span, SUNDAY, weekdayOf } from '../calendar.js';
import type { Frame } from '../frame.js';
import { type Pattern, REST } from '../roster.js';
import { countingRule } from './counting.js';
import type { RuleContext } from './kind.js';
import type { Steps } from './steps.js';

/** Fine enough for thirds, hundredths and minutes. */
const TICKS = 600;

/** What is counted. Only a fair share counts the days of weekends. */
export interface Measure {
  readonly count: 'days' | 'hours' | 'weekends' | 'weekend days';
  /** Without it, every shift counts, and a day counts by its shift's `worth`. */
  readonly duties?: readonly number[];
}

/** A least or greatest total. */
export interface Total extends Measure {
  /** Without it, the whole horizon. */
  readonly window?: Span & { readonly per: 'week' | 'period' | number };
  readonly side: 'min' | 'max';
  readonly limit: number;
  /** What paid leave counts towards the limit. */
  readonly credit: number;
  readonly weight?: number;
}

export function totalSteps(total: Total, { frame, history }: RuleContext): Steps {
  const { calendar } = frame;
  const { count, duties, window, side, limit, credit, weight } = total;
  const { from, to } = window ?? { from: 0, to: calendar.days };

  // Counting in the largest unit that divides every shift keeps the states few.
  const ticks = amountsOf(frame, total).map((amount) => Math.round(amount * TICKS));
  const unit = ticks.reduce(greatestCommonDivisor) || TICKS;
  const steps = ticks.map((amount) => amount / unit);
  const beyondReach = (to - Math.max(0, from)) * Math.max(...steps) + 1;
  const before = amountWorked(frame, total, new Uint8Array(), { from, to: 0 }, history);
  const left = Math.max(0, Math.round((limit - credit - before) * TICKS) / unit);
  const isSoft = weight !== undefined;
  const due = side === 'min' && isSoft ? left : Math.min(beyondReach, left);

  const counts = countsOn(calendar, count);
  const isSaturdayCounted = from < 0 && steps[history.at(-1) ?? REST] > 0;
  const rule = countingRule(
    {
      amount: (day, duty, followsWork) =>
        day >= from && day < to && counts(day, day === 0 ? isSaturdayCounted : followsWork && day > from)
          ? steps[duty]
          : 0,
      // A period is long, and is priced best as a total to which the other days add nothing.
      ...(window && window.per !== 'period' && { window, series: [count, window.per, duties].join() }),
      looksBack: count === 'weekends',
      sign: side === 'max' ? 1 : -1,
      limit: due,
      points: weight && (weight * unit) / TICKS,
    },
    calendar.days,
  );
  const isPlain =
    (!window || (window.per === 'period' && from <= 0 && to === calendar.days)) &&
    !isSoft &&
    (count === 'days' || count === 'hours');
  const bound = side === 'min' ? { least: Math.ceil(due) } : { most: Math.floor(due) };
  return isPlain ? { ...rule, total: { amounts: steps, ...bound } } : rule;
}

/** How much of something a pattern has in all, or in a span that may reach into a history. */
export function amountWorked(
  frame: Frame,
  measure: Measure,
  pattern: Pattern,
  { from, to }: Span = { from: 0, to: pattern.length },
  history: readonly number[] = [],
): number {
  const [amounts, counts] = [amountsOf(frame, measure), countsOn(frame.calendar, measure.count)];
  const dutyOn = (day: number): number => (day < 0 ? (history.at(day) ?? REST) : pattern[day]);
  let total = 0;
  for (let day = from; day < to; day++)
    if (counts(day, day > from && dutyOn(day - 1) !== REST)) total += amounts[dutyOn(day)];
  return total;
}

/** What each duty adds on a day that counts. */
export function amountsOf({ shifts }: Frame, { count, duties }: Measure): number[] {
  return range(shifts.length + 1).map((duty) => {
    if (duty === REST || duties?.includes(duty) === false) return 0;
    if (count === 'hours') return shifts[duty - 1].hours;
    return count === 'days' && !duties ? shifts[duty - 1].worth : 1;
  });
}

/** Of a weekend, the Sunday counts only if the Saturday did not. */
function countsOn(
  calendar: Calendar,
  count: Measure['count'],
): (day: number, followsWork: boolean) => boolean {
  if (count === 'days' || count === 'hours') return () => true;
  const first = weekdayOf(calendar, 0);
  return (day, followsWork) => {
    const weekday = (((first + day) % 7) + 7) % 7;
    return weekday === SATURDAY || (weekday === SUNDAY && !(followsWork && count === 'weekends'));
  };
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
