import type { EditableSolver } from '@rotaguard/ir';
import { Runtime } from '../runtime.js';
import { type CpSatOptions, solverOn } from '../solver.js';
import { connectToChild, locate } from './host.js';

export type { CpSatOptions } from '../solver.js';

const runtimes = { sat: new Runtime('sat', connectToChild), linear: new Runtime('linear', connectToChild) };

/**
 * Loads OR-Tools: CP-SAT for all-integer models, GLOP for LPs and SCIP for the rest. They run in child processes that
 * all solvers share, and that never keep this one alive.
 *
 * @example
 * const solver = await loadCpSat();
 * const result = await solver.solve(model, { timeLimit: 10 });
 */
export async function loadCpSat(options: CpSatOptions = {}): Promise<EditableSolver> {
  // A missing package should fail here, with Node's own error, and not in a child.
  locate('sat');
  return solverOn(runtimes, 'apart', options);
}
