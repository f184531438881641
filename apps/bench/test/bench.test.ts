import { checkRoster, parseScenario } from '@rotaguard/scenario';
import { loadHighs } from '@rotaguard/solver-highs';
import { expect, test } from 'vitest';
import { METHODS, stageOne } from '../dist/cells/stage-one.js';
import { measure } from '../dist/measure.js';
import { clinic, clinicOf } from '../src/instances.js';
import { FIGURES, repeated } from '../src/rosters.js';
import { checkAgreement } from '../src/race.js';
import { measuredTable } from '../src/table.js';

test('all five methods prove one optimum', async () => {
  const input = {
    ...clinicOf(1, { count: 4, minDays: 3, maxDays: 4 }),
    horizon: { days: 7, closed: 'weekends' },
  };
  const context = { solver: await loadHighs(), timeLimit: 100, restart() {} };
  const results = await Promise.all(
    Object.keys(METHODS).map((method) => stageOne({ input, method } as never, context)),
  );
  expect(results).toMatchObject(
    results.map(() => ({ status: 'optimal', objective: expect.closeTo(results[0].objective, 5) })),
  );
});

test('a run fails if two proofs differ', () => {
  const cell = (objective) =>
    ({
      solver: 'highs',
      method: 'cg',
      openDays: 10,
      measurement: { figures: { status: 'optimal', objective, bound: objective } },
    }) as never;
  expect(() => checkAgreement([cell(10), cell(10.000001)])).not.toThrow();
  expect(() => checkAgreement([cell(10), cell(10.001)])).toThrow('at 10 open days');
});

test('a cell runs in its own process, and says when it is refused', async () => {
  const caps = { seconds: 100, megabytes: 4096, repeats: 2 };
  expect(await measure('stageOne', { input: clinic(), method: 'cg', solver: 'glpk' }, caps)).toMatchObject({
    seconds: { repeats: 2 },
    figures: { objective: expect.closeTo(13.153857, 6) },
  });
  expect(await measure('stageOne', { input: clinic(35), method: 'enumerate', solver: 'glpk' }, caps)).toEqual(
    { failure: 'too many columns' },
  );
});

test('a cell says when it passes its cap on memory, and passes on a fault by its message', async () => {
  const caps = { seconds: 100, megabytes: 4096, repeats: 1 };
  const job = { input: clinic(20), method: 'enumerate', solver: 'glpk' } as const;
  expect(await measure('stageOne', job, { ...caps, megabytes: 150 })).toEqual({ failure: 'over 150 MB' });
  await expect(measure('stageOne', { ...job, input: clinic(12) }, caps)).rejects.toThrow('horizon.days');
});

test("a failure takes the place of a row's figures", () => {
  const cells = [
    { size: 1, measurement: { figures: 7, megabytes: 50 } },
    { size: 2, measurement: { failure: 'over 9 s' } },
  ] as never[];
  expect(
    measuredTable(cells, { Size: 'size', Value: (cell) => cell.figures, MB: (cell) => cell.megabytes }),
  ).toEqual([
    ['Size', 'Value', 'MB'],
    ['1', '7', '50'],
    ['2', 'over 9 s', ''],
  ]);
});

test.each(Object.entries(FIGURES))('Figure %s staffs each room with three people', (_, lines) => {
  const scenario = parseScenario(clinicOf(lines.length === 7 ? 2 : 1, { count: lines.length }));
  expect(checkRoster(scenario, repeated(lines, 1)).brokenRules).toEqual([]);
});
