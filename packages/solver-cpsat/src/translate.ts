import { byRows, type Model } from '@rotaguard/ir';
import type { ConstraintProto, CpModelProto } from 'or-tools-wasm/cp-sat';
import { domainsOf } from './domains.js';
import { scaleToWholes } from './scaling.js';

/** What the solution check allows a row. A rounded row is widened by its error, which must stay within this. */
const ROW_TOLERANCE = 1e-6;

/** Beyond this size, a variable would multiply the rounding of its cost too much for a proof. */
const LARGEST_WITH_A_ROUNDED_COST = 1e5;

export interface Translation {
  readonly proto: CpModelProto;
  /** CP-SAT minimises this many times the objective, less its offset. It is negative when maximising. */
  readonly factor: number;
  /** The most by which rounding moves the objective, in the model's units. */
  readonly error: number;
}

/**
 * The model in whole numbers, or nothing if CP-SAT cannot hold it. Every solution of the model is a solution of the
 * translation, so bounds carry back.
 */
export function translate(model: Model): Translation | undefined {
  const matrix = byRows(model);
  const domains = domainsOf(model, matrix);
  if (!domains) return undefined;
  const { starts, indices, coefficients } = matrix;
  const { lower, upper } = domains;
  const sizes = Array.from(lower, (least, column) => Math.max(-least, upper[column]));

  function constraintOf(row: number): ConstraintProto | undefined {
    const vars = Array.from(indices.subarray(starts[row], starts[row + 1]));
    const numbers = Array.from(coefficients.subarray(starts[row], starts[row + 1]));
    const { factor, wholes, error } = scaleToWholes(
      numbers,
      vars.map((column) => sizes[column]),
    );
    if (2 * error > factor * ROW_TOLERANCE) return undefined;
    const slack = error + Math.min(0.01, 1e-9 * factor);
    const clamp = (side: number): number =>
      Math.max(-Number.MAX_SAFE_INTEGER, Math.min(Number.MAX_SAFE_INTEGER, side));
    const scaled = (side: number, outwards: number): number =>
      factor * side + outwards * (slack + Math.min(0.01, 1e-15 * Math.abs(factor * side)));
    const domain = [
      Math.ceil(scaled(model.rows.lower[row], -1)),
      Math.floor(scaled(model.rows.upper[row], 1)),
    ].map(clamp);
    // An empty clause is how CP-SAT says "false".
    return domain[0] > domain[1]
      ? { boolOr: { literals: [] } }
      : { linear: { vars, coeffs: wholes, domain } };
  }

  const sign = model.sense === 'minimize' ? 1 : -1;
  const vars = [...lower.keys()].filter((column) => model.columns.cost[column] !== 0);
  const { factor, wholes, error } = scaleToWholes(
    vars.map((column) => sign * model.columns.cost[column]),
    vars.map((column) => sizes[column]),
  );
  const constraints = Array.from(model.rows.lower, (_, row) => constraintOf(row));
  if (!constraints.every((each) => each !== undefined)) return undefined;
  if (error > 0 && vars.some((column) => sizes[column] > LARGEST_WITH_A_ROUNDED_COST)) return undefined;
  return {
    proto: {
      variables: Array.from(lower, (least, column) => ({ domain: [least, upper[column]] })),
      constraints,
      objective: vars.length > 0 ? { vars, coeffs: wholes } : undefined,
    },
    factor: sign * factor,
    error: error / factor,
  };
}
