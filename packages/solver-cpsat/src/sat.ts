import {
  Budget,
  byRows,
  type Model,
  type RawResult,
  type SolveOptions,
  UnsupportedError,
} from '@rotaguard/ir';
import type { SatParameters } from 'or-tools-wasm/cp-sat';
import { BOX, domainsOf } from './domains.js';
import type { Engine } from './engine.js';
import { solveLinear } from './glop.js';
import { boundOutsideBox } from './outside.js';
import { translate } from './translate.js';

const STATUSES: Partial<Record<string, RawResult['status']>> = {
  OPTIMAL: 'optimal',
  FEASIBLE: 'feasible',
  INFEASIBLE: 'infeasible',
  UNKNOWN: 'unknown',
};

/** Solves an all-integer model with CP-SAT. Its bound allows for every rounding and for the box. */
export async function solveInteger(
  engine: Engine,
  model: Model,
  options: SolveOptions,
  parameters: SatParameters,
): Promise<RawResult> {
  const budget = new Budget(options);
  const sign = model.sense === 'minimize' ? 1 : -1;
  const matrix = byRows(model);
  const domains = domainsOf(model, matrix);
  const outside = await boundOutsideBox(engine, model, domains, budget);
  if (sign * outside === -Infinity) {
    const { status, rawStatus } = await solveLinear(engine, model, budget.remaining());
    if (status === 'unbounded') return { status: 'infeasible-or-unbounded', rawStatus };
  }

  const { proto, factor, error } = translate(model, matrix, domains);
  const { start, relativeGap = 0, absoluteGap = 0 } = options;
  const request = {
    model: {
      ...proto,
      // With the offset inside, a relative gap is measured on the whole objective.
      objective: proto.objective && { ...proto.objective, offset: factor * model.offset },
      solutionHint: start && { vars: Array.from(start, (_, column) => column), values: Array.from(start) },
    },
    parameters: {
      maxTimeInSeconds: Math.min(1e9, budget.remaining().timeLimit),
      relativeGapLimit: relativeGap,
      absoluteGapLimit: Math.max(0, absoluteGap - 2 * error) * Math.abs(factor),
      cpModelPresolve: options.presolve ?? true,
      ...parameters,
    },
  };
  const answer = await engine.call('sat', request, options.signal);
  if (!answer) return { status: 'unknown', limit: 'aborted', rawStatus: 'ended' };

  const { status: rawStatus, solution, info } = answer;
  const status = STATUSES[rawStatus];
  if (!status) throw new UnsupportedError('numbers', `CP-SAT cannot hold this model: ${info}`);
  if (status === 'infeasible') {
    if (sign * outside === Infinity) return { status, rawStatus };
    throw new UnsupportedError(
      'numbers',
      `CP-SAT found no solution within ${BOX.toExponential()} of zero, and cannot search further; give every integer finite bounds`,
    );
  }
  // Stopped before it has a solution, CP-SAT may report a bound of 0 that means nothing.
  const inside =
    status === 'unknown'
      ? -sign * Infinity
      : proto.objective
        ? answer.bound / factor - sign * error
        : model.offset;
  return {
    status,
    rawStatus,
    limit: status === 'optimal' ? undefined : 'time',
    values: status === 'unknown' ? undefined : solution,
    bound: sign * Math.min(sign * inside, sign * outside),
  };
}
