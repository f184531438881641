import { Budget, byRows, type Model, type RawResult, type SolveOptions } from '@rotaguard/ir';
import type { Runtime } from './runtime.js';

interface Answer {
  readonly status: string;
  readonly statusStr?: string;
  readonly variableValue: readonly number[];
  readonly dualValue: readonly number[];
  readonly bestObjectiveBound: number;
}

const SOLVER_TYPES = { glop: 2, scip: 3, cbc: 5 };

const STATUSES: Partial<Record<string, RawResult['status']>> = {
  MPSOLVER_OPTIMAL: 'optimal',
  MPSOLVER_FEASIBLE: 'feasible',
  MPSOLVER_INFEASIBLE: 'infeasible',
  MPSOLVER_UNBOUNDED: 'unbounded',
};

/** Solves an LP with GLOP. */
export async function solveLinear(runtime: Runtime, model: Model, options: SolveOptions): Promise<RawResult> {
  const budget = new Budget(options);
  const ask = askerOf(runtime, budget, options);
  const request = { model: toProto(model), solverType: SOLVER_TYPES.glop };
  let answer = await ask(request);
  // Presolve reports an unbounded model as infeasible, and now and then loses precision.
  if (answer && STATUSES[answer.status] !== 'optimal' && !budget.reached())
    answer = await ask({ ...request, solverSpecificParameters: 'use_preprocessing: false' });
  else if (answer && STATUSES[answer.status] === 'infeasible')
    return { status: 'infeasible-or-unbounded', rawStatus: answer.status };
  const raw = resultOf(answer, budget);
  return raw.status === 'optimal' ? { ...raw, duals: new Float64Array(answer?.dualValue ?? []) } : raw;
}

/** Solves an integer model with SCIP. This build of it dies of faults that it should catch, and CBC then takes over. */
export async function solveMixed(runtime: Runtime, model: Model, options: SolveOptions): Promise<RawResult> {
  const budget = new Budget(options);
  const { start, relativeGap = 0, absoluteGap = 0 } = options;
  const hint = start && { varIndex: Array.from(start, (_, column) => column), varValue: Array.from(start) };
  const request = {
    model: { ...toProto(model), solutionHint: hint },
    solverType: SOLVER_TYPES.scip,
    solverSpecificParameters: `limits/gap = ${relativeGap}\nlimits/absgap = ${absoluteGap}`,
  };
  const ask = askerOf(runtime, budget, options);
  const answer = await ask(request).catch(() => ask({ model: request.model, solverType: SOLVER_TYPES.cbc }));
  const raw = resultOf(answer, budget);
  if (answer?.statusStr?.includes('INFORUNBD')) return { ...raw, status: 'infeasible-or-unbounded' };
  // SCIP's infinity is 1e20.
  const bound = raw.values && answer?.bestObjectiveBound;
  return { ...raw, bound: bound && Math.abs(bound) >= 1e20 ? bound * Infinity : bound };
}

type Ask = (request: object) => Promise<Answer | undefined>;

function askerOf(runtime: Runtime, budget: Budget, { onLog }: SolveOptions): Ask {
  return (request) =>
    runtime.use({ budget, onLog }, async (call) => {
      const { response } = (await call('solveModelRequest', {
        ...request,
        solverTimeLimitSeconds: Math.min(1e9, budget.remaining().timeLimit + 0.002),
        enableInternalSolverOutput: onLog !== undefined,
      })) as { response: Answer };
      return response;
    });
}

function resultOf(answer: Answer | undefined, budget: Budget): RawResult {
  if (!answer) return { status: 'unknown', limit: budget.reached() ?? 'time', rawStatus: 'ended' };
  const status = STATUSES[answer.status] ?? 'unknown';
  return {
    status,
    rawStatus: answer.status,
    limit: status === 'optimal' ? undefined : (budget.reached() ?? 'numerics'),
    values: status === 'optimal' || status === 'feasible' ? answer.variableValue : undefined,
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
      isInteger: columns.integer[column] === 1,
    })),
    constraint: Array.from(rows.lower, (lowerBound, row) => ({
      lowerBound,
      upperBound: rows.upper[row],
      varIndex: Array.from(indices.subarray(starts[row], starts[row + 1])),
      coefficient: Array.from(coefficients.subarray(starts[row], starts[row + 1])),
    })),
  };
}
