import { interchangeableGroups, parseScenario, readDate, readDays } from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import { tiny } from '../../../test/scenarios.js';

const disease = (changes) => ({ disease: { ...tiny().disease, ...changes } });

test.each([
  [
    disease({ risk: { work: 5, rest: 0 } }),
    'disease.risk.work: must be a chance from 0 to 1, such as 0.05 for 5% (found 5)',
  ],
  [disease({ risk: { work: [0, 'x'], rest: 0 } }), 'disease.risk.work[1]: must be a chance'],
  [
    disease({ risk: { work: [0.1], rest: 0 } }),
    'disease.risk.work: has 1 entries, but needs one for each of the 7 days',
  ],
  [disease({ risk: { work: 0 } }), 'disease.risk.rest: is missing'],
  [disease({ incubationDays: 29 }), 'over the limit of 28 days'],
  [disease({ incubation: 'covid' }), 'did you mean "covid-19"?'],
  [{ horizon: { days: 367 } }, 'over the limit of 366 days'],
  [{ horizon: { days: 7, start: '04/01/2027' } }, 'could be 2027-01-04 or 2027-04-01'],
  [{ horizon: { days: 7, start: '2027-02-30' } }, 'is not a date'],
  [
    {
      staff: [
        { name: 'A', count: 3000 },
        { name: 'B', count: 3000 },
      ],
    },
    'over the limit of 5000 staff',
  ],
  [{ staff: [{ name: 'T', count: 2 }, { name: 't  2' }] }, 'staff[1].name: "t  2" is repeated'],
  [
    { staff: [{ name: 'A', minDays: 5, maxDays: 4 }] },
    'staff[0].minDays: is 5, which is more than maxDays, 4',
  ],
  [{ staff: [{ name: 'A', leave: [1, 8] }] }, 'staff[0].leave[1]: day 8 is outside the horizon'],
  [{ staff: [{ name: 'A', leave: '2027-01-04' }] }, 'horizon.start must say when day 1 is'],
  [{ staff: [{ name: 'A', maxShifts: { wrok: 1 } }] }, 'did you mean "work"?'],
  [{ rooms: [{ name: 'R', teamSize: 1, skills: { senior: 1 } }] }, 'nobody has this skill'],
  [{ version: 2 }, 'version: must be 1'],
])('refuses %j', (changes, message) => {
  expect(() => parseScenario(tiny(changes))).toThrow(message);
});

test('a mistyped key gets one message, with the nearest key', () => {
  expect(() => parseScenario(tiny({ rooms: [{ name: 'R', teamsize: 1 }] }))).toThrow(
    /^rooms\[0\].teamsize: unknown key; did you mean "teamSize"\?$/,
  );
});

test('named people with one contract are one group', () => {
  const staff = [
    { name: 'A', maxDays: 3 },
    { name: 'B', maxDays: 4 },
    { name: 'C', count: 2, maxDays: 3 },
  ];
  expect(interchangeableGroups(parseScenario(tiny({ staff })))).toEqual([[0, 2, 3], [1]]);
});

test.each([
  [3, [2]],
  ['Sat', [3, 10]],
  ['weekends', [3, 4, 10, 11]],
  ['sun-mon', [4, 5, 11, 12]],
  ['2..4', [1, 2, 3]],
  ['2-3', [1, 2]],
  ['2027-01-07 to 2027-01-08', [1, 2]],
  ['13/1/2027', [7]],
])('the day %j', (text, value) => {
  expect(readDays({ days: 14, start: '2027-01-06' }, text)).toEqual({ value });
});

test.each([
  '2027-01-13',
  '2027/1/13',
  '20270113',
  '13.01.2027',
  '13/01/27',
  '1/13/2027',
  '13-Jan-27',
  'Wed 13th January 2027',
  'Jan 13, 2027',
  '13 janv. 2027',
  '2027-01-13 00:00:00',
])('the date %s', (text) => expect(readDate(text)).toEqual(['2027-01-13']));

test('day and month are never guessed', () => {
  expect(readDate('04/01/2027')).toEqual(['2027-01-04', '2027-04-01']);
  expect(readDate('04/01/2027', 'month-first')).toEqual(['2027-04-01']);
});

test('an incubation preset has its published median and mean', () => {
  const chances = parseScenario(tiny(disease({ incubation: 'COVID-19' }))).disease.incubationChances;
  expect(chances.reduce((sum, chance) => sum + chance)).toBeCloseTo(1, 12);
  expect(chances.reduce((sum, chance, day) => sum + chance * (day + 1), 0)).toBeCloseTo(
    Math.exp(1.621 + 0.418 ** 2 / 2),
    2,
  );
  // Lauer et al. give 11.5 days for the 97.5th percentile.
  expect(chances.slice(0, 11).reduce((sum, chance) => sum + chance)).toBeCloseTo(0.975, 2);
});
