import { ModelBuilder } from '@rotaguard/ir';
import { loadGlpk } from '../src/node/index.js';
import { expect, test, vi } from 'vitest';

const state = vi.hoisted(() => ({ loads: 0 }));

// The first instance is handed a repeated term, which really does abort it.
vi.mock('glpk.js/node', async (importOriginal) => {
  const { default: load } = await importOriginal<typeof import('glpk.js/node')>();
  return {
    async default() {
      const glpk = await load();
      const spoil = (problem) => ({
        ...problem,
        subjectTo: problem.subjectTo.map((row) => ({ ...row, vars: [...row.vars, ...row.vars] })),
      });
      return state.loads++ > 0
        ? glpk
        : { ...glpk, solve: (problem, options) => glpk.solve(spoil(problem), options) };
    },
  };
});

test('an aborted instance is replaced', async () => {
  const builder = new ModelBuilder();
  const x = builder.continuous();
  builder.require(x.atMost(2));
  builder.maximize(x);
  const solver = await loadGlpk();
  await expect(solver.solve(builder.build())).rejects.toMatchObject({ name: 'SolverError' });
  expect((await solver.solve(builder.build())).objective).toBe(2);
  expect(state.loads).toBe(2);
});
