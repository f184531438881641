/**
 * A linear or integer programme as plain data, so that it can be posted to a worker:
 * optimise `offset + cost·x` subject to `rows.lower ≤ A·x ≤ rows.upper` and `columns.lower ≤ x ≤ columns.upper`.
 *
 * A missing bound is `±Infinity`. Crossed bounds are allowed, and make the model infeasible.
 */
export interface Model {
  readonly name?: string;
  readonly sense: 'minimize' | 'maximize';
  readonly offset: number;
  readonly columns: Columns;
  readonly rows: Rows;
}

/** Variables, with their part of `A` in compressed sparse column form. */
export interface Columns {
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** 1 for an integer variable, 0 for a continuous one. */
  readonly integer: Uint8Array;
  /** Column `j` owns the entries from `starts[j]` up to, but not including, `starts[j + 1]`. */
  readonly starts: Int32Array;
  /** The row of each entry. A column names a row at most once, in any order. */
  readonly rowIndices: Int32Array;
  readonly coefficients: Float64Array;
  /** Any text. Names serve people and files; no solver sees them. */
  readonly names?: readonly string[];
}

/** Constraints. */
export interface Rows {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly names?: readonly string[];
}

/** One constraint and its entries, for `addRows`. */
export interface Row {
  readonly name?: string;
  /** The default is `-Infinity`. */
  readonly lower?: number;
  /** The default is `Infinity`. */
  readonly upper?: number;
  readonly columns: ArrayLike<number>;
  /** One for each of `columns`. The default is all ones. */
  readonly coefficients?: ArrayLike<number>;
}

export function columnName({ names }: Columns, column: number): string {
  return names?.[column] || `x${column + 1}`;
}

export function rowName({ names }: Rows, row: number): string {
  return names?.[row] || `r${row + 1}`;
}

/** The model with other values for some of its columns' arrays. */
export function withColumns(model: Model, change: Partial<Columns>): Model {
  // A spread of a spread gets a new hidden class each time, after which V8 must compile every reader of models again.
  return Object.assign({}, model, { columns: Object.assign({}, model.columns, change) });
}

/** 1 when minimising and -1 when maximising: times an objective value, smaller is always better. */
export function direction(model: Model): number {
  return model.sense === 'minimize' ? 1 : -1;
}
