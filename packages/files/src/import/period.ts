import { range } from '@rotaguard/scenario';
import { dayOfDate } from '@rotaguard/scenario/internal';
import type { Remark } from '../catalogue/index.js';
import { dateAfter, type Dating, datingsOf, misfitsOf, weekdayOfDate, weekdaySteps } from '../grid/dating.js';
import { entriesOf } from '../grid/entries.js';
import { type Grid, silent } from '../grid/grid.js';
import { NO_SETTING, settingOf } from '../grid/setting.js';
import { absenceNamed } from '../grid/vocabulary.js';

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
  readonly dating?: Dating;
  /** What was assumed, if anything. */
  readonly guess?: Remark;
}

const YEARS_TRIED = 12;

/** Dates a grid with no scenario to go by: from its labels and titles, and else from `start`, or as lately as can be. */
export function periodOf(grid: Grid, start: string | undefined): Period {
  const { labels } = grid;
  const setting = settingOf(grid);
  const near = start ?? new Date().toISOString().slice(0, 10);
  const hasMonths = labels.some(({ numbers, month }) => numbers.length > 1 || month !== undefined);
  const isDated = grid.start !== undefined || setting.months.length > 0 || hasMonths;
  const isYearKnown =
    setting.years.length > 0 ||
    labels.some(({ numbers }) => numbers.length > 2 || numbers.some((number) => number > 1900));

  const distanceOf = ({ dates }: Dating): number =>
    Math.abs(dayOfDate(dates[0] ?? near, near) - (start ? 0 : 15));
  const years = range(YEARS_TRIED).map((back) => parseInt(near) + 1 - back);
  const inOrder = (all: Dating[]): Dating[] =>
    all.sort((a, b) => b.fit - a.fit || distanceOf(a) - distanceOf(b));
  const datings = inOrder(datingsOf(grid, setting, years));
  const dating = isDated || !start ? datings.at(0) : datings.find(({ dates }) => dates[0] === start);

  const counted = countedDays(grid);
  const fitsFrom = (weekday: number): boolean =>
    counted !== undefined &&
    misfitsOf(
      labels,
      counted.map((day) => (weekday + day) % 7),
    ) === 0;
  const days = counted ?? range(labels.length);
  const plain = { grid, days, length: Math.max(...days) + 1, isDated: false };
  const lately = range(7)
    .map((back) => dateAfter(near, -plain.length - back))
    .find((date) => fitsFrom(weekdayOfDate(date)));
  const isOfAMonth = labels[0].numbers.length > 0 && !labels[0].isCount && plain.length <= 31;
  if (
    counted &&
    !(dating && isDated) &&
    !(isOfAMonth && (setting.isFirm || (dating && plain.length >= 28 && setting.ofFile.months.length > 0)))
  ) {
    if (start && fitsFrom(weekdayOfDate(start))) return { ...plain, start };
    if (!start && fitsFrom(0)) return { ...plain, guess: ['import.undated'] };
    if (!start && lately && !dating)
      return { ...plain, start: lately, guess: ['import.undated', { first: lately }] };
  }

  // A title may be left over from an earlier month, and so may the weekdays.
  const bare = {
    ...grid,
    labels: labels.map((label) => ({
      ...label,
      weekday: label.numbers.length > 0 ? undefined : label.weekday,
    })),
  };
  const taken =
    dating ??
    inOrder(datingsOf(bare, setting, years)).at(0) ??
    inOrder(datingsOf(grid, NO_SETTING, years)).at(0);
  const first =
    taken?.dates
      .filter((date) => date !== undefined)
      .sort()
      .at(0) ??
    start ??
    lately;
  const isSure =
    first === (grid.start ?? start) ||
    (isDated && isYearKnown && (datings.at(1)?.fit ?? -Infinity) <= (dating?.fit ?? NaN) - 1);
  const guess: Remark | undefined = !dating
    ? ['import.noDates', { first }]
    : isSure
      ? undefined
      : ['import.unsureDates', { first: first ?? '', isDated }];
  if (!taken || !first) return { ...plain, start: first, guess };
  const own = taken.dates.map((date) => (date === undefined ? date : dayOfDate(first, date)));
  return {
    grid,
    start: first,
    days: own,
    length: Math.max(...own.map((day) => day ?? 0)) + 1,
    isDated,
    dating: taken,
    guess,
  };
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

export function daysInto({ start }: Pick<Period, 'start'>, date: string | undefined): number {
  return start && date ? dayOfDate(start, date) : 0;
}

/** The latest of some rosters that has been filled in, and that does not start after a date. */
export function latestOf(periods: readonly Period[], start: string | undefined): Period {
  if (periods.length === 1) return periods[0];
  const dated = periods.filter(({ isDated }) => isDated);
  const choices = dated.length > 0 ? dated : periods;
  const shares = choices.map(({ grid }) => {
    const { people, entries } = entriesOf(silent(grid));
    return (
      entries.filter(({ code }) => !absenceNamed(code)).length /
      (grid.labels.length * Math.max(1, people.length))
    );
  });
  // A month that has been laid out ahead holds little but leave.
  const filled = choices.filter(
    (period, index) => shares[index] >= Math.max(...shares) / 2 && daysInto(period, start) >= 0,
  );
  const dateOf = ({ isDated, start: first = '' }: Period): string => (isDated ? first : '');
  return filled.toSorted((a, b) => dateOf(b).localeCompare(dateOf(a))).at(0) ?? choices[0];
}
