import { joinColumns, packColumns } from './columns.js';
import { type Model, withColumns } from './model.js';

/** The LP that breaks a model's rows by the least total. It always has an optimum, whose duals mark rows that conflict. */
export function elasticModel(model: Model): Model {
  const { lower, upper } = model.rows;
  const slacks = [...lower.keys()].flatMap((row) => [
    ...(lower[row] > -Infinity ? [{ cost: 1, rows: [row], coefficients: [1] }] : []),
    ...(upper[row] < Infinity ? [{ cost: 1, rows: [row], coefficients: [-1] }] : []),
  ]);
  const bare = relaxation(withoutObjective(model));
  return withColumns(bare, joinColumns(bare.columns, packColumns(slacks)));
}

export function withoutObjective(model: Model): Model {
  const cost = new Float64Array(model.columns.cost.length);
  return { ...withColumns(model, { cost }), sense: 'minimize', offset: 0 };
}

/** The model with no integers. */
export function relaxation(model: Model): Model {
  return withColumns(model, { integer: new Uint8Array(model.columns.cost.length) });
}
