import { checkRoster, parseScenario, nextPeriod } from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import { rosterOf, tiny } from '../../../test/scenarios.js';

const WEEK = tiny({
  horizon: { days: 7, start: '2027-01-04' },
  shifts: [{ name: 'Night' }],
  fairShare: { nights: 1 },
  staff: [
    {
      name: 'Ann',
      maxConsecutiveDays: 5,
      leave: [1, '2027-01-02..2027-01-04', '2027-01-17'],
      fixed: [{ days: 3 }],
    },
    { name: 'Bob', unavailable: [{ days: 'sun' }] },
  ],
});

test('the next period keeps what recurs or lies ahead, and goes on from the last days', () => {
  const { input } = nextPeriod(WEEK, rosterOf(['0011111', '1100000']));
  expect(JSON.parse(JSON.stringify(input))).toMatchObject({
    horizon: { days: 7, start: '2027-01-11' },
    staff: [
      { leave: ['2027-01-17'], carried: { nights: 1.8 } },
      { unavailable: [{ days: 'sun' }], carried: { nights: -1.8 } },
    ],
  });
  expect(input.staff[0].fixed).toBeUndefined();
  const next = parseScenario(input);
  expect(checkRoster(next, rosterOf(['1000000', '0111110'])).brokenRules.map(({ rule }) => rule)).toContain(
    'maxConsecutiveDays',
  );
  // Of 3.5 nights each, Ann is to have 1 or 2, and Bob 5 or 6. His second one short costs twice the first.
  expect(checkRoster(next, rosterOf(['0111000', '1000110'])).penalty).toBe(1 + 1 + 2);
});

test.each([
  ['2027-01-01', 31, 28],
  ['2028-01-01', 31, 29],
  ['2027-12-01', 31, 31],
  ['2027-01-04', 28, 28],
])('from %s, %i days are followed by %i', (start, days, next) => {
  expect(nextPeriod(tiny({ horizon: { days, start } }), []).input.horizon.days).toBe(next);
});

test('a known case goes on while it is within reach', () => {
  const disease = { incubationDays: 3, risk: { work: 0.01, rest: 0.01 }, course: { preset: 'influenza' } };
  const staff = [
    { name: 'Ann', fellIll: 7 },
    { name: 'Bob', fellIll: 4 },
  ];
  expect(parseScenario(nextPeriod(tiny({ disease, staff }), []).input).disease.course.cases).toEqual([
    { person: 0, day: -1, kind: 'fellIll' },
  ]);
});
