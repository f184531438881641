import {
  checkRoster,
  nameRoster,
  parseScenario,
  penaltyOf,
  Random,
  range,
  rulesOf,
} from '@rotaguard/scenario';
import { rememberedPoints, ruleCompiler, sumOfCells } from '@rotaguard/scenario/internal';
import { expect, test } from 'vitest';
import { plainOwnPoints, plainSharedPoints } from '../../../test/plain-reading.js';
import { allPatterns, caseScenario, CURRENT, randomInput, rosterOf, tiny } from '../../../test/scenarios.js';

const differ = (a, b) => a !== b && !(Math.abs(a - b) < 0.01);
const pointsOf = (findings) => findings.reduce((sum, { points = Infinity }) => sum + points, 0);

/** Runs of random duties, which keep more rules than single days would. */
function randomPattern({ calendar, shifts }, random) {
  let duty = 0;
  return Uint8Array.from(calendar.open, (isOpen) => {
    if (random.below(2)) duty = random.below(2) * (1 + random.below(shifts.length));
    return isOpen ? duty : 0;
  });
}

test('the rules, their tables and the check agree with a plain reading of the scenario', () => {
  const [kinds, counts] = [new Set(), { kept: 0, charged: 0, windowsInTables: 0 }];
  for (const seed of range(300)) {
    const random = new Random(seed);
    const options = { days: 3 + random.below(20), people: 1, strictness: 0.25, isGeneral: seed % 4 > 0 };
    const input = { ...randomInput(seed, options), fairShare: undefined };
    const scenario = parseScenario(input);
    const [person] = scenario.staff;
    const rules = rulesOf(scenario, person);
    const tables = [600, 1].map((mostStates) => ruleCompiler(scenario, mostStates)(person));
    const wrong = range(40).flatMap((index) => {
      const pattern = randomPattern(scenario, random);
      const plain = plainOwnPoints(
        input,
        input.staff[0],
        [...pattern].map((duty) => scenario.shifts[duty - 1]?.name ?? 'off'),
      );
      const found = [
        penaltyOf(rules, pattern),
        ...tables.map((own) => sumOfCells(own.cellPoints, pattern) + rememberedPoints(own, pattern)),
      ];
      if (index % 4 === 0) {
        const check = checkRoster(scenario, [
          { person: 0, pattern, rooms: Int16Array.from(pattern, (duty) => Math.sign(duty) - 1) },
        ]);
        const own = [...check.brokenRules, ...check.unmetWishes].filter(
          (finding) => finding.person === person.name,
        );
        for (const { rule } of own) kinds.add(rule);
        found.push(pointsOf(own));
      }
      counts.kept += Number(plain < Infinity);
      counts.charged += Number(plain > 0 && plain < Infinity);
      return found.some((points) => differ(points, plain))
        ? [{ pattern: pattern.join(''), plain, found }]
        : [];
    });
    expect(wrong.slice(0, 1), `seed ${seed}`).toEqual([]);
    counts.windowsInTables += Number(tables[0].counters.length < tables[1].counters.length);
  }
  expect([...kinds]).toEqual(
    expect.arrayContaining([
      'limits',
      'runs',
      'avoid',
      'overlap',
      'minRestHours',
      'completeWeekends',
      'changePoints',
      'from',
      'until',
    ]),
  );
  expect(counts.kept).toBeGreaterThan(2000);
  expect(counts.charged).toBeGreaterThan(500);
  expect(counts.windowsInTables).toBeGreaterThan(20);
});

test('so does the check of rooms, roles and pairs', () => {
  const kinds = new Set();
  let kept = 0;
  for (const seed of range(150)) {
    const random = new Random(seed);
    const input = randomInput(seed, { days: 2, people: 5, strictness: 0.4, isGeneral: true });
    input.rooms = input.rooms.map((room) => ({ ...room, underCover: 9, overCover: 2 }));
    const scenario = parseScenario(input);
    const entries = input.staff.flatMap((entry) => range(entry.count ?? 1).map(() => entry));
    for (const attempt of range(10)) {
      const roster = entries.map((_, person) => {
        const pattern = Uint8Array.from(
          scenario.calendar.open,
          (isOpen) => Number(isOpen) * random.below(scenario.shifts.length + 1),
        );
        return {
          person,
          pattern,
          rooms: Int16Array.from(pattern, (duty) => (duty ? random.below(scenario.rooms.length) : -1)),
        };
      });
      const { brokenRules, unmetWishes } = checkRoster(scenario, roster);
      const shared = [...brokenRules, ...unmetWishes].filter(
        ({ rule, room, message }) =>
          room ?? (['rooms', 'pairs'].includes(rule) || /belongs in|one room/.test(message)),
      );
      const lines = nameRoster(scenario, roster).map(({ days }, person) => ({
        entry: entries[person],
        days,
      }));
      expect(pointsOf(shared), `seed ${seed}, roster ${attempt}`).toBe(plainSharedPoints(input, lines));
      for (const { rule } of shared) kinds.add(rule);
      kept += Number(pointsOf(shared) < Infinity);
    }
  }
  expect([...kinds]).toEqual(
    expect.arrayContaining(['roles', 'minTeamSize', 'rooms', 'pairs', 'changePoints']),
  );
  expect(kept).toBeGreaterThan(100);
});

test("the clinic's own roster keeps every rule", () => {
  expect(checkRoster(caseScenario('clinic-work-risk'), CURRENT).brokenRules).toEqual([]);
});

test('each broken rule is named, once', () => {
  const staff = [
    { name: 'Ann', maxDays: 4, leave: [2, 3], maxConsecutiveDays: 2 },
    { name: 'Bob', minDays: 2 },
    { name: 'Cy' },
  ];
  const scenario = parseScenario(tiny({ horizon: { days: 7, start: '2027-01-04', closed: ['sun'] }, staff }));
  expect(
    checkRoster(scenario, rosterOf(['1111101', '1000000'])).brokenRules.map(({ message }) => message),
  ).toEqual([
    'Cy is not optional, but is missing from the roster',
    'Ann may work at most 2 days running, but works 5 days running, up to day 5 (Fri 8 Jan)',
    'Ann may work at most 4 days, but works 6 days',
    'Ann is on leave on day 2 (Tue 5 Jan), but works then',
    'Ann is on leave on day 3 (Wed 6 Jan), but works then',
    'Ann works on day 7 (Sun 10 Jan), which is closed',
    'Bob must work at least 2 days, but works 1 day',
    'Room has 2 people instead of 1 on day 1 (Mon 4 Jan)',
    'Room has 0 people instead of 1 on day 6 (Sat 9 Jan)',
  ]);
});

test('soft rules cost their points', () => {
  const staff = [{ name: 'Ann', wishes: [{ days: 'mon', want: false, weight: 3 }] }, { name: 'Bob' }];
  const scenario = parseScenario(
    tiny({
      rooms: [{ name: 'Room', teamSize: 1, underCover: 100, overCover: 7 }],
      staff,
      fairShare: { weekends: 20 },
    }),
  );
  const { brokenRules, unmetWishes, penalty } = checkRoster(scenario, rosterOf(['1111011', '0100000']));
  expect(brokenRules).toEqual([]);
  expect(unmetWishes.map(({ points }) => points)).toEqual([3, 20, 7, 100]);
  expect(penalty).toBe(130);
});

test('an FTE gives hours. Paid leave counts towards them, and unpaid leave lowers what is owed', () => {
  const daysAllowed = (terms) => {
    const scenario = parseScenario(tiny({ staff: [{ name: 'Ann', fte: 0.8, ...terms }] }));
    const kept = allPatterns(scenario).filter(
      (pattern) => penaltyOf(rulesOf(scenario, scenario.staff[0]), pattern) === 0,
    );
    return [...new Set(kept.map((pattern) => pattern.filter(Boolean).length))];
  };
  expect([daysAllowed({}), daysAllowed({ paidLeave: [1] }), daysAllowed({ leave: [1] })]).toEqual([
    [4],
    [3],
    [3, 4],
  ]);
});
