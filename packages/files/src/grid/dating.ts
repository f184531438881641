// Gives a grid's labels their dates: each first date is tried, and the labels are walked from it.
import { dateOf, range, readDate } from '@rotaguard/scenario';
import { dayOfDate } from '@rotaguard/scenario/internal';
import type { Grid } from './grid.js';
import type { Label } from './labels.js';
import { weekdayMisfits, weekdaysOf } from './languages.js';
import { NO_SETTING, type Setting } from './setting.js';

/** One way to give a grid's labels their dates. */
export interface Dating {
  /** As `YYYY-MM-DD`. The days that a short month lacks have none. */
  readonly dates: readonly (string | undefined)[];
  /** The higher, the better it fits the tab's name and the titles. */
  readonly fit: number;
  /** The labels that were taken for another date than they give, since they are out of line with those around them. */
  readonly slips: readonly number[];
  /** Those whose weekday is not their date's. */
  readonly misfits: number;
}

/** What a label gives of its date. The month counts from 0, and the weekday from Monday. */
interface Parts {
  readonly day?: number;
  readonly month?: number;
  readonly year?: number;
  readonly weekday?: number;
}

type Order = 'day-first' | 'month-first';
const DAY = 86_400_000;

function partsOf({ text, numbers, month }: Label, order: Order): Parts {
  const [date] = readDate(text, /\d\. ?\d/.test(text) ? 'day-first' : order) as (string | undefined)[];
  if (date) return { year: parseInt(date), month: monthOfDate(date), day: Number(date.slice(8)) };
  const year = numbers.find((number) => number > 1900);
  const [first, second] = numbers.filter((number) => number !== year) as (number | undefined)[];
  if (month !== undefined || second === undefined) return { day: first, month, year };
  const isDayFirst = /\d\./.test(text)
    ? numbers[0] !== year
    : order === 'day-first' && numbers[0] !== year && !/[月월]/.test(text);
  return isDayFirst
    ? { day: first, month: second - 1, year }
    : { day: second, month: (first ?? 0) - 1, year };
}

export const weekdayOfDate = (date: string): number => (new Date(date).getUTCDay() + 6) % 7;
export const monthOfDate = (date: string): number => Number(date.slice(5, 7)) - 1;
export const dateAfter = (start: string, days: number): string => dateOf({ days: 1, start }, days) ?? start;

// Days are counted from 1 January 1970 here.
const weekdayOn = (day: number): number => (day + 3) % 7;
function dayOn(year: number, month: number, day = NaN): number | undefined {
  const date = new Date(Date.UTC(year, month, day));
  return date.getUTCMonth() === month ? date.getTime() / DAY : undefined;
}

/** How many of the weekdays that a grid shows are not these. */
export function misfitsOf(labels: readonly Label[], weekdays: readonly (number | undefined)[]): number {
  const shown = [...labels.keys()].filter(
    (index) => labels[index].weekday !== undefined && weekdays[index] !== undefined,
  );
  const words = shown.map((index) => labels[index].weekday ?? '');
  // A word that is no weekday at all says nothing against any date.
  return shown.length === 0
    ? 0
    : weekdayMisfits(
        words,
        shown.map((index) => weekdays[index]),
      ) - weekdayMisfits(words);
}

/** For a header whose weekdays say more than its numbers, the weekday of each label. */
export function weekdaysIn(labels: readonly Label[]): number[] | undefined {
  const isOfWeekdays = labels.filter(({ numbers }) => numbers.length === 0).length >= labels.length / 2;
  return isOfWeekdays ? weekdaysOf(labels.map(({ weekday = '' }) => weekday)) : undefined;
}

/** For such a header, the days from its first to each. */
export function weekdaySteps(labels: readonly Label[]): number[] | undefined {
  let day = 0;
  return weekdaysIn(labels)?.map(
    (weekday, index, all) => (day += index === 0 ? 0 : (weekday - all[index - 1] + 7) % 7),
  );
}

interface Walk {
  readonly days: readonly (number | undefined)[];
  readonly slips: readonly number[];
  /** The times that it went on from a date which does not follow the one before. */
  readonly jumps: number;
}

/** The days from a first one on, each the next that fits its label. There are none if a label is beyond mending. */
function walk(parts: readonly Parts[], first: number): Walk | undefined {
  const [days, slips] = [[] as (number | undefined)[], [] as number[]];
  let [last, jumps] = [first - 1, 0];
  /** A spreadsheet may have read a date's day as its month. */
  function nextFor({ day, month, year, weekday }: Parts, after: number, within: number): number | undefined {
    for (let next = after + 1; next <= after + within; next++) {
      const date = new Date(next * DAY);
      const [ownDay, ownMonth] = [date.getUTCDate(), date.getUTCMonth()];
      const isSwapped = year !== undefined && ownDay === (month ?? NaN) + 1 && ownMonth + 1 === day;
      if (
        day === undefined
          ? weekdayOn(next) === weekday
          : isSwapped || (ownDay === day && ownMonth === (month ?? ownMonth))
      )
        return next;
    }
    return undefined;
  }
  for (const [index, own] of parts.entries()) {
    const { day = 0, month, year } = own;
    const [before, after, at] = [parts[index - 1], parts.at(index + 1), new Date(last * DAY)];
    const isLacking =
      day > 28 &&
      index > 0 &&
      month === undefined &&
      day > (before.day ?? 0) &&
      dayOn(at.getUTCFullYear(), at.getUTCMonth(), day) === undefined;
    let next = nextFor(own, last, index === 0 ? 1 : 5);
    if (next === undefined && index === 0) return undefined;
    if (next === undefined && !isLacking) {
      const isAlone = after
        ? nextFor(after, last + 1, 1) !== undefined
        : index > 3 && (year === undefined || (before.day === day && before.month === month));
      const far =
        month === undefined
          ? []
          : (year === undefined ? [0, 1, -1].map((step) => at.getUTCFullYear() + step) : [year]).flatMap(
              (each) => dayOn(each, month, day) ?? [],
            );
      next = isAlone ? last + 1 : far.sort((a, b) => Math.abs(a - last - 60) - Math.abs(b - last - 60)).at(0);
      if (next === undefined) return undefined;
      if (!isAlone) jumps++;
    }
    const date = new Date((next ?? 0) * DAY);
    const isAsGiven =
      own.day === undefined ||
      (date.getUTCDate() === day &&
        date.getUTCMonth() === (month ?? date.getUTCMonth()) &&
        date.getUTCFullYear() === (year ?? date.getUTCFullYear()));
    if (next !== undefined && !isAsGiven) slips.push(index);
    days.push(next);
    last = next ?? last;
  }
  return { days, slips, jumps };
}

/** The days on which a walk can start. */
function firstsOf(
  parts: readonly Parts[],
  labels: readonly Label[],
  setting: Setting,
  years: readonly number[],
): number[] {
  const steps = weekdaySteps(labels);
  const place = parts.findIndex(({ day }) => day !== undefined);
  if (place < 0 && steps)
    // A title may name the first day or the last.
    return setting.dates.flatMap((date) =>
      [0, steps[steps.length - 1]].map((back) => Date.parse(date) / DAY - back),
    );
  if (place < 0) return [];
  const { day = 1, month, year } = parts[place];
  const later = parts.at(place + 1)?.year;
  const own =
    year === undefined || month === undefined
      ? years.flatMap((each) =>
          (month === undefined ? range(12) : [month]).map((one) => dayOn(each, one, day)),
        )
      : [dayOn(year, month, day), dayOn(year, day - 1, month + 1), dayOn(later ?? year, month, day)];
  return own.flatMap((each) => {
    if (each === undefined) return [];
    // The date at the side of a week may be that of any of its days.
    const back = steps ? (weekdayOn(each) - (parts[0].weekday ?? 0) + 7) % 7 : 0;
    return each - (place === 0 ? 0 : (steps?.[place] ?? back));
  });
}

/**
 * Every way to date a grid that its labels, its weekdays and a firm setting allow, the best fit first.
 *
 * @param years Those to try, where the grid names none.
 */
export function datingsOf(
  grid: Pick<Grid, 'labels' | 'start'>,
  setting: Setting,
  years: readonly number[],
): Dating[] {
  const { labels, start } = grid;
  if (start !== undefined) return [datingFrom(labels, start)];
  if (labels.some(({ isCount }) => isCount)) return [];
  const found = new Map<string, Dating>();
  const weekdays = weekdaysIn(labels);
  const tried =
    setting.years.length > 0 ? [...new Set(setting.years.flatMap((year) => [year, year - 1]))] : years;
  for (const order of ['day-first', 'month-first'] as const) {
    const parts = labels.map((label, place) => ({ ...partsOf(label, order), weekday: weekdays?.[place] }));
    const isWhole = parts.some(({ year, month }) => year !== undefined && month !== undefined);
    for (const first of new Set(firstsOf(parts, labels, setting, tried))) {
      const walked = walk(parts, first);
      if (!walked || (!isWhole && walked.slips.length + walked.jumps > Math.max(1, labels.length / 14)))
        continue;
      const { days, slips, jumps } = walked;
      const misfits = misfitsOf(
        labels,
        days.map((day) => (day === undefined ? day : weekdayOn(day))),
      );
      if (!isWhole && misfits > labels.length / 10) continue;
      const dates = days.map((day) =>
        day === undefined ? day : new Date(day * DAY).toISOString().slice(0, 10),
      );
      const real = dates.filter((date) => date !== undefined);
      const share = (named: readonly number[], of: (date: string) => number): number =>
        real.filter((date) => named.includes(of(date))).length / real.length;
      const [inMonth, inYear] = [share(setting.months, monthOfDate), share(setting.years, parseInt)];
      const isAgainst =
        (setting.isFirm && inMonth === 0 && parts.every(({ month }) => month === undefined)) ||
        (setting.years.length > 0 && inYear === 0);
      if (isAgainst && !isWhole) continue;
      const isUnbroken = (days.findLast((day) => day !== undefined) ?? 0) - first === real.length - 1;
      const fit =
        4 * share(setting.ofTab.months, monthOfDate) +
        2 * inMonth +
        inYear +
        (share(setting.ofFile.months, monthOfDate) + share(setting.ofFile.years, parseInt)) / 2.5 +
        2 * Number(isUnbroken) +
        3 * Number(setting.dates.includes(real[0])) -
        Number(real.length < dates.length) / 4 -
        Math.min(3, slips.length) -
        (4 * misfits) / labels.length -
        3 * jumps;
      if (fit > (found.get(dates.join())?.fit ?? -Infinity))
        found.set(dates.join(), { dates, fit, slips, misfits });
    }
  }
  return [...found.values()].sort((a, b) => b.fit - a.fit);
}

/** A first date that the labels cannot have leaves their days as far apart as they were. */
function datingFrom(labels: Grid['labels'], start: string): Dating {
  const datings = datingsOf({ labels }, NO_SETTING, [parseInt(start)]);
  const own = datings.find(({ dates }) => dates[0] === start);
  if (own) return own;
  const steps =
    weekdaySteps(labels) ??
    datings
      .at(0)
      ?.dates.map((date, _, [first = start]) => (date === undefined ? date : dayOfDate(first, date))) ??
    range(labels.length);
  const dates = steps.map((step) => (step === undefined ? step : dateAfter(start, step)));
  return {
    dates,
    fit: 0,
    slips: [],
    misfits: misfitsOf(
      labels,
      dates.map((date) => (date ? weekdayOfDate(date) : undefined)),
    ),
  };
}

/** Says what was mended, and what does not agree. Labels that are wrong one after another are told once. */
export function noteDating({ sheet, labels }: Grid, { dates, slips, misfits }: Dating): void {
  for (const place of slips.filter((each) => !slips.includes(each - 1)).slice(0, 5)) {
    const { row, column, text } = labels[place];
    const more = range(labels.length - place).findIndex((step) => !slips.includes(place + step + 1));
    sheet.warn(row, column, 'grid.slip', { given: text, date: dates[place] ?? '', more });
  }
  if (misfits > 0) sheet.warn(labels[0].row, labels[0].column, 'grid.otherWeekdays', { count: misfits });
}
