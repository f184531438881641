import { type Solver, SolverError } from '@rotaguard/ir';
import { CALLS, type Engine } from './engine.js';
import { type CpSatOptions, solverOn } from './solver.js';

export type { CpSatOptions } from './solver.js';

/**
 * Loads CP-SAT for integer models and GLOP for LPs. A page must be cross-origin isolated to run them.
 *
 * @example
 * const solver = await loadCpSat();
 * const result = await solver.solve(model, { timeLimit: 10 });
 */
export function loadCpSat(options: CpSatOptions = {}): Promise<Solver> {
  let queue: Promise<unknown> = Promise.resolve();
  const engine: Engine = {
    canInterrupt: false,
    call(name, request) {
      const answer = queue.then(() => CALLS[name](request as never) as Promise<never>);
      queue = answer.catch(() => undefined);
      return answer.catch((error: unknown) =>
        Promise.reject(new SolverError(`OR-Tools failed: ${String(error)}`, { cause: error })),
      );
    },
  };
  return solverOn(engine, options);
}
