import { readFileSync } from 'node:fs';
import * as ir from '@rotaguard/ir';
import { FAMILIES, isProvedRight } from '@rotaguard/solver-conformance/internal';
import { loadCpSat } from '@rotaguard/solver-cpsat';
import { loadGlpk } from '@rotaguard/solver-glpk';
import { loadHighs } from '@rotaguard/solver-highs';
import { describe, expect, test } from 'vitest';
import { marketSplit } from '../src/cases/limits.js';

const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');
const EXAMPLES = [...read('docs/solvers.md').matchAll(/```ts\n([^]*?)```/g)].map(([, code]) => code);
const OPTIMA = {
  'big-m': 98,
  'glpk-infeasible': 3,
  'tiny-coef-optimal': 2,
  'tiny-coef-infeasible': 1e9,
  'tiny-coef-unbounded': 1e10,
  'mixed-tiny-cost': 11,
  'cpsat-refuses': 4,
  'cpsat-no-proof': 3 * Math.E,
};

describe.each([await loadHighs(), await loadGlpk(), await loadCpSat()])('$name', (solver) => {
  test.each(Object.entries(OPTIMA))('proves %s, by itself and in a session', async (name, optimum) => {
    const model = ir.readLp(read(`test/models/${name}.lp`));
    for (const way of ['solve', 'session'] as const)
      expect(await isProvedRight(solver, { model, optimum }, way)).toBe(true);
  });

  test('tells tiny costs apart in a session, also after they change', async () => {
    const session = solver.open(
      ir.readLp('min\n 5 x + 7 y + 11 z\nst\n 3 x + 5 y + 8 z >= 14\nbinary\n x y z\nend'),
    );
    expect((await session.solve()).objective).toBe(23);
    session.setRowBounds([0], [8], [Infinity]);
    session.setCosts([0, 1, 2], [5e-10, 7e-10, 11e-10]);
    expect(await session.solve()).toMatchObject({ status: 'optimal', objective: 11e-10 });
    session.dispose();
  });

  test('counts the wait behind another solve as part of a time limit', async () => {
    const { model } = marketSplit();
    const [, behind] = await Promise.all([0.4, 0.05].map((timeLimit) => solver.solve(model, { timeLimit })));
    expect(behind).toMatchObject({ status: 'unknown', limit: 'time' });
  });

  test("runs the manual's examples unchanged", async () => {
    expect(EXAMPLES).toHaveLength(2);
    for (const code of EXAMPLES) {
      const printed = [];
      const scope = { ...ir, loadSolver: async () => solver, console: { log: (line) => printed.push(line) } };
      await (async () => {}).constructor(
        ...Object.keys(scope),
        code.replace(/^import .*/gm, ''),
      )(...Object.values(scope));
      expect(printed).toEqual([/\/\/ (.*)\n$/.exec(code)[1]]);
    }
  });

  test('cuts a big M down, so that many fixed charges need little splitting', async () => {
    const builder = new ir.ModelBuilder();
    const costs = Array.from({ length: 12 }, (_, pair) => {
      const plants = [1, 2].map((price) => ({ price, made: builder.continuous(), isOpen: builder.binary() }));
      for (const { made, isOpen } of plants) builder.require(made.atMost(isOpen.times(1e10)));
      builder.require(ir.sum(plants.map(({ made }) => made)).atLeast(1 + pair));
      return ir.sum(
        plants.map(({ price, made, isOpen }) => made.times(price).plus(isOpen.times(60 / price))),
      );
    });
    builder.minimize(ir.sum(costs));
    const optimum = costs.reduce((total, _, pair) => total + Math.min(61 + pair, 32 + 2 * pair), 0);
    const { status, objective, statistics } = await solver.solve(builder.build());
    expect({ status, objective }).toEqual({ status: 'optimal', objective: expect.closeTo(optimum, 6) });
    expect(statistics.runs).toBeLessThan(100);
  });
});

test('nearly all badly scaled models are proved', async () => {
  for (const solver of [await loadHighs(), await loadGlpk()]) {
    const proved = [];
    for (const make of Object.values(FAMILIES))
      for (let seed = 501; seed <= 515; seed++) proved.push(await isProvedRight(solver, make(seed), 'solve'));
    expect(proved.filter(Boolean).length / proved.length).toBeGreaterThan(0.95);
  }
});

test.each([
  [loadHighs, { mip_rel_gap: 0.9 }, 'gap'],
  [loadHighs, { mip_max_improving_sols: 1 }, 'size'],
  [loadCpSat, { relativeGapLimit: 0.9 }, 'gap'],
  [loadCpSat, { stopAfterFirstSolution: true }, 'size'],
])("a stop by a solver's own parameter names its cause: %# %j", async (load, parameters, limit) => {
  const solver = await load({ parameters });
  expect(await solver.solve(marketSplit().model, { timeLimit: 60 })).toMatchObject({
    status: 'feasible',
    limit,
  });
});

test('a misspelt option or parameter is named', async () => {
  const { model } = marketSplit();
  await expect((await loadHighs()).solve(model, { timelimit: 1 } as never)).rejects.toThrow(
    'did you mean "timeLimit"',
  );
  await expect((await loadHighs({ parameters: { presolv: 'off' } })).solve(model)).rejects.toThrow(
    '"presolv"',
  );
  const scaled = ir.readLp(read('test/models/tiny-coef-optimal.lp'));
  await expect((await loadHighs({ parameters: { presolve: 7 } })).solve(scaled)).rejects.toThrow(
    'cannot be 7',
  );
  await expect(loadCpSat({ parameters: { num_workers: 1 } })).rejects.toThrow('did you mean "numWorkers"');
});

test('an adapter with only the first interface still gains rows, bounds and conflicts', async () => {
  const highs = await loadHighs();
  const { mixedInteger, warmStart, relativeGap, absoluteGap, interrupt, progress, unfinishedBound } =
    highs.capabilities;
  const old = ir.defineSolver({
    name: 'Old',
    capabilities: { mixedInteger, warmStart, relativeGap, absoluteGap, interrupt, progress, unfinishedBound },
    solve: (model, options) => highs.solve(model, options),
    open(model) {
      const { addColumns, removeColumns, setCosts, solve, dispose } = highs.open(model);
      return { addColumns, removeColumns, setCosts, solve, dispose };
    },
  });
  const session = old.open(ir.readLp('max\n x\nst\n x <= 9\nend'));
  expect((await session.solve()).objective).toBe(9);
  session.addRows([{ columns: [0], upper: 4 }]);
  expect((await session.solve()).objective).toBe(4);
  session.setColumnBounds([0], [5], [6]);
  expect((await session.solve()).status).toBe('infeasible');
  expect((await ir.findConflict(old, session.model)).rows).toEqual([1]);
});
