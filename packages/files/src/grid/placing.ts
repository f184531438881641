import { type Calendar, dateOf, range, weekdayOf } from '@rotaguard/scenario';
import { dayOf, dayOfDate } from '@rotaguard/scenario/internal';
import type { Remark } from '../catalogue/index.js';
import { InputError, tried } from '../errors.js';
import { refuseErrors } from '../table.js';
import { type Dating, datingsOf, misfitsOf, monthOfDate, weekdaysIn } from './dating.js';
import { type Grid, refuseGrid } from './grid.js';
import { type Setting, settingOf } from './setting.js';

/** A grid with a day of the horizon for each of its labels. Some may lie outside it. */
export interface Placed {
  readonly grid: Grid;
  readonly days: readonly (number | undefined)[];
  readonly fit: number;
  readonly dating?: Dating;
  /** What was assumed, if anything. */
  readonly guess?: Remark;
  /** Set if its title suggests other days. */
  readonly isDoubtful?: boolean;
}

/** The grid that shows a horizon, or else the grids that do so together, as with a tab for each month. Throws `InputError`. */
export function placeGrids(grids: readonly Grid[], calendar: Calendar): Placed[] {
  const attempts = grids.map((grid) => tried(() => place(grid, calendar)));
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
  const [{ grid }] = parts;
  refuseErrors(grid.sheet, grid.labels[0].row);
  return refuseGrid(grid, undefined, 'grid.missingDay', {
    day: dayOf(calendar, missing),
    days: calendar.days,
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
function place(grid: Grid, calendar: Calendar): Placed {
  const { labels } = grid;
  const { start } = calendar;
  if (grid.cells === 'duties' && labels[0].column === 0 && grid.blocks[0].nameColumns.length === 0)
    refuseGrid(grid, undefined, 'grid.noNames');
  const setting = settingOf(grid);
  const isWhole = (placed: Placed | InputError | undefined): boolean =>
    placed !== undefined && !(placed instanceof InputError) && missingDay(calendar, [placed]) === undefined;

  const dated = start === undefined ? undefined : tried(() => byDates(grid, calendar, start, setting));
  const areCounts = labels.every(
    ({ numbers, month }, index) =>
      numbers.length < 2 &&
      month === undefined &&
      !(index > 0 && labels[index - 1].numbers[0] > numbers[0] + 20),
  );
  if (!areCounts || (start && grid.start)) {
    if (dated) return taken(dated);
    if (!start) refuseGrid(grid, 0, 'grid.needsStart', { given: labels[0].text });
    refuseGrid(grid, 0, ...outside(grid, calendar, setting));
  }

  const months = range(calendar.days).map((day) => monthOfDate(dateOf(calendar, day) ?? ''));
  const isTitleDated = labels[0].numbers.length === 0 && datingsOf(grid, setting, []).length > 0;
  const isElsewhen =
    start !== undefined &&
    (isTitleDated || (setting.isFirm && !setting.months.some((month) => months.includes(month))));
  const numbered = tried(() =>
    isElsewhen
      ? refuseGrid(grid, undefined, ...outside(grid, calendar, setting))
      : byCounting(grid, calendar),
  );
  if (dated && isWhole(dated) && (setting.months.length > 0 || !isWhole(numbered))) return taken(dated);
  if (numbered instanceof InputError || !isWhole(numbered))
    return taken(dated && setting.isFirm ? dated : numbered);
  const isDoubtful =
    start !== undefined && setting.isFirm && labels[0].numbers.length > 0 && !labels[0].isCount;
  return isDoubtful ? { ...numbered, guess: ['grid.counted', { first: start }], isDoubtful } : numbered;
}

function taken(attempt: Placed | InputError): Placed {
  if (attempt instanceof InputError) throw attempt;
  return attempt;
}

function byCounting(grid: Grid, calendar: Calendar): Placed {
  const { labels } = grid;
  const weekdays = weekdaysIn(labels);
  const days: number[] = [];
  for (const [index, { numbers, text }] of labels.entries()) {
    // A weekday's name means the next such day.
    const after = days.at(-1) ?? -1;
    const day = weekdays
      ? after + 1 + ((weekdays[index] - weekdayOf(calendar, after + 1) + 7) % 7)
      : numbers[0] - 1;
    if (weekdays && day >= calendar.days) refuseGrid(grid, index, 'grid.pastTheEnd', { given: text });
    if (!(day < calendar.days))
      refuseGrid(grid, index, 'grid.dayOutside', { index: day, days: calendar.days });
    if (days.includes(day)) refuseGrid(grid, index, 'grid.repeatedDay', { day: dayOf(calendar, day) });
    days.push(day);
  }
  const own = days.map((day) => weekdayOf(calendar, day));
  if (misfitsOf(labels, own) === 0) return { grid, days, fit: 0 };
  const wrong = labels.findIndex((_, index) => misfitsOf(labels.slice(0, index + 1), own) > 0);
  const params = { given: labels[wrong].weekday ?? '', day: dayOf(calendar, days[wrong]) };
  return refuseGrid(grid, wrong, 'grid.wrongWeekday', params);
}

function byDates(grid: Grid, calendar: Calendar, start: string, setting: Setting): Placed | undefined {
  const { labels } = grid;
  const year = parseInt(start);
  const choices = datingsOf(grid, setting, [year - 1, year, year + 1])
    .map((dating) => {
      const { dates, fit } = dating;
      const days = dates.map((date) => (date === undefined ? date : dayOfDate(start, date)));
      return { grid, days, fit, dating, dates, inside: days.filter((day) => isInside(calendar, day)).length };
    })
    .filter(({ inside }) => inside > 0)
    .sort((a, b) => Math.floor(b.fit) - Math.floor(a.fit) || b.inside - a.inside || b.fit - a.fit);
  const [best, second] = choices as [(typeof choices)[0] | undefined, (typeof choices)[0] | undefined];
  if (!best) return undefined;
  const repeat = best.days.findIndex(
    (day, index) => isInside(calendar, day) && best.days.indexOf(day) < index,
  );
  if (repeat >= 0)
    refuseGrid(grid, repeat, 'grid.repeatedDay', { day: dayOf(calendar, best.days[repeat] ?? 0) });
  // The order of day and month is taken only from a header that fits the horizon one way alone.
  if (second?.inside === best.inside && second.fit === best.fit && labels[0].numbers.length > 1) {
    const unsure = best.days.findIndex((day, index) => day !== second.days[index]);
    refuseGrid(grid, unsure, 'grid.ambiguousDate', { given: labels[unsure].text });
  }
  const extra = best.dates.filter(Boolean).length - best.inside;
  const isBare =
    labels.every(({ numbers, month }) => numbers.length === 1 && month === undefined) &&
    setting.months.length === 0;
  const first = isBare ? best.dates[0] : undefined;
  return isBare || extra > 0 ? { ...best, guess: ['grid.dated', { first, extra }] } : best;
}

function outside(grid: Grid, calendar: Calendar, setting: Setting): Remark {
  const [first = '', last = ''] = [0, calendar.days - 1].map((day) => dateOf(calendar, day));
  const dates = datingsOf(grid, setting, [parseInt(first)])
    .at(0)
    ?.dates.filter(Boolean);
  if (dates && (setting.isFirm || grid.labels[0].numbers.length > 1))
    return ['grid.otherDates', { first, last, from: dates[0] ?? '', to: dates.at(-1) ?? '' }];
  return ['grid.noDates', { first, last }];
}
