// Which tabs take which of a horizon's days.
import { type Calendar, range } from '@rotaguard/scenario';
import { InputError, tried } from '../errors.js';
import { dateAfter } from '../grid/dating.js';
import type { Grid } from '../grid/grid.js';
import { isInside, placeGrids } from '../grid/placing.js';
import { settingOf } from '../grid/setting.js';
import { type Period, periodOf } from '../import/period.js';
import type { Reading } from '../roster/from-grid.js';
import { keyOf, OFF } from './days.js';
import type { Job } from './job.js';
import { Timeline } from './timeline.js';

/** A tab, with a day for each of its labels. */
export interface Showing {
  readonly grid: Grid;
  readonly days: readonly (number | undefined)[];
}

export interface Span {
  readonly from: number;
  /** The day after the last. */
  readonly to: number;
}

/** The longest period that a sheet can be said to be kept for, and not just to have run to. */
const MOST_DAYS_OF_A_TAB = 42;

const A_YEAR = 365;

/** Whether a roster has all the shifts, leave and sickness that a tab has. */
export function losesNothing({ days }: Showing, reading: Reading, meanings: Job['meanings']): boolean {
  return reading.entries.every(({ person, label, code }) => {
    const had = reading.meaningOf(code);
    const own = meanings.at(reading.findPerson(reading.people[person].name) ?? Infinity);
    return !had || keyOf(had) === OFF || had.duty === own?.[days[label] ?? Infinity]?.duty;
  });
}

/**
 * The tabs that show any of the days, none of them twice.
 *
 * @param isFree Whether a tab without dates, which would fit any period, may be taken for this one.
 */
export function tabsShowing(
  all: readonly Grid[],
  calendar: Calendar,
  isFree: (tab: Showing) => boolean,
): Showing[] {
  const grids = all.filter((grid) => {
    if (calendar.start === undefined || periodOf(grid, undefined).isDated) return true;
    const alone = tried(() => placeGrids([grid], calendar));
    return !(alone instanceof InputError) && isFree(alone[0]);
  });
  if (grids.length === 0) return [];
  const placed = tried(() => placeGrids(grids, calendar));
  const whole = placed instanceof InputError ? [] : placed.filter(({ isDoubtful }) => !isDoubtful);
  if (calendar.start === undefined) return whole;
  const [time, seen] = [new Timeline(calendar.start), new Set<number>()];
  // Where a title has two years, the days can be made to fit either. Only those that the tab has by itself are written over.
  const isAsDated = ({ grid, days }: Showing): boolean => {
    const { start, isDated, days: own } = periodOf(grid, undefined);
    const label = own.indexOf(0);
    return (
      !isDated ||
      start === undefined ||
      settingOf(grid).years.length === 0 ||
      Math.abs((days[label] ?? 0) - time.day(start)) < A_YEAR
    );
  };
  if (!(placed instanceof InputError) && whole.every(isAsDated)) return whole;
  return grids.flatMap((grid) => {
    const { start, isDated, days: own } = periodOf(grid, undefined);
    if (start === undefined || !isDated) return [];
    const days = own.map((day) => (day === undefined ? day : day + time.day(start)));
    const inside = days.filter((day) => isInside(calendar, day));
    if (inside.length === 0 || inside.some((day) => seen.has(day))) return [];
    for (const day of inside) seen.add(day);
    return { grid, days };
  });
}

/** A roster without dates is taken to end where the horizon starts, if its days allow that. */
export function justBefore(period: Period, { start }: Calendar): Period {
  if (period.isDated || start === undefined) return period;
  const first = dateAfter(start, -period.length);
  const before = periodOf(period.grid, first);
  // Numbers are days of the month, unless they count off whole weeks.
  const number = period.grid.labels[0].numbers.at(0);
  const fits =
    number === undefined || number === Number(first.slice(8)) || (number === 1 && period.length % 7 === 0);
  return fits && before.start === first ? before : period;
}

/** The days that no tab has, between a day and the last one before it that a tab has. Closed weekdays are no gap. */
export function gapBefore(day: number, grids: readonly Grid[], time: Timeline): Span | undefined {
  const shown = grids.flatMap((grid) => {
    const { start, isDated, days } = periodOf(grid, undefined);
    return start && isDated ? days.flatMap((each) => (each === undefined ? [] : time.day(start) + each)) : [];
  });
  const [earlier, weekdays] = [
    shown.filter((each) => each < day),
    new Set(shown.map((each) => time.weekday(each))),
  ];
  if (earlier.length === 0) return undefined;
  const from = Math.max(...earlier) + 1;
  return range(day - from).some((step) => weekdays.has(time.weekday(from + step)))
    ? { from, to: day }
    : undefined;
}

/**
 * The days of each new tab. A workbook that is kept by the month or by the week goes on so, if the horizon allows.
 *
 * @param model The tab that is to be copied, with its first day.
 * @param shown The days that other tabs take.
 */
export function newSpans(
  model: Period & Span,
  shown: ReadonlySet<number>,
  calendar: Calendar,
  time: Timeline,
  grids: readonly Grid[],
): Span[] {
  const missing = range(calendar.days).filter((day) => calendar.open[day] && !shown.has(day));
  if (missing.length === 0) return [];
  const [first, end] = [missing[0], missing[missing.length - 1] + 1];
  const isApart = [...shown].every((day) => day < first || day >= end);
  const goesOn = shown.size > 0 && isApart;
  const { from, to } = goesOn
    ? { from: first, to: shown.has(end) ? end : calendar.days }
    : { from: 0, to: calendar.days };

  const isMonthly = time.startsMonth(model.from) && model.to === time.nextMonth(model.from);
  const length = 7 * Math.ceil(model.length / 7);
  const isWeekly = grids.filter(({ labels }) => labels.length <= 7).length > grids.length / 2;
  const isInStep = time.weekday(model.from) === time.weekday(from) && length - model.length <= 2;
  const next =
    isMonthly && time.startsMonth(from) && (goesOn || time.startsMonth(to))
      ? (day: number) => time.nextMonth(day)
      : model.isDated &&
          isInStep &&
          ((length === 7 && isWeekly) ||
            (goesOn && length <= MOST_DAYS_OF_A_TAB && model.grid.blocks.length === 1))
        ? (day: number) => day + length
        : undefined;
  if (!next || calendar.start === undefined) return [{ from, to }];
  const spans: Span[] = [];
  for (let day = from; day < end; day = next(day))
    spans.push({ from: day, to: shown.has(end) ? Math.min(end, next(day)) : next(day) });
  return spans;
}
