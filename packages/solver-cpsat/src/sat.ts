import {
  Budget,
  type Limit,
  type Model,
  type RawResult,
  type SolveOptions,
  UnsupportedError,
} from '@rotaguard/ir';
import type { CpSatSolveResult } from 'or-tools-wasm/cp-sat';
import type { Runtime } from './runtime.js';
import type { Translation } from './translate.js';

export type Parameters = Readonly<Record<string, number | boolean>>;

const STATUSES: Partial<Record<string, RawResult['status']>> = {
  OPTIMAL: 'optimal',
  FEASIBLE: 'feasible',
  INFEASIBLE: 'infeasible',
  UNKNOWN: 'unknown',
};

/** CP-SAT does not say what stopped it. Unless one of these is set, it can only have been the clock. */
const OTHER_STOPS = /^(stopAfter|maxNumberOf|maxDeterministicTime|maxMemoryInMb)/;

/** Solves an all-integer model with CP-SAT. Its bound allows for every rounding. */
export async function solveWithSat(
  runtime: Runtime,
  model: Model,
  { proto, factor, error }: Translation,
  options: SolveOptions,
  parameters: Parameters,
): Promise<RawResult> {
  const budget = new Budget(options);
  const sign = model.sense === 'minimize' ? 1 : -1;
  const { start, relativeGap = 0, absoluteGap = 0, onLog } = options;
  const answer = await runtime.use({ budget, onLog }, async (call) => {
    const bytes = await call('createModel', {
      ...proto,
      // With the offset inside, a relative gap is measured on the whole objective.
      objective: proto.objective && { ...proto.objective, offset: factor * model.offset },
      solutionHint: start && { vars: Array.from(start, (_, column) => column), values: Array.from(start) },
    });
    return call('solve', bytes, {
      maxTimeInSeconds: Math.min(1e9, budget.remaining().timeLimit),
      relativeGapLimit: relativeGap,
      absoluteGapLimit: Math.max(0, absoluteGap - 2 * error) * Math.abs(factor),
      cpModelPresolve: options.presolve ?? true,
      logSearchProgress: onLog !== undefined,
      ...parameters,
    }) as Promise<CpSatSolveResult>;
  });
  if (!answer?.response) return { status: 'unknown', limit: budget.reached() ?? 'time', rawStatus: 'ended' };

  const { response } = answer;
  const { solution = [], bestObjectiveBound = 0, solutionInfo = '' } = response;
  const rawStatus = String(response.status);
  const status = STATUSES[rawStatus];
  if (!status)
    throw new UnsupportedError('numbers', `CP-SAT cannot take this model or its parameters: ${solutionInfo}`);
  const counts = { nodes: Number(response.numBranches), iterations: Number(response.numLpIterations) };
  if (status === 'infeasible') return { status, rawStatus, ...counts };

  const given = Object.keys(parameters).filter((name) => parameters[name]);
  const hasOwnGap = given.some((name) => name.endsWith('GapLimit'));
  const stop: Limit = given.some((name) => OTHER_STOPS.test(name)) && !budget.reached() ? 'size' : 'time';
  const bound = proto.objective ? bestObjectiveBound / factor - sign * error : model.offset;
  return {
    status,
    rawStatus,
    ...counts,
    limit: status !== 'optimal' ? stop : hasOwnGap ? 'gap' : undefined,
    values: status === 'unknown' ? undefined : solution.map(Number),
    // Stopped before it has a solution, CP-SAT may report a bound of 0 that means nothing.
    bound: status === 'unknown' ? -sign * Infinity : bound,
  };
}
