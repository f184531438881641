import { packColumns, sum } from '@rotaguard/ir';
import { type ConformanceCase, expectError, expectOptimum, known, modelOf } from '../case.js';

const FREE = { lower: -Infinity };

/** Cases that hold for continuous and for integer variables alike. */
function eitherKind(kind: 'continuous' | 'integer'): ConformanceCase[] {
  const cases = [
    known('minimises, with an offset', 17, (m) => {
      const [x, y] = [m[kind]('x'), m[kind]('y')];
      m.require(x.plus(y).atLeast(3));
      m.require(x.atMost(2));
      m.minimize(sum([x, y, 10], [2, 3, 1]));
    }),
    known('maximises, with an offset', 1000, (m) => {
      const [x, y] = [m[kind]('x'), m[kind]('y')];
      m.require(sum([x, y], [1, 2]).atMost(40));
      m.require(sum([x, y], [2, 1]).atMost(50));
      m.maximize(sum([x, y], [30, 50]).minus(100));
    }),
    known('reports rows that conflict', 'infeasible', (m) => {
      const [x, y] = [m[kind]('x'), m[kind]('y')];
      m.require(x.plus(y).atMost(1));
      m.require(x.plus(y).atLeast(2));
    }),
    known(
      'reports an unbounded objective',
      kind === 'integer' ? ['unbounded', 'infeasible-or-unbounded'] : 'unbounded',
      (m) => {
        const [x, y] = [m[kind]('x'), m[kind]('y')];
        m.require(x.minus(y).atMost(1));
        m.maximize(x.plus(y));
      },
    ),
    known('does not call an infeasible model unbounded', ['infeasible', 'infeasible-or-unbounded'], (m) => {
      const [x, y] = [m[kind]('x'), m[kind]('y')];
      m.require(x.minus(y).atLeast(1));
      m.require(y.minus(x).atLeast(1));
      m.maximize(x.plus(y));
    }),
    known('takes free variables', -7, (m) => {
      const [x, y] = [m[kind]('x', FREE), m[kind]('y', FREE)];
      m.require(x.plus(y).atLeast(-10));
      m.require(x.minus(y).atLeast(-4));
      m.minimize(x);
    }),
    known('takes a negative upper bound alone', -3, (m) => m.maximize(m[kind]('x', { ...FREE, upper: -3 }))),
    known('takes fixed variables', -2, (m) =>
      m.maximize(m[kind]('x', { lower: -2, upper: -2 }).plus(m[kind]('y', { upper: 0 }))),
    ),
    known('reports crossed bounds on a variable', 'infeasible', (m) =>
      m.minimize(m[kind]('x', { lower: 2, upper: 1 })),
    ),
    known('reports crossed bounds on a row', 'infeasible', (m) => m.require(m[kind]('x').between(2, 1))),
    known('takes both ends of a range', -4, (m) => {
      const [x, y] = [m[kind]('x'), m[kind]('y')];
      m.require(x.between(2, 6));
      m.require(y.between(2, 6));
      m.minimize(x.minus(y));
    }),
    known('takes a free row and an empty row', 5, (m) => {
      const x = m[kind]('x', { upper: 5 });
      m.require(x.between(-Infinity, Infinity));
      m.require(sum([]).between(-1, 1));
      m.maximize(x);
    }),
    known('reports an empty row that cannot hold', 'infeasible', (m) => {
      m.minimize(m[kind]('x'));
      m.require(sum([]).atLeast(1));
    }),
    known('takes a model with no objective', 0, (m) => m.require(m[kind]('x').equals(3))),
    known('adds up repeated terms', 8, (m) => {
      const [x, y] = [m[kind]('x'), m[kind]('y', { upper: 9 })];
      m.require(sum([x, y, x, x]).minus(y).atMost(12));
      m.maximize(x.plus(x));
    }),
    known('takes awkward and repeated names', 36, (m) => {
      const names = ['a b', 'a', 'a', '', '1e5', '__proto__', 'x ≤ 3: "Zoë"\nEnd', 'n'.repeat(400)];
      const variables = names.map((name) => m[kind](name));
      variables.forEach((variable, index) => m.require(variable.atMost(index + 1), names[index]));
      m.maximize(sum(variables));
    }),
    known('takes fractional data', 1.4, (m) => {
      const [x, y] = [m[kind]('x'), m[kind]('y')];
      m.require(sum([x, y], [0.1, 0.2]).equals(0.7));
      m.require(x.times(1 / 3).atMost(1));
      m.maximize(sum([x, y], [0.3, 0.25]));
    }),
    known('tells tiny costs apart', 1, (m) => {
      const [x, y] = [m[kind]('x'), m[kind]('y')];
      m.require(x.plus(y).atMost(1e9));
      m.maximize(sum([x, y], [0.5e-9, 1e-9]));
    }),
  ];
  return cases.map((each) => ({ ...each, name: `${kind === 'integer' ? 'integer' : 'LP'}: ${each.name}` }));
}

export const MODEL_CASES: ConformanceCase[] = [
  ...eitherKind('continuous'),
  ...eitherKind('integer'),
  known('no columns: the objective is the offset', 3, (m) => m.minimize(sum([3]))),
  known('no columns: a row that cannot hold', 'infeasible', (m) => m.require(sum([]).equals(1))),
  known('integer: rounds fractional bounds inwards', 0, (m) =>
    m.maximize(m.integer('x', { upper: 1.5 }).minus(m.integer('y', { lower: 0.5 }))),
  ),
  known('integer: bounds with no whole number between them', 'infeasible', (m) =>
    m.integer('x', { lower: 0.2, upper: 0.8 }),
  ),
  known('integer: infeasible though its relaxation is not', 'infeasible', (m) => {
    m.require(sum([m.integer('x'), m.integer('y')], [2, 4]).equals(7));
  }),
  known('integer: unbounded variables that only the objective holds back', 7, (m) => {
    const [x, y] = [m.integer('x'), m.integer('y')];
    m.require(sum([x, y], [3, 5]).atLeast(11));
    m.minimize(sum([x, y], [2, 3]));
  }),
  known('integer: irrational data', 2 * Math.E + Math.PI, (m) => {
    const [x, y] = [m.integer('x'), m.integer('y')];
    m.require(sum([x, y], [Math.SQRT2, Math.sqrt(3)]).atMost(4.6));
    m.maximize(sum([x, y], [Math.E, Math.PI]));
  }),
  ...(['integer', 'continuous'] as const).map((kind) =>
    known(
      `a huge coefficient does not let an ${kind === 'integer' ? 'integer' : 'ordinary'} variable past a binary`,
      101,
      (m) => {
        const [x, b] = [m[kind]('x'), m.binary('b')];
        m.require(x.atMost(b.times(1e7)));
        m.require(x.plus(m[kind]('y', { upper: 1 })).atLeast(2));
        m.minimize(x.plus(b.times(100)));
      },
      kind === 'continuous' ? 'mixedInteger' : undefined,
    ),
  ),
  known(
    'mixes integer and continuous variables',
    8.5,
    (m) => {
      const [x, y] = [m.integer('x'), m.continuous('y')];
      m.require(sum([x, y], [2, 2]).atMost(7));
      m.maximize(sum([x, y], [2.5, 2]));
    },
    'mixedInteger',
  ),
  {
    name: 'refuses a malformed model, and solves the next',
    async run(solver) {
      const model = modelOf((m) => m.require(m.continuous('x').atLeast(1)));
      for (const column of [
        { cost: NaN, rows: [0] },
        { cost: 1, rows: [0, 0] },
        { cost: 1, rows: [1] },
      ]) {
        await expectError('InvalidModelError', () =>
          solver.solve({ ...model, columns: packColumns([column]) }),
        );
      }
      expectOptimum(model, await solver.solve(model), 0);
    },
  },
];
