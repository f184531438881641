import { type Calendar, describeDay, range, SATURDAY, SUNDAY, weekdayOf } from '../calendar.js';
import type { FairShareClause, LimitClause } from '../clauses.js';
import { type Pattern, REST } from '../roster.js';
import type { Scenario } from '../scenario.js';
import { counted } from '../words.js';
import { countingRule } from './counting.js';
import { dutyNames, workDuties } from './duties.js';
import type { Rule, RuleContext } from './rule.js';

/** Fine enough for thirds, hundredths and minutes. */
const TICKS = 600;

/** What is counted. Only a fair share counts the days of weekends. */
type Measure = Pick<LimitClause, 'duties'> & { readonly count: LimitClause['count'] | 'weekend days' };
type Limit = Measure & Omit<LimitClause, 'kind' | 'count'>;

/** A least or greatest total of days, hours or weekends, over the horizon or over a window. */
export function limitRule(limit: Limit, { scenario, history }: RuleContext): Rule {
  const { calendar } = scenario;
  const { count, window, side, credit, weight } = limit;
  const { from, to } = window ?? { from: 0, to: calendar.days };
  const amounts = amountsOf(scenario, limit);
  const totalIn = (pattern: ArrayLike<number>, end: number): number =>
    totalOf(scenario, limit, (day) => (day < 0 ? (history.at(day) ?? REST) : pattern[day]), from, end);

  // Counting in the largest unit that divides every shift keeps the states few.
  const ticks = amounts.map((amount) => Math.round(amount * TICKS));
  const grain = ticks.reduce(greatestCommonDivisor) || TICKS;
  const steps = ticks.map((amount) => amount / grain);
  const beyondReach = (to - Math.max(0, from)) * Math.max(...steps) + 1;
  const left = Math.max(0, Math.round((limit.limit - credit - totalIn([], 0)) * TICKS) / grain);
  const isSoft = weight !== undefined;
  const due = side === 'min' && isSoft ? left : Math.min(beyondReach, left);

  const counts = countsOn(calendar, count);
  const isSaturdayCounted = from < 0 && steps[history.at(-1) ?? REST] > 0;
  const amount = (day: number, duty: number, followsWork: boolean): number =>
    day >= from && day < to && counts(day, day === 0 ? isSaturdayCounted : followsWork) ? steps[duty] : 0;

  const isPlain = !window && !isSoft && (count === 'days' || count === 'hours');
  const bound = side === 'min' ? { least: Math.ceil(due) } : { most: Math.floor(due) };
  const unit = unitOf(scenario, limit);
  return countingRule(
    {
      amount,
      window,
      looksBack: count === 'weekends',
      sign: side === 'max' ? 1 : -1,
      limit: due,
      points: weight && (weight * grain) / TICKS,
    },
    calendar.days,
    {
      demand: demandOf(limit, unit, calendar),
      breach: (pattern) => `works ${counted(totalIn(pattern, to), ...unit)}`,
      ...(isPlain && { total: { amounts: steps, ...bound } }),
    },
  );
}

export function fairShareRule({ kind, share, side, weight }: FairShareClause, context: RuleContext): Rule {
  const { scenario } = context;
  const duties = workDuties(scenario).filter(
    (duty) => kind !== 'fairNights' || scenario.shifts[duty - 1].night,
  );
  const measure = { count: kind === 'fairWeekends' ? 'weekend days' : 'days', duties } as const;
  const unit = { fairNights: 'night', fairWeekends: 'weekend day', fairTotal: 'shift' }[kind];
  return {
    ...limitRule({ ...measure, side: side ?? 'max', limit: share, credit: 0, weight }, context),
    demand: `has a fair share of ${side ? 'at least ' : ''}${counted(share, unit)}`,
    breach: (pattern) => `works ${amountWorked(scenario, measure, pattern)}`,
  };
}

/** How much of something a whole pattern has. */
export function amountWorked(scenario: Scenario, measure: Measure, pattern: Pattern): number {
  return totalOf(scenario, measure, (day) => pattern[day], 0, pattern.length);
}

function totalOf(
  scenario: Scenario,
  measure: Measure,
  dutyOn: (day: number) => number,
  from: number,
  to: number,
): number {
  const amounts = amountsOf(scenario, measure);
  const counts = countsOn(scenario.calendar, measure.count);
  let total = 0;
  for (let day = from; day < to; day++)
    if (counts(day, day > from && dutyOn(day - 1) !== REST)) total += amounts[dutyOn(day)];
  return total;
}

/** What each duty adds on a day that counts. */
export function amountsOf({ shifts }: Scenario, { count, duties }: Measure): number[] {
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

function unitOf(scenario: Scenario, { count, duties }: Measure): [singular: string, plural: string] {
  const unit = count.slice(0, -1);
  if (!duties) return [unit, count];
  const names = dutyNames(scenario, duties);
  return count === 'days'
    ? [`${names} shift`, `${names} shifts`]
    : [`${unit} of ${names}`, `${count} of ${names}`];
}

function demandOf(
  { side, limit, credit, weight, window, duties }: Limit,
  unit: [string, string],
  calendar: Calendar,
): string {
  const verb = weight === undefined ? { min: 'must', max: 'may' }[side] : 'should';
  const amount =
    side === 'max' && limit === 0 && duties
      ? `no ${unit[0]}`
      : `${side === 'min' ? 'at least' : 'at most'} ${counted(limit, ...unit)}`;
  const leave = credit > 0 ? `, less ${counted(credit, unit[0])} of paid leave` : '';
  if (!window) return `${verb} work ${amount}${leave}`;
  const length = window.per === 'week' ? 'week' : counted(window.per, 'day');

  return `${verb} work ${amount} in the ${length} up to ${describeDay(calendar, window.to - 1)}${leave}`;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
