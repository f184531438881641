import { range } from '@rotaguard/scenario';
import { dayOfDate } from '@rotaguard/scenario/internal';
import type { Remark } from '../catalogue/index.js';
import { InputError, tried } from '../errors.js';
import { dateAfter, datingsOf, hasWeekdays, settingOf, weekdayOfDate, weekdaySteps } from '../grid/dating.js';
import { type Grid, refuseGrid, silent } from '../grid/grid.js';
import { bodyOf } from '../grid/rows.js';
import { textOf } from '../table.js';

/** When a grid is. */
export interface Period {
  readonly grid: Grid;
  /** Missing if nothing dates it, and it can start on a Monday. */
  readonly start?: string;
  /** For each label, its day from the start. */
  readonly days: readonly (number | undefined)[];
  readonly length: number;
  /** Whether the sheet itself says when it is. */
  readonly isDated: boolean;
  /** What was assumed, if anything. */
  readonly guess?: Remark;
}

const YEARS_TRIED = 7;

/**
 * Dates a grid with no scenario to go by: from its labels and titles, and else from `start`, or as lately as can be.
 * Throws `InputError`.
 */
export function periodOf(grid: Grid, start: string | undefined): Period {
  const { labels } = grid;
  const setting = settingOf(grid);
  const near = start ?? new Date().toISOString().slice(0, 10);
  const isDated =
    setting.months.length > 0 ||
    labels.some(({ numbers, month }) => numbers.length > 1 || month !== undefined);
  const isYearKnown =
    setting.years.length > 0 ||
    labels.some(({ numbers }) => numbers.length > 2 || numbers.some((number) => number > 1900));
  if (labels[0].column === 0) refuseGrid(grid, undefined, 'grid.noNames');

  const spanOf = ({ dates }: { dates: readonly (string | undefined)[] }): number =>
    dayOfDate(dates[0] ?? near, dates.findLast(Boolean) ?? near);
  const distanceOf = ({ dates }: { dates: readonly (string | undefined)[] }): number =>
    Math.abs(dayOfDate(dates[0] ?? near, near) - (start ? 0 : 15));
  const datings = datingsOf(
    grid,
    setting,
    range(YEARS_TRIED).map((back) => parseInt(near) + 1 - back),
  )
    .filter((dating) => spanOf(dating) >= 0 && spanOf(dating) < 2 * labels.length + 7)
    .sort((a, b) => b.fit - a.fit || distanceOf(a) - distanceOf(b));
  const dating = isDated || !start ? datings.at(0) : datings.find(({ dates }) => dates[0] === start);

  const counted = countedDays(grid);
  const fitsFrom = (weekday: number): boolean =>
    counted !== undefined &&
    hasWeekdays(
      labels,
      counted.map((day) => (weekday + day) % 7),
    );
  if (counted && !(dating && isDated)) {
    const period = { grid, days: counted, length: Math.max(...counted) + 1, isDated: false };
    const namesDates =
      setting.isFirm && labels[0].numbers.length > 0 && !labels[0].isCount && period.length <= 31;
    if (start && fitsFrom(weekdayOfDate(start)) && !namesDates) return { ...period, start };
    if (!start && fitsFrom(0) && !namesDates) return { ...period, guess: ['import.undated'] };
    const lately = range(7)
      .map((back) => dateAfter(near, -period.length - back))
      .find((date) => fitsFrom(weekdayOfDate(date)));
    if (!start && lately && !dating && !namesDates)
      return { ...period, start: lately, guess: ['import.undated', { first: lately }] };
  }
  if (!dating) refuseGrid(grid, undefined, 'import.noDates', { first: isDated ? undefined : start });

  const [first = near] = dating.dates;
  const days = dating.dates.map((date) => (date === undefined ? date : dayOfDate(first, date)));
  if (new Set(days.filter((day) => day !== undefined)).size < days.filter((day) => day !== undefined).length)
    refuseGrid(grid, undefined, 'grid.repeatedDay');
  const isSure =
    (isDated && isYearKnown && (datings.at(1)?.fit ?? -Infinity) <= dating.fit - 1) || first === start;
  const guess: Remark | undefined = isSure ? undefined : ['import.unsureDates', { first, isDated }];
  return { grid, start: first, days, length: spanOf(dating) + 1, isDated, guess };
}

/** The days of a header of weekdays alone, or of numbers that count up from 1. */
function countedDays({ labels }: Grid): number[] | undefined {
  const steps = weekdaySteps(labels);
  if (steps) return steps;
  const days = labels.map(({ numbers, month }) =>
    numbers.length === 1 && month === undefined ? numbers[0] - 1 : NaN,
  );
  return days.every((day, index) => (index === 0 ? day === 0 : day > days[index - 1])) ? days : undefined;
}

/** The day after its last. */
export function endOfPeriod({ start, length }: Period): string | undefined {
  return start && dateAfter(start, length);
}

export function daysInto({ start }: Period, date: string | undefined): number {
  return start && date ? dayOfDate(start, date) : 0;
}

/** Those of some grids that can be dated. */
export function periodsOf(grids: readonly Grid[], start: string | undefined): Period[] {
  return grids
    .map((grid) => tried(() => periodOf(grid, start)))
    .filter((each): each is Period => !(each instanceof InputError));
}

/** The latest roster that has been filled in, and that does not start after a date. */
export function latestPeriod(grids: readonly Grid[], start: string | undefined): Period {
  const filledShare = ({ grid }: Period): number => {
    const cells = bodyOf(silent(grid)).people.flatMap(({ row, block }) =>
      [...block.columns.keys()].map((column) => textOf(grid.sheet.rows[row][column])),
    );
    return cells.filter(Boolean).length / (grid.labels.length * Math.max(1, grid.blocks[0].rows.length));
  };
  const periods = periodsOf(grids, start).filter(
    ({ grid }) => grid.labels.length >= Math.min(5, grids[0].labels.length),
  );
  const shares = periods.map(filledShare);
  // A month that has been laid out ahead holds little but leave.
  const filled = periods.filter(
    (period, index) => shares[index] >= Math.max(...shares) / 2 && daysInto(period, start) >= 0,
  );
  const dateOf = ({ isDated, start: first = '' }: Period): string => (isDated ? first : '');
  return filled.toSorted((a, b) => dateOf(b).localeCompare(dateOf(a))).at(0) ?? periodOf(grids[0], start);
}
