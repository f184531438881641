import { Budget } from '@rotaguard/ir';
import { choosePatterns, patternModel } from '@rotaguard/patterns';
import { plan } from '@rotaguard/planner';
import { parseScenario, range } from '@rotaguard/scenario';
import { loadGlpk } from '@rotaguard/solver-glpk';
import { loadHighs } from '@rotaguard/solver-highs';
import { expect, test } from 'vitest';
import { caseScenario, randomInput, tiny } from '../../../test/scenarios.js';
import { demandsOf, eased } from '../src/explain/demands.js';
import { findConflict } from '../src/explain/explain.js';
import { findRemedy } from '../src/explain/remedy.js';

const [solver, referee] = [await loadHighs(), await loadGlpk()];

test('each conflict is infeasible, needs all its rules, and is mended, by another model on another solver', async () => {
  let explained = 0;
  for (const seed of range(60)) {
    const scenario = parseScenario(
      randomInput(seed, { days: 4, people: 2 + (seed % 3), strictness: 0.35, hasTerms: seed % 5 > 2 }),
    );
    const isFeasible = async (easings) =>
      (await choosePatterns(eased(scenario, easings), { solver })).status !== 'infeasible';
    const isConfirmed = async (easings) =>
      (await referee.solve(await patternModel(eased(scenario, easings), 'compact'))).status === 'optimal';
    if (await isFeasible([])) continue;
    const demands = demandsOf(scenario);
    const allBut = (kept) => demands.filter((demand) => !kept.includes(demand)).map((demand) => ({ demand }));

    const conflict = await findConflict(
      demands,
      async (easings) => !(await isFeasible(easings)),
      new Budget(),
    );
    expect(await isConfirmed(allBut(conflict)), `seed ${seed}`).toBe(false);
    for (const spared of conflict)
      expect(await isConfirmed(allBut(conflict.filter((each) => each !== spared))), `seed ${seed}`).toBe(
        true,
      );
    expect(
      await isConfirmed(await findRemedy(demands, conflict, isFeasible, new Budget())),
      `seed ${seed}`,
    ).toBe(true);
    explained++;
  }
  expect(explained).toBeGreaterThan(20);
});

test('a conflict names people and dates', async () => {
  const staff = [
    { name: 'Ann', maxConsecutiveDays: 1, maxDays: 6 },
    { name: 'Bob', leave: [3, 4] },
  ];
  const result = await plan(parseScenario(tiny({ horizon: { days: 7, start: '2027-01-04' }, staff })), {
    solver,
  });
  expect(result).toMatchObject({
    status: 'infeasible',
    conflict: [
      { message: 'Ann may work at most 1 day running' },
      { message: 'Bob is on leave on day 3 (Wed 6 Jan)', people: ['Bob'], dates: ['2027-01-06'] },
      { message: 'Bob is on leave on day 4 (Thu 7 Jan)' },
      { message: 'Room needs 1 person on day 3 (Wed 6 Jan) and day 4 (Thu 7 Jan)' },
    ],
    mend: [{ message: 'drop the rule that Bob is on leave on day 3 (Wed 6 Jan)' }],
  });
});

test('a mend moves a limit as little as it can, for as few people as it can', async () => {
  const { mend } = (await plan(
    caseScenario('clinic-work-risk', { staff: [{ name: 'T', count: 14, maxDays: 8 }] }),
    { solver },
  )) as never;
  expect(mend).toMatchObject([
    { rule: 'maxDays', people: { length: 8 }, message: expect.stringContaining('from 8 to 9') },
  ]);
});

test('where only cover can give way, the mend says where and by how much', async () => {
  const rooms = [{ name: 'Room', teamSize: 1, demand: [{ days: 2, teamSize: 3 }] }];
  expect(await plan(parseScenario(tiny({ rooms })), { solver })).toMatchObject({
    mend: [{ message: 'accept that Room has 1 person instead of 3 on day 2 (Tue)' }],
  });
});

test.each([
  [6, Array(6).fill({ rule: 'leave' })],
  [7, [{ rule: 'teamSize', days: [1, 2, 3, 4, 5, 6, 7], message: expect.stringMatching(/^accept that/) }]],
])('a shortage of %i days is mended by rules while they are few, and else by cover', async (days, mend) => {
  const scenario = parseScenario(tiny({ staff: [{ name: 'Ann', leave: `1..${days}` }] }, 8));
  expect(await plan(scenario, { solver })).toMatchObject({ mend });
});
