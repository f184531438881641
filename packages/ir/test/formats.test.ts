import { ModelBuilder, readLp, readMps, sum, writeLp, writeMps } from '@rotaguard/ir';
import { loadHighs } from '@rotaguard/solver-highs';
import { expect, test } from 'vitest';
import { randomModel } from '../../solver-conformance/src/random.js';

const solver = await loadHighs();
const ROUND_TRIPS = {
  'free MPS': (model) => readMps(writeMps(model)),
  'fixed MPS': (model) => readMps(writeMps(model, { format: 'fixed' })),
  LP: (model) => readLp(writeLp(model)),
};
const bounds = ({ lower, upper }) => [...lower].map((least, index) => [least, upper[index]]);

test.each(Object.entries(ROUND_TRIPS))('%s keeps the optimum of random models', async (_, roundTrip) => {
  for (let seed = 0; seed < 90; seed++) {
    const model = randomModel(seed, (['continuous', 'integer', 'mixed'] as const)[seed % 3]);
    const [before, after] = [await solver.solve(model), await solver.solve(roundTrip(model))];
    expect(after.objective ?? Infinity).toBeCloseTo(before.objective ?? Infinity, 5);
  }
});

test.each(Object.entries(ROUND_TRIPS))(
  '%s keeps every kind of bound, and any name stays one name',
  (_, roundTrip) => {
    const builder = new ModelBuilder('a\nb');
    const names = [
      'a b',
      'a_b',
      'end',
      'free',
      'e1',
      '1x',
      'Zoë',
      'x >= 3\nEnd',
      'MARKER',
      'RHS',
      'long name one',
      'long name two',
    ];
    const kinds = [
      {},
      { lower: -Infinity },
      { lower: -Infinity, upper: -1 },
      { lower: 2, upper: 2 },
      { upper: -1 },
      { lower: -3 },
    ];
    const variables = names.map((name, index) =>
      builder[index < 6 ? 'integer' : 'continuous'](name, kinds[index % 6]),
    );
    for (const name of names) builder.require(sum(variables).atMost(1), name);
    builder.require(sum([]).atLeast(-1), 'cost');
    const model = builder.build();
    const copy = roundTrip(model);
    expect([bounds(copy.columns), bounds(copy.rows), copy.columns.integer]).toEqual([
      bounds(model.columns),
      bounds(model.rows),
      model.columns.integer,
    ]);
  },
);

test('fixed MPS with spaces in names, ranges of each kind and an offset', () => {
  const model = readMps(`NAME          SPACES
OBJSENSE
    MAX
ROWS
 N  THE COST
 E  ROW A
 E  ROW B
 L  ROW C
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    MY X      THE COST           1.5   ROW A              1D0
    MARKER    'MARKER'                 'INTEND'
    MY Y      ROW B                1   ROW C                1
RHS
              THE COST            -7   ROW A                4
RANGES
    R         ROW A                2   ROW B               -2
    R         ROW C                3
BOUNDS
 UP B         MY Y                -1
ENDATA`);
  expect([model.sense, model.offset, model.columns.names]).toEqual(['maximize', 7, ['MY X', 'MY Y']]);
  expect(bounds(model.rows)).toEqual([
    [4, 6],
    [-2, 0],
    [-3, 0],
  ]);
  expect(bounds(model.columns)).toEqual([
    [0, 1],
    [-Infinity, -1],
  ]);
});

test('an LP file as people write it', () => {
  const model = readLp(
    '\\ note\nMAXIMIZE\n 3x + 2 y\n - z + 4\nst\n c1: x + y + x =< 4\n -2 <= x - z <= 2\n y + 1 > 0\nBounds\n z free\n 5 >= y >= -inf\nBinary\n x\nend',
  );
  expect([model.offset, ...model.columns.cost, ...model.columns.integer]).toEqual([4, 3, 2, -1, 1, 0, 0]);
  expect(bounds(model.rows)).toEqual([
    [-Infinity, 4],
    [-2, 2],
    [-1, Infinity],
  ]);
  expect(bounds(model.columns)).toEqual([
    [0, 1],
    [-Infinity, 5],
    [-Infinity, Infinity],
  ]);
});

const MPS = 'NAME x\nROWS\n N c\n L r\nCOLUMNS\n';
test.each([
  [readMps, `${MPS} x q 1\nENDATA`, 'line 6: there is no row "q"'],
  [readMps, `${MPS} x r 1,5\nENDATA`, 'line 6: "1,5" is not a number'],
  [readMps, `${MPS} x r 1 r 2\nENDATA`, 'line 6: column "x" is in row "r" twice'],
  [readMps, `${MPS} x r 1\nBOUNDS\n UP b y 1\nENDATA`, 'line 8: there is no column "y"'],
  [readMps, `${MPS} x r 1\nQUADOBJ\n x x 1\nENDATA`, 'line 7: "QUADOBJ" is not a section'],
  [readMps, `${MPS} x r 1\n`, 'line 6: the file ends before ENDATA'],
  [readLp, 'hello', 'line 1: expected Minimize or Maximize'],
  [readLp, 'min\n x\nst\n a: x + y\n b: x > 1\nend', 'line 4: expected a sign, <=, >= or ='],
  [readLp, 'min\n x\nst\n x >= 2 y\nend', 'line 4: expected a number alone'],
  [readLp, 'min\n [ x^2 ]\nend', 'line 2: "[" has no place in a linear model'],
  [readLp, 'min\n x\nst\n x >= 1\n', 'line 4: expected End'],
])('a malformed file gets its line and the cause (%#)', (read, text, message) => {
  expect(() => read(text)).toThrow(message);
});
