// Days as the page shows them, and the lists of days in a scenario. Days count from 0.
import {
  dateOf,
  LIMITS,
  range,
  readDate,
  readDays,
  type ScenarioInput,
  weekdayOf,
  WEEKDAYS,
} from '@rotaguard/scenario';
import { dayOfDate, mapDayFields, MONTHS, readDates, shortDate } from '@rotaguard/scenario/internal';

export type Period = Pick<ScenarioInput['horizon'], 'days' | 'start' | 'dateOrder'>;
export type DayItem = string | number;
export type DayList = DayItem | DayItem[] | undefined;
export type Run = readonly [first: number, last: number];

/** The period of an input, even one that is half typed. */
export function periodOf({ horizon: { days, start, dateOrder } }: ScenarioInput): Period {
  const dates = typeof start === 'string' ? readDate(start, dateOrder) : [];
  return {
    days: Number.isInteger(days) && days >= 1 && days <= LIMITS.days ? days : 1,
    start: dates.length === 1 ? dates[0] : undefined,
    dateOrder,
  };
}

export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

/** Today's day, if it lies in the period. */
export function todayIn({ start, days }: Period): number | undefined {
  const day = start ? dayOfDate(start, today()) : -1;
  return day >= 0 && day < days ? day : undefined;
}

export function partsOf(
  period: Period,
  day: number,
): { weekday: string; number: number; month?: string; year?: number } {
  const [year, month, number] = dateOf(period, day)?.split('-').map(Number) ?? [];
  const weekday = WEEKDAYS[weekdayOf(period, day)];
  return period.start ? { weekday, number, month: MONTHS[month - 1], year } : { weekday, number: day + 1 };
}

/** "Tue 12 Jan", or without dates "Tue, day 9". */
export function dayName(period: Period, day: number): string {
  return shortDate(period, day) + (period.start ? '' : `, day ${day + 1}`);
}

export function runName(period: Period, [first, last]: Run): string {
  return dayName(period, first) + (last > first ? ` to ${dayName(period, last)}` : '');
}

/** "on Tue 12 Jan", or "from Tue 12 Jan to Thu 14 Jan". */
export function during(period: Period, run: Run): string {
  return `${run[1] > run[0] ? 'from' : 'on'} ${runName(period, run)}`;
}

/** "January 2027", or "4 Jan to 31 Jan 2027". */
export function periodName(period: Period): string {
  const [first, last, next] = [0, period.days - 1, period.days].map((day) => partsOf(period, day));
  if (!first.month || !last.month) return `${period.days} days without dates`;
  return first.number === 1 && next.number === 1 && period.days <= 31
    ? `${first.month} ${first.year ?? ''}`
    : `${first.number} ${first.month.slice(0, 3)} to ${last.number} ${last.month.slice(0, 3)} ${last.year ?? ''}`;
}

export function runsOf(days: readonly number[]): Run[] {
  const runs: [number, number][] = [];
  for (const day of [...new Set(days)].sort((a, b) => a - b)) {
    const last = runs.at(-1);
    if (last?.[1] === day - 1) last[1] = day;
    else runs.push([day, day]);
  }
  return runs;
}

export const daysOfRun = ([first, last]: Run): number[] =>
  range(last + 1 - first).map((step) => first + step);

/** The days that one item names, which may lie outside the period. A weekday's name, which recurs, has none. */
export function runOf(period: Period, item: DayItem): Run | undefined {
  const [, first, last = first] = (/^(?:day ?)?(\d{1,4})(?: ?(?:\.\.|-|–|to) ?(\d{1,4}))?$/i.exec(
    String(item),
  ) ?? []) as (string | undefined)[];
  return first === undefined ? readDates(period, item) : [Number(first) - 1, Number(last) - 1];
}

/** A run as a scenario has it: by its dates if there are any. */
export function itemOf(period: Period, run: Run): DayItem {
  const [first, last] = run.map((day) => dateOf(period, day) ?? day + 1);
  return first === last ? first : `${first}..${last}`;
}

export const itemsOf = (list: DayList): DayItem[] => [list ?? []].flat();

/** The days of the period that a list names. */
export function daysIn(period: Period, list: DayList): number[] {
  return itemsOf(list).flatMap((item) => {
    const run = runOf(period, item);
    if (run) return daysOfRun([Math.max(0, run[0]), Math.min(period.days - 1, run[1])]);
    const reading = readDays(period, item);
    return reading.fault === undefined ? reading.value : [];
  });
}

/** Only the items that have one of the days are written anew. */
export function withoutDays(period: Period, list: DayList, days: readonly number[]): DayItem[] | undefined {
  const items = itemsOf(list).flatMap((item) => {
    const run = runOf(period, item);
    const own = run ? daysOfRun(run) : daysIn(period, item);
    const left = own.filter((day) => !days.includes(day));
    return left.length === own.length ? [item] : runsOf(left).map((each) => itemOf(period, each));
  });
  return items.length > 0 ? items : undefined;
}

export function withDays(period: Period, list: DayList, days: readonly number[]): DayItem[] {
  return [...(withoutDays(period, list, days) ?? []), ...runsOf(days).map((run) => itemOf(period, run))];
}

/** The input without the dates of other periods, which a scenario may not have. Every entry keeps its place. */
export function withinPeriod(input: ScenarioInput): ScenarioInput {
  const period = periodOf(input);
  return mapDayFields(input, (list) => {
    const isOutside = (item: DayItem): boolean => {
      const [first, last] = runOf(period, item) ?? [0, 0];
      return first < 0 || last >= period.days;
    };
    return itemsOf(list).some(isOutside)
      ? itemsOf(list).flatMap((item) =>
          isOutside(item) ? runsOf(daysIn(period, item)).map((run) => itemOf(period, run)) : [item],
        )
      : list;
  });
}
