import { choosePatterns, patternModel } from '@rotaguard/patterns';
import { exnr } from '@rotaguard/risk';
import { checkRoster, parseScenario, penaltyOf, range, rulesOf } from '@rotaguard/scenario';
import { loadHighs } from '@rotaguard/solver-highs';
import { expect, test } from 'vitest';
import {
  allLines,
  caseInput,
  caseScenario,
  OPTIMA,
  product,
  randomInput,
  tiny,
} from '../../../test/scenarios.js';

const solver = await loadHighs();

function costOf(scenario, roster) {
  const { brokenRules, penalty } = checkRoster(scenario, roster);
  return brokenRules.length > 0 ? Infinity : exnr(scenario, roster) + penalty / scenario.pointsPerReplacement;
}

function expectOptimum(scenario, result, optimum, label = '') {
  expect(result.status, label).toBe(optimum === Infinity ? 'infeasible' : 'optimal');
  if (optimum === Infinity) return;
  expect(Math.abs(costOf(scenario, result.roster) - optimum), label).toBeLessThanOrEqual(
    1e-6 * optimum + 1e-12,
  );
  expect(result.cost, label).toBeCloseTo(costOf(scenario, result.roster), 9);
  expect(result.bound, label).toBeLessThanOrEqual(optimum + 1e-8);
}

const clinic = (weeks) =>
  caseScenario('clinic-work-risk', {
    horizon: { days: 7 * weeks, closed: 'weekends' },
    staff: [{ name: 'T', count: 16, minDays: 3 * weeks, maxDays: 4 * weeks }],
  });

test.each(OPTIMA)('%s by every method', async (name, { optimum, relaxation }) => {
  const scenario = caseScenario(name);
  const generated = await choosePatterns(scenario, { solver });
  expectOptimum(scenario, generated, optimum);
  expect(generated.relaxation).toBeCloseTo(relaxation, 6);
  for (const method of ['enumerate', 'stream'] as const)
    expectOptimum(scenario, await choosePatterns(scenario, { solver, method }), optimum);
});

test.each([
  [4, 25.49362415],
  [5, 31.68293416],
  [7, 44.07252156],
  [12, 75.00948256],
])('the published relaxation for %i weeks', async (weeks, relaxation) => {
  expect((await choosePatterns(clinic(weeks), { solver })).relaxation / relaxation).toBeCloseTo(1, 7);
});

test.each([
  ['two statuses', 0, 8],
  ['three statuses', 1, 5],
  ['half days', 2, 4],
])('column generation equals enumeration with %s', async (_, shiftSet, days) => {
  let feasible = 0;
  for (const seed of range(60)) {
    const scenario = parseScenario(
      randomInput(seed, {
        days,
        people: 3 + (seed % 4),
        shiftSet,
        strictness: 0.15,
        hasTerms: seed % 5 > 2,
        sideDuties: [],
      }),
    );
    const listed = await choosePatterns(scenario, { solver, method: 'enumerate' });
    const optimum = listed.roster ? costOf(scenario, listed.roster) : Infinity;
    expectOptimum(scenario, listed, optimum, `seed ${seed}`);
    expectOptimum(scenario, await choosePatterns(scenario, { solver, seed }), optimum, `seed ${seed}`);
    if (seed % 4 === 0)
      expectOptimum(
        scenario,
        await choosePatterns(scenario, { solver, method: 'stream' }),
        optimum,
        `seed ${seed}`,
      );
    feasible += Number(optimum < Infinity);
  }
  expect(feasible).toBeGreaterThan(25);
});

test('a wide gap among interchangeable people is closed', async () => {
  const staff = [{ name: 'T', count: 20, minDays: 9, maxDays: 12, maxConsecutiveDays: 4 }];
  const scenario = caseScenario('clinic-home-risk', { horizon: { days: 21, closed: 'weekends' }, staff });
  // Enumeration proves this over all 7,500 patterns, but takes half a minute.
  const optimum = 24.64595381;
  const generated = await choosePatterns(scenario, { solver });
  expectOptimum(scenario, generated, optimum);
  expect(generated.relaxation).toBeLessThan(optimum * (1 - 5e-5));
});

test('the optimum is that of trying every roster, rooms and all', async () => {
  let compared = 0;
  for (const seed of range(290)) {
    const scenario = parseScenario(
      randomInput(seed, {
        days: 1 + (seed % 2),
        people: 4,
        strictness: 0.2,
        hasTerms: seed % 5 > 2,
        sideDuties: [],
      }),
    );
    const choices = scenario.staff.map((person, index) => [
      ...allLines(scenario, index).filter(
        ({ pattern }) => penaltyOf(rulesOf(scenario, person), pattern) < Infinity,
      ),
      ...(person.optional ? [undefined] : []),
    ]);
    if (choices.reduce((count, { length }) => count * length, 1) > 2500) continue;
    const optimum = Math.min(...product(choices).map((lines) => costOf(scenario, lines.filter(Boolean))));
    expectOptimum(scenario, await choosePatterns(scenario, { solver }), optimum, `seed ${seed}`);
    compared += Number(optimum < Infinity);
  }
  expect(compared).toBeGreaterThan(60);
});

test('both exported models have the same optimum', async () => {
  for (const seed of range(40)) {
    const input = randomInput(seed, { days: 4, people: 3 + (seed % 2), hasTerms: seed % 5 > 2 });
    // An exported model has the price of the wages, which only the planner adds to stage 1.
    const scenario = parseScenario({ ...input, budget: input.budget?.max && { max: input.budget.max } });
    const { cost = Infinity } = await choosePatterns(scenario, { solver });
    for (const form of ['patterns', 'compact'] as const) {
      const { objective = Infinity } = await solver.solve(await patternModel(scenario, form));
      expect(objective, `seed ${seed}, ${form}`).toBeCloseTo(cost, 4);
    }
  }
});

test.each([
  [{ name: 'T', count: 14, maxDays: 8 }, 'the rooms need 120 person-days; the staff can work at most 112'],
  [{ name: 'T', count: 16, minDays: 8 }, 'the rooms need 120 person-days; the staff must work at least 128'],
  [{ name: 'T', count: 16, leave: [3] }, 'on day 3 (Wed) the rooms need 12 people; only 0 can work'],
  [{ name: 'T', count: 16, minDays: 11 }, 'no pattern of days keeps all the rules for T 1'],
])('counting explains %j', async (group, reason) => {
  expect(
    await choosePatterns(caseScenario('clinic-work-risk', { staff: [group] }), { solver }),
  ).toMatchObject({ status: 'infeasible', reason });
});

test('the feasibility phase proves what counting cannot', async () => {
  const staff = [
    { name: 'A', maxConsecutiveDays: 1 },
    { name: 'B', leave: [1, 2] },
  ];
  expect(await choosePatterns(parseScenario(tiny({ staff }, 30)), { solver })).toMatchObject({
    status: 'infeasible',
  });
});

test('equal risks, where every roster ties', async () => {
  const scenario = { ...clinic(8), disease: { incubationDays: 5, restRisk: Array(56).fill(0.1) } };
  expect((await choosePatterns(scenario, { solver })).status).toBe('optimal');
});

test('an abort gives the best roster so far, with a true bound', async () => {
  const controller = new AbortController();
  const scenario = parseScenario(caseInput('three-weeks'));
  const result = await choosePatterns(scenario, {
    solver,
    signal: controller.signal,
    onProgress: ({ roster }) => roster && controller.abort(),
  });
  expect(result).toMatchObject({
    status: 'feasible',
    limit: 'aborted',
    cost: expect.closeTo(costOf(scenario, result.roster), 9),
  });
  expect(result.bound).toBeLessThan(19.33115806);
});

test('enumeration refuses too many patterns by name', async () => {
  await expect(choosePatterns(clinic(7), { solver, method: 'enumerate' })).rejects.toThrow(
    'over the limit of 2,000,000',
  );
});
