import type { Columns, Model, RawResult } from '@rotaguard/ir';
import type { Highs, Model as HighsModel, ModelData, ModelStatusCode, SparseMatrix } from 'highs';

export function toModelData(highs: Highs, { sense, offset, columns, rows }: Model): ModelData {
  return {
    numCols: columns.cost.length,
    numRows: rows.lower.length,
    sense: highs.constants.objectiveSense[sense],
    offset,
    colCost: columns.cost,
    colLower: columns.lower,
    colUpper: columns.upper,
    rowLower: rows.lower,
    rowUpper: rows.upper,
    matrix: toMatrix(columns, rows.lower.length),
    integrality: columns.integer.includes(1) ? new Int32Array(columns.integer) : undefined,
  };
}

export function toMatrix({ cost, starts, rowIndices, coefficients }: Columns, numRows: number): SparseMatrix {
  return { format: 'csc', numRows, numCols: cost.length, starts, indices: rowIndices, values: coefficients };
}

const STATUSES: Partial<Record<ModelStatusCode, Pick<RawResult, 'status' | 'limit' | 'rawStatus'>>> = {
  7: { status: 'optimal', rawStatus: 'Optimal' },
  8: { status: 'infeasible', rawStatus: 'Infeasible' },
  9: { status: 'infeasible-or-unbounded', rawStatus: 'Primal infeasible or unbounded' },
  10: { status: 'unbounded', rawStatus: 'Unbounded' },
  11: { status: 'unknown', limit: 'size', rawStatus: 'Bound on objective reached' },
  12: { status: 'unknown', limit: 'size', rawStatus: 'Target for objective reached' },
  13: { status: 'unknown', limit: 'time', rawStatus: 'Time limit reached' },
  14: { status: 'unknown', limit: 'size', rawStatus: 'Iteration limit reached' },
  16: { status: 'unknown', limit: 'size', rawStatus: 'Solution limit reached' },
  17: { status: 'unknown', limit: 'aborted', rawStatus: 'Interrupted by user' },
};

export function readResult(highs: Highs, native: HighsModel, isInteger: boolean): RawResult {
  const code = native.getModelStatus();
  const ending = STATUSES[code] ?? {
    status: 'unknown',
    limit: 'numerics',
    rawStatus: `Model status ${code}`,
  };
  const isOptimal = ending.status === 'optimal';
  const hasSolution =
    isOptimal || native.info.get('primal_solution_status') === highs.constants.solutionStatus.feasible;
  const solution = hasSolution ? native.getSolution() : undefined;
  return {
    ...ending,
    values: solution?.colValue,
    duals: isOptimal && !isInteger ? solution?.rowDual : undefined,
    iterations: Math.max(0, Number(native.info.get('simplex_iteration_count'))),
    nodes: isInteger ? Math.max(0, Number(native.info.get('mip_node_count'))) : undefined,
    bound: isInteger && code in STATUSES ? Number(native.info.get('mip_dual_bound')) : undefined,
  };
}
