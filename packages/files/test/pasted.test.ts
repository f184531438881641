import { importWithKey, readPastedStaff } from '@rotaguard/files/internal';
import { expect, test } from 'vitest';
import { exampleSource } from '../../../test/scenarios.js';

test.for([
  [
    'lines of any ending',
    ' Ann Lee \r\n\r\nBob\rCy\n',
    [{ name: 'Ann Lee' }, { name: 'Bob' }, { name: 'Cy' }],
  ],
  ['staff numbers alone', '1001\n1002', [{ name: '1001' }, { name: '1002' }]],
  ['a comma in a name', 'Lee, Ann', [{ name: 'Lee, Ann' }]],
  ['a row of names', 'A\tB\tC\tD', ['A', 'B', 'C', 'D'].map((name) => ({ name }))],
  ['names that look like headings', 'Nurse 1\nNoman', [{ name: 'Nurse 1' }, { name: 'Noman' }]],
  [
    'a numbered list with hours',
    '1\tAnn\t37,5\tsenior',
    [{ name: 'Ann', weeklyHours: 37.5, skills: ['senior'] }],
  ],
  [
    'shares',
    'Ann\t80%\nBob\t0.5',
    [
      { name: 'Ann', fte: 0.8 },
      { name: 'Bob', fte: 0.5 },
    ],
  ],
  [
    'a title and headings',
    'Ward 4\nSurname\tFirst name\tHours\nLee\tAnn\t30',
    [{ name: 'Ann Lee', weeklyHours: 30 }],
  ],
  ['semicolons and a total', 'Ann;40\nTotal;40', [{ name: 'Ann', weeklyHours: 40 }]],
  ['commas under headings', 'Name, Hours\n"Lee, Ann", 30', [{ name: 'Lee, Ann', weeklyHours: 30 }]],
  ['a cell with a line break', '"Ann\nLee"\t40', [{ name: 'Ann Lee', weeklyHours: 40 }]],
] as const)('pasted staff: %s', ([, text, people]) => {
  expect(readPastedStaff(text)).toEqual(people);
});

test("a corrected code wins over the sheet's own key, and stated hours are kept exactly", async () => {
  const key = [
    { code: 'n', meaning: 'Watch 22:00-06:00' },
    { code: 'AL', meaning: 'Unpaid leave' },
  ];
  const { input } = await importWithKey([exampleSource('linden-ward.xlsx')], undefined, key);
  expect(input.shifts).toContainEqual(
    expect.objectContaining({ name: 'Watch', start: '22:00', end: '06:00' }),
  );
  const ben = input.staff.find(({ name }) => name === 'Ben Hartley');
  expect([ben.paidLeave, ben.leave !== undefined, 40 * ben.fte]).toEqual([undefined, true, 37.5]);
});
