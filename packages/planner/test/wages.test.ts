import { choosePatterns, patternModel } from '@rotaguard/patterns';
import { plan } from '@rotaguard/planner';
import { exnr } from '@rotaguard/risk';
import { checkRoster, parseScenario, Random, range } from '@rotaguard/scenario';
import { annealTask, annealTogether } from '@rotaguard/search/internal';
import { loadCpSat } from '@rotaguard/solver-cpsat';
import { loadGlpk } from '@rotaguard/solver-glpk';
import { loadHighs } from '@rotaguard/solver-highs';
import { expect, test } from 'vitest';
import { allLines, product, tiny } from '../../../test/scenarios.js';

const [solver, glpk] = [await loadHighs(), await loadGlpk()];

const wagesIn = ({ staff, shifts }, roster) =>
  roster
    .flatMap(({ person, pattern }) =>
      [...pattern].map((duty) => (duty ? shifts[duty - 1].hours * (staff[person].hourlyCost ?? 0) : 0)),
    )
    .reduce((a, b) => a + b, 0);

function smallWard(seed) {
  const random = new Random(seed);
  const maybe = (value) => (random.below(2) ? value : undefined);
  const shifts =
    seed % 2
      ? [{ name: 'Day', hours: 7.5 }]
      : [
          { name: 'Day', hours: 7.5 },
          { name: 'Night', hours: 11 },
        ];
  return tiny(
    {
      shifts,
      rooms: [
        {
          name: 'Ward',
          teamSize: seed % 2 ? 2 : 1,
          underCover: maybe(20 + random.below(200)),
          overCover: maybe(1),
        },
      ],
      staff: range(3).map((index) => ({
        name: `P${index}`,
        hourlyCost: random.pick([undefined, 18.4, 21, 21, 48]),
        optional: index === 2,
        minDays: maybe(1),
        maxDays: maybe(2),
        wishes: maybe([{ days: 1 + random.below(2), want: false, weight: 1 + random.below(9) }]),
      })),
    },
    seed % 2 ? 3 : 2,
  );
}

test('with a cap and a price, every method and both exported models find what trying every roster finds', async () => {
  const seen = { binding: 0, refused: 0 };
  for (const seed of range(48)) {
    const input = smallWard(seed);
    const free = parseScenario(input);
    const pointsPerUnit = seed % 3 === 0 ? 0.05 : undefined;
    const choices = free.staff.map(({ optional }, person) => [
      ...allLines(free, person).filter(({ pattern }) => !optional || pattern.some(Boolean)),
      ...(optional ? [undefined] : []),
    ]);
    const costOf = (roster) =>
      exnr(free, roster) +
      (checkRoster(free, roster).penalty + (pointsPerUnit ?? 0) * wagesIn(free, roster)) /
        free.pointsPerReplacement;
    const valid = product(choices)
      .map((lines) => lines.filter(Boolean))
      .filter((roster) => checkRoster(free, roster).brokenRules.length === 0)
      .map((roster) => ({ wages: wagesIn(free, roster), cost: costOf(roster) }))
      .sort((a, b) => a.cost - b.cost);
    const least = Math.min(...valid.map(({ wages }) => wages));
    if (!valid[0]?.wages) continue;
    const max = [least - 1.5, least, (least + valid[0].wages) / 2, valid[0].wages - 0.01][(seed >> 1) % 4];
    if (max <= 0) continue;
    const scenario = parseScenario({ ...input, budget: { max, pointsPerUnit } });
    const best = valid.find(({ wages }) => wages <= max + 1e-9);
    const label = `seed ${seed}`;

    for (const method of ['cg', 'enumerate', 'stream'] as const) {
      const result = await plan(scenario, {
        solver: seed % 5 ? solver : glpk,
        method,
        explain: method === 'cg',
      });
      expect(result.status, label).toBe(best ? 'optimal' : 'infeasible');
      if (result.roster) {
        expect(wagesIn(free, result.roster), label).toBeLessThanOrEqual(max + 1e-9);
        expect(costOf(result.roster), label).toBeCloseTo(best.cost, 6);
        expect(result.total.bound, label).toBeLessThanOrEqual(best.cost + 1e-8);
        continue;
      }
      expect(result, label).toMatchObject({
        code: 'count.overBudget',
        params: { least: expect.closeTo(least), max },
      });
      if (method === 'cg')
        expect(result, label).toMatchObject({
          mend: [{ rule: 'budget', params: { from: max, to: Math.ceil(least) } }],
        });
    }
    for (const form of ['patterns', 'compact'] as const) {
      const { objective = Infinity } = await glpk.solve(await patternModel(scenario, form));
      expect(objective, `${label}, ${form}`).toBeCloseTo(best?.cost ?? Infinity, 4);
    }
    seen.binding += Number(best && best.cost > valid[0].cost + 1e-9) || 0;
    seen.refused += Number(!best);
  }
  expect(seen.binding).toBeGreaterThan(7);
  expect(seen.refused).toBeGreaterThan(3);
});

test("a budget that cannot be kept is explained in the manager's words", async () => {
  const staff = [
    { name: 'Ann', hourlyCost: 20, maxDays: 5 },
    { name: 'Agency', hourlyCost: 48, optional: true },
  ];
  const input = tiny({ shifts: [{ name: 'Day', hours: 8 }], staff, budget: { max: 1500 } });
  const result = await plan(parseScenario(input), { solver });
  expect(result).toMatchObject({
    status: 'infeasible',
    reason: 'the least that the wages can come to is 1,568, over the budget of 1,500',
    mend: [{ rule: 'budget', path: ['budget', 'max'], message: 'raise the budget from 1,500 to 1,568' }],
  });
  expect((result as never as { conflict: unknown[] }).conflict[0]).toMatchObject({
    rule: 'budget',
    message: 'the wages may come to 1,500 at most',
  });
});

/** Its own staff can work 80 of its 112 shifts, for 160 each. A shift from the agency costs 384. */
const shortWard = (max, changes = {}) =>
  parseScenario(
    tiny(
      {
        disease: { incubationDays: 3, risk: { work: 0.002, rest: 0.001 }, teammateRisk: [0.05] },
        shifts: ['Early', 'Late'].map((name) => ({ name, hours: 8 })),
        rooms: [{ name: 'Bay', count: 2, teamSize: 2, underCover: 100 }],
        everyone: { maxConsecutiveDays: 5 },
        staff: [
          { name: 'Nurse', count: 10, hourlyCost: 20, maxDays: 8 },
          { name: 'Agency', count: 4, hourlyCost: 48, optional: true },
        ],
        budget: { max },
        ...changes,
      },
      14,
    ),
  );

test.each(['exnr', 'outbreak'] as const)(
  'agency staff fill soft cover for as far as the money goes: %s',
  async (objective) => {
    const scenario = shortWard(80 * 160 + 11 * 384 + 100);
    const { roster, penalty } = (await plan(scenario, { solver, objective })) as never as {
      roster: never;
      penalty: never;
    };
    expect(wagesIn(scenario, roster)).toBe(80 * 160 + 11 * 384);
    expect(penalty).toMatchObject({ value: 100 * (112 - 80 - 11) });
  },
);

test('parts of the horizon that are annealed apart share what is left of the budget', async () => {
  const staff = [{ name: 'Nurse', count: 10, hourlyCost: 20 }];
  const { roster } = await choosePatterns(shortWard(50 * 160, { staff }), { solver, depth: 'glance' });
  const scenario = shortWard(60 * 160, { staff });
  const task = annealTask('fill', () => ({
    scores: [],
    pointCost: 1,
    moves: { swapDays: 1, changeDuty: 1 },
  }));
  const allowance = { seconds: 0.05, deadline: Infinity };
  const order = { goal: {}, start: { roster, chosenTestDays: [] }, temperatures: [1, 1], seed: 1, allowance };
  const [joined] = await annealTogether({}, task, scenario, order as never, true);
  expect(wagesIn(scenario, joined.roster)).toBe(60 * 160);
});

test('CP-SAT keeps a budget as HiGHS does', async () => {
  const scenario = parseScenario({
    ...smallWard(1),
    rooms: [{ name: 'Ward', teamSize: 2, underCover: 50 }],
    budget: { max: 500 },
  });
  const [own, other] = [
    await choosePatterns(scenario, { solver }),
    await choosePatterns(scenario, { solver: await loadCpSat(), method: 'enumerate' }),
  ];
  expect(other).toMatchObject({ status: 'optimal', cost: expect.closeTo(own.cost, 6) });
  expect(wagesIn(scenario, other.roster)).toBeLessThanOrEqual(500);
});
