import { checkRoster, parseScenario, penaltyOf, Random, range, rulesOf } from '@rotaguard/scenario';
import { rememberedPoints, ruleCompiler, sumOfCells } from '@rotaguard/scenario/internal';
import { expect, test } from 'vitest';
import { hasUnbookedDuty } from '../../../test/plain/own-rules.js';
import { personOf } from '../../../test/plain/person.js';
import { plainOwnRules, plainPoints } from '../../../test/plain-reading.js';
import { randomHorizon, withRandomTimes } from '../../../test/random-terms.js';
import { randomInput, tiny } from '../../../test/scenarios.js';
import {
  changed,
  differ,
  dutyNames,
  lineOf,
  Met,
  pointsOf,
  randomPattern,
  walk,
} from '../../../test/trials.js';

const ROOMS = [{ name: 'R0', teamSize: 1 }];

/** Holds the rules' steps, their tables and the check against the plain reading, and tallies what that met. */
function compare(input, seed, met, steps = 30) {
  const random = new Random(seed, 1);
  const scenario = parseScenario(input);
  const [[person], [entry]] = [scenario.staff, input.staff];
  const rules = rulesOf(scenario, person);
  const tables = [600, 1].map((mostStates) => ruleCompiler(scenario, mostStates)(person));
  const trials = walk(
    steps,
    randomPattern(scenario, random),
    (pattern) => changed(scenario, pattern, random),
    (pattern) => plainOwnRules(input, entry, dutyNames(scenario, pattern)),
  );
  const wrong = trials.flatMap(({ subject: pattern, reading }, index) => {
    const duties = dutyNames(scenario, pattern);
    const inTables = tables.map(
      (own) => sumOfCells(own.cellPoints, pattern) + rememberedPoints(own, pattern),
    );
    // A duty that nobody booked breaks no rule, but the tables keep a plan from handing it out.
    const isUnbooked = hasUnbookedDuty(personOf(input, entry, duties));
    if (isUnbooked) expect(inTables, `seed ${seed}, ${duties}`).toEqual([Infinity, Infinity]);
    const found = [penaltyOf(rules, pattern), ...(isUnbooked ? [] : inTables)];
    if (index % 5 === 4) {
      const { brokenRules, unmetWishes, exceptions = [] } = checkRoster(scenario, [lineOf(0, pattern)]);
      const findings = [...brokenRules, ...unmetWishes, ...exceptions];
      found.push(pointsOf(findings.filter((finding) => finding.person === person.name)));
    }
    met.add(reading);
    const plain = plainPoints(reading);
    return found.some((points) => differ(points, plain)) ? [{ duties: duties.join(), plain, found }] : [];
  });
  expect(wrong.slice(0, 1), `seed ${seed}`).toEqual([]);
  return tables;
}

/** One person, without the shares and balances that accounts.test.ts reads. */
function personInput(seed, options) {
  const input = randomInput(seed, { people: 1, ...options });
  const staff = [{ ...input.staff[0], count: undefined, carried: undefined }];
  return { ...input, staff, rooms: ROOMS, fairShare: undefined, shares: undefined };
}

test('the rules, their tables and the check agree with a plain reading of the scenario', () => {
  const met = new Met();
  let windowsInTables = 0;
  for (const seed of range(200)) {
    const options = { days: 3 + new Random(seed).below(20), isGeneral: seed % 4 > 0 };
    const [whole, least] = compare(personInput(seed, options), seed, met);
    windowsInTables += Number(whole.counters.length < least.counters.length);
  }
  expect(
    met.missing({
      hard: ['away', 'unavailable', 'fixed', 'notFollowedBy', 'overlap'],
      soft: ['wishes', 'changePoints'],
      either: ['limit of days', 'limit of hours', 'runs', 'avoid', 'completeWeekends'],
    }),
  ).toEqual([]);
  expect(windowsInTables).toBeGreaterThan(20);
});

test('so they do with contracts, calls, booked duties, rotations and the clock', () => {
  const met = new Met();
  for (const seed of range(400)) {
    const options = { days: 3 + new Random(seed, 2).below(14), strictness: 0.18, hasTerms: true };
    compare(personInput(seed, options), seed, met);
  }
  expect(
    met.missing({
      hard: [
        ...['unavailable day by the clock', 'unavailable shift by the clock', 'booked', 'call on top', 'fte'],
        ...['minRestHours', 'weeklyRestHours', 'maxShiftHours', "preset's minRestHours", "preset's hours"],
      ],
      either: [
        ...[
          'limit of weekends',
          'limit of missedWishes',
          'limit by shift',
          'limit by days',
          'limit on holidays',
        ],
        ...['limit by the week', 'limit by the clock', 'rotations'],
      ],
    }),
  ).toEqual([]);
});

// Each of these lies on the edge of what some of the shifts give, so that an hour more or less decides.
const ON_THE_EDGE = {
  minRestHours: (random) => ({ minRestHours: random.pick([11, 11.5, 12, 16]) }),
  weeklyRestHours: (random) => ({ weeklyRestHours: random.pick([35, 35.5, 36, 40, 40.5]) }),

  'limit of hours': (random) => ({
    limits: [{ count: 'hours', per: random.pick(['week', 2, undefined]), max: 10, points: 1 }],
  }),
  'limit by the clock': (random) => ({
    limits: [
      random.pick([
        { count: 'hours', per: '168h', max: 20, points: 1 },
        { count: 'hours', per: '48h', max: random.pick([16, 24, 25]) },
        { count: 'days', per: '48h', max: 2 },
      ]),
    ],
  }),
};

test.each(Object.keys(ON_THE_EDGE))('the clocks and the history count for %s', (kind) => {
  const decided = new Set();
  for (const seed of range(kind === 'weeklyRestHours' ? 300 : 100)) {
    const random = new Random(seed, 3);
    const horizon = randomHorizon(random, kind === 'weeklyRestHours' ? 8 : 3);
    const shifts = withRandomTimes(random, [{ name: 'Day' }, { name: 'Night' }]);
    const duty = () => random.pick(['off', 'Day', 'Day', 'Night', 'Night']);
    const entry = { name: 'Ann', previous: range(7).map(duty), ...ON_THE_EDGE[kind](random) };
    const input = tiny({ horizon, shifts, staff: [entry] });
    const scenario = parseScenario(input);
    const rules = rulesOf(scenario, scenario.staff[0]);
    const tables = ruleCompiler(scenario, 600)(scenario.staff[0]);
    for (const duties of range(12).map(() => range(horizon.days).map(duty))) {
      const pattern = Uint8Array.from(duties, (name) => ['off', 'Day', 'Night'].indexOf(name));
      const read = (changes, own = entry) =>
        plainPoints(plainOwnRules({ ...input, horizon: { ...horizon, ...changes } }, own, duties));
      const plain = read({});
      const found = [
        penaltyOf(rules, pattern),
        sumOfCells(tables.cellPoints, pattern) + rememberedPoints(tables, pattern),
      ];
      expect(
        found.filter((points) => differ(points, plain)),
        `seed ${seed}, ${duties}: ${plain}`,
      ).toEqual([]);
      if (differ(plain, read({ timeZone: undefined }))) decided.add(horizon.timeZone);
      if (differ(plain, read({}, { ...entry, previous: undefined }))) decided.add('history');
    }
  }
  expect(decided.delete('history'), 'the history decided').toBe(true);
  expect(decided.size, 'zones in which the clocks decided').toBeGreaterThan(1);
});
