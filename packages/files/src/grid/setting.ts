// What a sheet's titles, its tab and its file say of when it is.
import { range, readDate } from '@rotaguard/scenario';
import { textOf } from '../table.js';
import type { Grid } from './grid.js';
import { monthNamed } from './languages.js';
import { isStamp } from './vocabulary.js';

/** The months, from 0, and the years that some text names. */
interface Mentions {
  readonly months: readonly number[];
  readonly years: readonly number[];
}

/** What a grid's tab and titles say of when it is. */
export interface Setting extends Mentions {
  readonly ofTab: Mentions;
  /** A file is often saved under an old name, so this only chooses among dates that fit. */
  readonly ofFile: Mentions;
  /** Whether that is surely a month, and not a name such as May. */
  readonly isFirm: boolean;
  /** The whole dates among them, as in "Week from 1 March 2027". */
  readonly dates: readonly string[];
}

const NONE = { months: [], years: [] };
export const NO_SETTING: Setting = { ...NONE, ofTab: NONE, ofFile: NONE, isFirm: false, dates: [] };

function mentionsIn(text: string, mayBeAlone: boolean): Mentions {
  const years = [
    ...(text.match(/(?<!\d)20[0-4]\d(?![\d:])/g) ?? []).map(Number),
    ...(text.match(/(?<=令和 ?)\d\d?/g) ?? []).map((year) => 2018 + Number(year)),
  ];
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
    return name &&
      (!name.isShort ||
        isByNumber ||
        (mayBeAlone && (text.match(/\p{L}+/gu) ?? []).every((each) => monthNamed(each))))
      ? [name.month]
      : [];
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
  const signed = [...text.matchAll(/(20\d\d) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]/g)].flatMap(
    ([, year, month, day]) => dateIn(Number(year), Number(month) - 1, Number(day)) ?? [],
  );
  const worded = [
    ...text.matchAll(
      /(?:\b(\d\d?)(?:st|nd|rd|th|er)?\.? (?:de )?)?([\p{L}\p{M}]{3,})\.?(?: (\d\d?)(?:st|nd|rd|th)?,?)?(?: de)? (20\d\d)/gu,
    ),
  ].flatMap(
    ([, before, word, after, year]) =>
      dateIn(Number(year), monthNamed(word)?.month ?? NaN, Number((before as string | undefined) ?? after)) ??
      [],
  );
  return [...numbered, ...signed, ...worded];
}

/** The texts above a grid's days and before them. */
export function titlesOf({ sheet, blocks: [{ headerRows, columns }] }: Grid): string[] {
  const first = Math.min(...columns.keys());
  const above = (row: number): number | undefined => (headerRows.includes(row) ? first : undefined);
  // Where the days run down, the titles stand before them on any line.
  const rows = range(sheet.isTurned ? sheet.rows.length : Math.max(...headerRows) + 1);
  return rows.flatMap((row) =>
    sheet.rows[row].slice(0, row > Math.max(...headerRows) ? first - 1 : above(row)).map(textOf),
  );
}

export function settingOf(grid: Grid): Setting {
  const { sheet } = grid;
  // A heading such as "Name" is no month, and looking it up would load every language.
  const texts = [...new Set(titlesOf(grid))].filter(
    (text) => text.length < 300 && !isStamp(text) && !/^(|name|staff( no)?|id)$/i.test(text),
  );
  const ofTab = mentionsIn(/^(roster|sheet ?\d*)$/i.test(sheet.name) ? '' : sheet.name, true);
  // A year, a month and their signs may each have a cell.
  const ofTitles = texts.map((text, place) =>
    mentionsIn(/^\d\d?$/.test(text) && /^[月월]/.test(texts[place + 1] ?? '') ? `${text}月` : text, true),
  );
  const file = sheet.file.replace(/^.*[/\\]|\.\w+$/g, '').replace(/_/g, ' ');
  const [months, years] = (['months', 'years'] as const).map((key) =>
    [ofTab, ...ofTitles].flatMap((each) => each[key]),
  );
  const isAlone = texts.some((text, index) => ofTitles[index].months.length > 0 && !/\s/.test(text));
  return {
    ofTab,
    ofFile: mentionsIn(file, true),
    months,
    years,
    dates: [sheet.name, ...texts].flatMap(datesIn),
    isFirm: ofTab.months.length > 0 || isAlone || (months.length > 0 && years.length > 0),
  };
}

/** As `YYYY-MM-DD`, if there is such a date. The month counts from 0. */
export function dateIn(year: number, month: number, day: number): string | undefined {
  const date = new Date(Date.UTC(year, month, day));
  return date.getUTCMonth() === month ? date.toISOString().slice(0, 10) : undefined;
}
