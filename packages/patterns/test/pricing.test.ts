import { patternExnr } from '@rotaguard/risk';
import { parseScenario, penaltyOf, Random, range, rulesOf } from '@rotaguard/scenario';
import { ruleCompiler } from '@rotaguard/scenario/internal';
import { Effort } from '@rotaguard/search/internal';
import { expect, test } from 'vitest';
import { allPatterns, randomInput, tiny } from '../../../test/scenarios.js';
import { PASS_TASK } from '../src/enumeration/pass.js';
import { Labels } from '../src/pricing/exact/labels.js';
import { ExactPricer } from '../src/pricing/exact/pricer.js';
import { graphsOf } from '../src/pricing/graphs.js';
import { loadKernel, NEVER } from '../src/pricing/table/kernel.js';
import { TablePricer } from '../src/pricing/table/pricer.js';
import { problemOf } from '../src/problem/problem.js';

const POINT_COST = 0.01;
const effort = Effort.within({});
const WHOLE = { mostSteps: 1e12, mostForOtherTotals: 1e7, beam: 1 };
const TOLLED = { mostSteps: 1e12, mostForOtherTotals: 0, beam: 1 };
const CORRIDOR = { mostSteps: 0, mostForOtherTotals: 0, beam: 1 };

/** τ from 1 to 7, risks from 0 to 1, test days, leave and every other rule, at random prices. */
function trialOf(seed, hasRisk) {
  const input = randomInput(seed, {
    days: [12, 7, 6][seed % 3],
    people: 1,
    shiftSet: seed % 3,
    strictness: 0.2,
    hasTerms: seed % 5 > 2,
    sideDuties: [],
  });
  const scenario = parseScenario({
    ...input,
    ...(!hasRisk && {
      disease: { incubationDays: 1, risk: { work: 0, rest: 0 } },
      shifts: input.shifts?.map((shift) => ({ ...shift, risk: 0 })),
    }),
    rooms: [{ name: 'R0', teamSize: 0, overCover: 0 }],
    pointsPerReplacement: 1 / POINT_COST,
  });
  const problem = problemOf(scenario);
  const {
    exposure,
    groups: [group],
  } = problem;
  const random = new Random(seed, 1);
  // Prices that nearly cancel the risks make many patterns nearly tie, as they do at the end of column generation.
  const noise = random.pick([0.001, 0.1]);
  const prices = exposure.risk.map((risk) => 0.6 * risk + noise * (random.fraction() - (hasRisk ? 0 : 0.3)));
  const cellCosts = prices.map((price, cell) => POINT_COST * group.cellPoints[cell] - price);
  const rules = rulesOf(scenario, scenario.staff[0]);
  const costOf = (pattern) =>
    pattern.reduce(
      (cost, duty, day) => cost - prices[day * exposure.duties + duty],
      patternExnr(exposure, pattern) + POINT_COST * penaltyOf(rules, pattern),
    );
  const costs = allPatterns(scenario)
    .filter((pattern) => penaltyOf(rules, pattern) < Infinity)
    .map(costOf)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  // The same person, with every rule about neighbouring days on the side.
  const sideGroup = {
    ...group,
    ...ruleCompiler(scenario, 1)(scenario.staff[0]),
    cellPoints: group.cellPoints,
  };
  return { seed, problem, group, sideGroup, cellCosts, costOf, costs, cheapest: costs[0] ?? Infinity };
}

const TRIALS = range(400).map((seed) => trialOf(seed, true));
const WITHOUT_RISK = range(200).map((seed) => trialOf(seed, false));
const RISKY = TRIALS.filter(({ problem }) => problem.exposure.risk.some(Boolean));
const exactPricer = (problem) => new ExactPricer(problem, graphsOf(problem, Infinity), effort);
const close = (costs, digits = 9) => costs.map((cost) => expect.closeTo(cost, digits));
const costsOf = (found) => found.map(({ cost }) => cost);

test('exact pricing finds the same best patterns as brute force', () => {
  let feasible = 0;
  for (const { seed, problem, group, cellCosts, costOf, costs, cheapest } of RISKY) {
    const { found, least } = exactPricer(problem).price(group, { cellCosts, count: 10 });
    expect(costsOf(found), `seed ${seed}`).toEqual(close(costs.slice(0, 10)));
    expect(found.map(({ pattern }) => costOf(pattern))).toEqual(close(costs.slice(0, 10)));
    expect(least).toBeCloseTo(cheapest, 9);
    feasible += Math.sign(costs.length);
  }
  expect(feasible).toBeGreaterThan(300);
});

test('without risk, so does a whole table', () => {
  for (const { seed, problem, group, cellCosts, costs, cheapest } of WITHOUT_RISK) {
    const pricer = new TablePricer(problem, effort, WHOLE);
    const { found } = pricer.price(group, { cellCosts, count: 10, isListing: true });
    expect(costsOf(found), `seed ${seed}`).toEqual(close(costs.slice(0, 10), 5));
    expect(costsOf(pricer.price(group, { cellCosts, count: 1 }).found)).toEqual(close(costs.slice(0, 1), 5));
    expect(pricer.leastCost(group, cellCosts)).toBeCloseTo(cheapest, 5);
  }
});

test('a listing is complete as far as it claims, also with multipliers and with rules on the side', () => {
  let [withSideRules, claims] = [0, 0];
  for (const trial of [...TRIALS.slice(0, 200), ...WITHOUT_RISK]) {
    const { seed, problem, group, sideGroup, cellCosts, costOf, costs } = trial;
    const ways = [
      [new TablePricer(problem, effort, TOLLED), sideGroup],
      ...(RISKY.includes(trial) ? [[exactPricer(problem), group]] : []),
    ];
    for (const [pricer, own] of ways) {
      const { found, completeBelow } = pricer.price(own, {
        cellCosts,
        count: 30,
        below: costs[20],
        isListing: true,
      });
      const claimed = costs.filter((cost) => cost < completeBelow - 1e-9);
      expect(
        found.slice(0, claimed.length).map(({ pattern }) => costOf(pattern)),
        `seed ${seed}`,
      ).toEqual(close(claimed));
      claims += claimed.length;
    }
    withSideRules += Math.sign(sideGroup.sideRules.length);
  }
  expect(withSideRules).toBeGreaterThan(100);
  expect(claims).toBeGreaterThan(4000);
});

test('the cheapest pattern is found even if none is below the threshold', () => {
  for (const { seed, problem, group, cellCosts, costs } of RISKY.slice(0, 100)) {
    const { found } = exactPricer(problem).price(group, { cellCosts, count: 10, below: -Infinity });
    expect(costsOf(found), `seed ${seed}`).toEqual(close(costs.slice(0, 1)));
  }
});

test('an allowance still gives true costs and a true bound', () => {
  for (const { seed, problem, group, cellCosts, costOf, cheapest } of RISKY.slice(0, 200)) {
    const { found, least } = exactPricer(problem).price(group, { cellCosts, count: 2, allowance: 0.1 });
    expect(least, `seed ${seed}`).toBeLessThanOrEqual(cheapest + 1e-9);
    expect(costsOf(found)).toEqual(close(found.map(({ pattern }) => costOf(pattern))));
  }
});

test('labels that are thinned to fit a cap state their error', () => {
  let thinned = 0;
  for (const { seed, problem, group, cellCosts, costs } of RISKY.slice(0, 200)) {
    if (costs.length === 0) continue;
    const labels = new Labels(problem.exposure, effort, 1);
    labels.grow(graphsOf(problem, Infinity).get(group), cellCosts, POINT_COST, 0);
    const cheapest = labels.toGo(0, 0, new Float64Array(labels.depth));
    expect(cheapest, `seed ${seed}`).toBeGreaterThanOrEqual(costs[0] - 1e-9);
    expect(cheapest - labels.error, `seed ${seed}`).toBeLessThanOrEqual(costs[0] + 1e-9);
    thinned += Number(labels.error > 1e-9);
  }
  expect(thinned).toBeGreaterThan(20);
});

test.each(Object.entries({ WHOLE, TOLLED, CORRIDOR, WIDE: { ...TOLLED, beam: 5000 } }))(
  'a %s table finds a pattern if there is one, at its true cost, with a true bound',
  (_, settings) => {
    for (const { seed, problem, group, sideGroup, cellCosts, costOf, costs, cheapest } of [
      ...TRIALS.slice(0, 150),
      ...WITHOUT_RISK,
    ]) {
      const pricer = new TablePricer(problem, effort, settings);
      // The second turn has multipliers.
      for (const own of [group, group, sideGroup]) {
        const { found, least } = pricer.price(own, { cellCosts, count: 1 });
        expect(found.length, `seed ${seed}`).toBe(Math.sign(costs.length));
        expect(costsOf(found)).toEqual(close(found.map(({ pattern }) => costOf(pattern))));
        expect(Math.max(least, pricer.leastCost(own, cellCosts)), `seed ${seed}`).toBeLessThanOrEqual(
          cheapest + 1e-9,
        );
      }
    }
  },
);

test('over a year, replies within a corridor come to the optimum of the whole table', () => {
  const terms = {
    minHours: 1200,
    maxHours: 1216,
    maxWeekends: 12,
    maxConsecutiveDays: 5,
    minConsecutiveRestDays: 2,
  };
  const shifts = [{ name: 'Day' }, { name: 'Long', hours: 12, notFollowedBy: ['Day'] }];
  const disease = { incubationDays: 1, risk: { work: 0, rest: 0 } };
  const problem = problemOf(
    parseScenario(tiny({ disease, shifts, staff: [{ name: 'Ann', ...terms }] }, 364)),
  );
  const [group] = problem.groups;
  const random = new Random(1);
  // The winter pays best, so hours must move a long way from an even line.
  const cellCosts = group.cellPoints.map(
    (_, cell) => (cell % 3) * (random.fraction() - (cell < 400 ? 1 : 0.5)),
  );
  const [best] = new TablePricer(problem, effort, WHOLE).price(group, { cellCosts, count: 1 }).found;
  const pricer = new TablePricer(problem, effort, CORRIDOR);
  const costs = [];
  for (let near; costs.length < 60;) {
    const [reply] = pricer.price(group, { cellCosts, count: 1, near }).found;
    near = reply.pattern;
    costs.push(reply.cost);
  }
  expect(costs[0]).toBeGreaterThan(0.9 * best.cost);
  expect(costs.at(-1) / best.cost).toBeCloseTo(1, 2);
});

test('the kernel agrees with a plain loop', () => {
  const random = new Random(1);
  const [nodes, lanes, gap, classes, stride, source, out] = [5, 32, 8, 4, 50, 1000, 2000];
  const { memory, functions } = loadKernel(3000);
  const mask = range(lanes).map(() => (random.below(5) ? -NEVER : NEVER));
  const kinds = range(classes).map((index) => [index ? random.below(200) - 100 : NEVER, random.below(9) - 4]);
  const arcs = range(nodes).map((node) =>
    range(node % classes).map((kind) => [random.below(nodes), kind, random.below(9)]),
  );
  memory.set([...mask, ...kinds.flatMap(([cost, shift]) => [cost, 4 * shift])]);
  memory.set(
    arcs.flatMap((own) => [
      own.length,
      ...own.flatMap(([head, kind, cost]) => [head, 4 * (lanes + 2 * kind), cost]),
    ]),
    200,
  );
  memory.set(
    range(400).map(() => (random.below(4) ? random.below(1000) : NEVER)),
    source - 10,
  );

  const entry = (own, lane) =>
    Math.min(
      NEVER,
      ...own
        .filter(([, kind]) => kind > 0)
        .map(
          ([head, kind, cost]) =>
            cost + kinds[kind][0] + memory[source + head * stride + kinds[kind][1] + lane],
        ),
    );
  const blank = Array(gap).fill(NEVER);
  const expected = [
    ...blank,
    ...arcs.flatMap((own) => [...mask.map((floor, lane) => Math.max(floor, entry(own, lane))), ...blank]),
  ];
  functions.fillDay(4 * out, nodes, 4 * lanes, 4 * gap, 4 * 200, 4 * source, 4 * stride, 4 * 100);
  expect([...memory.subarray(out, out + expected.length)]).toEqual(expected);
});

test('the parts of a streamed pass visit every allowed pattern once, and keep the cheapest', async () => {
  for (const { seed, problem, cellCosts, costOf, costs } of TRIALS) {
    const order = { group: 0, cellCosts, keep: 8, parts: 3, deadline: Infinity };
    const parts = await Promise.all(
      range(3).map((part) => PASS_TASK.run(problem.scenario, { ...order, part })),
    );
    const { days } = problem.scenario.calendar;
    const kept = parts.flatMap((part) =>
      range(part.costs.length).map((rank) => costOf(part.patterns.slice(rank * days, (rank + 1) * days))),
    );
    expect(
      parts.flatMap((part) => [...part.costs]),
      `seed ${seed}`,
    ).toEqual(close(kept));
    expect(kept.sort((a, b) => a - b).slice(0, 8), `seed ${seed}`).toEqual(close(costs.slice(0, 8)));
    expect(
      parts.reduce((sum, { visited }) => sum + visited, 0),
      `seed ${seed}`,
    ).toBe(costs.length);
  }
});
