import { checkSolution, objectiveOf } from '../check.js';
import { direction, type Model } from '../model.js';
import { extentOf } from '../numerics/ranges.js';
import type { Result, SolveOptions } from '../solver.js';
import type { RawResult } from './backend.js';

const PROOF_GAP = 1e-6;
/** Rounding noise, relative to the objective's terms. Without it, an optimum of zero could never be proved. */
const NOISE = 1e-9;

/** Holds a solver's claim against the model, and gives it only the status that it has earned. */
export function verify(model: Model, raw: RawResult, options: SolveOptions): Result {
  const { rawStatus } = raw;
  const noBound = -direction(model) * Infinity;
  if (raw.status === 'infeasible') return { status: raw.status, bound: -noBound, rawStatus };
  if (raw.status === 'unbounded' || raw.status === 'infeasible-or-unbounded') {
    return { status: raw.status, bound: noBound, rawStatus };
  }

  const values = raw.values && acceptValues(model, raw.values);
  if (!values)
    return { status: 'unknown', limit: raw.limit ?? 'numerics', bound: raw.bound ?? noBound, rawStatus };

  const objective = objectiveOf(model, values);
  const claimed = raw.bound ?? (raw.status === 'optimal' ? objective : noBound);
  const gap = Math.max(0, direction(model) * (objective - claimed));
  const bound = gap > 0 ? claimed : objective;
  if (gap < Infinity && gap <= proofGap(model, values)) {
    return { status: 'optimal', values, objective, bound, duals: raw.duals, rawStatus };
  }
  const limit = raw.limit ?? (options.relativeGap || options.absoluteGap ? 'gap' : 'numerics');
  return { status: 'feasible', limit, values, objective, bound, rawStatus };
}

/** The values with exact integers, or nothing if they then break the model. */
export function acceptValues(model: Model, raw: ArrayLike<number>): Float64Array | undefined {
  const values = roundIntegers(model, raw);
  return checkSolution(model, values).length === 0 ? values : undefined;
}

export function roundIntegers({ columns }: Model, raw: ArrayLike<number>): Float64Array {
  const values = new Float64Array(raw);
  // Adding zero turns -0 into 0.
  for (let index = 0; index < values.length; index++) {
    values[index] = (columns.integer[index] ? Math.round(values[index]) : values[index]) + 0;
  }
  return values;
}

/** The widest gap that still proves a solution optimal. If it costs nothing, the smallest cost sets the scale. */
export function proofGap(model: Model, values: Float64Array, shareOfACost = PROOF_GAP): number {
  const { cost } = model.columns;
  let size = 0;
  for (let column = 0; column < cost.length; column++) size += Math.abs(cost[column] * values[column]);
  const least = shareOfACost && shareOfACost * extentOf(cost).smallest;
  return Math.max(
    PROOF_GAP * Math.abs(objectiveOf(model, values)),
    size < NOISE * least ? least : NOISE * size,
  );
}
