import { assess, plan, sweepPoint, sweepSettings } from '@rotaguard/planner';
import { loadHighs } from '@rotaguard/solver-highs';
import { expect, test } from 'vitest';
import { caseInput, caseScenario, CURRENT, FIGURE_4_2 } from '../../../test/scenarios.js';

const solver = await loadHighs();

test('gains are the differences of the reference scores', () => {
  const scenario = caseScenario('clinic-work-risk');
  const rivals = [
    { name: 'Thesis', roster: FIGURE_4_2 },
    { name: 'Same', roster: CURRENT, chosenTestDays: [6] },
  ];
  const { comparisons, testGains } = assess(scenario, { roster: CURRENT, chosenTestDays: [6] }, rivals);
  expect(comparisons.map(({ gain }) => gain)).toMatchObject([
    { value: expect.closeTo(26.175316 - 23.700358, 5), isWithinNoise: false },
    { value: 0, isWithinNoise: true },
  ]);
  expect(new Set(comparisons[0].stress.map(({ value }) => value)).size).toBe(6);
  expect(testGains).toMatchObject([{ day: 7, value: expect.closeTo(26.637271 - 23.700358, 5) }]);
});

test('the outbreak objective is the default with teammateRisk, and claims a proof only when nobody meets', async () => {
  const small = { horizon: { days: 5 }, staff: [{ name: 'T', count: 4 }] };
  const planned = await plan(
    caseScenario('clinic-work-risk', { ...small, rooms: [{ name: 'R', teamSize: 2 }] }),
    { solver },
  );
  expect(planned).toMatchObject({ objective: 'outbreak', status: 'feasible', limit: 'size' });
  expect(
    await plan(caseScenario('clinic-work-risk', { ...small, rooms: [{ name: 'R', teamSize: 1 }] }), {
      solver,
    }),
  ).toMatchObject({ objective: 'outbreak', status: 'optimal' });
  await expect(
    plan(caseScenario('clinic-work-risk'), { solver, objective: 'exnr', chooseTests: 1 }),
  ).rejects.toThrow('only for the outbreak objective');
});

test('a sweep has the known optima, and shows what is infeasible', async () => {
  const input = caseInput('clinic-work-risk');
  const settings = sweepSettings(input, [
    { parameter: 'headCount', values: [14, 16] },
    { parameter: 'minDays', values: [6, 9] },
  ]);
  const points = await Promise.all(
    settings.map((setting) => sweepPoint(input, setting, { roster: CURRENT }, { solver, objective: 'exnr' })),
  );
  expect(points.map(({ status }) => status)).toEqual(['infeasible', 'infeasible', 'optimal', 'infeasible']);
  expect(points[2]).toMatchObject({
    exnr: { value: expect.closeTo(13.153857, 6) },
    baseline: { exnr: { value: expect.closeTo(13.20103, 6) }, keepsRules: true },
  });
  expect(() => sweepSettings(input, [{ parameter: 'workRisk', values: [5] }])).toThrow('from 0 to 1');
});
