import { usualRules } from '@rotaguard/files/internal';
import { checkRoster, parseScenario } from '@rotaguard/scenario';
import { localTimeZone } from '@rotaguard/scenario/internal';
import { expect, test } from 'vitest';
import { policyOf } from './own-sheets.js';
import { csv, march, read } from './sheet-reading.js';

const LONG = [
  { name: 'Day', start: '07:00', end: '19:00' },
  { name: 'Night', start: '19:00', end: '07:00' },
];
const SHORT = [
  { name: 'Early', start: '06:00', end: '14:00' },
  { name: 'Late', start: '14:00', end: '22:00' },
  { name: 'Night', start: '22:00', end: '06:00' },
];
const TEN = [{ name: 'Day', start: '08:00', end: '18:00' }];
const WHOLE = [{ name: 'Whole', start: '08:00', end: '08:00' }];

function keeps(shifts, everyone, line) {
  const scenario = parseScenario({
    version: 1,
    horizon: { days: line.length },
    shifts,
    rooms: [{ name: 'Ward', teamSize: 0, overCover: 0 }],
    everyone: { ...everyone, hoursTolerance: undefined },
    staff: [{ name: 'Ann' }],
  });
  return checkRoster(scenario, policyOf(scenario, line).roster).brokenRules.length === 0;
}

test.each([
  [LONG, 'DDDD...DD.DD..', true],
  [LONG, 'DDNN...NNN..D.', true],
  [LONG, '....DDDDDD....', false],
  // Across the end of a week, with a day off between.
  [LONG, '....DDD.DD....', false],
  [LONG, 'NN.D..........', false],
  [SHORT, 'EEELLL.EENNN..', true],
  [SHORT, '...EEEEEEE....', false],
  [SHORT, 'NNNNN.........', false],
  [SHORT, 'LE............', false],
  [TEN, 'DDDD.D.DDD....', true],
  [TEN, 'DDDDD.........', false],
  [WHOLE, 'W..W...W..W...', true],
  [WHOLE, 'W.W.W.........', false],
])('the usual rules allow a week that can be worked, and no other (%#: %j %s)', (shifts, line, isKept) => {
  expect(keeps(shifts, usualRules(shifts), line)).toBe(isKept);
});

test('every hard rule but the rest may bend, by a shift of overtime, and a long call adds only its own', () => {
  const rules = usualRules(LONG);
  expect([...rules.limits, ...rules.runs].filter(({ bends, points }) => !bends === !points)).toEqual([]);
  expect(rules).toMatchObject({ minRestHours: 11, overtimeHours: 12 });
  expect(rules.bends).toBeUndefined();
  expect(usualRules([...LONG, { name: 'Call', hours: 24, onCall: true }])).toEqual({
    ...rules,
    runs: rules.runs.toSpliced(-2, 0, { of: ['Call'], max: 2, bends: true }),
  });
});

const sheetOf = (...lines) =>
  read(
    csv([
      ['Name', ...march(lines[0].length)],
      ...lines.map((line, person) => [['Ann', 'Bob', 'Cy', 'Di'][person], ...line.replaceAll('.', '-')]),
      [],
      ['D = Day 07:00-19:00'],
      ['N = Night 19:00-07:00'],
    ]),
  );

test('a sheet that never has over three long days running gets three, whatever its nights', async () => {
  const { input, scenario, policy } = await sheetOf(
    'DDD....DDD....',
    '...DDD....DDD.',
    'NNNN...NNNN...',
    '....NNN....NNN',
  );
  expect(checkRoster(scenario, policy.roster).brokenRules).toEqual([]);
  const allows = (line) => keeps(input.shifts, input.everyone, line);
  expect(['DDD....', 'DDDD...', 'NNNN...', 'NNNNN..'].map(allows)).toEqual([true, false, true, false]);
  expect(input.horizon.timeZone).toBe(localTimeZone());
});

test('a sheet that goes beyond the usual rules sets the limit, and breaks none', async () => {
  const { input, scenario, policy, notes } = await sheetOf(
    'DDDDD..DD.....',
    '.....DD..DDDDD',
    'NN.D...NN.....',
  );
  expect(checkRoster(scenario, policy.roster).brokenRules).toEqual([]);
  expect(['DDDDD..', 'DDDDDD.'].map((line) => keeps(input.shifts, input.everyone, line))).toEqual([
    true,
    false,
  ]);
  expect(notes.find(({ code }) => code === 'guess.rules').message).toContain(
    'at most 60 hours in any 7 days, at most 48 hours in any 7 days where possible',
  );
});
