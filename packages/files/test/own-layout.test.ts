import { importScenario, readRoster } from '@rotaguard/files';
import { nextPeriod, parseScenario, range } from '@rotaguard/scenario';
import { describe, expect, test } from 'vitest';
import { altered, fixture, partOf, valuesOf } from './books.js';
import { dateAfter, madeUp, sheet, wardOf, written } from './own-sheets.js';
import { recalculate, skipWithoutLibreOffice } from './recalculate.js';

const SHEETS =
  `continuation-row.csv count-rows.csv de-codes.csv down-date-in-corner.xlsx down-slot-numbers.xlsx
  down-week-numbers.xlsx es-codes.csv key-in-columns.csv ko-codes.csv mon-sat.xlsx names-in-cells.csv
  one-name-a-day.csv post-rows-weekly.csv rolling-weeks.xlsx side-key.xlsx spare-rows.xlsx
  totals-beside-weekdays.xlsx two-rows-merged.xlsx year-slip.xlsx`.split(/\s+/);
const WORKBOOKS = [
  'plain.xlsx',
  'macro.xlsm',
  'weeks.xlsx',
  'table.xlsx',
  'names.xlsx',
  'wholecol.xlsx',
  'dynamic.xlsx',
];

const monthAfter = (start: string) => `${dateAfter(start, 31).slice(0, 8)}01`;
const lengthOf = (start: string) => (Date.parse(monthAfter(start)) - Date.parse(start)) / 86_400_000;

const FORMATS = ['1904-true.xlsx', 'iso-dates.xlsx', 'old.xls', 'strict-time.xlsx'];

describe.each([...SHEETS.map(sheet), ...FORMATS.map(fixture)])('$name', (first) => {
  test('takes its next period on a new tab, and keeps the old one', async () => {
    const ward = await wardOf(first);
    const copy = await written(first, ward());
    expect(copy.names).toHaveLength(2);
    const before = ward({ start: ward.start });
    expect((await readRoster(copy, before)).roster).toEqual((await readRoster(first, before)).roster);
  });

  test('takes another roster for its own days, with one more person', async () => {
    const ward = await wardOf(first);
    const scenario = ward({ start: ward.start }, { staff: [...ward.staff, { name: 'Zia Noor' }] });
    expect((await written(first, scenario)).names).toHaveLength(1);
  });
});

describe.each(SHEETS.filter((name) => !/codes|slip|slot/.test(name)).map(sheet))('$name', (first) => {
  test('takes one period after another, of any length and from any weekday', async () => {
    const ward = await wardOf(first);
    let [source, start] = [first, dateAfter(ward.start, ward.days)];
    for (const days of [10, 31, 14]) {
      source = await written(source, ward({ start, days }));
      start = dateAfter(start, days);
    }
  });
});

test.each([fixture('april.xlsx'), fixture('table.xlsx'), sheet('post-rows-weekly.csv')])(
  '$name goes on for a year, each month from the one before',
  async (first) => {
    const ward = await wardOf(first);
    let [source, start] = [first, monthAfter(ward.start)];
    for (const month of range(12)) {
      const scenario = ward({ start, days: lengthOf(start) });
      source = await written(source, scenario, { roster: madeUp(scenario, month) });
      start = monthAfter(start);
    }
  },
  180_000,
);

describe('workbooks with formulas', () => {
  async function copies(name) {
    const { input, scenario } = await importScenario([fixture('plain.xlsx')]);
    const { roster } = await readRoster(fixture('plain.xlsx'), scenario);
    const february = parseScenario(nextPeriod(input, roster).input);
    const january = parseScenario({ ...input, staff: [...input.staff, { name: 'Eve' }] });
    return [await written(fixture(name), february), await written(fixture(name), january)];
  }

  test.each(WORKBOOKS)('%s takes February, and a fifth person above its totals', async (name) => {
    const [february, january] = await copies(name);
    expect(february.names.at(-1)).toBe('Feb');
    expect(february.sheets.at(-1).rows[2]).toHaveLength(30);
    expect(january.tabs.Jan.slice(6, 9).map((line) => line.split('|')[0])).toEqual(['Dan', 'Eve', 'Total']);
    for (const { warnings } of [february, january])
      expect(warnings.map(({ code }) => code).filter((code) => code.startsWith('book.'))).toEqual([]);
  });

  test('their totals, as LibreOffice works them out, are those of the roster', async (context) => {
    skipWithoutLibreOffice(context);
    const all = (await Promise.all(WORKBOOKS.map(copies))).flat();
    const results = await recalculate(all.map(({ bytes }) => bytes));
    all.forEach(({ roster }, at) => {
      const [name, tab] = [WORKBOOKS[at >> 1], at % 2 ? 'Jan' : 'Feb'];
      const [rows, days] = [results[at][tab], roster[0].pattern.length];
      const worked = roster.map(
        ({ pattern }) => pattern.filter(Boolean).length * (name === 'names.xlsx' ? 8 : 1),
      );
      const heads = range(days).map((day) => roster.filter(({ pattern }) => pattern[day]).length);
      const sum = worked.reduce((a, b) => a + b);
      expect(
        roster.map((_, person) => rows[3 + person][days + 1]),
        name,
      ).toEqual(worked);
      expect(rows[3 + roster.length].slice(1, days + 1), name).toEqual(heads);
      if (name === 'wholecol.xlsx') expect(rows[5 + roster.length][1]).toBe(sum);
      if (name === 'names.xlsx' && tab === 'Jan')
        expect(results[at].Summary.map((cells) => cells[1])).toEqual([heads[0], sum]);
    });
  }, 120_000);

  test('macros stay, unless an .xlsx file is asked for', async () => {
    const scenario = (await wardOf(fixture('macro.xlsm')))({ days: 28 });
    const types = async (extension) =>
      partOf(
        (await written(fixture('macro.xlsm'), scenario, undefined, extension)).bytes,
        '[Content_Types].xml',
      );
    expect(await types(undefined)).toContain('macroEnabled');
    expect(await types('.xlsx')).not.toContain('macroEnabled');
  });

  test("weeks are numbered and merged as the new month's", async () => {
    const copy = await written(fixture('weeks.xlsx'), (await wardOf(fixture('weeks.xlsx')))({ days: 28 }));
    expect([...new Set(copy.sheets[1].rows[1].filter(Boolean))]).toEqual(
      [5, 6, 7, 8, 9].map((week) => `Week ${week}`),
    );
    expect(valuesOf(partOf(copy.bytes, 'xl/worksheets/sheet2.xml'), 'mergeCell', 'ref')).toEqual([
      'B2:E2',
      'F2:L2',
      'M2:S2',
      'T2:Z2',
      'AA2:AC2',
    ]);
  });

  test("what names the last person's cells still does once someone comes after them", async () => {
    const source = altered(fixture('names.xlsx'), {
      'xl/worksheets/sheet2.xml': (xml) => xml.replace('Jan!B8', 'Jan!AG7'),
    });
    const ward = await wardOf(source);
    const { bytes } = await written(
      source,
      ward({ start: ward.start }, { staff: [...ward.staff, { name: 'Eve' }] }),
    );
    expect(partOf(bytes, 'xl/worksheets/sheet2.xml').match(/(?<=<f>)[^<]*/g)).toEqual([
      'Jan!AG7',
      'SUM(Jan!AG4:AG8)',
    ]);
  });

  test('months keep their language, and weekends their shading', async () => {
    const copy = await written(fixture('april.xlsx'), (await wardOf(fixture('april.xlsx')))({ days: 31 }));
    expect([copy.names.at(-1), copy.last[0].split('|')[0]]).toEqual([
      'May 2027',
      'Linden Ward duty roster, May 2027',
    ]);
    expect(copy.last[2]).toMatch(/^\|\|\|Sa\|Su\|Mo\|.*\|Su\|Mo$/);
    const stylesIn = (tab, letters) =>
      letters.map(
        (letter) =>
          new RegExp(`<c r="${letter}4" s="(\\d+)"`).exec(
            partOf(copy.bytes, `xl/worksheets/sheet${tab}.xml`),
          )[1],
      );
    expect(stylesIn(7, ['D', 'E', 'F'])).toEqual(stylesIn(6, ['F', 'G', 'H']));
  });
});
