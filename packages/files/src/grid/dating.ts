import { dateOf, range, readDate } from '@rotaguard/scenario';
import { dayOfDate } from '@rotaguard/scenario/internal';
import { textOf } from '../table.js';
import type { Grid } from './grid.js';
import type { Label } from './labels.js';
import { areWeekdays, monthNamed, weekdaysOf } from './languages.js';
import { isStamp } from './vocabulary.js';

/** The months, from 0, and the years that some text names. */
interface Mentions {
  readonly months: readonly number[];
  readonly years: readonly number[];
}

/** What a grid's tab and titles say of when it is. */
export interface Setting extends Mentions {
  readonly ofTab: Mentions;
  /** Whether that is surely a month, and not a name such as May. */
  readonly isFirm: boolean;
  /** The whole dates among them, as in "Week from 1 March 2027". */
  readonly dates: readonly string[];
}

/** One way to give a grid's labels their dates. */
export interface Dating {
  /** As `YYYY-MM-DD`. The days that a short month lacks have none. */
  readonly dates: readonly (string | undefined)[];
  /** The higher, the better it fits the tab's name and the titles. */
  readonly fit: number;
}

function mentionsIn(text: string, mayBeAlone: boolean): Mentions {
  const years = (text.match(/(?<!\d)20\d\d(?!\d)/g) ?? []).map(Number);
  const numbered = [
    ...(text.match(/\d{1,4}[./-]\d\d?[./-]\d{1,4}/g) ?? []).flatMap((date) =>
      readDate(date).map((each) => each.slice(5, 7)),
    ),
    ...(text.match(
      /(?<=(?<![\d./-])20\d\d[./-])\d\d?(?![\d./-])|(?<![\d./-])\d\d?(?=[./-]20\d\d)|\d\d?(?= ?[月월])/g,
    ) ?? []),
  ];
  const named = [...text.matchAll(/[\p{L}\p{M}]{3,}/gu)].flatMap(({ 0: word, index }) => {
    const name = monthNamed(word);
    // Some short names are words too, such as "out", so they count only beside a number.
    const isByNumber =
      /\d\W{0,2}$/.test(text.slice(0, index)) || /^\W{0,2}\d/.test(text.slice(index + word.length));
    return name && (!name.isShort || isByNumber || (mayBeAlone && word === text.trim())) ? [name.month] : [];
  });
  return {
    months: [
      ...named,
      ...numbered.map((month) => Number(month) - 1).filter((month) => month >= 0 && month < 12),
    ],
    years,
  };
}

function datesIn(text: string): string[] {
  const numbered = (text.match(/\d{1,4}[./-]\d\d?[./-]\d{1,4}/g) ?? []).flatMap((date) => readDate(date));
  const worded = [
    ...text.matchAll(
      /(?:\b(\d\d?)(?:st|nd|rd|th|er)?\.? (?:de )?)?([\p{L}\p{M}]{3,})\.?(?: (\d\d?)(?:st|nd|rd|th)?,?)?(?: de)? (20\d\d)/gu,
    ),
  ].flatMap(
    ([, before, word, after, year]) =>
      dateIn(Number(year), monthNamed(word)?.month ?? NaN, Number((before as string | undefined) ?? after)) ??
      [],
  );
  return [...numbered, ...worded];
}

export function settingOf({ sheet, blocks: [{ headerRows, columns }] }: Grid): Setting {
  const first = Math.min(...columns.keys());
  const titles = range(Math.max(...headerRows) + 1).flatMap((row) =>
    sheet.rows[row].slice(0, headerRows.includes(row) ? first : undefined).map(textOf),
  );
  // A heading such as "Name" is no month, and looking it up would load every language.
  const texts = [...new Set(titles)].filter(
    (text) => text.length < 300 && !isStamp(text) && !/^(|name|staff( no)?|id)$/i.test(text),
  );
  const ofTab = mentionsIn(/^(roster|sheet ?\d*)$/i.test(sheet.name) ? '' : sheet.name, true);
  const ofTitles = texts.map((text) => mentionsIn(text, true));
  const [months, years] = (['months', 'years'] as const).map((key) =>
    [ofTab, ...ofTitles].flatMap((each) => each[key]),
  );
  const isAlone = texts.some((text, index) => ofTitles[index].months.length > 0 && !/\s/.test(text));
  return {
    ofTab,
    months,
    years,
    dates: [sheet.name, ...texts].flatMap(datesIn),
    isFirm: ofTab.months.length > 0 || isAlone || (months.length > 0 && years.length > 0),
  };
}

type Order = 'day-first' | 'month-first';

function partsOf(
  { text, numbers, month }: Label,
  order: Order,
): { day: number; month?: number; year?: number } {
  const [date] = readDate(text, /\d\. ?\d/.test(text) ? 'day-first' : order) as (string | undefined)[];
  if (date)
    return {
      year: Number(date.slice(0, 4)),
      month: Number(date.slice(5, 7)) - 1,
      day: Number(date.slice(8)),
    };
  const year = numbers.find((number) => number > 1900);
  const [first, second] = numbers.filter((number) => number !== year) as [number, number | undefined];
  if (month !== undefined || second === undefined) return { day: first, month, year };
  const isDayFirst = /\d\./.test(text)
    ? numbers[0] !== year
    : order === 'day-first' && numbers[0] !== year && !/[月월]/.test(text);
  return isDayFirst ? { day: first, month: second - 1, year } : { day: second, month: first - 1, year };
}

export const weekdayOfDate = (date: string): number => (new Date(date).getUTCDay() + 6) % 7;
export const monthOfDate = (date: string): number => Number(date.slice(5, 7)) - 1;
export const dateAfter = (start: string, days: number): string => dateOf({ days: 1, start }, days) ?? start;

/** Whether the weekdays that a grid shows, if any, are these. */
export function hasWeekdays(labels: readonly Label[], weekdays: readonly (number | undefined)[]): boolean {
  const shown = [...labels.keys()].filter(
    (index) => labels[index].weekday !== undefined && weekdays[index] !== undefined,
  );
  return areWeekdays(
    shown.map((index) => labels[index].weekday ?? ''),
    shown.map((index) => weekdays[index]),
  );
}

/**
 * Every way to date a grid that its labels, its weekdays and a firm setting allow, the best fit first.
 *
 * @param years Those to try, where the grid names none.
 */
export function datingsOf(
  { labels }: Pick<Grid, 'labels'>,
  setting: Setting,
  years: readonly number[],
): Dating[] {
  const steps = weekdaySteps(labels);
  if (steps) {
    // A title may name the first day or the last.
    const starts = [0, -steps[steps.length - 1]].flatMap((back) =>
      setting.dates.map((date) => dateAfter(date, back)),
    );
    const sequences = [...new Set(starts)].map((start) => steps.map((step) => dateAfter(start, step)));
    return sequences
      .filter((dates) => hasWeekdays(labels, dates.map(weekdayOfDate)))
      .map((dates) => ({ dates, fit: setting.dates.includes(dates[0]) ? 1 : 0.5 }));
  }
  if (labels.some(({ numbers, isCount }) => numbers.length === 0 || isCount)) return [];
  const found = new Map<string, Dating>();
  const tried = setting.years.length > 0 ? new Set(setting.years.flatMap((year) => [year, year - 1])) : years;
  for (const order of ['day-first', 'month-first'] as const) {
    const parts = labels.map((label) => partsOf(label, order));
    const isWhole = parts.every(({ year, month }) => year !== undefined && month !== undefined);
    const sequences = isWhole
      ? [parts.map(({ year = 0, month = 0, day }) => dateIn(year, month, day))].filter(
          (dates) => !dates.includes(undefined),
        )
      : [...tried].flatMap((year) =>
          range(12).flatMap((month) => walk(parts, dateIn(year, month, parts[0].day))),
        );
    for (const dates of sequences) {
      const real = dates.filter((date) => date !== undefined);
      const share = (named: readonly number[], of: (date: string) => number): number =>
        real.filter((date) => named.includes(of(date))).length / real.length;
      const [inMonth, inYear] = [share(setting.months, monthOfDate), share(setting.years, parseInt)];
      const isAgainst =
        (setting.isFirm && inMonth === 0 && parts[0].month === undefined) ||
        (setting.years.length > 0 && inYear === 0);
      if (
        (isAgainst && !isWhole) ||
        !hasWeekdays(
          labels,
          dates.map((date) => (date ? weekdayOfDate(date) : undefined)),
        )
      )
        continue;
      const isUnbroken = dayOfDate(real[0], real[real.length - 1]) === real.length - 1;
      const fit =
        4 * share(setting.ofTab.months, monthOfDate) +
        2 * inMonth +
        inYear +
        2 * Number(isUnbroken) +
        3 * Number(setting.dates.includes(real[0])) -
        Number(real.length < dates.length) / 4;
      found.set(dates.join(), { dates, fit });
    }
  }
  return [...found.values()].sort((a, b) => b.fit - a.fit);
}

/** For a header of weekdays alone, the days from its first to each. */
export function weekdaySteps(labels: readonly Label[]): number[] | undefined {
  const weekdays = labels[0].numbers.length === 0 ? weekdaysOf(labels.map(({ text }) => text)) : undefined;
  let day = 0;
  return weekdays?.map(
    (weekday, index) => (day += index === 0 ? 0 : (weekday - weekdays[index - 1] + 7) % 7),
  );
}

function dateIn(year: number, month: number, day: number): string | undefined {
  const date = new Date(Date.UTC(year, month, day));
  return date.getUTCMonth() === month ? date.toISOString().slice(0, 10) : undefined;
}

/** The dates from a first one on, each the next that fits its label, or no sequence if one has none within a few days. */
function walk(
  parts: readonly ReturnType<typeof partsOf>[],
  first: string | undefined,
): (string | undefined)[][] {
  if (first === undefined) return [];
  const dates: (string | undefined)[] = [];
  let last = dateAfter(first, -1);
  for (const [index, { day, month }] of parts.entries()) {
    const date = nextDate(last, index === 0 ? 1 : 5, day, month);
    const isLacking =
      day > 28 &&
      day <= 31 &&
      index > 0 &&
      parts.slice(index).every((part) => part.day >= day) &&
      dateIn(parseInt(last), monthOfDate(last), day) === undefined;
    if (date === undefined && !isLacking) return [];
    dates.push(date);
    last = date ?? last;
  }
  return [dates];
}

function nextDate(last: string, withinDays: number, day: number, month?: number): string | undefined {
  for (let step = 1; step <= withinDays; step++) {
    const date = dateAfter(last, step);
    if (Number(date.slice(8)) === day && (month === undefined || monthOfDate(date) === month)) return date;
  }
  return undefined;
}
