import { range } from '@rotaguard/scenario';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnLetters, NO_VALUE } from '../src/table.js';
import { readSheets } from '../src/workbook/read.js';
import { altered, edited, fixture, sheetData, twoTabs, valuesOf } from './books.js';
import { recalculate, skipWithoutLibreOffice } from './recalculate.js';

const moved = (source, ...move) =>
  edited(source, (book) => book.sheet('Jan').repeat(...(move as ['row', 0, 0, 0])));
const mergesOf = (...refs: string[]) =>
  `<mergeCells>${refs.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells>`;

test.each([
  ['SUM(Jan!B2:B5)+B5', 'SUM(Jan!B2:B7)+B5', 'SUM(Jan!B2:B3)+B5'],
  ["'Jan'!$B$5+jan!b6", "'Jan'!$B$7+jan!B8", "'Jan'!$B$3+jan!B4"],
  ['SUM(Jan!5:6,Jan!B:B)', 'SUM(Jan!5:8,Jan!B:B)', 'SUM(Jan!3:4,Jan!B:B)'],
  ['SUM(Jan!B5:H5)', 'SUM(Jan!B7:H7)', 'SUM(Jan!B3:H3)'],
  ['SUM(Jan!B4:B1048576)', 'SUM(Jan!B4:B1048576)', 'SUM(Jan!B3:B1048576)'],
  ['Jan!B4+SUM(Jan!B2:B4)', 'Jan!B4+SUM(Jan!B2:B4)', 'Jan!#REF!+SUM(Jan!B2:B2)'],
  [
    '"Jan!B5"&[1]Jan!B5&LOG10(Jan!B5)&1E5',
    '"Jan!B5"&[1]Jan!B5&LOG10(Jan!B7)&1E5',
    '"Jan!B5"&[1]Jan!B5&LOG10(Jan!B3)&1E5',
  ],
])('on another tab, %s follows two rows more and two fewer', async (formula, more, fewer) => {
  const source = twoTabs('<sheetData/>', sheetData({ A1: `=${formula}` }));
  const [grown, shrunk] = await Promise.all([2, -2].map((count) => moved(source, 'row', 4, 4, count)));
  expect([grown, shrunk].map((copy) => copy.formula('Summary', 'A1'))).toEqual([more, fewer]);
  expect(shrunk.lost).toEqual(
    fewer.includes('#REF!') ? [['book.brokenFormula', { tab: 'Summary', cell: 'A1', count: 1 }]] : [],
  );
});

test('copies go on with a series, and otherwise keep what lies outside them', async () => {
  const cells = {
    A3: '=A2+1',
    B3: '=A3*D1',
    C3: '=SUM(B$3:B3)',
    A4: '=A3+1',
    B4: '=A4*D1',
    C4: '=SUM(B$3:B4)',
    D4: '=SUM($A$4:$C$4)*D9',
  };
  const copy = await moved(twoTabs(sheetData(cells)), 'row', 3, 3, 1);
  expect([4, 5].map((row) => [...'ABCD'].map((column) => copy.formula('Jan', column + row)))).toEqual([
    ['A3+1', 'A4*D1', 'SUM(B$3:B4)', 'SUM($A$4:$C$4)*D10'],
    ['A4+1', 'A5*D1', 'SUM(B$3:B5)', 'SUM($A$5:$C$5)*D10'],
  ]);
});

test('lines can be taken out in front of their totals', async () => {
  const copy = await moved(fixture('weeks.xlsx'), 'column', 32, 32, -3);
  expect(copy.formula('Jan', 'AD4')).toContain('B4:AC4');
  expect(valuesOf(copy.part('worksheets/sheet1'), 'mergeCell', 'ref')).toEqual([
    'B2:H2',
    'I2:O2',
    'P2:V2',
    'W2:AC2',
  ]);
});

test('a person who is added after the last leaves what is theirs with them', async () => {
  const tab = "Ann's ward";
  const copy = await edited(fixture('furnished.xlsx'), (book) => {
    book.sheet(tab).extend('row', 6, 6, 1);
    book.sheet(tab).extend('column', 7, 7, 1);
  });
  expect(['B1', 'B2'].map((cell) => copy.formula('Summary', cell))).toEqual([
    "SUM('Ann''s ward'!J4:J8)",
    "'Ann''s ward'!J7",
  ]);
  expect(['J8', 'I9', 'H3', 'I3'].map((cell) => copy.formula(tab, cell))).toEqual([
    'COUNTIF(B8:I8,"E")*ShiftHours',
    'COUNTIF(I4:I8,"E")',
    'G3+1',
    'H3+1',
  ]);
  expect(valuesOf(copy.part('comments/comment1'), 'comment', 'ref')).toEqual(['A5', 'A7']);
  expect(valuesOf(copy.part('worksheets/sheet1'), 'dataValidation', 'sqref')).toEqual(['B4:I8']);
});

test('when a person goes, the next keeps their own cells of another tab, and a numbering closes up', async () => {
  const cells = Object.fromEntries(
    [2, 3, 4].flatMap((row) => [
      [`A${row}`, `=A${row - 1}+1`],
      [`B${row}`, `=Summary!A${row}`],
    ]),
  );
  const copy = await edited(twoTabs(sheetData(cells)), (book) => book.sheet('Jan').remove('row', 2, 2));
  expect([copy.formula('Jan', 'A3'), copy.formula('Jan', 'B3'), copy.lost]).toEqual([
    'A2+1',
    'Summary!A4',
    [],
  ]);
});

test("a week's total stays a week's when the week is repeated", async () => {
  const source = twoTabs(sheetData({ O1: '=SUM(A1:G1)', P1: '=SUM(H1:N1)', Q1: '=SUM(A1:N1)' }));
  const copy = await edited(source, (book) => book.sheet('Jan').extend('column', 7, 13, 1));
  expect(['W1', 'X1'].map((cell) => copy.formula('Jan', cell))).toEqual(['SUM(H1:N1)', 'SUM(A1:U1)']);
});

test('a total of one line takes in its copies', async () => {
  const copy = await moved(twoTabs(sheetData({ B4: 1, B5: '=SUM(B4:B4)' })), 'row', 3, 3, 2);
  expect(copy.formula('Jan', 'B7')).toBe('SUM(B4:B6)');
});

test("a group's merges are copied, those that span it grow, and a merge keeps its text", async () => {
  const source = twoTabs(
    sheetData({ A1: 'Team', B1: 'Ann', B3: 'Bob', C3: '=SUM(D3:E4)' }) +
      mergesOf('A1:A4', 'B1:B2', 'B3:B4', 'F2:F3'),
  );
  const [grown, shrunk] = await Promise.all([1, -1].map((count) => moved(source, 'row', 2, 3, count)));
  expect([grown, shrunk].map((copy) => valuesOf(copy.part('worksheets/sheet1'), 'mergeCell', 'ref'))).toEqual(
    [
      ['A1:A6', 'B1:B2', 'B3:B4', 'B5:B6', 'F2:F3'],
      ['A1:A2', 'B1:B2'],
    ],
  );
  expect(['C3', 'C5'].map((cell) => grown.formula('Jan', cell))).toEqual(['SUM(D3:E4)', 'SUM(D5:E6)']);
  expect((await readSheets(shrunk))[0].rows[0].slice(0, 2)).toEqual(['Team', 'Bob']);
});

test('shared and array formulas follow, and an array that is written over becomes values', async () => {
  const source = twoTabs(
    sheetData({
      A1: '<f t="shared" si="0" ref="A1:A3">D1*$D$9</f><v>1</v>',
      B1: '<f t="array" ref="B1:B3">D1:D3*2</f><v>1</v>',
      A2: '<f t="shared" si="0"/><v>2</v>',
      A3: '<f t="shared" si="0"/><v>3</v>',
      C3: '<f t="array" ref="C3">SUM(D3:E3*2)</f><v>1</v>',
    }),
  );
  const grown = await moved(source, 'row', 2, 2, 1);
  expect(['A4', 'B1', 'C4'].map((cell) => grown.formula('Jan', cell))).toEqual([
    'D4*$D$10',
    'D1:D4*2',
    'SUM(D4:E4*2)',
  ]);
  expect(valuesOf(grown.part('worksheets/sheet1'), 'f', 'ref')).toEqual(['B1:B4', 'C3', 'C4']);
  expect((await moved(source, 'row', 1, 1, -1)).formula('Jan', 'A1')).toBe('D1*$D$8');
  const written = await edited(source, (book) => book.sheet('Jan').write(1, 1, 'E'));
  expect([written.formula('Jan', 'B1'), written.lost]).toEqual([
    undefined,
    [['book.arrayAsValues', { tab: 'Jan', cell: 'B1' }]],
  ]);
});

test.each(['SUM(Jan:Summary!B9)', 'INDIRECT("Jan!B9")'])(
  '%s cannot follow, and that is said',
  async (formula) => {
    const copy = await moved(twoTabs('<sheetData/>', sheetData({ A1: `=${formula}` })), 'row', 4, 4, 1);
    expect([copy.formula('Summary', 'A1'), copy.lost]).toEqual([
      formula,
      [['book.fixedFormula', { tab: 'Summary', cell: 'A1' }]],
    ]);
    expect((await readSheets(copy))[1].rows).toEqual([[NO_VALUE]]);
  },
);

test("newer rules, sparklines and a pivot table's source follow", async () => {
  const extensions = `<extLst xmlns:x14="a" xmlns:xm="b"><ext uri="1"><x14:dataValidations count="1"><x14:dataValidation><x14:formula1><xm:f>$A$9</xm:f></x14:formula1><xm:sqref>B3</xm:sqref></x14:dataValidation></x14:dataValidations></ext><ext uri="2"><x14:sparklineGroups><x14:sparklineGroup><x14:sparklines><x14:sparkline><xm:f>Jan!B3:D3</xm:f><xm:sqref>E3</xm:sqref></x14:sparkline></x14:sparklines></x14:sparklineGroup></x14:sparklineGroups></ext></extLst>`;
  const source = altered(twoTabs(`<sheetData/>${extensions}`), {
    'xl/pivot.xml': () =>
      '<pivotCacheDefinition><cacheSource><worksheetSource ref="A1:D3" sheet="Jan"/></cacheSource></pivotCacheDefinition>',
    'xl/_rels/workbook.xml.rels': (xml) =>
      xml.replace('</Rel', '<Relationship Id="rId9" Type="x/pivotCacheDefinition" Target="pivot.xml"/>$&'),
  });
  const grown = await moved(source, 'row', 2, 2, 1);
  expect(grown.part('worksheets/sheet1').match(/(?<=<xm:\w+>)[^<]+/g)).toEqual([
    '$A$10',
    'B3:B4',
    'Jan!B3:D3',
    'E3',
    'Jan!B4:D4',
    'E4',
  ]);
  expect(grown.part('pivot')).toMatch(/refreshOnLoad="1".*ref="A1:D4"/);
  expect((await moved(source, 'row', 3, 3, -1)).part('worksheets/sheet1')).not.toContain('extLst');
});

const SIZE = 8;
const line = fc.nat(SIZE - 1);
const moves = fc.array(
  fc.record({
    axis: fc.constantFrom('row', 'column'),
    first: fc.nat(40),
    size: fc.integer({ min: 1, max: 3 }),
    count: fc.integer({ min: -2, max: 2 }),
    keepsGroup: fc.boolean(),
  }),
  { minLength: 1, maxLength: 5 },
);
const areas = fc.array(
  fc.tuple(line, line, line, line).map(([a, b, c, d]) => ({
    row: [Math.min(a, b), Math.max(a, b)],
    column: [Math.min(c, d), Math.max(c, d)],
  })),
  { minLength: 4, maxLength: 8 },
);
const textOf = ({ row, column }) =>
  [0, 1].map((end) => columnLetters(column[end]) + (row[end] + 1)).join(':');

/** Makes the moves that fit, and gives for each line the old one that it comes from. */
function play(sheet, list, sizes = { row: SIZE, column: SIZE }) {
  const lines = {
    row: range(sizes.row).map((old) => ({ old })),
    column: range(sizes.column).map((old) => ({ old })),
  };
  for (const { axis, size, count, keepsGroup, ...move } of list) {
    const first = move.first % lines[axis].length;
    if (first + count * size < 0 || first + size > lines[axis].length) continue;
    if (keepsGroup && count < 0) sheet.remove(axis, first + count * size, first - 1);
    else sheet[keepsGroup ? 'extend' : 'repeat'](axis, first, first + size - 1, count);
    const copies = lines[axis].slice(first, first + size).map(({ old }) => ({ old, isCopy: true }));
    if (count < 0) lines[axis].splice(first + count * size, -count * size);
    else lines[axis].splice(keepsGroup ? first + size : first, 0, ...range(count).flatMap(() => copies));
  }
  return lines;
}

test('after any moves, cells are where a plain list has them, and ranges hold the same old cells', async () => {
  const cells = Object.fromEntries(
    range(SIZE * SIZE).map((at) => [columnLetters(at % SIZE) + (Math.floor(at / SIZE) + 1), at]),
  );
  await fc.assert(
    fc.asyncProperty(moves, areas, async (list, ranges) => {
      const sums = Object.fromEntries(ranges.map((area, at) => [`A${at + 1}`, `=SUM(Jan!${textOf(area)})`]));
      const rule = `<conditionalFormatting sqref="${ranges.map(textOf).join(' ')}"><cfRule><formula>1</formula></cfRule></conditionalFormatting>`;
      const widths =
        '<cols><col min="1" max="2" width="5"/><col min="3" max="3" width="6"/><col min="5" max="16384" width="7"/></cols>';
      let lines;
      const copy = await edited(
        twoTabs(widths + sheetData(cells) + rule, sheetData(sums)),
        (book) => (lines = play(book.sheet('Jan'), list)),
      );
      expect((await readSheets(copy))[0].rows).toEqual(
        lines.row.map((row) => lines.column.map(({ old }) => SIZE * row.old + old)),
      );

      const [from, to, sizes] = ['min', 'max', 'width'].map((key) =>
        valuesOf(copy.part('worksheets/sheet1'), 'col', key).map(Number),
      );
      expect(
        lines.column.map((_, at) => sizes.find((_, run) => from[run] <= at + 1 && at < to[run])),
      ).toEqual(lines.column.map(({ old }) => (old < 4 ? [5, 5, 6][old] : 7)));
      // A range that ends within a group takes in the rest of it, on its way to the last copy.
      const mayTakeMore = list.some(({ keepsGroup, size, count }) => keepsGroup && size > 1 && count > 0);
      ranges.forEach((area, at) => {
        const formula = copy.formula('Summary', `A${at + 1}`);
        const kept = (own) => own.filter(({ isCopy }) => !isCopy).map(({ old }) => old);
        const expected = ['row', 'column'].map((axis) =>
          kept(lines[axis]).filter((old) => old >= area[axis][0] && old <= area[axis][1]),
        );
        if (formula.includes('#REF!')) return expect(expected).toContainEqual([]);
        const [, left, top, right, bottom] = /!([A-Z]+)(\d+):([A-Z]+)(\d+)/.exec(formula);
        const letters = lines.column.map((_, place) => columnLetters(place));
        expect([
          kept(lines.row.slice(Number(top) - 1, Number(bottom))),
          kept(lines.column.slice(letters.indexOf(left), letters.indexOf(right) + 1)),
        ]).toEqual(mayTakeMore ? expected.map((own) => expect.arrayContaining(own)) : expected);
        return undefined;
      });
    }),
    { numRuns: 100, seed: 1 },
  );
});

test("any moves and merges keep the format's rules", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom('weeks.xlsx', 'table.xlsx', 'furnished.xlsx', 'dynamic.xlsx'),
      fc.boolean(),
      moves,
      areas,
      async (name, isCopy, list, merges) => {
        const tab = name === 'furnished.xlsx' ? "Ann's ward" : 'Jan';
        const copy = await edited(fixture(name), (book) => {
          const sheet = isCopy ? book.copy(tab, tab) : book.sheet(tab);
          for (const { row, column } of merges)
            sheet.merge({ top: row[0], bottom: row[1], left: column[0], right: column[1] });
          play(sheet, list, { row: 10, column: tab === 'Jan' ? 34 : 10 });
        });
        const hasBroken = copy.part('worksheets/sheet1').includes('#REF!');
        expect(!hasBroken || copy.lost.some(([code]) => code.startsWith('book.broken'))).toBe(true);
      },
    ),
    { numRuns: 100, seed: 1 },
  );
});

test('LibreOffice finds the right totals after people and days come and go, in either order', async (context) => {
  skipWithoutLibreOffice(context);
  const change = fc.tuple(fc.constantFrom('row', 'column'), fc.nat(50), fc.integer({ min: -2, max: 3 }));
  const books = await Promise.all(
    fc.sample(fc.array(change, { minLength: 3, maxLength: 6 }), { numRuns: 8, seed: 1 }).map((changes) =>
      edited(fixture('furnished.xlsx'), (book) => {
        const sheet = book.sheet("Ann's ward");
        const [counts, starts] = [
          { row: 4, column: 7 },
          { row: 3, column: 1 },
        ];
        for (const [axis, place, count] of changes) {
          // The first day holds the start, and is in the column of the shift's hours.
          const at = axis === 'row' ? place % counts.row : counts.column - 1;
          if (at + count < (axis === 'row' ? 0 : 2)) continue;
          const line = starts[axis] + at;
          if (place % 3 > 0) sheet.resize(axis, line, count);
          else if (count < 0) sheet.remove(axis, line + count, line - 1);
          else sheet.extend(axis, line, line, count);
          counts[axis] += count;
        }
      }),
    ),
  );
  for (const { "Ann's ward": rows, Summary } of await recalculate(books.map(({ bytes }) => bytes))) {
    const [end, days] = [rows.findIndex(([name]) => name === 'On duty'), range(rows[2].indexOf('Hours') - 1)];
    const people = rows.slice(3, end);
    const hours = people.map((cells) => 8 * cells.filter((cell) => cell === 'E').length);
    expect(days.map((day) => rows[2][day + 1])).toEqual(
      days.map((day) => `2029-01-${String(day + 1).padStart(2, '0')}`),
    );
    expect(people.map((cells) => cells[days.length + 1])).toEqual(hours);
    expect(days.map((day) => rows[end][day + 1])).toEqual(
      days.map((day) => people.filter((cells) => cells[day + 1] === 'E').length),
    );
    expect([Summary[0][1], Summary[1][1]]).toEqual([
      hours.reduce((a, b) => a + b),
      hours[people.findIndex(([name]) => name === 'Dan')],
    ]);
  }
});
