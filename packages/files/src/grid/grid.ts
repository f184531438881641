import { range } from '@rotaguard/scenario';
import type { Remark } from '../catalogue/index.js';
import { isBlank, type Sheet, textOf } from '../table.js';
import { type Label, labelText, numberedLabels, weekdayLabels } from './labels.js';
import { areWeekdays, weekdaysOf } from './languages.js';

/** A sheet with a column for each day. */
export interface Grid {
  readonly sheet: Sheet;
  /** One for each day that it shows, with the row that it stands in. */
  readonly labels: readonly (Label & { readonly row: number })[];
  readonly blocks: readonly Block[];
}

/** Some rows under one header. A header may come again after a page break, or with the next week's days. */
export interface Block {
  /** The rows that name the days. The first one's labels are the grid's. */
  readonly headerRows: readonly number[];
  /** For each column of a day, the place of its label. */
  readonly columns: ReadonlyMap<number, number>;
  readonly rows: readonly number[];
}

interface Header {
  readonly rows: number[];
  readonly labels: readonly Label[];
}

/** Titles and notes may take this many rows above the first header. */
const MOST_TITLE_ROWS = 40;
/** A row of work or of totals can look like a few days, but hardly like a week of them. */
const FEWEST_DAYS_TO_BE_SURE = 5;

export function gridOf(sheet: Sheet): Grid | undefined {
  const headers = headersOf(sheet);
  const labels: Grid['labels'][number][] = [];
  const blocks: Block[] = [];
  headers.forEach((header, index) => {
    const end = index + 1 < headers.length ? Math.min(...headers[index + 1].rows) : sheet.rows.length;
    const rows = range(end).slice(Math.max(...header.rows) + 1);
    const textsOf = (own: readonly Label[]): string => own.map(({ text }) => text).join();
    const twin = headers
      .slice(0, index)
      .findLastIndex((other) => textsOf(other.labels) === textsOf(header.labels));
    // Weekdays alone read the same for the next week, which shows in that the same people come again.
    const startOf = (row: number): string =>
      sheet.rows[row].slice(0, header.labels[0].column).join('').trim();
    const isNextWeek = (): boolean =>
      header.labels[0].numbers.length === 0 &&
      rows.some(
        (row) => startOf(row) !== '' && blocks[twin].rows.some((other) => startOf(other) === startOf(row)),
      );
    const places =
      twin >= 0 && !isNextWeek()
        ? [...blocks[twin].columns.values()]
        : header.labels.map((label) => labels.push({ ...label, row: header.rows[0] }) - 1);
    blocks.push({
      headerRows: header.rows,
      rows,
      columns: new Map(header.labels.map(({ column }, place) => [column, places[place]])),
    });
  });
  return blocks.length > 0 ? { sheet, labels, blocks } : undefined;
}

function headersOf(sheet: Sheet): Header[] {
  const { rows } = sheet;
  const filled = range(rows.length).filter((row) => !isBlank(rows[row]));
  const top = filled.slice(0, MOST_TITLE_ROWS);
  for (const fewest of [FEWEST_DAYS_TO_BE_SURE, 2, 1]) {
    for (const read of [numberedLabels, weekdayLabels]) {
      const first = top.find((row) => read(rows[row], fewest).length > 0);
      if (first === undefined) continue;
      const headers = [headerAt(sheet, first, read(rows[first], fewest))];
      const [{ labels }] = headers;
      for (const row of filled) {
        const last = headers[headers.length - 1];
        if (row <= Math.max(...last.rows)) continue;
        const isRepeat = rows[row].join() === rows[first].join();
        // The last week of a month may be short, but has a blank row or its weekdays above it.
        const isApart = !rows[row - 1].slice(0, labels[0].column).some((cell) => textOf(cell) !== '');
        const isLike =
          textOf(rows[row].at(labels[0].column - 1)) === textOf(rows[first].at(labels[0].column - 1));
        const own = isRepeat
          ? labels
          : read === numberedLabels && (isApart || isLike || rows.length < 500)
            ? read(rows[row], isApart && isLike ? 1 : FEWEST_DAYS_TO_BE_SURE)
            : [];
        const isPlain =
          own.length >= FEWEST_DAYS_TO_BE_SURE || isRepeat || (own.length > 0 && goesOn(last.labels, own));
        if (isPlain) headers.push(headerAt(sheet, row, own));
      }
      return headers;
    }
  }
  return [];
}

function goesOn(before: readonly Label[], [next]: readonly Label[]): boolean {
  const { numbers } = before[before.length - 1];
  return (
    next.numbers.length === numbers.length &&
    next.numbers.some((number, place) => number === numbers[place] + 1)
  );
}

/** A header with the rows beside it that say more of the same days: their weekdays, or their dates. */
function headerAt({ rows }: Sheet, row: number, own: readonly Label[]): Header {
  let header: Header = { rows: [row], labels: own };
  if (own[0].numbers.length === 0) return header;
  const below = numberedLabels(rows.at(row + 1) ?? [], Math.max(FEWEST_DAYS_TO_BE_SURE, own.length - 3));
  if (below.length > 0) {
    const isFuller = below[0].numbers.length >= own[0].numbers.length;
    header = isFuller ? { rows: [row + 1, row], labels: below } : { rows: [row, row + 1], labels: own };
  }
  for (const other of [Math.min(...header.rows) - 1, Math.max(...header.rows) + 1]) {
    const words = header.labels.map(({ column }) => labelText(rows[other]?.[column]));
    // A sheet that is kept for every month has no weekdays over the days that February lacks.
    const named = words.slice(0, Math.max(words.length - 3, words.findLastIndex(Boolean) + 1, 1));
    if (!named.every((word) => /^[\p{L}\p{M}-]+\.?$/u.test(word))) continue;
    const isOfWeek =
      named.length < 3
        ? named.every((word) => word.length > 1)
        : new Set(named).size >= Math.min(4, named.length - 1);
    // Single letters may be someone's shifts, unless they run through the week.
    if (isOfWeek && (named.some((word) => word.length < 2) ? weekdaysOf(named) : areWeekdays(named)))
      return {
        rows: [...header.rows, other],
        labels: header.labels.map((label, place) => ({ ...label, weekday: words[place] || undefined })),
      };
  }
  return header;
}

/** The same grid, for a reading of which nothing need be said. */
export function silent(grid: Grid): Grid {
  return { ...grid, sheet: { ...grid.sheet, warn: () => undefined } };
}

/** Says something of a grid as a whole, at its header. */
export function warnOf({ sheet, labels }: Grid, ...remark: Remark): void {
  sheet.warn(labels[0].row, undefined, ...remark);
}

/** Throws `InputError` for a grid as a whole, or for one of its labels. */
export function refuseGrid({ sheet, labels }: Grid, label: number | undefined, ...remark: Remark): never {
  return sheet.fail(labels[label ?? 0].row, label === undefined ? label : labels[label].column, ...remark);
}
