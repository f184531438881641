import type { RawResult } from '../adapter/backend.js';
import type { Job } from '../adapter/job.js';
import { type Model, withColumns } from '../model.js';
import { mapEntries, mapSides } from '../rows.js';
import type { SolveOptions } from '../solver.js';
import { extentOf, SIZES } from './ranges.js';

/** A model in other units, which are powers of ten. */
export interface Scaled {
  readonly model: Model;
  /** What each row, and the objective, was multiplied by. */
  readonly rows?: Float64Array;
  readonly objective: number;
  /** What one of each column's new units is in its old ones. It is 1 for an integer. */
  readonly columns?: Float64Array;
}

/** The model as it is, unless its costs are tiny or huge throughout. */
export function asGiven(model: Model): Scaled {
  const { largest } = extentOf(model.columns.cost);
  const [least, most] = SIZES.costs.largest;
  const same = { model, objective: 1 };
  return largest === 0 || (largest >= least && largest <= most) ? same : withCostsUpTo(same, 1);
}

/** Scales the objective so that its largest cost is about `size`, or more if that lifts the smallest into sight. */
export function withCostsUpTo(scaled: Scaled, size: number): Scaled {
  const { model } = scaled;
  const { smallest, largest } = extentOf(model.columns.cost);
  if (largest < 1e-200) return scaled;
  const wanted = Math.max(size / largest, Math.min(1e6 / largest, 0.01 / smallest));
  const factor = 10 ** Math.round(Math.log10(wanted));
  const cost = model.columns.cost.map((each) => factor * each);
  const [offset, objective] = [factor * model.offset, factor * scaled.objective];
  return { ...scaled, model: { ...withColumns(model, { cost }), offset }, objective };
}

export function scaleBy(model: Model, rows: Float64Array, columns: Float64Array): Scaled {
  const matrix = mapEntries(model, (entry, row, column) => tidy(entry * rows[row] * columns[column]));
  const cost = model.columns.cost.map((each, column) => each * columns[column]);
  const bounds = mapSides(model.columns, (bound, column) => tidy(bound / columns[column]));
  const sides = mapSides(model.rows, (side, row) => tidy(side * rows[row]));
  const scaled = withColumns({ ...matrix, rows: { ...model.rows, ...sides } }, { cost, ...bounds });
  return withCostsUpTo({ model: scaled, rows, columns, objective: 1 }, 10);
}

/** Solvers make use of whole numbers, which a power of ten may have left off by their last bit. */
function tidy(number: number): number {
  const whole = Math.round(number);
  return Math.abs(number - whole) <= 1e-15 * Math.abs(number) ? whole : number;
}

export function valuesIn({ columns }: Scaled, values: ArrayLike<number>): Float64Array {
  return Float64Array.from(values, (value, column) => value / (columns?.[column] ?? 1));
}

/** Runs the solver on a scaled model. The options and the result are in the old units. */
export async function runScaled(job: Job, scaled: Scaled, options: SolveOptions): Promise<RawResult> {
  const { model, rows, columns, objective: factor } = scaled;
  if (!rows && factor === 1) return job.run(model, options);

  const { lower, upper } = model.columns;
  // Noise that is harmless in the new units need not be so in the old.
  const restore = (values: ArrayLike<number>): Float64Array =>
    Float64Array.from(values, (value, column) => {
      const within = Math.min(upper[column], Math.max(lower[column], Math.abs(value) < 1e-13 ? 0 : value));
      return columns ? tidy(within * columns[column]) : value;
    });
  const { absoluteGap, start, onProgress } = options;
  const raw = await job.run(model, {
    ...options,
    absoluteGap: absoluteGap && factor * absoluteGap,
    start: start && valuesIn(scaled, start),
    onProgress:
      onProgress &&
      (({ bound, objective, values }) =>
        onProgress({
          bound: bound / factor,
          objective: objective && objective / factor,
          values: values && restore(values),
        })),
  });
  return {
    ...raw,
    values: raw.values && restore(raw.values),
    bound: raw.bound && raw.bound / factor,
    duals: raw.duals?.map((dual, row) => (dual * (rows?.[row] ?? 1)) / factor),
  };
}
