import CFB from 'cfb';
import { strToU8, zipSync } from 'fflate';
import { afterEach, expect, test, vi } from 'vitest';
import { Book } from '../src/workbook/book.js';
import { shownAs } from '../src/workbook/dates.js';
import { extensionFor, readSheets } from '../src/workbook/read.js';
import { altered, edited, fixture, twoTabs } from './books.js';

afterEach(() => vi.unstubAllEnvs());

const KINDS = [
  ['Roster für Zoë', 'Roster für Zoë', 'Roster für Zoë', ''],
  ['Name', '2029-01-01', '2029-07-01', 'hidden'],
  ['Ann', '07:30', '37:30', '24:00'],
  ['Bob', 'E', 'E', 'E'],
  ['Cat', 7.5, expect.toBeOneOf([true, 1]), 'two\n  lines'],
  ['Sum', 15, 'Ann!', '#DIV/0!'],
];

function expectKinds([ward, old]) {
  expect(ward.rows).toEqual(KINDS);
  expect([ward.name, ward.isHidden, old.name, old.isHidden]).toEqual(['Ward', false, 'Old', true]);
  const { hiddenRows, hiddenColumns, struck, merged } = ward.marks;
  expect([[...hiddenRows], [...hiddenColumns], [...struck]]).toEqual([[3], [3], ['3 1']]);
  expect(merged.get('0 2')).toEqual({ top: 0, left: 0, bottom: 0, right: 2 });
}

test.each(['kinds.xlsx', 'kinds.xls', 'kinds.ods'])(
  '%s gives its values and marks, whatever it is named',
  async (name) => {
    const sheets = await readSheets({ ...fixture(name), name: 'ward.csv' });
    expectKinds(sheets);
    expect([...sheets[0].marks.formulas].filter((key) => key !== '4 2')).toEqual(['5 1', '5 2', '5 3']);
    expect(sheets[0].place(2, 1)).toBe('sheet Ward, cell B3');
  },
);

test.each(['kinds.xls', 'kinds.ods'])(
  '%s becomes an .xlsx workbook that reads the same, and says what it lacks',
  async (name) => {
    const copy = await edited(fixture(name), () => undefined);
    expectKinds(await readSheets(copy));
    expect(copy.lost).toMatchObject([['book.converted'], ['book.formulasAsValues', { tab: 'Ward' }]]);
  },
);

test('a CSV file becomes a workbook with real numbers and dates, and its texts stay texts', async () => {
  const bytes = strToU8('Name,2029-01-01,2029-02-30\n007,7.5,=1+1\n');
  const copy = await edited({ name: 'ward.csv', bytes }, (book) => {
    expect([book.sheet('').numberAt(0, 1), book.sheet('').name]).toEqual([47119, 'Roster']);
    expect(book.copy('', '').name).toBe('Roster 2');
  });
  expect((await readSheets(copy))[1].rows).toEqual([
    ['Name', '2029-01-01', '2029-02-30'],
    ['007', 7.5, '=1+1'],
  ]);
  expect([copy.lost, copy.formula('Roster', 'C2')]).toEqual([[], undefined]);
});

test.each(['UTC', 'Europe/Berlin', 'America/Los_Angeles'])(
  'dates are read and written the same in %s',
  async (zone) => {
    vi.stubEnv('TZ', zone);
    expect(new Date(2029, 0, 1).getTimezoneOffset() === 0).toBe(zone === 'UTC');
    for (const name of ['plain.xlsx', '1904-true.xlsx', 'iso-dates.xlsx', 'strict-time.xlsx']) {
      const [{ rows }] = await readSheets(fixture(name));
      expect([rows[2][1], rows[2][31]]).toEqual(['2029-01-01', '2029-01-31']);
      const copy = await edited(fixture(name), (book) => {
        const sheet = book.copy('Jan', 'Feb');
        for (const row of [2, 0]) sheet.writeDate(row, 1, '2029-02-01');
        expect(sheet.cell(2, 1).style).toBe('1');
      });
      const [, february] = await readSheets(copy);
      expect([february.rows[2][1], february.rows[0][1]]).toEqual(['2029-02-01', '2029-02-01']);
    }
    expect((await readSheets(fixture('strict-time.xlsx')))[0].rows[9][1]).toBe('07:00');
    for (const name of ['kinds.xls', 'kinds.ods']) expectKinds(await readSheets(fixture(name)));
  },
);

test.each([
  [47119, 'd', '2029-01-01'],
  [47119, '[$-407]mmmm', '2029-01-01'],
  [47119, 'aaa', '2029-01-01'],
  [47119.25, 'h:mm AM/PM', '06:00'],
  [1, 'hh:mm', '24:00'],
  [-0.0625, '[Red][h]:mm', '-01:30'],
  [15, 'dd', 15],
  [2, 'ddd', 'Mon'],
  [7.5, '0.0 "hours a day"', 7.5],
  [7.5, '0.0\\h;[Red]General', 7.5],
  [1e9, 'yyyy', '#DATE'],
])('%d in the format %s is %s', (serial, format, shown) => expect(shownAs(serial, format)).toBe(shown));

test('rich text is joined, without the guide to its sound', async () => {
  const runs = '<r><t>山</t></r><r><t>田_x000A_</t></r><rPh sb="0" eb="2"><t>ヤマダ</t></rPh>';
  const [{ rows }] = await readSheets(
    twoTabs(`<sheetData><row><c/><c t="inlineStr"><is>${runs}</is></c></row></sheetData>`),
  );
  expect(rows).toEqual([['', '山田\n']]);
});

const repeated = (cell: string) =>
  altered(fixture('kinds.ods'), {
    'content.xml': (xml) =>
      xml.replace(
        '</table:table>',
        `<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="16000" ${cell}/></table:table-row>$&`,
      ),
  });

test('the repeated cells of an .ods workbook count only if they hold something', async () => {
  expect((await readSheets(repeated('table:style-name="ce1"')))[0].rows).toEqual(KINDS);
  await expect(readSheets(repeated('office:value-type="float" office:value="1"'))).rejects.toThrow(
    '5,000,000 cells',
  );
});

function compound(streams: Record<string, Uint8Array>) {
  const container = CFB.utils.cfb_new();
  for (const [name, content] of Object.entries(streams)) CFB.utils.cfb_add(container, name, content);
  return new Uint8Array(CFB.write(container, { type: 'buffer' }));
}
const stream = Uint8Array.from(CFB.find(CFB.parse(fixture('old.xls').bytes), '/Workbook').content);
const withPassword = Uint8Array.of(...stream.subarray(0, 20), 0x2f, 0, 2, 0, 1, 0, ...stream.subarray(20));

test.each([
  [
    'an .xlsx file with a password',
    compound({ EncryptionInfo: stream, EncryptedPackage: stream }),
    'has a password',
  ],
  ['an .xls file with a password', compound({ Workbook: withPassword }), 'has a password'],
  [
    'an .ods file with a password',
    zipSync({ 'META-INF/manifest.xml': strToU8('<manifest:encryption-data/>') }),
    'has a password',
  ],
  ['an Excel 95 file', compound({ Book: stream }), '(Excel 95) cannot be read'],
  ['a Word file', compound({ WordDocument: stream }), 'not a workbook'],
  ['another zip file', zipSync({ 'a.txt': strToU8('a') }), 'not a workbook'],
  [
    'an .xls file with half its records',
    compound({ Workbook: stream.subarray(0, stream.length / 2) }),
    'damaged',
  ],
  [
    'a tab that is cut short',
    altered(fixture('plain.xlsx'), { 'xl/worksheets/sheet1.xml': (xml) => xml.slice(0, 900) }).bytes,
    'damaged',
  ],
  ...['xlsx', 'xls', 'ods'].map((kind) => [
    `the start of an .${kind} file`,
    fixture(`kinds.${kind}`).bytes.subarray(0, 1500),
    'damaged',
  ]),
])('%s is refused by name', async (_, bytes, cause) => {
  for (const read of [readSheets, Book.open])
    await expect(read({ name: 'ward.xls', bytes })).rejects.toMatchObject({
      name: 'InputError',
      file: 'ward.xls',
      message: expect.stringContaining(cause),
    });
});

test('only a workbook with macros is copied as .xlsm', async () => {
  expect(
    ['macro.xlsm', 'plain.xlsx', 'old.xls', 'kinds.ods'].map((name) => extensionFor(fixture(name))),
  ).toEqual(['.xlsm', '.xlsx', '.xlsx', '.xlsx']);
  expect((await readSheets(fixture('macro.xlsm')))[0].rows).toEqual(
    (await readSheets(fixture('plain.xlsx')))[0].rows,
  );
});
