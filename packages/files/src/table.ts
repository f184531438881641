import { dateOf } from '@rotaguard/scenario';
import { FILE_WORDS, type Remark } from './catalogue/index.js';
import { refuse } from './errors.js';
import type { Source } from './source.js';

/** A cell as it was stored. A date is text, as `YYYY-MM-DD`; a blank is the empty text. */
export type Cell = string | number | boolean;

/** A CSV file, or one sheet of a workbook. */
export interface Table {
  readonly file: string;
  readonly rows: readonly (readonly Cell[])[];
  /** Such as "line 4, column B". Both count from 0. */
  place(row: number, column?: number): string;
  /** Says that something here was skipped or guessed. */
  warn(row: number, column: number | undefined, ...remark: Remark): void;
  /** Throws `InputError` for something here. */
  fail(row: number, column: number | undefined, ...remark: Remark): never;
  /** What a sheet shows besides its values. A CSV file has none of it. */
  readonly marks?: Marks;
}

/** A tab of a workbook. A CSV file is one with no name. */
export interface Sheet extends Table {
  readonly name: string;
  readonly isHidden?: boolean;
  /** Set if its rows are the file's columns. */
  readonly isTurned?: boolean;
}

/** Cells are named by `cellKey`. */
export interface Marks {
  readonly hiddenRows: ReadonlySet<number>;
  readonly hiddenColumns: ReadonlySet<number>;
  readonly struck: ReadonlySet<string>;
  /** The cells that have a formula. */
  readonly formulas: ReadonlySet<string>;
  /** For each cell of a merged range, the range. All of them hold its value. */
  readonly merged: ReadonlyMap<string, Area>;
}

/** From its first row and column to its last, which count from 0. */
export type Area = Readonly<Record<'top' | 'left' | 'bottom' | 'right', number>>;

export const cellKey = (row: number, column: number): string => `${row} ${column}`;

/** The text of a formula that was saved without its result. */
export const NO_VALUE = '#NO VALUE!';

export function tableOf({ name, onWarning }: Source, rows: Table['rows'], place: Table['place']): Table {
  return {
    file: name,
    rows,
    place,
    warn: (row, column, ...remark) =>
      onWarning?.({ file: name, place: place(row, column), ...FILE_WORDS.notice(...remark) }),
    fail: (row, column, ...remark) => refuse(name, place(row, column), ...remark),
  };
}

/** Why a cell cannot be read, if it shows an error such as #N/A, in any of Excel's languages. */
export function faultOf(cell: Cell | undefined): Remark | undefined {
  const text = textOf(cell);
  if (text === NO_VALUE) return ['cell.noValue'];
  return /^(#(N\/[ADB]|NV|DATE|#{2,}|[¡¿]?[\p{Lu}\d/_ ]+[!?])|Err:\d+)$/u.test(text)
    ? ['cell.error', { given: text }]
    : undefined;
}

/** Throws `InputError` if one of some cells of a row shows an error. */
export function refuseErrors(
  table: Table,
  row: number,
  columns: Iterable<number> = table.rows[row].keys(),
): void {
  for (const column of columns) {
    const fault = faultOf(table.rows[row][column]);
    if (fault) table.fail(row, column, ...fault);
  }
}

/** 0 for "A", and 26 for "AA". */
export function columnOfLetters(letters: string): number {
  return (
    Array.from(letters.toUpperCase()).reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) -
    1
  );
}

export function textOf(cell: Cell | undefined): string {
  return String(cell ?? '').trim();
}

/** A cell's text with single spaces, and without line breaks. */
export function oneLine(cell: Cell | undefined): string {
  return textOf(cell)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}

export function isBlank(row: readonly Cell[]): boolean {
  return row.every((cell) => textOf(cell) === '');
}

/** "A" for 0, and "AA" for 26. */
export function columnLetters(column: number): string {
  return (
    (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26))
  );
}

/** The row near the top with the highest score, or nothing if none scores. Titles and notes may come before it. */
export function findHeader({ rows }: Table, score: (row: readonly Cell[]) => number): number | undefined {
  const start = Math.max(
    0,
    rows.findIndex((row) => !isBlank(row)),
  );
  const scores = rows.slice(start, start + 30).map(score);
  const best = Math.max(0, ...scores);
  return best > 0 ? start + scores.indexOf(best) : undefined;
}

/** A date that has lost its format shows as the days since 30 December 1899. Any other text is left as it is. */
export function dateOfSerial(text: string): string {
  return /^[3-7]\d{4}$/.test(text) ? (dateOf({ days: 1, start: '1899-12-30' }, Number(text)) ?? text) : text;
}
