import type { Solver } from '@rotaguard/ir';
import { EXTRA_CASES } from './cases/extras.js';
import { LIMIT_CASES } from './cases/limits.js';
import { MODEL_CASES } from './cases/models.js';
import { RANDOM_CASES } from './cases/random.js';
import { SCALING_CASES } from './cases/scaling.js';
import { SESSION_CASES } from './cases/sessions.js';

const CASES = [MODEL_CASES, SESSION_CASES, LIMIT_CASES, RANDOM_CASES, SCALING_CASES, EXTRA_CASES];

/** The `test` function of vitest, Jest or `node:test`. */
export interface TestFunction {
  (name: string, body: () => Promise<void>): unknown;
  skip(name: string, body: () => Promise<void>): unknown;
}

/**
 * Registers a test for each thing that a solver must do. A skipped test names the capability that it lacks.
 *
 * @example
 * import { test } from 'node:test';
 * testConformance(await loadMySolver(), test);
 */
export function testConformance(solver: Solver, test: TestFunction): void {
  for (const each of CASES.flat()) {
    const body = (): Promise<void> => each.run(solver);
    if (each.needs && !solver.capabilities[each.needs])
      test.skip(`${each.name} (${solver.name} lacks ${each.needs})`, body);
    else test(each.name, body);
  }
}
