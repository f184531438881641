import { Budget, byRows, type Limits, type Model, type RawResult } from '@rotaguard/ir';
import type { Engine, GlopAnswer } from './engine.js';

const STATUSES: Partial<Record<string, RawResult['status']>> = {
  MPSOLVER_OPTIMAL: 'optimal',
  MPSOLVER_FEASIBLE: 'feasible',
  MPSOLVER_INFEASIBLE: 'infeasible',
  MPSOLVER_UNBOUNDED: 'unbounded',
};

/** Solves a model's linear relaxation with GLOP. */
export async function solveLinear(
  engine: Engine,
  model: Model,
  limits: Limits,
): Promise<RawResult & { readonly objective?: number }> {
  const budget = new Budget(limits);
  const proto = toProto(model);
  const run = (solverSpecificParameters: string): Promise<GlopAnswer | undefined> => {
    const solverTimeLimitSeconds = Math.min(1e9, budget.remaining().timeLimit + 0.002);
    return engine.call(
      'glop',
      { model: proto, solverTimeLimitSeconds, solverSpecificParameters },
      limits.signal,
    );
  };

  let answer = await run('');
  // Presolve reports an unbounded model as infeasible, and now and then loses precision.
  if (answer && STATUSES[answer.status] !== 'optimal' && !budget.reached())
    answer = await run('use_preprocessing: false');
  else if (answer && STATUSES[answer.status] === 'infeasible')
    return { status: 'infeasible-or-unbounded', rawStatus: answer.status };
  if (!answer) return { status: 'unknown', limit: 'aborted', rawStatus: 'ended' };

  const status = STATUSES[answer.status] ?? 'unknown';
  const isOptimal = status === 'optimal';
  return {
    status,
    rawStatus: answer.status,
    limit: isOptimal ? undefined : (budget.reached() ?? 'numerics'),
    values: isOptimal || status === 'feasible' ? answer.variableValue : undefined,
    duals: isOptimal ? new Float64Array(answer.dualValue) : undefined,
    objective: isOptimal ? answer.objectiveValue : undefined,
  };
}

function toProto(model: Model): object {
  const { columns, rows } = model;
  const { starts, indices, coefficients } = byRows(model);
  return {
    maximize: model.sense === 'maximize',
    objectiveOffset: model.offset,
    variable: Array.from(columns.cost, (objectiveCoefficient, column) => ({
      objectiveCoefficient,
      lowerBound: columns.lower[column],
      upperBound: columns.upper[column],
    })),
    constraint: Array.from(rows.lower, (lowerBound, row) => ({
      lowerBound,
      upperBound: rows.upper[row],
      varIndex: Array.from(indices.subarray(starts[row], starts[row + 1])),
      coefficient: Array.from(coefficients.subarray(starts[row], starts[row + 1])),
    })),
  };
}
