import { range } from '@rotaguard/scenario';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { NO_VALUE } from '../src/table.js';
import { Book } from '../src/workbook/book.js';
import { extensionFor, readSheets } from '../src/workbook/read.js';
import { altered, edited, fixture, partOf, sheetData, twoTabs, valuesOf } from './books.js';
import { faultsInWorkbook } from './format-rules.js';
import { recalculate, skipWithoutLibreOffice } from './recalculate.js';

/** Each has four people in rows 4 to 7, January in columns B to AF, and totals in column AG and row 8. */
const JANUARIES = [
  'plain.xlsx',
  'macro.xlsm',
  'weeks.xlsx',
  'table.xlsx',
  'names.xlsx',
  'wholecol.xlsx',
  'dynamic.xlsx',
];
const WARD = "Ann's ward";

/** The first person works on 7 days, the second on 14, and so on. */
const february = (name: string) =>
  edited(fixture(name), (book) => {
    const sheet = book.copy('Jan', 'Feb 2029');
    sheet.resize('column', 31, -3);
    for (const day of range(28)) {
      if (name === 'table.xlsx') sheet.write(2, 1 + day, day + 1);
      else sheet.writeDate(2, 1 + day, `2029-02-${String(day + 1).padStart(2, '0')}`);
      for (const person of range(4)) sheet.write(3 + person, 1 + day, day < 7 * (person + 1) ? 'E' : '');
    }
  });

/** Eve works every day. */
const withEve = (name: string) =>
  edited(fixture(name), (book) => {
    const sheet = book.sheet('Jan');
    sheet.resize('row', 6, 1);
    for (const column of range(32)) sheet.write(6, column, column === 0 ? 'Eve' : 'E');
  });

test.each(JANUARIES)('%s takes a February, and its January stays as it was', async (name) => {
  const copy = await february(name);
  expect(faultsInWorkbook(copy.bytes, extensionFor(fixture(name)))).toEqual([]);
  expect(copy.lost).toEqual([]);
  expect(copy.part('worksheets/sheet1')).toBe(partOf(fixture(name).bytes, 'xl/worksheets/sheet1.xml'));
  expect(copy.formula('Feb 2029', 'AC8')).toBe('COUNTIF(AC4:AC7,"E")');
  expect((await readSheets(copy)).at(-1).rows[3].slice(28)).toEqual(['', NO_VALUE]);
  expect(copy.part('workbook')).toContain('fullCalcOnLoad="1"');
});

test.each(JANUARIES)('%s takes a fifth person', async (name) => {
  const copy = await withEve(name);
  expect(copy.lost).toEqual([]);
  expect(copy.formula('Jan', 'B9')).toBe('COUNTIF(B4:B8,"E")');
  const [[before], [after]] = [await readSheets(fixture(name)), await readSheets(copy)];
  expect(after.rows[7].slice(0, 32)).toEqual(before.rows[6].slice(0, 32));
});

test('LibreOffice recalculates the totals of each to the right values', async (context) => {
  skipWithoutLibreOffice(context);
  const books = await Promise.all(JANUARIES.flatMap((name) => [february(name), withEve(name)]));
  const stale = twoTabs(sheetData({ A1: '=1+1' }));
  const results = await recalculate([...books, stale].map(({ bytes }) => bytes));
  expect(results.at(-1).Jan).toEqual([[2]]);
  for (const [at, name] of JANUARIES.entries()) {
    const [{ Jan, 'Feb 2029': Feb }, five] = results.slice(2 * at);
    const hours = name === 'names.xlsx' ? 8 : 1;
    const column = (sheet, place, count) => sheet.slice(3, 3 + count).map((cells) => cells[place] / hours);
    expect(column(Jan, 32, 4), name).toEqual([16, 15, 16, 15]);
    expect(column(Feb, 29, 4), name).toEqual([7, 14, 21, 28]);
    expect(Feb[7].slice(1, 29), name).toEqual(range(28).map((day) => 4 - Math.floor(day / 7)));
    expect(column(five.Jan, 32, 5), name).toEqual([16, 15, 16, 31, 15]);
    expect(five.Jan[8].slice(1, 32), name).toEqual(range(31).map(() => 3));
    if (name === 'wholecol.xlsx') expect([Feb[9][1], five.Jan[10][1]]).toEqual([70 * hours, 93 * hours]);
    if (name === 'names.xlsx') expect(five.Summary.map((cells) => cells[1])).toEqual([3, 93 * hours]);
  }
});

test('a copy has its own table, whose columns are named as its header cells are', async () => {
  const copy = await february('table.xlsx');
  expect(copy.formula('Feb 2029', 'AD4')).toBe('COUNTIF(Rota_2[[#This Row],[1]:[28]],"E")');
  expect(copy.formula('Jan', 'AG4')).toBe('COUNTIF(Rota[[#This Row],[1]:[31]],"E")');
  expect(valuesOf((await withEve('table.xlsx')).part('tables/table1'), 'table', 'ref')).toEqual(['A3:AG9']);
});

test("a table's formulas follow headings that swap, repeat, or have odd signs", async () => {
  const source = altered(fixture('table.xlsx'), {
    'xl/worksheets/sheet1.xml': (xml) => xml.replace('COUNTIF(AF4:AF7,"E")', 'COUNTIF(Rota[31],"E")'),
    'xl/tables/table1.xml': (xml) =>
      xml.replace(
        '<tableColumns',
        '<autoFilter ref="A3:AG7"><filterColumn colId="32"/></autoFilter><sortState ref="A4:AG7"><sortCondition ref="AG4:AG7"/></sortState>$&',
      ),
  });
  const copy = await edited(source, (book) => {
    const sheet = book.sheet('Jan');
    sheet.resize('column', 31, 2);
    sheet.resize('row', 6, 1);
    sheet.write(2, 1, 31);
    sheet.write(2, 32, "Zoë's\n[#1]");
    sheet.writeDate(2, 33, '2029-02-02');
    sheet.write(8, 0, 'On duty');
  });
  expect(['AI4', 'AF9', 'AG9', 'AH9'].map((cell) => copy.formula('Jan', cell))).toEqual([
    'COUNTIF(Rota[[#This Row],[31]:[2029-02-02]],"E")',
    'COUNTIF(Rota[31 (2)],"E")',
    `COUNTIF(Rota[Zoë''s\n'['#1']],"E")`,
    'COUNTIF(Rota[2029-02-02],"E")',
  ]);
  expect(copy.lost).toEqual([['book.tableHeading', { tab: 'Jan', cell: 'AF3', text: '31 (2)' }]]);
  const table = copy.part('tables/table1');
  expect([valuesOf(table, 'filterColumn', 'colId'), valuesOf(table, 'sortCondition', 'ref')]).toEqual([
    ['34'],
    ['AI4:AI8'],
  ]);
});

test('a table that loses its headings is no longer one, and that is said', async () => {
  const copy = await edited(fixture('table.xlsx'), (book) => book.sheet('Jan').resize('row', 3, -1));
  expect(copy.lost.map(([code]) => code)).toEqual(['book.brokenFormula', 'book.tableRemoved']);
  expect(Object.keys(unzipSync(copy.bytes))).not.toContain('xl/tables/table1.xml');
});

test('names and print settings are copied and moved, and other tabs follow', async () => {
  expect(
    [...(await february('names.xlsx')).part('workbook').matchAll(/localSheetId="2"[^>]*>([^<]*)/g)].map(
      ([, text]) => text,
    ),
  ).toEqual(["'Feb 2029'!$A$1:$AD$8", "'Feb 2029'!$3:$3", "'Feb 2029'!$B$10"]);
  const five = await withEve('names.xlsx');
  expect(['B1', 'B2'].map((cell) => five.formula('Summary', cell))).toEqual(['Jan!B9', 'SUM(Jan!AG4:AG8)']);
  expect(five.part('workbook')).toMatch(/Jan!\$A\$1:\$AG\$9<.*Jan!\$3:\$3<.*Jan!\$B\$11</);
});

test('the marks of dynamic arrays and of pictures in cells are kept', async () => {
  const copy = await withEve('dynamic.xlsx');
  expect(copy.part('worksheets/sheet1')).toContain('<c r="D1" t="e" vm="1">');
  expect(copy.part('worksheets/sheet2')).toMatch(
    /<c r="A1" cm="1"><f [^>]*ref="A1:A2"[^>]*>_xlfn._xlws.FILTER\(Jan!A4:A8,Jan!B4:B8="E"\)<\/f><\/c>/,
  );
});

test('macros stay in an .xlsm file, and an .xlsx file says that it has none', async () => {
  const source = altered(fixture('macro.xlsm'), {
    'xl/vbaProject.bin': () => 'macros',
    '[Content_Types].xml': (xml) =>
      xml.replace(
        '<Default',
        '<Default Extension="bin" ContentType="application/vnd.ms-office.vbaProject"/>$&',
      ),
    'xl/_rels/workbook.xml.rels': (xml) =>
      xml.replace(
        '</Rel',
        '<Relationship Id="rId9" Type="http://schemas.microsoft.com/office/2006/relationships/vbaProject" Target="vbaProject.bin"/>$&',
      ),
  });
  const book = await Book.open({ ...source, name: 'misnamed.xlsx' });
  expect(faultsInWorkbook(book.pack('.xlsx'), '.xlsx')).toEqual([]);
  expect(book.lost).toEqual([['book.macros']]);
  expect(faultsInWorkbook(book.pack(), '.xlsm')).toEqual([]);
  expect(partOf(book.pack(), 'xl/vbaProject.bin')).toBe('macros');
});

test('rules, links, notes, charts, breaks and widths follow rows and columns', async () => {
  const copy = await edited(fixture('furnished.xlsx'), (book) => {
    const sheet = book.sheet(WARD);
    sheet.resize('row', 6, 2);
    sheet.resize('column', 7, 3);
    sheet.resize('row', 1, 1);
  });
  const xml = copy.part('worksheets/sheet1');
  const found = (pairs: string) =>
    pairs.split(', ').map((pair) => valuesOf(xml, ...(pair.split(' ') as [string, string])).join(' '));
  expect(
    found('conditionalFormatting sqref, dataValidation sqref, hyperlink ref, autoFilter ref, mergeCell ref'),
  ).toEqual(['B5:K10', 'B5:K10', 'A13', 'A4:L10', 'A1:L1']);
  expect(found('brk id, pane ySplit, pane topLeftCell, col min, col max, dimension ref')).toEqual([
    '11',
    '4',
    'B5',
    '8 12',
    '11 12',
    'A1:L13',
  ]);
  expect(xml).toContain('AND(B5="E",B$11&#62;$B$13)');
  expect(valuesOf(copy.part('comments/comment1'), 'comment', 'ref')).toEqual(['A6', 'A10']);
  expect(partOf(copy.bytes, 'xl/drawings/commentsDrawing1.vml')).toMatch(/Row>5<.*Row>9</s);
  expect(copy.part('drawings/drawing1')).toMatch(/<col>13<.*<row>14</);
  for (const chart of [1, 2]) expect(copy.part(`charts/chart${chart}`)).toContain('!$L$5:$L$10<');
  expect(['H4', 'K4'].map((cell) => copy.formula(WARD, cell))).toEqual(['G4+1', 'J4+1']);
  expect([copy.formula('Summary', 'B2'), copy.lost]).toEqual(["'Ann''s ward'!L10", []]);
});

test('a copy has its own chart and names, and says that the notes stayed behind', async () => {
  const copy = await edited(fixture('furnished.xlsx'), (book) => {
    const sheet = book.copy(WARD, "'Feb/March: a name that is far too long'");
    expect(book.sheet('-Feb-March- a name that is far')).toBe(sheet);
    sheet.resize('row', 4, -1);
  });
  const tab = "'-Feb-March- a name that is far'";
  expect(copy.part('charts/chart3')).toContain(`${tab}!$I$4:$I$6<`);
  expect(copy.part('charts/chart1')).toContain('!$I$4:$I$7<');
  expect(copy.part('workbook')).toContain(`name="ShiftHours">${tab}!$B$9<`);
  expect(copy.part('worksheets/sheet3')).toContain('AND(B4="E",B$7&#62;$B$9)');
  expect(copy.lost).toEqual([['book.notCopied', { tab: tab.slice(1, -1), things: ['notes'] }]]);
});

test('a copy says when a formula names its model in a text', async () => {
  const copy = await edited(twoTabs(sheetData({ A1: '=INDIRECT("Jan!B4")' })), (book) =>
    book.copy('Jan', 'Feb'),
  );
  expect(copy.lost).toEqual([['book.fixedFormula', { tab: 'Feb', cell: 'A1' }]]);
});

test('only the results that a change can reach are dropped', async () => {
  const jan = { A1: 1, B1: '=A1', C1: '=D1', D1: '=Summary!A1', A2: 2, B2: '=A2', C2: '=A1' };
  const summary = { A1: '=First', B1: '=Jan!B2', C1: '=SUM(Jan!A:A)', D1: '=OFFSET(Jan!A2,-1,0)', E1: '=B1' };
  const source = twoTabs(
    sheetData(jan),
    sheetData(summary),
    '<definedName name="First">Jan!$B$1</definedName>',
  );
  const copy = await edited(source, (book) => {
    book.sheet('Jan').write(0, 0, 5);
    book.sheet('Jan').write(1, 2, 5, true);
  });
  expect((await readSheets(copy)).map(({ rows }) => rows)).toEqual([
    [
      [5, NO_VALUE, NO_VALUE, NO_VALUE],
      [2, 0, 5, ''],
    ],
    [[NO_VALUE, 0, NO_VALUE, NO_VALUE, 0]],
  ]);
});

test('any text is written as text', async () => {
  const texts = ['=SUM(A1)', ' <a> & "b" ', '_x000D_', 'bell\x07', '$& $1'];
  const copy = await edited(fixture('plain.xlsx'), (book) =>
    texts.forEach((text, at) => book.sheet('Jan').write(0, at, text)),
  );
  expect((await readSheets(copy))[0].rows[0].slice(0, 5)).toEqual(texts);
  expect(copy.part('styles')).toContain('formatCode="@"');
});

test('a merge takes the place of those that it overlaps, and stands where the format wants it', async () => {
  const weeks = await edited(fixture('weeks.xlsx'), (book) =>
    book.sheet('Jan').merge({ top: 1, left: 5, bottom: 1, right: 22 }),
  );
  expect(valuesOf(weeks.part('worksheets/sheet1'), 'mergeCell', 'ref')).toEqual(['AD2:AF2', 'F2:W2']);
  const first = await edited(twoTabs('<sheetData/><autoFilter ref="A3:B4"/><pageSetup/>'), (book) =>
    book.sheet('Jan').merge({ top: 0, left: 0, bottom: 0, right: 1 }),
  );
  expect(first.part('worksheets/sheet1')).toMatch(/<autoFilter.*<mergeCell ref="A1:B1".*<pageSetup/);
});

test('a workbook whose elements have a prefix is edited in the same way', async () => {
  const prefixed = (xml: string) => xml.replace(/<(\/?)(?=\w)/g, '<$1x:').replace('xmlns=', 'xmlns:x=');
  const paths = ['workbook', 'styles', 'worksheets/sheet1', 'tables/table1'];
  const source = altered(
    fixture('table.xlsx'),
    Object.fromEntries(paths.map((path) => [`xl/${path}.xml`, prefixed])),
  );
  const copy = await edited(source, (book) => {
    const sheet = book.copy('Jan', 'Feb');
    sheet.resize('column', 31, 1);
    sheet.writeDate(0, 1, '2029-02-01');
    sheet.merge({ top: 0, left: 1, bottom: 0, right: 3 });
  });
  for (const path of [...paths, 'worksheets/sheet2', 'tables/table2'])
    expect(copy.part(path)).not.toMatch(/<\w+[ />]/);
});

test.each([
  ['weeks.xlsx', 'worksheets/sheet1', 'I2:O2', 'H2:O2', 'overlap'],
  ['weeks.xlsx', 'worksheets/sheet1', 'I2:O2', 'I2:I2', 'one cell'],
  ['weeks.xlsx', 'worksheets/sheet1', '<mergeCells', '<pageSetup/>$&', 'out of order'],
  ['plain.xlsx', 'worksheets/sheet1', 'r="C3"', 'r="B3"', 'out of order'],
  ['plain.xlsx', 'worksheets/sheet1', '</row>', '', 'bad XML'],
  ['table.xlsx', 'tables/table1', 'name="31"', 'name="32"', "header's text"],
  ['table.xlsx', 'tables/table1', 'A3:AG8', 'A3:AF8', 'as wide'],
  ['table.xlsx', 'worksheets/sheet1', 'r:id="rId1"', 'r:id="rId2"', 'no link'],
  ['names.xlsx', 'workbook', 'localSheetId="0"', 'localSheetId="2"', 'no tab'],
  ['names.xlsx', 'workbook', '"Summary"', '"JAN"', 'two tabs'],
  ['plain.xlsx', '../[Content_Types]', 'worksheet+xml', 'table+xml', 'content type'],
])('the rules find a fault in %s, %s, when %s becomes %s', (name, part, from, to, fault) => {
  const { bytes } = altered(fixture(name), {
    [`xl/${part}.xml`.replace('xl/../', '')]: (xml) => xml.replace(from, to),
  });
  expect(faultsInWorkbook(bytes).join()).toContain(fault);
});
