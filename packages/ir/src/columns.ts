import { InvalidModelError } from './errors.js';
import type { Columns } from './model.js';

/** One variable and its entries, for `packColumns`. */
export interface Column {
  readonly name?: string;
  readonly cost: number;
  /** The default is 0. */
  readonly lower?: number;
  /** The default is `Infinity`. */
  readonly upper?: number;
  readonly integer?: boolean;
  readonly rows: ArrayLike<number>;
  /** One for each of `rows`. The default is all ones. */
  readonly coefficients?: ArrayLike<number>;
}

/**
 * Packs columns for a model that is built column by column, or for `Session.addColumns`.
 *
 * @example
 * session.addColumns(packColumns([{ cost: 4, rows: [0, 2], coefficients: [1, 3] }]));
 */
export function packColumns(list: readonly Column[]): Columns {
  const starts = new Int32Array(list.length + 1);
  list.forEach(({ rows }, index) => (starts[index + 1] = starts[index] + rows.length));
  const packed = {
    cost: new Float64Array(list.length),
    lower: new Float64Array(list.length),
    upper: new Float64Array(list.length),
    integer: new Uint8Array(list.length),
    starts,
    rowIndices: new Int32Array(starts[list.length]),
    coefficients: new Float64Array(starts[list.length]).fill(1),
    names: list.some(({ name }) => name) ? list.map(({ name }) => name ?? '') : undefined,
  };
  list.forEach(({ cost, lower = 0, upper = Infinity, integer, rows, coefficients }, index) => {
    if (coefficients && coefficients.length !== rows.length) {
      throw new InvalidModelError(
        `column ${index} has ${coefficients.length} coefficients for ${rows.length} rows`,
      );
    }
    packed.cost[index] = cost;
    packed.lower[index] = lower;
    packed.upper[index] = upper;
    packed.integer[index] = integer ? 1 : 0;
    packed.rowIndices.set(rows, starts[index]);
    if (coefficients) packed.coefficients.set(coefficients, starts[index]);
  });
  return packed;
}

export function selectColumns(columns: Columns, indices: readonly number[]): Columns {
  const { starts } = columns;
  return packColumns(
    indices.map((index) => ({
      name: columns.names?.[index],
      cost: columns.cost[index],
      lower: columns.lower[index],
      upper: columns.upper[index],
      integer: columns.integer[index] === 1,
      rows: columns.rowIndices.subarray(starts[index], starts[index + 1]),
      coefficients: columns.coefficients.subarray(starts[index], starts[index + 1]),
    })),
  );
}

export function joinColumns(first: Columns, second: Columns): Columns {
  const namesOf = ({ names, cost }: Columns): readonly string[] =>
    names ?? Array<string>(cost.length).fill('');
  const shiftedStarts = second.starts.subarray(1).map((start) => start + first.rowIndices.length);
  return {
    cost: join(Float64Array, first.cost, second.cost),
    lower: join(Float64Array, first.lower, second.lower),
    upper: join(Float64Array, first.upper, second.upper),
    integer: join(Uint8Array, first.integer, second.integer),
    starts: join(Int32Array, first.starts, shiftedStarts),
    rowIndices: join(Int32Array, first.rowIndices, second.rowIndices),
    coefficients: join(Float64Array, first.coefficients, second.coefficients),
    names: (first.names ?? second.names) && [...namesOf(first), ...namesOf(second)],
  };
}

function join<T extends Float64Array | Int32Array | Uint8Array>(
  Type: new (length: number) => T,
  a: T,
  b: T,
): T {
  const joined = new Type(a.length + b.length);
  joined.set(a);
  joined.set(b, a.length);
  return joined;
}

/** The same columns with each integer variable's bounds rounded inwards. */
export function withWholeBounds(columns: Columns): Columns {
  const { integer } = columns;
  if (!integer.includes(1)) return columns;
  return {
    ...columns,
    lower: columns.lower.map((bound, index) => (integer[index] ? Math.ceil(bound - 1e-9) + 0 : bound)),
    upper: columns.upper.map((bound, index) => (integer[index] ? Math.floor(bound + 1e-9) : bound)),
  };
}
