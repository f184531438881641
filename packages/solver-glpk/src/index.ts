import type { EditableSolver } from '@rotaguard/ir';
import loadInstance from 'glpk.js';
import { type GlpkOptions, solverOn } from './solver.js';

export type { GlpkOptions } from './solver.js';

/**
 * Loads GLPK, which is under the GPL. This build carries its WebAssembly within it, and solves in a worker of its own.
 *
 * @example
 * const solver = await loadGlpk();
 * const result = await solver.solve(model, { timeLimit: 10 });
 */
export const loadGlpk: (options?: GlpkOptions) => Promise<EditableSolver> = () =>
  solverOn(loadInstance, false);
