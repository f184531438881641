import { packColumns } from '../columns.js';
import { ModelFileError } from '../errors.js';
import type { Model } from '../model.js';

/** By convention, a bound of this size in a file means that there is none. */
const INFINITE = 1e30;

/** The objective's index among the rows. */
export const OBJECTIVE = -1;

export interface DraftRow {
  readonly name: string;
  readonly index: number;
  lower: number;
  upper: number;
}

export interface DraftColumn {
  readonly name: string;
  lower: number;
  upper: number;
  integer: boolean;
  /** Coefficients by row index, and the cost at `OBJECTIVE`. */
  readonly entries: Map<number, number>;
}

/** A model as a file reveals it, name by name. */
export class ModelDraft {
  name: string | undefined;
  sense: Model['sense'] = 'minimize';
  offset = 0;
  readonly rows: DraftRow[] = [];
  readonly columns = new Map<string, DraftColumn>();

  addRow(name: string, lower: number, upper: number): DraftRow {
    const row = { name, index: this.rows.length, lower, upper };
    this.rows.push(row);
    return row;
  }

  /** The column of this name, which is made if it is new. */
  column(name: string): DraftColumn {
    let column = this.columns.get(name);
    if (column) return column;
    column = { name, lower: 0, upper: Infinity, integer: false, entries: new Map() };
    this.columns.set(name, column);
    return column;
  }

  /** Uses the draft up. */
  toModel(): Model {
    const { name, sense, offset, rows } = this;
    const columns = [...this.columns.values()].map(({ entries, ...column }) => {
      const cost = entries.get(OBJECTIVE) ?? 0;
      entries.delete(OBJECTIVE);
      return { ...column, cost, rows: [...entries.keys()], coefficients: [...entries.values()] };
    });
    return {
      name,
      sense,
      offset,
      columns: packColumns(columns),
      rows: {
        names: rows.map((row) => row.name),
        lower: Float64Array.from(rows, ({ lower }) => lower),
        upper: Float64Array.from(rows, ({ upper }) => upper),
      },
    };
  }
}

export function parseNumber(text: string | undefined, line: number): number {
  if (text === undefined) throw new ModelFileError(line, 'a number is missing');
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  // Fortran writes a D for the exponent.
  if (!/^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i.test(text))
    throw new ModelFileError(line, `"${text}" is not a number`);
  const value = Number(text.replace(/d/i, 'e'));
  return Math.abs(value) >= INFINITE ? value * Infinity : value;
}

export function parseFinite(text: string | undefined, line: number): number {
  const value = parseNumber(text, line);
  if (!Number.isFinite(value))
    throw new ModelFileError(line, `"${text ?? ''}" is too large for a coefficient`);
  return value;
}

export function checkBounds({ name, lower, upper }: DraftRow | DraftColumn, line: number): void {
  if (!(lower < Infinity && upper > -Infinity))
    throw new ModelFileError(line, `"${name}" is bounded by infinity on the wrong side`);
}

export function linesOf(text: string): string[] {
  return text.replace(/^\ufeff/, '').split(/\r\n|\n|\r/);
}
