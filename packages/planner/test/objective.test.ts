import { readFileSync } from 'node:fs';
import { evaluate, peopleToPhone, plan, replan, runTask, trace } from '@rotaguard/planner';
import { exnr } from '@rotaguard/risk';
import { BROKEN, checkRoster, extendScenario, parseScenario, Random, range } from '@rotaguard/scenario';
import { wagesOf } from '@rotaguard/scenario/internal';
import { loadHighs } from '@rotaguard/solver-highs';
import { expect, test } from 'vitest';
import { allLines, product, randomInput, rosterOf, tiny } from '../../../test/scenarios.js';
import { verdictOf } from '@rotaguard/report/text';

const solver = await loadHighs();
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const byLevels = (a, b) => a.map((value, level) => value - b[level]).find((gap) => Math.abs(gap) > 1e-9) ?? 0;

/** What the README says that its examples print. The check of the installed package runs them. */
const printed = [
  ...readFileSync(new URL('../README.md', import.meta.url), 'utf8').matchAll(/console\.log.*; \/\/ (.*)/g),
].map(([, text]) => text);

test("the README's rule gives the optimum of all 729 rosters", () => {
  const days = [3, 4, 10, 11, 17, 18];
  const isFriday = (place) => place % 2 === 1;
  const points = product(days.map(() => range(3)))
    .filter((workers) =>
      range(3).every((person) => {
        const own = range(6).filter((place) => workers[place] === person);
        return own.length <= 2 && own.filter(isFriday).length <= 1;
      }),
    )
    .map((workers) =>
      sum(
        workers.map(
          (person, place) =>
            (isFriday(place) ? [0, 7, 5][person] : 0) + (person === 2 && days[place] < 7 ? 3 : 0),
        ),
      ),
    );
  expect(printed[1]).toBe(`optimal ${Math.min(...points)}`);
});

test("the README's cost gives the optimum of all 2,187 rosters", () => {
  const scenario = parseScenario(
    tiny({
      disease: { incubationDays: 3, risk: { work: 0.1, rest: 0.05 } },
      staff: [{ name: 'N', count: 3 }],
    }),
  );
  const [[wages, risk]] = product(range(7).map(() => range(3)))
    .map((workers) => ({
      workers,
      lines: range(3).map((person) => workers.map((each) => Number(each === person)).join('')),
    }))
    .filter(({ lines }) =>
      lines.every((line) => line.replaceAll('0', '').length <= 3 && !line.includes('111')),
    )
    .map(({ workers, lines }) => [
      sum(workers.map((person, day) => [200, 240, 310][person] * (day >= 5 ? 1.5 : 1))),
      exnr(scenario, rosterOf(lines)),
    ])
    .sort(byLevels);
  expect(printed[2]).toBe(`optimal exnr ${risk.toFixed(3)}, wages ${wages.toFixed(3)}`);
});

/** A random automaton and random costs, with a plain reading of each. */
function randomExtensions(seed, scenario) {
  const random = new Random(seed, 11);
  const { days } = scenario.calendar;
  const table = (rows, make) =>
    range(rows).map(() => range(days).map(() => range(scenario.shifts.length + 1).map(make)));
  const next = table(3, () => (random.below(8) === 0 ? BROKEN : random.below(3)));
  const charges = seed % 2 ? table(3, () => random.pick([0, 0, 1, 2.5])) : undefined;
  const last = random.below(8);
  const rule = {
    name: 'own',
    demand: 'keeps a rule',
    stateCount: 3,
    start: random.below(3),
    people: [0, 1],
    step: (state, day, duty) => next[state][day][duty],
    accepts: (state) => state !== last,
    penalty: charges && ((state, day, duty) => charges[state][day][duty]),
  };
  const costs = range(1 + random.below(3)).map((index) => {
    const unit = random.pick([1, 0.01, 37.5]);
    const amounts = table(3, () => unit * random.below(3));
    const amount = (person, day, duty) => amounts[person][day][duty];
    return { name: `cost ${index}`, level: random.below(3), points: random.pick([1, 0.5, 20]), amount };
  });
  function ownPoints({ person, pattern }) {
    let [state, points] = [rule.start, 0];
    for (const day of range(person < 2 ? days : 0)) {
      points += rule.penalty?.(state, day, pattern[day]) ?? 0;
      state = rule.step(state, day, pattern[day]);
      if (state === BROKEN || (day === days - 1 && !rule.accepts(state))) return Infinity;
    }
    return points;
  }
  const costAt = (level, roster) =>
    sum(
      costs
        .filter((cost) => cost.level === level)
        .flatMap(({ points, amount }) =>
          roster.flatMap(({ person, pattern }) =>
            [...pattern].map((duty, day) => points * amount(person, day, duty)),
          ),
        ),
    );
  return { rules: [rule], costs, ownPoints, costAt };
}

test('with random rules and costs of its own on several levels, a plan is the best of every roster', async () => {
  const statuses = { optimal: 0, feasible: 0, infeasible: 0 };
  for (const seed of range(120)) {
    const input = randomInput(seed, {
      days: 3,
      people: 3,
      shiftSet: 0,
      strictness: 0.15,
      hasTerms: seed % 5 > 2,
    });
    const scenario = parseScenario({
      ...input,
      staff: input.staff.map((person) => ({ ...person, count: undefined })),
    });
    const { rules, costs, ownPoints, costAt } = randomExtensions(seed, scenario);
    const allowGaps = seed % 3 === 0;
    function levelsOf(roster) {
      const { brokenRules, penalty } = checkRoster(scenario, roster);
      const short = brokenRules.filter(({ params }) => allowGaps && params.have < params.need);
      const wages = (input.budget?.pointsPerUnit ?? 0) * wagesOf(scenario, roster);
      const points = penalty + wages + sum(roster.map(ownPoints)) + costAt(0, roster);
      if (short.length < brokenRules.length || points === Infinity) return undefined;
      const gaps = sum(short.map(({ params }) => params.need - params.have));
      return [
        gaps,
        costAt(2, roster),
        costAt(1, roster),
        exnr(scenario, roster) + points / scenario.pointsPerReplacement,
      ];
    }
    const [best] = product(range(3).map((person) => allLines(scenario, person)))
      .map((lines) =>
        levelsOf(
          lines.filter(({ person, pattern }) => !scenario.staff[person].optional || pattern.some(Boolean)),
        ),
      )
      .filter(Boolean)
      .sort(byLevels);

    const result = await plan(scenario, { solver, rules, costs, allowGaps, explain: false });
    // The history can force an exception, but only where no roster does without.
    if (result.exceptions?.length) {
      expect(best, `seed ${seed}`).toBeUndefined();
      continue;
    }
    statuses[result.status]++;
    expect(result.status, `seed ${seed}`).toBe(best ? 'optimal' : 'infeasible');
    if (!result.roster) continue;
    expect(levelsOf(result.roster), `seed ${seed}`).toEqual(best.map((value) => expect.closeTo(value, 4)));
    expect(result.total.value).toBeCloseTo(best[3], 4);
    for (const { name, value, bound } of result.terms)
      expect(bound, `seed ${seed}, ${name}`).toBeLessThanOrEqual(value);
  }
  expect(statuses.optimal).toBeGreaterThan(40);
  expect(statuses.infeasible).toBeGreaterThan(10);
});

const ward = parseScenario(
  tiny(
    {
      disease: { incubationDays: 3, risk: { work: 0.05, rest: 0.02 }, teammateRisk: [0.3] },
      rooms: [{ name: 'R', count: 2, teamSize: 2 }],
      staff: [{ name: 'P', count: 7, maxDays: 9 }],
    },
    14,
  ),
);
const oneFriday = {
  name: 'oneFriday',
  demand: 'may work at most one Friday',
  stateCount: 2,
  step: (fridays, day, duty) => (duty && day % 7 === 4 ? (fridays ? BROKEN : 1) : fridays),
};
const wages = { name: 'wages', level: 1, amount: (person, _day, duty) => duty * (100 + 10 * person) };

test('the outbreak search keeps them too, on other threads as on one', async () => {
  const pool = { width: 1, run: (order) => runTask(structuredClone(order)) };
  const options = { solver, costs: [wages], rules: [{ ...oneFriday, people: range(6) }] };
  const [alone, shared] = [await plan(ward, options), await plan(ward, { ...options, pool })];
  expect(shared).toEqual(alone);
  // The six cheapest work 9 days each, and the last is needed on both Fridays.
  const least = 9 * sum(range(6).map((person) => 100 + 10 * person)) + 2 * 160;
  expect(alone.terms).toMatchObject([{ name: 'outbreak' }, { name: 'wages', value: least, bound: least }]);
  for (const { pattern } of alone.roster.slice(0, 6)) expect(pattern[4] + pattern[11]).toBeLessThanOrEqual(1);
});

test('a conflict and a breach name a rule of its own', async () => {
  const scenario = parseScenario(tiny({}, 14));
  expect(await plan(scenario, { solver, rules: [oneFriday] })).toMatchObject({
    status: 'infeasible',
    conflict: { 0: { rule: 'oneFriday', code: 'conflict.rule', message: 'Ann may work at most one Friday' } },
    mend: [{ code: 'ease.drop' }],
  });
  const roster = rosterOf(['1'.repeat(14)]);
  expect(evaluate(scenario, { roster }, { rules: [oneFriday] }).brokenRules).toMatchObject([
    { rule: 'oneFriday', code: 'breach.custom', day: 12, params: { day: { index: 11 } } },
  ]);
});

test('a replan and the phone list put a cost after the fewest changes', async () => {
  const scenario = parseScenario(tiny({ staff: [{ name: 'P', count: 3 }] }, 3));
  const absences = [{ person: 0, day: 1 }];
  for (const cheapest of [1, 2]) {
    const costs = [
      { name: 'wages', level: 1, amount: (person, _day, duty) => duty * (person === cheapest ? 1 : 9) },
    ];
    const result = await replan(
      scenario,
      { roster: rosterOf(['111', '000', '000']) },
      { solver, from: 0, absences, costs },
    );
    expect(result).toMatchObject({
      status: 'optimal',
      changes: [{ isAbsence: true }, { name: `P ${cheapest + 1}` }],
    });
    const policy = { roster: rosterOf(['101', '000', '000']), absences };
    const calls = peopleToPhone(extendScenario(scenario, { costs }), policy, { day: 1, duty: 1, room: 0 });
    expect(calls.map(({ person }) => person)).toEqual([cheapest, 3 - cheapest]);
  }
});

test('a scenario with no disease has no term for risk', async () => {
  const staff = [{ name: 'Ann', maxDays: 4, wishes: [{ days: '1..7', want: true }] }, { name: 'Bob' }];
  expect(await plan(parseScenario(tiny({ disease: undefined, staff })), { solver })).toMatchObject({
    status: 'optimal',
    exnr: { value: 0, bound: 0 },
    terms: [{ name: 'penalty', value: 3, bound: 3 }],
  });
});

test.each([
  [{ objective: 'wages' }, 'objective must be "exnr" or "outbreak", not "wages"'],
  [{ timelimit: 1 }, 'there is no option "timelimit"; did you mean "timeLimit"?'],
  [{ method: 'enumeration' }, 'method must be "cg" or "enumerate" or "stream", not "enumeration"'],
  [{ solver: undefined }, 'solver must be a solver, such as await loadHighs(), not undefined'],
  [{ solver: Promise.resolve(solver) }, 'not a promise'],
  [{ timeLimit: '5' }, 'timeLimit must be zero or more seconds, not "5"'],
  [{ chooseTests: 1.5 }, 'chooseTests must be a whole number from 0, not 1.5'],
  [{ rules: [{ ...oneFriday, stateCount: 1 }] }, 'rules[0] ("oneFriday"): step(0, 4, 1) gave 1'],
  [{ rules: [{ ...oneFriday, accept: () => true }] }, 'did you mean "accepts"?'],
  [{ rules: [{ ...oneFriday, people: [7] }] }, 'people must be'],
  [{ costs: [{ ...wages, amount: () => -1 }] }, 'costs[0] ("wages"): amount(0, 0, 0) gave the number -1'],
  [{ rules: [{ ...oneFriday, accepts: (state) => state }] }, 'accepts must give true or false'],
  [{ rule: [oneFriday] }, 'did you mean "rules"?'],
  [{ pool: { run: runTask } }, 'pool must be'],
  [{ costs: [wages, wages] }, 'has a term of that name already'],
])('the options %j are refused by name', async (options, message) => {
  await expect(plan(ward, { solver, ...options })).rejects.toThrow(message);
});

test('the other functions check what they are given too', async () => {
  const policy = { roster: [] };
  await expect(plan(ward, undefined)).rejects.toThrow('solver must be');
  await expect(replan(ward, policy, { solver, absences: [] })).rejects.toThrow(
    'from must be a whole number from 0',
  );
  await expect(replan(ward, policy, { solver, from: 0, absences: [{ person: 0, day: -1 }] })).rejects.toThrow(
    'absences must be',
  );
  await expect(replan(ward, policy, { solver, from: 0, absences: [{ person: 0, day: 14 }] })).rejects.toThrow(
    'absences must be',
  );
  await expect(plan(tiny(), { solver })).rejects.toThrow('scenario must be what parseScenario gives');
  const line = rosterOf(['1'.repeat(14)])[0];
  for (const wrong of [
    [line],
    { roster: [{ name: 'P 1', days: [] }] },
    { roster: [{ ...line, pattern: line.pattern.with(0, 2) }] },
  ])
    expect(() => evaluate(ward, wrong)).toThrow('roster must be');
  expect(() => peopleToPhone(ward, policy, { day: 0, duty: 0, room: 0 })).toThrow('duty must be');
  expect(() => trace(ward, policy)).toThrow('disease.course: is missing; tracing needs it');
});

test('a verdict gives the gap of the highest level that has one, and with no disease gives points', async () => {
  const result = await plan(parseScenario(tiny({ disease: undefined })), { solver, costs: [wages] });
  const unproved = (bound) => ({
    ...result,
    limit: 'time',
    total: { value: 0.04, bound: 0.03 },
    terms: [
      { name: 'penalty', level: 0, points: 1, value: 40, bound: 30 },
      { ...result.terms[0], bound },
    ],
  });
  expect(verdictOf(result)).toContain('no roster is better for wages.');
  expect(verdictOf(unproved(693))).toContain(
    'It scores 700.00 for wages, and no roster can score under 693.00: a gap of 1%.',
  );
  expect(verdictOf(unproved(700))).toContain(
    'It scores 40.00 points, and no roster can score under 30.00: a gap of 25%.',
  );
});
