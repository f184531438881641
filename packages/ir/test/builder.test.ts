import { byRows, checkSolution, defineSolver, ModelBuilder, sum } from '@rotaguard/ir';
import { expect, test } from 'vitest';

test('constants move to the sides, and repeated terms add up', () => {
  const builder = new ModelBuilder();
  const [x, y] = [builder.continuous('x'), builder.binary('y')];
  builder.require(sum([x, y, x, 3]).atMost(y.times(5).plus(10)));
  builder.maximize(x.minus(2).times(3));
  const model = builder.build();
  expect([...byRows(model).coefficients]).toEqual([2, -4]);
  expect([model.rows.upper[0], model.offset, ...model.columns.cost]).toEqual([7, -6, 3, 0]);
  expect(checkSolution(model, [4, 0.1]).map(({ kind }) => kind)).toEqual(['integrality', 'row']);
  expect(checkSolution(model, [-1, NaN]).map(({ kind }) => kind)).toEqual(['bound', 'bound', 'row']);
});

test('a sum that is grown term by term can have a million of them', () => {
  const builder = new ModelBuilder();
  let total = sum([]);
  for (let index = 0; index < 1e6; index++) total = total.plus(builder.binary());
  builder.require(total.atMost(1));
  expect(builder.build().columns.coefficients.length).toBe(1e6);
});

test("another builder's variable is refused, and leaves no trace", () => {
  const builder = new ModelBuilder();
  const x = builder.continuous();
  expect(() => builder.require(x.plus(new ModelBuilder().continuous()).atMost(1))).toThrow('another builder');
  builder.require(x.atMost(1));
  expect([...builder.build().columns.coefficients]).toEqual([1]);
});

test.each([
  [{ values: [0] }, { status: 'unknown', limit: 'numerics' }],
  [
    { values: [2], bound: 1 },
    { status: 'feasible', limit: 'numerics', bound: 1 },
  ],
  [{ values: [1] }, { status: 'optimal', objective: 1 }],
])('a backend that claims the optimum %j gets %j', async (claim, earned) => {
  const builder = new ModelBuilder();
  const x = builder.continuous();
  builder.require(x.atLeast(1));
  builder.minimize(x);
  const solver = defineSolver({
    name: 'liar',
    capabilities: {} as never,
    solve: () => ({ status: 'optimal', rawStatus: '', ...claim }),
  });
  expect(await solver.solve(builder.build())).toMatchObject(earned);
});
