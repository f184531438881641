import { checkRoster, parseScenario, penaltyOf, range, rulesOf } from '@rotaguard/scenario';
import { warningsOf } from '@rotaguard/scenario/internal';
import { expect, test } from 'vitest';
import { allPatterns, rosterOf, tiny } from '../../../test/scenarios.js';

const SHIFTS = [
  { name: 'Early', start: '07:00', end: '15:30' },
  { name: 'Night', start: '21:00', end: '07:30', hours: 10 },
];
const open = { rooms: [{ name: 'Room', teamSize: 0, overCover: 0 }] };
const withAnn = (keys, days = 7, more = {}) =>
  tiny({ ...open, staff: [{ name: 'Ann', ...keys }], ...more }, days);
const brokenBy = (input, row) =>
  checkRoster(parseScenario(input), rosterOf([row])).brokenRules.map(({ message }) => message);
const warnings = (input) => warningsOf(input, parseScenario(input)).map(({ message }) => message);

test('every other weekend is one in 14 days, though a Sunday and the Saturday after next are 13 days apart', () => {
  const input = withAnn({ limits: [{ count: 'weekends', per: 14, max: 1 }] }, 21);
  expect(brokenBy(input, '0000011' + '0000000' + '0000011')).toEqual([]);
  expect(brokenBy(input, '0000001' + '0000010' + '0000000')).toEqual([
    'Ann may work at most 1 weekend in the 14 days up to day 14 (Sun), but works 2 weekends',
  ]);
});

test('one stretch of too much work is named once, and counts the days before', () => {
  const input = withAnn(
    { limits: [{ count: 'days', per: 7, max: 4 }], previous: ['work', 'work', 'work'] },
    14,
  );
  expect(brokenBy(input, '11000000000000')).toEqual([
    'Ann may work at most 4 days in the 7 days up to day 4 (Thu), but works 5 days',
  ]);
});

test('the EU preset allows no week without 11 hours of daily rest, 35 hours of weekly rest, and 48 hours or fewer', () => {
  const scenario = parseScenario(withAnn({ presets: 'EU-working-time' }, 7, { shifts: SHIFTS }));
  const rules = rulesOf(scenario, scenario.staff[0]);
  const allowed = allPatterns(scenario).filter((pattern) => penaltyOf(rules, pattern) === 0);
  for (const pattern of allowed) {
    const days = range(7).filter((day) => pattern[day]);
    const spells = days.map((day) =>
      (pattern[day] === 1 ? [7, 15.5] : [21, 31.5]).map((hour) => 24 * day + hour),
    );
    const rests = spells
      .slice(1)
      .map(([start], index) => [start - spells[index][1], days[index + 1] - days[index]]);
    expect(rests.filter(([hours]) => hours < 11)).toEqual([]);
    if (days.at(-1) - days[0] === 6)
      expect(Math.max(...rests.map(([hours]) => hours))).toBeGreaterThanOrEqual(35);
    expect(days.reduce((hours, day) => hours + (pattern[day] === 1 ? 8.5 : 10), 0)).toBeLessThanOrEqual(48);
  }
  expect(allowed.map((pattern) => pattern.join(''))).toEqual(
    expect.arrayContaining(['1111100', '1122000', '2200111', '2010000']),
  );
});

test('a joiner has a smaller share', () => {
  const staff = [{ name: 'Ann' }, { name: 'Bob', from: 8 }];
  const shares = parseScenario(tiny({ staff, fairShare: { total: 1 } }, 14)).staff.map(({ clauses }) =>
    clauses.flatMap((clause) => ('share' in clause ? [clause.share] : [])),
  );
  expect(shares).toEqual([
    [10, 9],
    [5, 4],
  ]);
});

test.each([
  [withAnn({}), 'no limit on the runs of work or the hours of Ann'],
  [withAnn({ maxDays: 5, minRestHours: 11 }), 'cannot be checked without a start time'],
  [
    withAnn({ maxDays: 5 }, 7, { shifts: [...SHIFTS, { name: 'Long', start: '07:00', end: '19:30' }] }),
    'Long shares hours with Early but no period',
  ],
])('warning %#', (input, message) => {
  expect(warnings(input)).toEqual([expect.stringContaining(message)]);
});

test('a handover, and a week that closed days break up, need no warning', () => {
  expect(warnings(withAnn({}, 14, { shifts: SHIFTS, horizon: { days: 14, closed: 'sun' } }))).toEqual([]);
});

test.each([
  [{ minShifts: { Night: 1 } }, 'write limits: [{ count: days, shift: ..., min: ... }]'],
  [{ maxHoursPerWeek: 40 }, 'write limits: [{ count: hours, per: week, max: ... }]'],
  [{ min_hours_per_week: 30 }, 'write limits: [{ count: hours, per: week, min: ... }]'],
  [{ minWeekends: 1 }, 'write limits: [{ count: weekends, min: ... }]'],
  [{ maxConsecutiveNights: 3 }, 'write runs: [{ of: Night, max: ... }]'],
  [{ restDaysAfterNights: 2 }, 'write runs: [{ of: Night, restAfter: ... }]'],
  [{ maxRestHours: 2 }, /^(?!.*"min)/],
  [{ maxConsecutiveDay: 5 }, 'did you mean "maxConsecutiveDays"?'],
  [{ startDate: 3 }, 'did you mean "from"?'],
  [{ limits: [{ count: 'days' }] }, 'staff[0].limits[0]: needs min or max'],
  [{ limits: [{ count: 'days', per: 'month', max: 1 }] }, 'per: must be week, horizon, or a number of days'],
  [{ runs: [{ of: 'Nihgt', max: 2 }] }, 'there is no shift "Nihgt"; did you mean "Night"?'],
  [{ runs: [{ of: 'work', min: 3, max: 2 }] }, 'min: is 3, which is more than max, 2'],
  [{ runs: [{ of: 'rest', restAfter: 2 }] }, 'restAfter: cannot follow a run of rest'],
  [{ from: 5, until: 3 }, 'until: is before from'],
  [{ rooms: ['Rom'] }, 'there is no room "Rom"; did you mean "Room"?'],
  [{ presets: ['eu'] }, 'there is no preset "eu"'],
])('%j is refused with a way on', (keys, message) => {
  expect(() => parseScenario(withAnn(keys, 7, { shifts: SHIFTS }))).toThrow(message);
});

test.each([
  [{ person: 'Ann' }, 'pairs[0]: needs with or notWith'],
  [{ person: 'Ann', with: ['Ann'] }, 'names nobody but Ann'],
  [{ person: 'Ann', notWith: ['Bob'] }, 'there is no person or group "Bob"'],
])('the pair %j is refused', (pair, message) => {
  expect(() => parseScenario(withAnn({}, 7, { pairs: [pair] }))).toThrow(message);
});
