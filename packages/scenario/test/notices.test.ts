import {
  checkRoster,
  interchangeableGroups,
  parseScenario,
  Random,
  range,
  rulesOf,
} from '@rotaguard/scenario';
import { SCENARIO_WORDS } from '@rotaguard/scenario/internal';
import { expect, test } from 'vitest';
import { randomInput, rosterOf, tiny } from '../../../test/scenarios.js';

function randomRoster({ staff, calendar, shifts, rooms }, random) {
  return staff.map((_, person) => {
    const pattern = Uint8Array.from(range(calendar.days), () => random.below(shifts.length + 1));
    return {
      person,
      pattern,
      rooms: Int16Array.from(pattern, (duty) => (duty ? random.below(rooms.length) : -1)),
    };
  });
}

const cases = range(150).map((seed) => {
  const input = randomInput(seed, { days: 14, people: 4, strictness: 0.4 });
  const scenario = parseScenario(input);
  const roster = randomRoster(scenario, new Random(seed, 5));
  const { brokenRules, unmetWishes } = checkRoster(scenario, roster);
  return { seed, input, scenario, roster, findings: [...brokenRules, ...unmetWishes] };
});

test('each breach names an entry that the scenario has, and its words follow from its data alone', () => {
  const codes = new Set();
  for (const { seed, input, findings } of cases) {
    for (const { code, params, path, message } of JSON.parse(JSON.stringify(findings))) {
      codes.add(code);
      expect(
        path.reduce((owner, key) => owner?.[key], input),
        `seed ${seed}: ${message}`,
      ).toBeDefined();
      expect(SCENARIO_WORDS.say({ code, params, message: '' }, 'command')).toBe(message);
    }
  }
  expect(codes.size).toBeGreaterThanOrEqual(12);
});

test('of several entries for one key, a breach names its own', () => {
  const scenario = parseScenario(
    tiny({
      rooms: [
        {
          name: 'R',
          teamSize: 1,
          demand: [
            { days: 2, teamSize: 2 },
            { days: 2, overCover: 1 },
          ],
        },
      ],
      everyone: {
        maxDays: 1,
        presets: 'eu-working-time',
        limits: [
          { count: 'days', max: 7 },
          { count: 'hours', max: 50 },
        ],
      },
      staff: [
        { name: 'Bob', optional: true },
        { name: 'Ann', maxDays: 6, runs: [{ of: 'work', max: 5 }] },
      ],
    }),
  );
  const roster = rosterOf(['0000000', '1111111']).slice(1);
  expect(
    checkRoster(scenario, roster).brokenRules.map(({ rule, path }) => `${rule} ${path.join('.')}`),
  ).toEqual([
    'weeklyRestHours everyone.presets',
    'runs staff.1.runs.0',
    'maxDays staff.1.maxDays',
    'limits everyone.presets',
    'limits everyone.limits.1',
    'teamSize rooms.0.demand.0',
  ]);
});

test('people with the same rules are interchangeable, wherever those are written', () => {
  const staff = [{ name: 'Ann' }, { name: 'Bob', maxDays: 4 }, { name: 'Cy', maxDays: 5 }];
  expect(interchangeableGroups(parseScenario(tiny({ everyone: { maxDays: 4 }, staff })))).toEqual([
    [0, 1],
    [2],
  ]);
});

test('clauses that a program writes by hand, in their short forms, mean what the parser makes of them', () => {
  const GENERAL = [
    'limits',
    'runs',
    'avoid',
    'overlap',
    'minRestHours',
    'completeWeekends',
    'changePoints',
    'fairTotal',
    'fairNights',
    'fairWeekends',
  ];
  function byHand(clause) {
    const added = [
      'type',
      'path',
      ...(GENERAL.includes(clause.kind) ? [] : ['count', 'side', 'duties', 'sequence']),
    ];
    if (clause.kind === 'maxWeekends' || clause.kind === 'maxShifts') added.push('credit');
    return Object.fromEntries(Object.entries(clause).filter(([key]) => !added.includes(key)));
  }
  for (const { seed, scenario, roster, findings } of cases) {
    const written = {
      ...scenario,
      staff: scenario.staff.map((person) => ({ ...person, clauses: person.clauses.map(byHand) })),
    };
    const { brokenRules, unmetWishes } = checkRoster(written, roster);
    const gist = ({ rule, message, points }) => [rule, message, points];
    expect([...brokenRules, ...unmetWishes].map(gist), `seed ${seed}`).toEqual(findings.map(gist));
    const demands = (each) => rulesOf(each, each.staff[0]).map(({ demand }) => demand);
    expect(demands(written)).toEqual(demands(scenario));
  }
});

test("the page's sentence keeps the spelling of a name at its start", () => {
  const scenario = parseScenario(
    tiny({ horizon: { days: 1, start: '2027-01-04' }, staff: [{ name: 'de Vries', leave: 1 }] }),
  );
  const [finding] = checkRoster(scenario, rosterOf(['1'])).brokenRules;
  expect(finding.message).toBe('de Vries is on leave on day 1 (Mon 4 Jan), but works then');
  expect(SCENARIO_WORDS.say(finding, 'page')).toBe('de Vries is on leave on Mon 4 Jan, but works then.');
});

test.each([
  [{ minDays: 5 }, { maxDays: 2 }, 'staff[0].maxDays: is 2, which is less than minDays, 5'],
  [{ maxDays: 2 }, { minDays: 5 }, 'staff[0].minDays: is 5, which is more than maxDays, 2'],
  [{ minDays: 5, maxDays: 2 }, {}, 'everyone.minDays: is 5, which is more than maxDays, 2'],
])('limits that cross are blamed on a key that is there', (everyone, own, message) => {
  expect(() => parseScenario(tiny({ everyone, staff: [{ name: 'Ann', ...own }] }))).toThrow(message);
});
