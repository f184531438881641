// Which tab takes whom and which days, and what is said to need checking.
import { readRoster } from '@rotaguard/files';
import { loadOwnLayout, readLaterSheet, readOwnSheet, readSheets } from '@rotaguard/files/internal';
import { range } from '@rotaguard/scenario';
import { wardFrom } from '@rotaguard/ward';
import { expect, test } from 'vitest';
import { fixture, partOf, valuesOf } from './books.js';
import { faultsInWorkbook } from './format-rules.js';
import { csv, dateAfter, madeUp, wardOf, workbook, written } from './own-sheets.js';

const dates = (start, days) => range(days).map((day) => dateAfter(start, day));
const lines = (days, names = ['Ada', 'Ben', 'Cleo', 'Dov']) =>
  names.map((name, person) => [
    name,
    ...range(days).map((day) => ['E', 'L', 'N', 'off'][(person + day) % 4]),
  ]);
const HEADER = ['Name', ...dates('2027-03-01', 14)];

async function teams() {
  const source = await workbook({
    Red: [HEADER, ['Nurses:'], ...lines(14, ['Ada', 'Ben', 'Cleo'])],
    Blue: [HEADER, ['Assistants:'], ...lines(14, ['Dov', 'Eve', 'Finn'])],
    Other: [HEADER, ...lines(14, ['Gus', 'Hana', 'Ivo'])],
  });
  const ward = await wardOf({ ...source, layout: { tab: ['Red', 'Blue'] } });
  const staff = [...ward.staff, { name: 'Zia', skills: ward.staff[3].skills }];
  async function write(from, start) {
    const scenario = ward({ start }, { staff });
    const roster = madeUp(scenario);
    const bytes = await (await loadOwnLayout()).writeInOwnLayout(from, scenario, { roster });
    expect(faultsInWorkbook(bytes)).toEqual([]);
    const copy = { name: 'copy.xlsx', bytes };
    const people = (await readSheets(copy)).map(
      ({ name, rows }) =>
        `${name}: ${rows.flatMap(([first]) => (/^Name|:$/.test(String(first)) ? [] : first)).join(' ')}`,
    );
    return { copy, people, roster, scenario };
  }
  return { source, write };
}

test('each team gets its own tab, period after period, and a new person joins those of their kind', async () => {
  const { source, write } = await teams();
  const { copy, people, roster, scenario } = await write(source, '2027-03-15');
  expect(people.slice(3)).toEqual(['Red 2027-03-15: Ada Ben Cleo', 'Blue 2027-03-15: Dov Eve Finn Zia']);
  const back = await readOwnSheet([{ ...copy, layout: { tab: ['Red 2027-03-15', 'Blue 2027-03-15'] } }]);
  expect(back.roster.people.map(({ days }) => days.map(([code]) => code))).toEqual(
    roster.map(({ pattern }) => [...pattern].map((duty) => scenario.shifts[duty - 1]?.name[0] ?? 'off')),
  );
  expect((await write(copy, '2027-03-29')).people.slice(5)).toEqual([
    'Red 2027-03-29: Ada Ben Cleo',
    'Blue 2027-03-29: Dov Eve Finn Zia',
  ]);
});

test("every team's tab is read back, as a roster and as a later sheet, and another ward's is not", async () => {
  const { source, write } = await teams();
  const { copy, roster, scenario } = await write(source, '2027-03-15');
  const patterns = (lines) => lines.toSorted((a, b) => a.person - b.person).map(({ pattern }) => pattern);
  expect(patterns((await readRoster(copy, scenario)).roster)).toEqual(patterns(roster));

  const own = await readOwnSheet([{ ...source, layout: { tab: ['Red', 'Blue'] } }]);
  const ward = wardFrom(own.outcome.file.input, own.outcome.policy);
  expect((await readLaterSheet(ward, source)).own.read).toEqual(['Red', 'Blue']);
  expect((await readLaterSheet(ward, copy)).own.read).toEqual(['Red 2027-03-15', 'Blue 2027-03-15']);
});

test("on their own days, the teams' tabs are filled where they are", async () => {
  const { source, write } = await teams();
  expect((await write(source, '2027-03-01')).people).toEqual([
    'Red: Ada Ben Cleo',
    'Blue: Dov Eve Finn Zia',
    'Other: Gus Hana Ivo',
  ]);
});

test.each([
  ['numbers', range(31).map((day) => day + 1), 30],
  ['weekdays', ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'], 7],
])('a sheet with %s and no dates is not written over with the next period', async (_, labels, days) => {
  const rows = [['Name', ...labels], ...lines(labels.length)];
  const source = await workbook({ Rota: rows });
  const ward = await wardOf({ ...source, layout: { start: '2027-03-01' } });
  for (const length of [days, labels.length]) {
    const start = length === 31 ? '2027-05-01' : dateAfter('2027-03-01', labels.length);
    const { names, tabs, last } = await written(source, ward({ start, days: length }));
    expect([names, tabs.Rota]).toEqual([['Rota', start], rows.map((cells) => cells.join('|'))]);
    expect(last[0]).toBe(['Name', ...labels.slice(0, length)].join('|'));
  }
  const blank = await workbook({ Rota: [rows[0], ...rows.slice(1).map(([name]) => [name])] });
  expect((await written(blank, ward({ start: '2027-03-01' }))).names).toEqual(['Rota']);
});

test('by a saved layout too, both rows of dates are written', async () => {
  const row = (format) => dates('2027-03-01', 14).map((date) => ({ value: new Date(date), format }));
  const source = await workbook({ Rota: [['', ...row('d')], ['Name', ...row('ddd')], ...lines(14)] });
  const { layout } = await readOwnSheet([source]);
  const { last } = await written({ ...source, layout }, (await wardOf(source))());
  expect(last.slice(0, 2)).toEqual(
    ['', 'Name'].map((first) => [first, ...dates('2027-03-15', 14)].join('|')),
  );
});

test('days that are skipped are named, but not a closed weekend', async () => {
  const source = await workbook({ Rota: [HEADER.slice(0, 6), ...lines(5)] });
  const ward = await wardOf(source);
  const gaps = async (start) => (await written(source, ward({ start }))).said('layout.gap');
  expect(await gaps('2027-03-08')).toEqual([]);
  expect(await gaps('2027-03-15')).toEqual([{ first: '2027-03-06', last: '2027-03-14' }]);
});

test('every typed total that is not counted again is named, and so is a number in the title', async () => {
  const source = csv(
    'Station 3,,,Arbeitstage,20,,,Sollstunden: 154',
    ['Name', 'Ist', 'Contract hours', ...HEADER.slice(1), 'Stunden', 'Saldo', 'Zuschlag'].join(),
    ...lines(14).map(([name, ...codes], at) =>
      [name, 71 + at, 30, ...codes, `7${at}:30`, at - 9, at + 0.5].join(),
    ),
    `Summe${','.repeat(17)}290.5`,
  );
  const { warnings } = await written(source, (await wardOf(source))());
  expect(warnings.find(({ code }) => code === 'layout.staleTotals').message).toContain(
    '"Ist", "Stunden", "Saldo", "Zuschlag", "Arbeitstage 20", "Sollstunden: 154" and "Summe 290.5".',
  );
});

test('a converted file is warned of as a whole, and its title widens no column', async () => {
  const old = await written(fixture('old.xls'), (await wardOf(fixture('old.xls')))());
  expect(old.warnings.find(({ code }) => code === 'book.converted').place).toBe('the whole file');
  const source = csv(
    'Rota for March 2027',
    'Date,Ada,Ben,Cleo',
    ...dates('2027-03-01', 14).map((date, day) =>
      [
        date,
        ...lines(14)
          .slice(0, 3)
          .map((cells) => cells[day + 1]),
      ].join(),
    ),
  );
  const { bytes } = await written(source, (await wardOf(source))());
  expect(valuesOf(partOf(bytes, 'xl/worksheets/sheet2.xml'), 'col', 'width')[0]).toBe('12');
});

test('a key at the side stays whole when rows are added, and formulas follow it', async () => {
  const key = [
    ['Code', 'Hours'],
    ['E', 7],
    ['L', 8],
    ['N', 10],
    ['AL', 7.5],
    ['off', 0],
  ];
  const rows = [HEADER, ...lines(14, ['Ada', 'Ben', 'Cleo']), [], []].map((cells, row) => [
    ...range(15).map((column) => cells[column] ?? ''),
    '',
    ...key[row],
  ]);
  const source = await workbook({ Rota: rows, Sums: [['=Rota!R5+SUM(Rota!$R$2:$R$6)+Rota!R4']] });
  const ward = await wardOf(source);
  const staff = [...ward.staff, { name: 'Eve' }, { name: 'Finn' }];
  const { sheets, bytes } = await written(source, ward({ start: ward.start }, { staff }));
  expect(sheets[0].rows.map((cells) => cells.slice(16))).toEqual(key);
  expect(partOf(bytes, 'xl/worksheets/sheet2.xml')).toContain('Rota!R5+SUM(Rota!$R$2:$R$6)+Rota!R4');
});
