import { dateOf } from '@rotaguard/scenario';

/** A cell as it was stored. A date is text, as `YYYY-MM-DD`; a blank is the empty text. */
export type Cell = string | number | boolean;

/** A CSV file, or one sheet of a workbook. */
export interface Table {
  readonly file: string;
  readonly rows: readonly (readonly Cell[])[];
  /** Such as "line 4, column B". Both count from 0. */
  place(row: number, column?: number): string;
}

export function textOf(cell: Cell | undefined): string {
  return String(cell ?? '').trim();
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
