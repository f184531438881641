import { choosePatterns } from '@rotaguard/patterns';
import { exnr } from '@rotaguard/risk';
import { checkRoster, parseScenario, Random, range } from '@rotaguard/scenario';
import { Effort } from '@rotaguard/search/internal';
import { loadCpSat } from '@rotaguard/solver-cpsat';
import { loadGlpk } from '@rotaguard/solver-glpk';
import { loadHighs } from '@rotaguard/solver-highs';
import { expect, test } from 'vitest';
import { caseScenario, OPTIMA, randomInput } from '../../../test/scenarios.js';
import { withSolver } from '../src/context.js';
import { guessPrices } from '../src/master/prices.js';
import { rosterOf } from '../src/problem/place.js';
import { problemOf } from '../src/problem/problem.js';
import { solveForAnyRoster, solveNeighbourhood } from '../src/search/neighbourhood.js';
import { runSearch } from '../src/search/tasks.js';

const solvers = [await loadHighs(), await loadGlpk(), await loadCpSat()];

/** Small random scenarios with their optima, which the simplex method proves. */
const CASES = [];
for (const seed of range(40)) {
  const scenario = parseScenario(
    randomInput(seed, { days: 6, people: 4 + (seed % 3), strictness: 0.15, hasTerms: seed % 5 > 2 }),
  );
  const { cost = Infinity } = await choosePatterns(scenario, { solver: solvers[0] });
  CASES.push({ seed, scenario, problem: problemOf(scenario), optimum: cost });
}

function expectTrue(problem, solution, seed) {
  const { scenario } = problem;
  const roster = rosterOf(problem, solution);
  const { brokenRules, penalty } = checkRoster(scenario, roster);
  expect(brokenRules, `seed ${seed}`).toEqual([]);
  expect(solution.cost, `seed ${seed}`).toBeCloseTo(
    exnr(scenario, roster) + penalty / scenario.pointsPerReplacement,
    9,
  );
}

const search = (problem, method, seconds, seed = 1) =>
  runSearch(problem, {
    method,
    tables: 'quick',
    seed,
    bound: 0,
    prices: guessPrices(problem),
    allowance: { seconds, deadline: Infinity },
  });

test.each(['reply', 'relaxAndRound', 'freePeople'])(
  '%s gives valid rosters at their true costs, and true bounds',
  async (method) => {
    let found = 0;
    for (const { seed, problem, optimum } of CASES) {
      const { solution, bound } = await search(problem, method, 0.03, seed);
      expect(bound, `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-9);
      if (solution) expectTrue(problem, solution, seed);
      found += Number(solution !== undefined);
    }
    expect(found).toBeGreaterThanOrEqual(CASES.filter(({ optimum }) => optimum < Infinity).length - 1);
    expect(found).toBeGreaterThan(20);
  },
);

test("the first-order method comes to the clinic's published relaxation", async () => {
  const { relaxation } = Object.fromEntries(OPTIMA)['clinic-low-prevalence'];
  const { bound } = await search(problemOf(caseScenario('clinic-low-prevalence')), 'relaxAndRound', 0.2);
  expect(bound).toBeLessThanOrEqual(relaxation);
  expect(bound).toBeGreaterThan(0.998 * relaxation);
});

test.each(solvers)(
  'on $name, the MIP finds a roster exactly if there is one, and betters it in part or whole',
  async (solver) => {
    for (const { seed, problem, optimum } of CASES.slice(0, 14)) {
      const context = withSolver({ problem, effort: Effort.within({}), random: new Random(seed) }, solver);
      const any = await solveForAnyRoster(context, 60);
      expect(any.bound, `seed ${seed}`).toBe(optimum === Infinity ? Infinity : 0);
      if (optimum === Infinity) continue;
      expectTrue(problem, any.solution, seed);
      const error = 2 * problem.scenario.staff.length * problem.linear.error + 1e-6;
      const [part, whole] = [
        await solveNeighbourhood(context, any.solution, 30, 60),
        await solveNeighbourhood(context, any.solution, Infinity, 60),
      ];
      for (const { solution } of [part, whole]) expectTrue(problem, solution, seed);
      expect(part.solution.cost).toBeLessThanOrEqual(any.solution.cost + error);
      expect(whole.solution.cost).toBeLessThanOrEqual(optimum + error);
      expect(whole.bound).toBeLessThanOrEqual(optimum + 1e-6);
    }
  },
);
