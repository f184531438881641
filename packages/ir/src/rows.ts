import { InvalidModelError } from './errors.js';
import type { Model, Row, Rows } from './model.js';
import { byRows, type SparseLines, transpose } from './transpose.js';

/** The model with further rows, which have yet to be validated. */
export function appendRows(model: Model, added: readonly Row[]): Model {
  const { rows } = model;
  const width = model.columns.cost.length;
  const old = byRows(model);
  const [starts, indices, coefficients] = [[...old.starts], [...old.indices], [...old.coefficients]];
  added.forEach((row, index) => {
    const count = row.coefficients?.length ?? row.columns.length;
    if (count !== row.columns.length)
      throw new InvalidModelError(`row ${index} has ${count} coefficients for ${row.columns.length} columns`);
    for (let place = 0; place < count; place++) {
      const column = row.columns[place];
      if (!(Number.isInteger(column) && column >= 0 && column < width))
        throw new InvalidModelError(`row ${index} names column ${column}, of ${width} columns`);
      indices.push(column);
      coefficients.push(row.coefficients?.[place] ?? 1);
    }
    starts.push(indices.length);
  });
  const hasNames = rows.names !== undefined || added.some(({ name }) => name);
  const oldNames = rows.names ?? Array<string>(rows.lower.length).fill('');
  return withMatrix(model, transpose(starts, indices, coefficients, width), {
    lower: Float64Array.from([...rows.lower, ...added.map(({ lower = -Infinity }) => lower)]),
    upper: Float64Array.from([...rows.upper, ...added.map(({ upper = Infinity }) => upper)]),
    names: hasNames ? [...oldNames, ...added.map(({ name = '' }) => name)] : undefined,
  });
}

/** The model with only these rows, in this order. */
export function selectRows(model: Model, kept: readonly number[]): Model {
  const { lower, upper, names } = model.rows;
  const places = new Int32Array(lower.length).fill(-1);
  kept.forEach((row, place) => (places[row] = place));
  const { columns } = mapEntries(model, (coefficient, row) => (places[row] < 0 ? 0 : coefficient));
  return {
    ...model,
    columns: { ...columns, rowIndices: columns.rowIndices.map((row) => places[row]) },
    rows: {
      lower: Float64Array.from(kept, (row) => lower[row]),
      upper: Float64Array.from(kept, (row) => upper[row]),
      names: names && kept.map((row) => names[row]),
    },
  };
}

/** The bounds of some rows or columns, with the same change to the lower and to the upper. */
export function mapSides({ lower, upper }: Rows, change: (side: number, index: number) => number): Rows {
  return { lower: lower.map(change), upper: upper.map(change) };
}

type EntryFunction<Value> = (coefficient: number, row: number, column: number) => Value;

/** Visits the entries that are not zero, column by column. */
export function forEachEntry({ columns }: Model, visit: EntryFunction<unknown>): void {
  const { starts, rowIndices, coefficients } = columns;
  for (let column = 0; column + 1 < starts.length; column++) {
    for (let entry = starts[column]; entry < starts[column + 1]; entry++)
      if (coefficients[entry] !== 0) visit(coefficients[entry], rowIndices[entry], column);
  }
}

/** The model with other coefficients. Those that become zero are left out. */
export function mapEntries(model: Model, change: EntryFunction<number>): Model {
  const starts = new Int32Array(model.columns.starts.length);
  const [indices, coefficients] = [[] as number[], [] as number[]];
  forEachEntry(model, (old, row, column) => {
    const coefficient = change(old, row, column);
    if (coefficient === 0) return;
    indices.push(row);
    coefficients.push(coefficient);
    starts[column + 1]++;
  });
  for (let column = 1; column < starts.length; column++) starts[column] += starts[column - 1];
  const matrix = { starts, indices: new Int32Array(indices), coefficients: new Float64Array(coefficients) };
  return withMatrix(model, matrix, model.rows);
}

function withMatrix(model: Model, { starts, indices, coefficients }: SparseLines, rows: Rows): Model {
  return { ...model, rows, columns: { ...model.columns, starts, rowIndices: indices, coefficients } };
}
