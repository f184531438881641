import { createRequire } from 'node:module';
import type { Solver } from '@rotaguard/ir';
import type { Engine } from '../engine.js';
import { type CpSatOptions, solverOn } from '../solver.js';
import { Host } from './host.js';

export type { CpSatOptions } from '../solver.js';

const hosts = { sat: new Host(), glop: new Host() };

const engine: Engine = {
  canInterrupt: true,
  call: (name, request, signal) => hosts[name].call({ name, request }, signal) as Promise<never>,
};

/**
 * Loads CP-SAT for integer models and GLOP for LPs. Each runs in a child process that all solvers share, and
 * that never keeps this one alive.
 *
 * @example
 * const solver = await loadCpSat();
 * const result = await solver.solve(model, { timeLimit: 10 });
 */
export async function loadCpSat(options: CpSatOptions = {}): Promise<Solver> {
  // A missing package should fail here, with Node's own error, and not in a child.
  createRequire(import.meta.url).resolve('or-tools-wasm/cp-sat');
  return solverOn(engine, options);
}
