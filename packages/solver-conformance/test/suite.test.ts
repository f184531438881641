import { testConformance } from '@rotaguard/solver-conformance';
import { loadHighs } from '@rotaguard/solver-highs';
import { expect, test } from 'vitest';

const highs = await loadHighs();

function casesFor(solver) {
  const [run, skipped] = [new Map(), []];
  testConformance(
    solver,
    Object.assign((name, body) => run.set(name, body), { skip: (name) => skipped.push(name) }),
  );
  return { run, skipped };
}

test.each([
  [
    'random LPs are confirmed by duality',
    (result) => ({ ...result, duals: result.duals?.map((dual) => -dual) }),
  ],
  [
    'random integer models match brute force',
    (result) => ({ ...result, values: result.values?.map(() => 0) }),
  ],
  ['LP: reports an unbounded objective', (result) => ({ ...result, status: 'infeasible' })],
])('a faulty adapter fails "%s"', async (name, spoil) => {
  const faulty = { ...highs, solve: async (model, options) => spoil(await highs.solve(model, options)) };
  await expect(casesFor(faulty).run.get(name)()).rejects.toThrow();
});

test('a skip names the missing capability', () => {
  expect(
    casesFor({ ...highs, capabilities: { ...highs.capabilities, interrupt: true, warmStart: false } })
      .skipped,
  ).toEqual([expect.stringContaining('HiGHS lacks warmStart')]);
});
