import { execSync } from 'node:child_process';
import { ModelBuilder, sum } from '@rotaguard/ir';
import { loadCpSat } from '@rotaguard/solver-cpsat';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scaleToWholes } from '../src/scaling.js';

const solver = await loadCpSat();

test('decimals and thirds are scaled exactly', () => {
  expect(scaleToWholes([0.1, -0.25, 1 / 3, 0], [1, 1, 1, 1])).toEqual({
    factor: 60,
    wholes: [6, -15, 20, 0],
    error: 0,
  });
});

test('the stated error holds', () => {
  const term = fc.tuple(
    fc.double({ min: 1e-3, max: 1e4, noNaN: true }),
    fc.integer({ min: -1000, max: 1000 }),
  );
  fc.assert(
    fc.property(fc.array(term, { minLength: 1, maxLength: 8 }), (terms) => {
      const { factor, wholes, error } = scaleToWholes(
        terms.map(([number]) => number),
        terms.map(([, value]) => Math.abs(value)),
      );
      const size = terms.reduce((total, [number, value]) => total + Math.abs(number * value), 0);
      const off = terms.reduce(
        (total, [number, value], index) => total + (wholes[index] / factor - number) * value,
        0,
      );
      expect(Math.abs(off)).toBeLessThanOrEqual(error / factor + 1e-14 * size);
    }),
    { seed: 1 },
  );
});

test('a row that CP-SAT cannot hold in whole numbers is solved all the same', async () => {
  const builder = new ModelBuilder();
  const [x, y] = [builder.integer('x', { upper: 1e12 }), builder.integer('y', { upper: 1e12 })];
  builder.require(sum([x, y], [Math.PI, -Math.E]).between(1, 1.3));
  builder.minimize(x.plus(y));
  expect(await solver.solve(builder.build())).toMatchObject({
    status: 'optimal',
    values: new Float64Array([3, 3]),
  });
});

test('integers with no bounds may go far', async () => {
  const builder = new ModelBuilder();
  const [x, y] = [builder.integer(), builder.integer()];
  builder.require(x.minus(y).atMost(1e8));
  builder.require(y.times(2).minus(x).atMost(0));
  builder.maximize(x);
  expect(await solver.solve(builder.build())).toMatchObject({
    status: 'optimal',
    bound: expect.closeTo(2e8, 0),
  });
});

test.skipIf(process.platform === 'win32')('a runtime that has died is replaced', async () => {
  const builder = new ModelBuilder();
  builder.maximize(builder.binary());
  execSync(`pkill -KILL -P ${process.pid} -f "or-tools-was[m]"`);
  await solver.solve(builder.build()).catch((error) => expect(error.name).toBe('SolverError'));
  expect((await solver.solve(builder.build())).objective).toBe(1);
  // The runtime for LPs died while idle, so not even its first solve may fail.
  const linear = new ModelBuilder();
  linear.maximize(linear.continuous('x', { upper: 2 }));
  expect((await solver.solve(linear.build())).objective).toBe(2);
});
