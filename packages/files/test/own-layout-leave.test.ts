// In which code leave is written, and on which days.
import { readRoster } from '@rotaguard/files';
import { readOwnSheet } from '@rotaguard/files/internal';
import { range } from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import { codeReader } from '../src/roster/codes.js';
import { plainLeaveAmong } from '../src/roster/leave.js';
import { partOf } from './books.js';
import { csv, dateAfter, policyOf, wardOf, withFirst, workbook, written } from './own-sheets.js';

const header = (days: number) => ['Name', ...range(days).map((day) => dateAfter('2027-03-01', day))].join();
const week = (...lines: string[]) => csv(header(7), ...lines, 'Cleo,E,E,E,-,-,E,E', 'Dov,-,E,E,E,E,E,-');
const MATERNITY = 'Ben,M/L,M/L,M/L,M/L,M/L,M/L,M/L';

async function withLeave(source, paidLeave, horizon = {}) {
  const ward = await wardOf(source);
  const scenario = ward(horizon, withFirst(ward, { paidLeave }));
  return written(source, scenario, policyOf(scenario, '', '', 'E'));
}

test.each([
  ['M/L A/L BH', 'A/L'],
  ['TOIL SL Q AL', 'AL'],
  ['Elternzeit Sonderurlaub FB U', 'U'],
  ['mat Q', 'Q'],
  ['M/L S/L B/H', ''],
])('of %s, plain leave is "%s"', (codes, plain) => {
  expect(
    codes
      .split(' ')
      .filter(plainLeaveAmong(codes.split(' ')))
      .join(),
  ).toBe(plain);
});

test.each([
  ['in its cells', ['Ada,E,E,A/L,E,E,-,-', MATERNITY], [], 'A/L'],
  [
    'in its key alone',
    ['Ada,E,E,E,E,E,-,-', MATERNITY],
    ['', 'E = Early 07:00-15:00', 'AL = Annual leave'],
    'AL',
  ],
  [
    'by its key',
    ['Ada,E,E,Y,E,E,-,-', 'Ben,H,H,H,H,H,-,-'],
    ['', 'H = Study leave', 'Y = Annual leave (7.5h)'],
    'Y',
  ],
  ['nowhere', ['Ada,E,E,E,E,E,-,-', MATERNITY], [], 'leave'],
])(
  'plain leave is not written as a special kind, where the sheet has its code %s',
  async (_, lines, key, code) => {
    const source = week(...lines);
    const keyed = { ...source, bytes: Buffer.concat([source.bytes, Buffer.from(['', ...key].join('\n'))]) };
    const { last, said } = await withLeave(keyed, [1]);
    expect(last[1].split('|')[1]).toBe(code);
    expect(said('layout.plainWords')).toEqual(code === 'leave' ? [{ words: 'leave' }] : []);
  },
);

test('a special kind stays on the days that had it, also in a new tab', async () => {
  const source = week('Ada,E,E,M/L,M/L,M/L,-,-', 'Ben,AL,E,E,E,E,-,-');
  const own = await withLeave(source, ['2..5'], { start: '2027-03-01' });
  expect(own.last[1]).toBe('Ada|-|AL|M/L|M/L|M/L|-|-');
  const around = await withLeave(source, ['4..7'], { start: '2027-02-27', days: 11 });
  expect([around.names.length, around.last[1]]).toEqual([2, 'Ada|-|-|-|AL|M/L|M/L|M/L|-|-|-|-']);
});

test('where the cells hold names, a line for a special kind keeps only its own', async () => {
  const source = csv(
    header(7).replace('Name', ''),
    'Early,Cleo,Dov,Cleo,Dov,Cleo,Ben,Ada',
    'Late,Dov,Cleo,Dov,Cleo,Ben,Dov,Cleo',
    'Maternity leave,,Ada,Ada,,,,',
    'Vacation,Ben,,,,,,',
  );
  const staff = ['Ada', 'Ben', 'Cleo', 'Dov'].map((name, at) => ({ name, paidLeave: at ? [] : ['2..4'] }));
  const scenario = (await wardOf(source))({ start: '2027-03-01' }, { staff });
  const { last } = await written(source, scenario, policyOf(scenario, '', 'E', 'L'));
  expect(last.slice(3)).toEqual(['Maternity leave||Ada|Ada', 'Vacation||||Ada']);
});

const fortnight = (ada: string) =>
  csv(
    header(14),
    `Ada,${ada}`,
    `Ben${',M/L'.repeat(14)}`,
    `Cleo${',E,E,E,-,-,E,E'.repeat(2)}`,
    `Dov${',E'.repeat(14)}`,
  );
const AWAY = 'AL,AL,AL,AL,AL,-,-';

test('a sheet that writes no leave at weekends gets none, unless it would not show at all', async () => {
  const { last, said } = await withLeave(fortnight(`${AWAY},${AWAY}`), ['4..9', 13]);
  expect(last[1]).toBe('Ada|-|-|-|AL|AL|-|-|AL|AL|-|-|-|AL|-');
  expect(said('layout.leaveDays')).toEqual([{ weekdays: [5, 6] }]);
});

test.each([`${AWAY},E,E,E,E,E,-,-`, `${AWAY},AL,AL,AL,AL,AL,AL,AL`])(
  '%s shows no such habit',
  async (ada) => {
    const { last, said } = await withLeave(fortnight(ada), ['5..8']);
    expect([last[1].slice(0, 24), said('layout.leaveDays')]).toEqual(['Ada|-|-|-|-|AL|AL|AL|AL|', []]);
  },
);

test('all that is written in words shrinks to fit, and is read back with no guess', async () => {
  const source = week('Ada,E,E,E,E,E,-,-', 'Ben,E,E,E,E,E,-,-');
  const ward = await wardOf(source);
  const shifts = [...ward.input.shifts, { name: 'Twilight', hours: 6 }];
  const scenario = ward({}, { ...withFirst(ward, { paidLeave: [1], leave: [2], sick: [3] }), shifts });
  const copy = await written(source, scenario, policyOf(scenario, '...TE'));
  const words = copy.said('layout.plainWords').map((each) => each.words);
  expect(words.map(codeReader(scenario))).toEqual([
    { duty: 0, absence: 'leave', isUnpaid: false },
    { duty: 0, absence: 'leave', isUnpaid: true },
    { duty: 0, absence: 'sick', isUnpaid: false },
    { duty: 2, room: 0 },
  ]);
  const codes = [];
  await readRoster({ ...copy, onWarning: ({ code }) => codes.push(code) }, scenario);
  expect(codes).not.toContain('roster.guessedCode');

  const styles = /<cellXfs.*<\/cellXfs>/.exec(partOf(copy.bytes, 'xl/styles.xml'))[0].split('<xf ').slice(1);
  const cells = [...partOf(copy.bytes, 'xl/worksheets/sheet2.xml').matchAll(/<c r="[B-F]2"(?: s="(\d+)")?/g)];
  expect(cells.map(([, style = 0]) => styles[style].includes('shrinkToFit="1"'))).toEqual([
    true,
    true,
    true,
    true,
    false,
  ]);
});

test('a long spell of a special kind goes on in its code, until the leave is broken', async () => {
  const source = fortnight('M/L,'.repeat(13) + 'M/L');
  const { last } = await withLeave(source, ['1..3', 5]);
  expect(last[1].split('|').slice(1, 6)).toEqual(['M/L', 'M/L', 'M/L', '-', 'leave']);
});

test('sickness gets the plain code for it, though another is commoner', async () => {
  const source = { ...week('Ada,E/K,E/K,krank,E,E,-,-'), layout: { codes: { 'E/K': 'sick' } } };
  const ward = await wardOf(source);
  const scenario = ward({}, withFirst(ward, { sick: [1] }));
  const { last } = await written(source, scenario, policyOf(scenario, '', 'E'));
  expect(last[1].split('|')[1]).toBe('krank');
});

test('the heading of a total is no part of the key', async () => {
  const total = '=COUNTIF(B2:H2,"U")';
  const rows = ['Ada', 'Ben', 'Cleo'].map((name) => [name, 'E', 'E', 'U', 'E', 'E', '-', '-', total, total]);
  const source = await workbook({
    Rota: [[...header(7).split(','), 'U', 'Ist Std'], ...rows, [], ['U = Urlaub']],
  });
  const { found } = await readOwnSheet([source]);
  expect(found.codes.find(({ code }) => code === 'U')).toMatchObject({ meaning: 'leave', sure: true });
});
