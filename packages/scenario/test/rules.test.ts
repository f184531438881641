import { checkRoster, parseScenario, penaltyOf, rulesOf } from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import { allPatterns, caseScenario, CURRENT, rosterOf, tiny } from '../../../test/scenarios.js';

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
  // Ann is a weekend day over her share, and Bob is one under his.
  expect(unmetWishes.map(({ points }) => points)).toEqual([3, 20, 20, 7, 100]);
  expect(penalty).toBe(150);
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
    [3],
  ]);
  const scenario = parseScenario(tiny({ staff: [{ name: 'Ann', fte: 0.8, leave: [1] }] }));
  const workedBack = checkRoster(scenario, rosterOf(['0111100']));
  expect(workedBack.brokenRules.filter(({ person }) => person)).toEqual([]);
  expect(workedBack.unmetWishes).toMatchObject([{ person: 'Ann' }]);
});

const rulesBroken = (changes, lines) =>
  checkRoster(parseScenario(tiny(changes)), rosterOf(lines)).brokenRules.map(({ rule }) => rule);

test('a night for which someone is unavailable bars a shift that overlaps it on the next morning', () => {
  const brokenBy = (start) =>
    rulesBroken(
      {
        horizon: { days: 2 },
        shifts: [
          { name: 'Early', start, end: '15:00' },
          { name: 'Night', start: '20:00', end: '08:30' },
        ],
        rooms: [{ name: 'Room', teamSize: 0, overCover: 0 }],
        staff: [{ name: 'Ann', unavailable: [{ days: 1, shift: 'Night' }] }],
      },
      ['01'],
    );
  expect([brokenBy('07:00'), brokenBy('07:30')]).toEqual([['unavailable'], []]);
});

test.each([{ leave: 'tue' }, { paidLeave: 2, holidayHours: 8 }])(
  'someone with %j hands their post over',
  (away) => {
    const brokenWith = (keys) =>
      rulesBroken(
        {
          horizon: { days: 2, start: '2027-01-04', holidays: ['2027-01-05'] },
          rooms: [{ name: 'Room', teamSize: 1, sameTeamAllWeek: true }],
          staff: [{ name: 'Ann', ...keys }, { name: 'Bob' }],
        },
        ['10', '01'],
      );
    expect([brokenWith({}), brokenWith(away)]).toEqual([['sameTeamAllWeek'], []]);
  },
);
