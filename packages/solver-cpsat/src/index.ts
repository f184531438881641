import type { EditableSolver } from '@rotaguard/ir';
import { type Connection, Runtime, type RuntimeName } from './runtime.js';
import { type CpSatOptions, solverOn } from './solver.js';

export type { CpSatOptions } from './solver.js';

const OBJECTS = {
  sat: async () => (await import('or-tools-wasm/cp-sat')).CpSat,
  linear: async () => (await import('or-tools-wasm/mp-solver')).MPSolver,
};

function connect(name: RuntimeName): Connection {
  return {
    call: async (method, ...args) =>
      ((await OBJECTS[name]()) as unknown as Record<string, (...args: unknown[]) => unknown>)[method](
        ...args,
      ),
  };
}

const runtimes = { sat: new Runtime('sat', connect), linear: new Runtime('linear', connect) };

/**
 * Loads OR-Tools: CP-SAT for all-integer models, GLOP for LPs and SCIP for the rest. A page must be cross-origin
 * isolated to run them.
 *
 * @example
 * const solver = await loadCpSat();
 * const result = await solver.solve(model, { timeLimit: 10 });
 */
export function loadCpSat(options: CpSatOptions = {}): Promise<EditableSolver> {
  return solverOn(runtimes, 'here', options);
}
