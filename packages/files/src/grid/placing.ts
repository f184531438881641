import {
  type Calendar,
  counted,
  dateOf,
  describeDay,
  nameFinder,
  range,
  suggest,
  weekdayOf,
} from '@rotaguard/scenario';
import { dayOfDate, listed } from '@rotaguard/scenario/internal';
import { InputError } from '../errors.js';
import type { Source } from '../source.js';
import { faultOf, isBlank, type Sheet } from '../table.js';
import { datingsOf, hasWeekdays, monthOfDate, type Setting, settingOf } from './dating.js';
import { type Grid, gridOf } from './grid.js';
import { weekdaysOf } from './languages.js';

/** A grid with a day of the horizon for each of its labels. Some may lie outside it. */
export interface Placed {
  readonly grid: Grid;
  readonly days: readonly (number | undefined)[];
  readonly fit: number;
  /** What was assumed, if anything. */
  readonly guess?: string;
  /** Set if its title suggests other days. */
  readonly isDoubtful?: boolean;
}

/** The grids on the tab that the source names, or else on all that are not hidden. Throws `InputError` if there is none. */
export function gridsIn({ name, sheet }: Source, sheets: readonly Sheet[]): Grid[] {
  const names = sheets.map((each) => each.name);
  const named = sheet === undefined || names[0] === '' ? undefined : nameFinder(names)(sheet);
  if (sheet !== undefined && names[0] !== '' && named === undefined)
    throw new InputError(name, { cause: `there is no tab "${sheet}"; ${suggest(sheet, names)}` });
  if (sheets.every(({ rows }) => rows.every(isBlank)))
    throw new InputError(name, { cause: 'the workbook is empty' });
  // A workbook of our own has the same roster again by room.
  const isOurs = names.includes('By room') || names.includes('Settings');
  const own = isOurs ? names.findIndex((each) => /^\s*roster\s*$/i.test(each)) : -1;
  const chosen = named ?? (own >= 0 ? own : undefined);
  const grids = (
    chosen === undefined ? sheets.filter(({ isHidden }) => !isHidden) : [sheets[chosen]]
  ).flatMap((each) => gridOf(each) ?? []);
  if (grids.length > 0)
    return grids.sort((a, b) => Number(b.labels.length > 4) - Number(a.labels.length > 4));

  for (const each of chosen === undefined ? sheets : [sheets[chosen]]) {
    for (const [row, cells] of each.rows.slice(0, 40).entries()) {
      const column = cells.findIndex((cell) => faultOf(cell));
      if (column >= 0)
        throw new InputError(name, { place: each.place(row, column), cause: faultOf(cells[column]) ?? '' });
    }
  }
  throw new InputError(name, {
    cause: 'no row names the days; a roster starts with a row such as "name,1,2,3"',
  });
}

/** Says which tabs were read, where there was a choice. */
export function noteTabs(sheets: readonly Sheet[], taken: readonly Sheet[]): void {
  const others = sheets.filter((sheet) => !taken.includes(sheet) && !sheet.rows.every(isBlank));
  if (others.length === 0 || sheets.some(({ name }) => name === 'By room')) return;
  const [read, unread] = [taken, others].map((list) =>
    listed(
      list.map(({ name, isHidden }) => `"${name}"${isHidden ? ' (hidden)' : ''}`),
      'and',
    ),
  );
  taken[0].warn(
    0,
    undefined,
    `The roster was read from ${read}, and not from ${unread}. To choose another tab, pass --sheet.`,
  );
}

/** The grid that shows a horizon, or else the grids that do so together, as with a tab for each month. Throws `InputError`. */
export function placeGrids(grids: readonly Grid[], calendar: Calendar): Placed[] {
  const attempts = grids.map((grid) => place(grid, calendar));
  const placed = attempts
    .filter((each): each is Placed => !(each instanceof InputError))
    .sort((a, b) => b.fit - a.fit);
  const whole = placed.find((each) => missingDay(calendar, [each]) === undefined);
  if (whole) return [whole];
  if (placed.length === 0) throw attempts[0] as InputError;

  const parts: Placed[] = [];
  for (const each of placed)
    if (!each.days.some((day) => isInside(calendar, day) && parts.some(({ days }) => days.includes(day))))
      parts.push(each);
  const missing = missingDay(calendar, parts);
  if (missing === undefined) return parts;
  const { sheet, labels } = parts[0].grid;
  const damaged = sheet.rows[labels[0].row].findIndex((cell) => faultOf(cell));
  throw new InputError(sheet.file, {
    place: sheet.place(labels[0].row, damaged >= 0 ? damaged : undefined),
    cause:
      faultOf(sheet.rows[labels[0].row][damaged]) ??
      `there is no column for ${describeDay(calendar, missing)} of the scenario's ${calendar.days} days`,
  });
}

export function isInside({ days }: Calendar, day: number | undefined): day is number {
  return day !== undefined && day >= 0 && day < days;
}

function missingDay({ days, open }: Calendar, placed: readonly Pick<Placed, 'days'>[]): number | undefined {
  const shown = new Set(placed.flatMap((each) => each.days));
  return range(days).find((day) => open[day] && !shown.has(day));
}

/** A number can be a day of the month or count from the horizon's start. Weekdays, titles and the order tell which. */
function place(grid: Grid, calendar: Calendar): Placed | InputError {
  const { sheet, labels } = grid;
  const fail = (cause: string, index?: number): InputError =>
    new InputError(sheet.file, {
      place: sheet.place(labels[index ?? 0].row, index === undefined ? index : labels[index].column),
      cause,
    });
  if (labels[0].column === 0) return fail('the first column must hold the names');
  const setting = settingOf(grid);
  const isWhole = (placed: Placed | InputError | undefined): boolean =>
    placed !== undefined && !(placed instanceof InputError) && missingDay(calendar, [placed]) === undefined;

  const dated =
    calendar.start === undefined ? undefined : byDates(grid, calendar, calendar.start, setting, fail);
  const areCounts = labels.every(
    ({ numbers, month }, index) =>
      numbers.length < 2 &&
      month === undefined &&
      !(index > 0 && labels[index - 1].numbers[0] > numbers[0] + 20),
  );
  if (!areCounts)
    return (
      dated ??
      fail(
        calendar.start
          ? outside(grid, calendar, setting)
          : `"${labels[0].text}" is a date, so horizon.start must say when day 1 is`,
        0,
      )
    );

  const months = range(calendar.days).map((day) => monthOfDate(dateOf(calendar, day) ?? ''));
  const isTitleDated = labels[0].numbers.length === 0 && datingsOf(grid, setting, []).length > 0;
  const isElsewhen =
    calendar.start !== undefined &&
    (isTitleDated || (setting.isFirm && !setting.months.some((month) => months.includes(month))));
  const numbered = isElsewhen ? fail(outside(grid, calendar, setting)) : byCounting(grid, calendar, fail);
  if (dated && isWhole(dated) && (setting.months.length > 0 || !isWhole(numbered))) return dated;
  if (numbered instanceof InputError || !isWhole(numbered)) return dated && setting.isFirm ? dated : numbered;
  const isDoubtful =
    calendar.start !== undefined && setting.isFirm && labels[0].numbers.length > 0 && !labels[0].isCount;
  const guess = `The numbers were taken to count from the horizon's start, so that 1 is ${calendar.start ?? ''}. They do not fit as days of the month.`;
  return isDoubtful ? { ...numbered, guess, isDoubtful } : numbered;
}

type Fail = (cause: string, label?: number) => InputError;

function byCounting(grid: Grid, calendar: Calendar, fail: Fail): Placed | InputError {
  const { labels } = grid;
  const weekdays = labels[0].numbers.length === 0 ? weekdaysOf(labels.map(({ text }) => text)) : undefined;
  const days: number[] = [];
  for (const [index, { numbers, text }] of labels.entries()) {
    // A weekday's name means the next such day.
    const after = days.at(-1) ?? -1;
    const day = weekdays
      ? after + 1 + ((weekdays[index] - weekdayOf(calendar, after + 1) + 7) % 7)
      : numbers[0] - 1;
    if (!(day < calendar.days))
      return fail(
        weekdays
          ? `"${text}" is past the end of the horizon`
          : `day ${day + 1} is outside the horizon, which is days 1 to ${calendar.days}`,
        index,
      );
    if (days.includes(day)) return fail(`${describeDay(calendar, day)} has two columns`, index);
    days.push(day);
  }
  const own = days.map((day) => weekdayOf(calendar, day));
  if (hasWeekdays(labels, own)) return { grid, days, fit: 0 };
  const wrong = labels.findIndex((_, index) => !hasWeekdays(labels.slice(0, index + 1), own));
  return fail(
    `this column is headed "${labels[wrong].weekday ?? ''}", but would be ${describeDay(calendar, days[wrong])}`,
    wrong,
  );
}

function byDates(
  grid: Grid,
  calendar: Calendar,
  start: string,
  setting: Setting,
  fail: Fail,
): Placed | InputError | undefined {
  const { labels } = grid;
  const year = parseInt(start);
  const choices = datingsOf(grid, setting, [year - 1, year, year + 1])
    .map(({ dates, fit }) => {
      const days = dates.map((date) => (date === undefined ? date : dayOfDate(start, date)));
      return {
        grid,
        days,
        fit,
        dates,
        inside: days.filter((day) => isInside(calendar, day)).length,
      };
    })
    .filter(({ inside }) => inside > 0)
    .sort((a, b) => Math.floor(b.fit) - Math.floor(a.fit) || b.inside - a.inside || b.fit - a.fit);
  const [best, second] = choices as [(typeof choices)[0] | undefined, (typeof choices)[0] | undefined];
  if (!best) return undefined;
  const repeat = best.days.findIndex((day, index) => day !== undefined && best.days.indexOf(day) < index);
  if (repeat >= 0) return fail(`${describeDay(calendar, best.days[repeat] ?? 0)} has two columns`, repeat);
  // The order of day and month is taken only from a header that fits the horizon one way alone.
  if (second?.inside === best.inside && second.fit === best.fit && labels[0].numbers.length > 1) {
    const unsure = best.days.findIndex((day, index) => day !== second.days[index]);
    return fail(
      `"${labels[unsure].text}" could have the day or the month first; write it as YYYY-MM-DD`,
      unsure,
    );
  }
  const extra = best.dates.filter(Boolean).length - best.inside;
  const isBare =
    labels.every(({ numbers, month }) => numbers.length === 1 && month === undefined) &&
    setting.months.length === 0;
  const guesses = [
    isBare && `No month is named, so the first column was taken for ${best.dates[0] ?? ''}.`,
    extra > 0 &&
      `Of its days, ${counted(extra, 'lies', 'lie')} outside the horizon and ${extra === 1 ? 'was' : 'were'} not read.`,
  ];
  return { ...best, guess: guesses.filter(Boolean).join(' ') || undefined };
}

function outside(grid: Grid, calendar: Calendar, setting: Setting): string {
  const { start = '' } = calendar;
  const horizon = `the horizon, which is ${start} to ${dateOf(calendar, calendar.days - 1) ?? ''}`;
  const dates = datingsOf(grid, setting, [parseInt(start)])
    .at(0)
    ?.dates.filter(Boolean);
  if (dates && (setting.isFirm || grid.labels[0].numbers.length > 1))
    return `these days are ${dates[0] ?? ''} to ${dates.at(-1) ?? ''}, outside ${horizon}`;
  return `these days, with their weekdays and titles, fit no dates in ${horizon}`;
}
