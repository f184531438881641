import { InvalidModelError } from './errors.js';
import { type Columns, columnName, type Model, rowName } from './model.js';

/** Throws `InvalidModelError` at the first malformed part of a model. */
export function validateModel(model: Model): void {
  const { rows } = model;
  if (!['minimize', 'maximize'].includes(model.sense)) fail(`the sense must be "minimize" or "maximize"`);
  if (!Number.isFinite(model.offset)) fail(`the objective's offset is ${model.offset}`);
  const rowCount = rows.lower.length;
  expectLengths('rows', { upper: rows.upper, names: rows.names }, rowCount);
  for (let row = 0; row < rowCount; row++) {
    if (!areBounds(rows.lower[row], rows.upper[row])) {
      fail(`row "${rowName(rows, row)}" has the bounds ${rows.lower[row]} to ${rows.upper[row]}`);
    }
  }
  validateColumns(model.columns, rowCount);
}

export function validateColumns(columns: Columns, rowCount: number): void {
  const { cost, lower, upper, integer, starts, rowIndices, coefficients, names } = columns;
  expectLengths('columns', { lower, upper, integer, names }, cost.length);
  expectLengths('columns', { starts }, cost.length + 1);
  if (starts[0] !== 0) fail('columns.starts must begin with 0');
  expectLengths('columns', { rowIndices, coefficients }, starts[cost.length]);

  const lastColumnIn = new Int32Array(rowCount).fill(-1);
  const reject = (column: number, fault: string): never =>
    fail(`column "${columnName(columns, column)}" ${fault}`);
  for (let column = 0; column < cost.length; column++) {
    if (!Number.isFinite(cost[column])) reject(column, `has the cost ${cost[column]}`);
    if (!areBounds(lower[column], upper[column]))
      reject(column, `has the bounds ${lower[column]} to ${upper[column]}`);
    if (integer[column] > 1) reject(column, `has the integer flag ${integer[column]}`);
    if (starts[column + 1] < starts[column]) reject(column, 'ends before it starts');
    for (let entry = starts[column]; entry < starts[column + 1]; entry++) {
      const row = rowIndices[entry];
      if (!(row >= 0 && row < rowCount)) reject(column, `names row index ${row}, of ${rowCount} rows`);
      if (lastColumnIn[row] === column) reject(column, `names row index ${row} twice`);
      if (!Number.isFinite(coefficients[entry])) reject(column, `has the coefficient ${coefficients[entry]}`);
      lastColumnIn[row] = column;
    }
  }
}

/** Refuses NaN, a lower bound of +∞ and an upper bound of −∞. */
function areBounds(lower: number, upper: number): boolean {
  return lower < Infinity && upper > -Infinity;
}

function expectLengths(
  owner: string,
  arrays: Record<string, ArrayLike<unknown> | undefined>,
  length: number,
): void {
  for (const [name, array] of Object.entries(arrays)) {
    if (array && array.length !== length)
      fail(`${owner}.${name} has ${array.length} entries instead of ${length}`);
  }
}

function fail(message: string): never {
  throw new InvalidModelError(message);
}
