import { exposureOf, patternExnr } from '@rotaguard/risk';
import { parseScenario, penaltyOf, Random, range } from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import { allPatterns, randomInput } from '../../../test/scenarios.js';
import { findPatterns } from '../src/pricing/find.js';
import { Labels } from '../src/pricing/labels.js';
import { Pricer } from '../src/pricing/pricer.js';
import { RoughPricer } from '../src/pricing/rough.js';
import { spacesOf } from '../src/pricing/space.js';

const POINT_COST = 0.01;

/** τ from 1 to 7, risks from 0 to 1, test days, leave and every other rule, at random prices. */
function* trials(count, arcsForEach?) {
  for (const seed of range(count)) {
    const scenario = parseScenario(
      randomInput(seed, { days: [12, 7, 6][seed % 3], people: 1, shiftSet: seed % 3, strictness: 0.2 }),
    );
    const exposure = exposureOf(scenario);
    const [space] = spacesOf(scenario, [scenario.staff[0]], arcsForEach);
    const random = new Random(seed, 1);
    // Prices that nearly cancel the risks make many patterns nearly tie, as they do at the end of column generation.
    const noise = random.pick([0.001, 0.1]);
    const prices = exposure.risk.map((risk) => 0.6 * risk + noise * random.fraction());
    const cellCosts = prices.map((price, cell) => POINT_COST * space.cellPoints[cell] - price);
    const costOf = (pattern) =>
      pattern.reduce(
        (cost, duty, day) => cost - prices[day * exposure.duties + duty],
        patternExnr(exposure, pattern) + POINT_COST * penaltyOf(space.rules, pattern),
      );
    const costs = allPatterns(scenario)
      .map(costOf)
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    yield {
      seed,
      space,
      cellCosts,
      costOf,
      costs,
      exposure,
      pricer: new Pricer(exposure, POINT_COST, { spent: 0 }),
    };
  }
}

const close = (costs) => costs.map((cost) => expect.closeTo(cost, 9));

test('pricing finds the same best patterns as brute force', () => {
  let feasible = 0;
  for (const { seed, space, cellCosts, costOf, costs, pricer } of trials(400)) {
    const { found, least } = pricer.price(space, { cellCosts, count: 10 });
    expect(
      found.map(({ cost }) => cost),
      `seed ${seed}`,
    ).toEqual(close(costs.slice(0, 10)));
    expect(found.map(({ pattern }) => costOf(pattern))).toEqual(close(costs.slice(0, 10)));
    expect(least).toBeCloseTo(costs[0] ?? Infinity, 9);
    feasible += Math.sign(costs.length);
  }
  expect(feasible).toBeGreaterThan(300);
});

test('a listing is complete as far as it claims, also with rules on the side', () => {
  let withSideRules = 0;
  for (const { seed, space, cellCosts, costOf, costs, pricer } of trials(200, 25)) {
    const { found, completeBelow } = pricer.price(space, { cellCosts, count: 30, below: costs[20] });
    const claimed = costs.filter((cost) => cost < completeBelow - 1e-9);
    expect(
      found.slice(0, claimed.length).map(({ pattern }) => costOf(pattern)),
      `seed ${seed}`,
    ).toEqual(close(claimed));
    expect(pricer.price(space, { cellCosts, count: 1, beam: 3 }).least).toBeLessThanOrEqual(
      (costs[0] ?? Infinity) + 1e-9,
    );
    expect(pricer.price(space, { cellCosts, count: 1, beam: 5000 }).least).toBeLessThanOrEqual(
      (costs[0] ?? Infinity) + 1e-9,
    );
    withSideRules += Math.sign(space.sideRules.length);
  }
  expect(withSideRules).toBeGreaterThan(50);
});

test('the cheapest pattern is found even if none is below the threshold', () => {
  for (const { seed, space, cellCosts, costs, pricer } of trials(100)) {
    const { found } = pricer.price(space, { cellCosts, count: 10, below: -Infinity });
    expect(
      found.map(({ cost }) => cost),
      `seed ${seed}`,
    ).toEqual(close(costs.slice(0, 1)));
  }
});

test('inexact pricing gives true costs and a true bound', () => {
  for (const { seed, space, cellCosts, costOf, costs, exposure, pricer } of trials(200)) {
    const rough = new RoughPricer(exposure, POINT_COST, { spent: 0 });
    for (const { found, least } of [
      pricer.price(space, { cellCosts, count: 2, allowance: 0.1 }),
      rough.price(space, { cellCosts, count: 2 }),
    ]) {
      expect(least, `seed ${seed}`).toBeLessThanOrEqual((costs[0] ?? Infinity) + 1e-9);
      expect(found.map(({ cost }) => cost)).toEqual(close(found.map(({ pattern }) => costOf(pattern))));
    }
  }
});

test('labels that are thinned to fit a cap state their error', () => {
  let thinned = 0;
  for (const { seed, space, cellCosts, costs, exposure } of trials(200)) {
    if (costs.length === 0) continue;
    const labels = new Labels(exposure, { spent: 0 }, 1);
    labels.grow(space.graph, cellCosts, POINT_COST, 0);
    const cheapest = labels.toGo(0, 0, new Float64Array(labels.memory.depth), 0);
    expect(cheapest, `seed ${seed}`).toBeGreaterThanOrEqual(costs[0] - 1e-9);
    expect(cheapest - labels.error, `seed ${seed}`).toBeLessThanOrEqual(costs[0] + 1e-9);
    thinned += Number(labels.error > 1e-9);
  }
  expect(thinned).toBeGreaterThan(20);
});

test('a pattern is found past the rules on the side, at its true cost', () => {
  for (const { seed, space, cellCosts, costOf, costs, pricer } of trials(200, 25)) {
    // A beam of one meets dead ends often, which leaves it to the tolls.
    const { found, least } = findPatterns(pricer, space, { cellCosts, count: 1, beam: 1 });
    expect(found.length, `seed ${seed}`).toBe(Math.sign(costs.length));
    expect(found.map(({ cost }) => cost)).toEqual(close(found.map(({ pattern }) => costOf(pattern))));
    expect(least).toBeLessThanOrEqual((costs[0] ?? Infinity) + 1e-9);
  }
});
