import { byRows, type Model } from '@rotaguard/ir';
import type { LP } from 'glpk.js/node';

const BOUND_TYPES = { free: 1, lower: 2, upper: 3, double: 4, fixed: 5 };

/** GLPK sees indices for names, so no name can trouble it. */
export const columnKey = (column: number): string => `x${column}`;
export const rowKey = (row: number): string => `r${row}`;

export function toProblem(model: Model): LP {
  const { columns, rows } = model;
  const { starts, indices, coefficients } = byRows(model);
  const names = Array.from(columns.cost, (_, column) => columnKey(column));
  const objective = names.map((name, column) => ({ name, coef: columns.cost[column] }));
  const bounds = names.map((name, column) => ({
    name,
    ...boundsOf(columns.lower[column], columns.upper[column]),
  }));
  // The offset is a fixed column, so that a relative gap is measured on the whole objective.
  objective.push({ name: 'one', coef: model.offset });
  bounds.push({ name: 'one', ...boundsOf(1, 1) });

  const subjectTo = Array.from(rows.lower, (lower, row) => {
    const vars = [];
    for (let entry = starts[row]; entry < starts[row + 1]; entry++)
      vars.push({ name: names[indices[entry]], coef: coefficients[entry] });
    return { name: rowKey(row), vars, bnds: boundsOf(lower, rows.upper[row]) };
  });
  return {
    name: 'model',
    objective: { name: 'objective', direction: model.sense === 'minimize' ? 1 : 2, vars: objective },
    subjectTo,
    bounds,
    // Never `binaries`, which overrides the bounds.
    generals: names.filter((_, column) => columns.integer[column]),
  };
}

function boundsOf(lb: number, ub: number): { type: number; lb: number; ub: number } {
  if (lb === -Infinity)
    return ub === Infinity
      ? { type: BOUND_TYPES.free, lb: 0, ub: 0 }
      : { type: BOUND_TYPES.upper, lb: 0, ub };
  if (ub === Infinity) return { type: BOUND_TYPES.lower, lb, ub: 0 };
  return { type: lb === ub ? BOUND_TYPES.fixed : BOUND_TYPES.double, lb, ub };
}
