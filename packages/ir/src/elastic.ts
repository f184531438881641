import { joinColumns, packColumns } from './columns.js';
import type { Model } from './model.js';

/** The LP that breaks a model's rows by the least total. It always has an optimum, whose duals mark rows that conflict. */
export function elasticModel(model: Model): Model {
  const { lower, upper } = model.rows;
  const slacks = [...lower.keys()].flatMap((row) => [
    ...(lower[row] > -Infinity ? [{ cost: 1, rows: [row], coefficients: [1] }] : []),
    ...(upper[row] < Infinity ? [{ cost: 1, rows: [row], coefficients: [-1] }] : []),
  ]);
  const bare = relaxation(withoutObjective(model));
  return { ...bare, columns: joinColumns(bare.columns, packColumns(slacks)) };
}

export function withoutObjective(model: Model): Model {
  const cost = new Float64Array(model.columns.cost.length);
  return { ...model, sense: 'minimize', offset: 0, columns: { ...model.columns, cost } };
}

/** The model with no integers. */
export function relaxation(model: Model): Model {
  return { ...model, columns: { ...model.columns, integer: new Uint8Array(model.columns.cost.length) } };
}
