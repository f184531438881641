import { type Model, packColumns, sum } from '@rotaguard/ir';
import {
  type ConformanceCase,
  expect,
  expectClose,
  expectError,
  expectOptimum,
  expectStatus,
  modelOf,
} from '../case.js';

/** Two binding rows and a slack one. The duals for a maximum are 70/3, 10/3 and 0. */
export function workshop(sign: number, chairs = 30): Model {
  return modelOf((m) => {
    const [x, y] = [m.continuous('chairs'), m.continuous('tables')];
    m.require(sum([x, y], [1, 2]).atMost(40));
    m.require(sum([x, y], [-2, -1]).atLeast(-50));
    m.require(x.between(1, 100));
    m[sign > 0 ? 'maximize' : 'minimize'](sum([x, y], [chairs, 50]).times(sign));
  });
}

export const SESSION_CASES: ConformanceCase[] = [
  ...[1, -1].map((sign): ConformanceCase => ({
    name: `duals when ${sign > 0 ? 'maximising' : 'minimising'} are the change in the objective per unit of a row's bound`,
    async run(solver) {
      const { duals } = await solver.solve(workshop(sign));
      [70 / 3, -10 / 3, 0].forEach((dual, row) =>
        expectClose(`the dual of row ${row}`, duals?.[row], sign * dual),
      );
    },
  })),
  {
    name: 'an integer model has no duals',
    async run(solver) {
      const { duals } = await solver.solve(modelOf((m) => m.require(m.binary().atLeast(1))));
      expect(duals === undefined, 'there are duals');
    },
  },
  {
    name: 'a session adds columns, changes costs and removes columns',
    async run(solver) {
      const session = solver.open(workshop(1));
      expectOptimum(session.model, await session.solve(), 1100);
      session.addColumns(
        packColumns([
          { cost: 60, upper: 3, rows: [1, 0], coefficients: [-1, 2] },
          { cost: 1, rows: [0] },
        ]),
      );
      const wider = await session.solve();
      expectOptimum(session.model, wider, 1130);
      expectClose('the first dual', wider.duals?.[0], 70 / 3);
      session.setCosts([3, 0], [1000, 0]);
      expectOptimum(session.model, await session.solve(), 39_000);
      session.removeColumns([3, 1]);
      expectOptimum(session.model, await session.solve(), 180);
      session.dispose();
      await expectError('InvalidModelError', () => session.solve());
    },
  },
  {
    name: 'a session starts with no columns, and becomes feasible as integer columns arrive',
    async run(solver) {
      const session = solver.open(modelOf((m) => m.require(sum([]).equals(7))));
      for (const coefficient of [2, 3]) {
        expectStatus(await session.solve(), 'infeasible');
        session.addColumns(packColumns([{ cost: 1, integer: true, rows: [0], coefficients: [coefficient] }]));
      }
      expectOptimum(session.model, await session.solve(), 3);
      session.dispose();
    },
  },
  {
    name: 'sessions and solves do not disturb each other',
    async run(solver) {
      const sessions = [solver.open(workshop(1)), solver.open(workshop(-1))];
      const results = await Promise.all([
        ...sessions.map((session) => session.solve()),
        solver.solve(workshop(1, 40)),
      ]);
      [1100, -1100, 1300].forEach((optimum, index) =>
        expectClose('an optimum', results[index].objective, optimum),
      );
      for (const session of sessions) session.dispose();
    },
  },
  {
    name: 'a model is left as it was, and can be posted to a worker',
    async run(solver) {
      const model = workshop(1);
      const copy = structuredClone(model);
      expectOptimum(copy, await solver.solve(copy), 1100);
      expect(JSON.stringify(copy) === JSON.stringify(model), 'the model was changed');
    },
  },
  {
    name: 'thousands of solves stay right',
    async run(solver) {
      for (let turn = 0; turn < 2000; turn++) {
        const chairs = 30 + (turn % 50);
        const model =
          turn % 10 === 0
            ? modelOf((m) => m.maximize(m.integer('x', { upper: 20 * chairs + 500 })))
            : workshop(1, chairs);
        expectOptimum(model, await solver.solve(model), 20 * chairs + 500);
      }
    },
  },
];
