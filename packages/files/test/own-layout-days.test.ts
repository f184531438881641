// Where the days go, and what becomes of all that stands around them.
import { range } from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import { languageOf } from '../src/grid/languages.js';
import { redate } from '../src/own-layout/redate.js';
import { altered, fixture, partOf } from './books.js';
import { csv, dateAfter, sheet, wardOf, workbook, written } from './own-sheets.js';
import { recalculate, skipWithoutLibreOffice } from './recalculate.js';

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const NAMES = ['Ada', 'Ben', 'Cleo', 'Dov'];
const dates = (start, days) => range(days).map((day) => dateAfter(start, day));
const duties = (person, days, from = 0) =>
  range(days).map((day) => ['E', 'L', 'N', 'off'][(person + from + day) % 4]);
const lines = (days, from = 0) => NAMES.map((name, person) => [name, ...duties(person, days, from)]);
const firsts = (rows: string[], count = 1) => rows.map((row) => row.split('|').slice(0, count).join('|'));
const next = async (source, horizon = {}) => written(source, (await wardOf(source))(horizon));

test('a week of six days is followed by the next Monday to Saturday', async () => {
  const { names, last } = await next(sheet('mon-sat.xlsx'), { start: '2027-03-08' });
  expect([names[1], ...last.slice(0, 2)]).toEqual([
    'W10',
    'Week 10 (8.3. – 13.3.2027)',
    'Person|Mo\n8.3.|Di\n9.3.|Mi\n10.3.|Do\n11.3.|Fr\n12.3.|Sa\n13.3.',
  ]);
});

test('it gets a Sunday once that is worked', async () => {
  const { last } = await next(sheet('mon-sat.xlsx'), { start: '2027-03-08', days: 7, closed: [] });
  expect(last[1]).toMatch(/\|Sa\n13\.3\.\|So\n14\.3\.$/);
});

test('a workbook with a tab for each week or month gets one for each', async () => {
  expect((await next(sheet('mon-sat.xlsx'), { start: '2027-03-08', days: 20 })).names).toEqual([
    'W9',
    'W10',
    'W11',
    'W12',
  ]);
  expect((await next(fixture('plain.xlsx'), { days: 59 })).names).toEqual(['Jan', 'Feb', 'Mar']);
});

test("a period that runs on from a month's tab fills its end, and starts the next month's", async () => {
  const copy = await next(fixture('plain.xlsx'), { start: '2029-01-22', days: 21 });
  expect(copy.names).toEqual(['Jan', 'Feb']);
  expect(copy.tabs.Jan[3]).toMatch(/^Ann(\|E\|E\|\|){5}\|E\|/);
  expect(copy.sheets[1].rows[2].slice(1, 29)).toEqual(dates('2029-02-01', 28));
  expect(copy.said('layout.otherDays')).toHaveLength(1);
  const later = await written(copy, (await wardOf(fixture('plain.xlsx')))({ start: '2029-02-12', days: 14 }));
  expect(later.names).toEqual(['Jan', 'Feb']);
});

test('in a sheet of more than a year, only the days of the period change', async () => {
  const source = sheet('thirteen-months.xlsx');
  const ward = await wardOf(fixture('old.xls'));
  const { sheets } = await written(source, ward({ start: '2028-01-03', days: 14 }));
  expect(sheets).toHaveLength(1);
  expect(sheets[0].rows[1].toSpliced(368, 14)).toEqual(['Ada', ...duties(0, 396)].toSpliced(368, 14));
  const after = await written(source, ward({ start: '2028-02-01', days: 29 }));
  expect(after.last[0]).toBe(['Name', ...dates('2028-02-01', 29)].join('|'));
});

test('a blank template is filled where it is', async () => {
  const source = await workbook({
    March: [['Name', ...dates('2027-03-01', 14)], ...NAMES.map((name) => [name])],
  });
  const copy = await written(source, (await wardOf(fixture('old.xls')))({ start: '2027-03-01' }));
  expect([copy.names, firsts(copy.last)]).toEqual([['March'], ['Name', ...NAMES]]);
});

const stacked = (weeks) =>
  workbook({
    Rota: [
      ['Rota for March 2027'],
      ...range(weeks).flatMap((week) => [
        [],
        [`Week ${week + 1}`],
        ['', ...WEEKDAYS],
        ['Name', ...dates(dateAfter('2027-03-01', 7 * week), 7)],
        ...lines(7, week),
        [
          'Total',
          ...[...'BCDEFGH'].map(
            (letter) => `=COUNTIF(${letter}${6 + 9 * week}:${letter}${9 + 9 * week},"E")`,
          ),
        ],
      ]),
      [],
      ['Swaps must be agreed by 20 February.'],
    ],
  });

test.each([1, 2, 5])('three stacked weeks become %i, each with its title and its totals', async (weeks) => {
  const copy = await next(await stacked(3), { start: '2027-04-05', days: 7 * weeks });
  expect(firsts(copy.last)).toEqual([
    'Rota for April 2027',
    ...range(weeks).flatMap((week) => ['', `Week ${week + 1}`, '', 'Name', ...NAMES, 'Total']),
    '',
    'Swaps must be agreed by 20 February.',
  ]);
  expect(copy.said('layout.left')).toEqual([{ texts: ['Swaps must be agreed by 20 February.'], more: 0 }]);
});

test('in stacked weeks each weekday keeps its column, and a new person is counted in each', async (context) => {
  skipWithoutLibreOffice(context);
  const source = await stacked(2);
  const ward = await wardOf(source);
  const scenario = ward({ start: '2027-04-01', days: 30 }, { staff: [...ward.staff, { name: 'Eve' }] });
  const { bytes, roster, names } = await written(source, scenario);
  const rows = (await recalculate([bytes]))[0][names[1]];
  const early = 1 + scenario.shifts.findIndex(({ name }) => /^E/.test(name));
  expect(rows.filter(([name]) => name === 'Name').flatMap((cells) => cells.slice(1))).toEqual(
    dates('2027-03-29', 35),
  );
  expect(rows.filter(([name]) => name === 'Total').flatMap((cells) => cells.slice(1))).toEqual(
    range(35).map((day) => roster.filter(({ pattern }) => pattern[day - 3] === early).length),
  );
}, 60_000);

test.each([7, 35])('weeks side by side, each with its names, take %i days and a new person', async (days) => {
  const week = (start, from) => [['Name', ...dates(start, 7)], ...lines(7, from)];
  const blocks = [week('2027-03-01', 0), week('2027-03-08', 1), week('2027-03-15', 2)];
  const source = await workbook({
    Rota: range(5).map((row) => blocks.flatMap((rows) => [...rows[row], ''])),
  });
  const ward = await wardOf(source);
  const { last } = await written(source, ward({ days }, { staff: [...ward.staff, { name: 'Eve' }] }));
  expect(last.map((row) => row.match(/Name|Ada|Ben|Cleo|Dov|Eve/g).length)).toEqual(Array(6).fill(days / 7));
});

test('a calendar of names stays one of a month, with a short first week and a short last one', async () => {
  const weeks = range(5).flatMap((week) => {
    const days = range(7)
      .map((day) => 7 * week + day)
      .filter((day) => day < 31);
    return [
      ['', ...days.map((day) => dateAfter('2027-03-01', day))],
      ['Day call', ...days.map((day) => NAMES[day % 4])],
      ['Night call', ...days.map((day) => NAMES[(day + 2) % 4])],
    ];
  });
  let source = await workbook({ March: [['', ...WEEKDAYS], ...weeks] });
  const ward = await wardOf(source);
  for (const [month, days] of [30, 31].entries()) {
    const start = `2027-0${month + 4}-01`;
    const copy = (source = await written(source, ward({ start, days })));
    expect(copy.last[0]).toBe(`|${WEEKDAYS.join('|')}`);
    expect(copy.last.join().match(/2027-\d\d-\d\d/g)).toEqual(dates(start, days));
  }
}, 30_000);

test('days that were hidden are not hidden in the new tab', async () => {
  const source = altered(fixture('plain.xlsx'), {
    'xl/worksheets/sheet1.xml': (xml) =>
      xml.replace(
        /(<cols>.*<\/cols>)?<sheetData>/,
        '<cols><col min="2" max="8" width="4" hidden="1"/></cols><sheetData>',
      ),
  });
  const { sheets } = await next(source, { days: 28 });
  expect(sheets.map(({ marks }) => marks.hiddenColumns.size)).toEqual([7, 0]);
});

test('each month of a long header has its name', async () => {
  const band = (name, days) => [{ value: name, columnSpan: days }, ...Array(days - 1).fill(null)];
  const source = await workbook({
    Turni: [
      [2027, ...band('GENNAIO . 1', 31), ...band('FEBBRAIO . 2', 28)],
      ['', ...dates('2027-01-01', 59).map((date) => Number(date.slice(8)))],
      ...lines(59),
    ],
  });
  const { sheets } = await next(source, { start: '2027-03-01', days: 45 });
  expect(sheets[1].rows[0]).toEqual([2027, ...Array(31).fill('MARZO . 3'), ...Array(14).fill('APRILE . 4')]);
});

test("a long sheet's February is not written over with the next year's", async () => {
  const band = (name, days) => [{ value: name, columnSpan: days }, ...Array(days - 1).fill(null)];
  const months = range(13).map((month) => new Date(Date.UTC(2026, month + 1, 0)));
  const names = months.flatMap((end, month) =>
    band(
      end.toLocaleString('en', { month: 'long', timeZone: 'UTC' }) + (month === 12 ? ' 2027' : ''),
      end.getUTCDate(),
    ),
  );
  const source = await workbook({
    Rota: [
      [2026, ...names],
      ['', ...months.flatMap((end) => range(end.getUTCDate()).map((day) => day + 1))],
      ...lines(396),
    ],
  });
  const copy = await next(source, { start: '2027-02-01', days: 28 });
  expect([copy.tabs.Rota[2], firsts(copy.last, 2)[0]]).toEqual([lines(396)[0].join('|'), '2027|February']);
});

test('months that are stacked stay months', async () => {
  const month = (name, days) => [
    [`${name} 2027`],
    ['Name', ...range(days).map((day) => day + 1)],
    ...lines(days),
    [],
  ];
  const source = await workbook({ Rota: [...month('January', 31), ...month('February', 28)] });
  const { last } = await next(source, { start: '2027-03-01', days: 92 });
  expect(last.filter((row) => /^Name|2027/.test(row)).map((row) => row.split('|').at(-1))).toEqual([
    'March 2027',
    '31',
    'April 2027',
    '30',
    'May 2027',
    '31',
  ]);
});

test('weeks under one row of weekdays get their dates at the side', async () => {
  const source = csv(
    `Week,Name,${WEEKDAYS.join()}`,
    ...range(2).flatMap((week) =>
      lines(7, week).map((cells, at) => `${at ? '' : dateAfter('2027-03-01', 7 * week)},${cells.join()}`),
    ),
  );
  const { last } = await next(source, { days: 21 });
  expect(firsts(last).filter(Boolean)).toEqual(['Week', '2027-03-15', '2027-03-22', '2027-03-29']);
});

test('a day of two columns stays so', async () => {
  const times = { E: ['07:00', '15:00'], L: ['13:00', '21:00'], N: ['21:00', '07:00'], off: ['', ''] };
  const source = await workbook({
    Rota: [
      [
        'Name',
        ...dates('2027-03-01', 14).flatMap((date) => [
          { value: new Date(date), format: 'dd/mm', columnSpan: 2 },
          null,
        ]),
      ],
      ...lines(14).map(([name, ...codes]) => [name, ...codes.flatMap((code) => times[code])]),
    ],
  });
  const { sheets, last } = await next(source, { days: 17 });
  expect(sheets[1].rows[0].slice(1)).toEqual(dates('2027-03-15', 17).flatMap((date) => [date, date]));
  expect(last[1]).toMatch(/^Ada(\|07:00\|15:00|\|13:00\|21:00|\|21:00\|07:00|\|\|)+$/);
});

test('where the days run down, weeks are numbered again and the key at the side stays', async () => {
  const weeks = await next(sheet('down-week-numbers.xlsx'), { days: 21 });
  expect(firsts(weeks.last, 3).filter((row) => /^\d/.test(row))).toEqual([
    '1|Mon|2027-03-15',
    '2|Mon|2027-03-22',
    '3|Mon|2027-03-29',
  ]);
  const { last } = await next(sheet('side-key.xlsx'), { days: 7 });
  expect([last.length, ...last.flatMap((row) => /\w\|\d\d:.*/.exec(row) ?? [])]).toEqual([
    8,
    'E|07:00-15:00',
    'L|13:00-21:00',
    'N|21:00-07:00',
  ]);
  expect((await next(sheet('down-date-in-corner.xlsx'))).last[0]).toMatch(/^\|2027-03-15\|/);
});

test("the old days' notes go, what holds each week stays, and typed totals are counted again", async () => {
  const people = [...lines(14), ['Eve', ...range(14).map((day) => (day % 3 ? 'off' : 'N'))]];
  const nights = (cells) => cells.filter((cell) => cell === 'N').length;
  const source = csv(
    ...[
      ['Name', ...dates('2027-03-01', 14), 'Nights', 'Remarks'],
      ...people.map((cells, at) => [...cells, nights(cells), at ? '' : 'Owed a day']),
      ['On nights', ...range(14).map((day) => nights(people.map((cells) => cells[day + 1])))],
      ['Required', ...range(14).map((day) => (day % 7 < 5 ? 4 : 3))],
      ['Events', '', '', 'Fire drill'],
    ].map(String),
  );
  const { sheets, last, said } = await next(source, { start: '2027-03-19', days: 9 });
  const rows = sheets[1].rows.slice(1, 6);
  expect(rows.map((cells) => Number(cells[10]))).toEqual(rows.map(nights));
  expect(last.slice(6)).toEqual([
    ['On nights', ...range(9).map((day) => nights(rows.map((cells) => cells[day + 1])))].join('|'),
    'Required|4|3|3|4|4|4|4|4|3',
    'Events',
  ]);
  expect([said('layout.cleared'), said('layout.left')]).toEqual([
    [{ names: ['Events'] }],
    [{ texts: ['Remarks', 'Required'], more: 0 }],
  ]);
});

test('a header keeps the formulas that give the new dates, and no others', async () => {
  const formulasAfter = async (first) => {
    const { bytes } = fixture('plain.xlsx');
    const source = altered(
      { name: 'ward.xlsx', bytes },
      {
        'xl/worksheets/sheet1.xml': (xml) =>
          xml
            .replace(/<\/c>/, '</c><c r="B1"><v>2029</v></c><c r="C1"><v>1</v></c>')
            .replace(/(<c r="B3"[^>]*>)/, `$1<f>${first}</f>`)
            .replace(/(<c r="C3"[^>]*>)/, '$1<f>B3+1</f>'),
      },
    );
    const copy = await next(source, { days: 28 });
    const formulas = partOf(copy.bytes, 'xl/worksheets/sheet2.xml').match(/(?<=r="[BC]3"[^>]*><f>)[^<]*/g);
    return [copy.last[0], formulas, copy.said('layout.plainDays').length];
  };
  expect(await formulasAfter('DATE(B1,C1,1)')).toEqual(['Ward roster|2029|2', ['DATE(B1,C1,1)', 'B3+1'], 0]);
  expect(await formulasAfter('DATE(B1,1,1)')).toEqual(['Ward roster|2029|2', ['B3+1'], 1]);
});

test.each([
  ['Rota 4 - 31 January 2027', 'Rota 15 February - 14 March 2027'],
  ['January 4-31', 'February 15-March 14'],
  ['4th Jan to 31st Jan', '15th Feb to 14th Mar'],
  ['2027.01.04._27.01.31.', '2027.02.15._27.03.14.'],
  ['Ward 1 (270104_270131)', 'Ward 1 (270215_270314)'],
  ['KW 1 (4.1. – 31.1.)', 'KW 7 (15.2. – 14.3.)'],
  ['2027년 1월', '2027년 2월'],
  ['1月', '2月'],
  ['Version 1, Ward 4', 'Version 1, Ward 4'],
])('the title %s becomes %s', (title, fresh) => {
  const moves = [
    ['2027-01-04', '2027-02-15'],
    ['2027-01-31', '2027-03-14'],
    ['2027-01-17', '2027-02-28'],
  ] as const;
  expect(redate(title, { moves, language: languageOf([]) })).toBe(fresh);
});
