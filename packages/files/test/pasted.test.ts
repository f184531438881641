import { readPastedStaff } from '@rotaguard/files/internal';
import { expect, test } from 'vitest';

const peopleIn = (text, choices?) =>
  readPastedStaff(text, choices).rows.flatMap(({ person }) => person ?? []);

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
  [
    'a skill that could head a list',
    'Ann Lee\t37.5\tSenior\nBob Ray\t30\tNurse\nCy Poe\t20\tSenior',
    [
      { name: 'Ann Lee', weeklyHours: 37.5, skills: ['Senior'] },
      { name: 'Bob Ray', weeklyHours: 30, skills: ['Nurse'] },
      { name: 'Cy Poe', weeklyHours: 20, skills: ['Senior'] },
    ],
  ],
  ['that skill in the first row', 'Ann\tNurse', [{ name: 'Ann', skills: ['Nurse'] }]],
  ['that word as a heading', 'Nurse\nAnn', [{ name: 'Ann' }]],
  [
    'hours under Contract, in three forms',
    'Name\tContract\nAnn\t37.5 hrs\nBob\t37:30\nCy\t37h30',
    ['Ann', 'Bob', 'Cy'].map((name) => ({ name, weeklyHours: 37.5 })),
  ],
  [
    'those forms without headings',
    'Ann\t37.5 hrs\nBob\t37:30\nCy\t7.5',
    [
      { name: 'Ann', weeklyHours: 37.5 },
      { name: 'Bob', weeklyHours: 37.5 },
      { name: 'Cy', weeklyHours: 7.5 },
    ],
  ],
  ['shares under Contract', 'Name\tContract\nAnn\t80%', [{ name: 'Ann', fte: 0.8 }]],
  [
    'levels',
    'Name\tLevel\nAnn\tICU lead\nBob\t2',
    [
      { name: 'Ann', skills: ['ICU lead'] },
      { name: 'Bob', skills: ['Level 2'] },
    ],
  ],
  [
    'two columns of name',
    'Ann\tLee\t30\nBob\tvan Dam\t20',
    [
      { name: 'Ann Lee', weeklyHours: 30 },
      { name: 'Bob van Dam', weeklyHours: 20 },
    ],
  ],
  ['German headings', 'Name\tVorname\nLee\tAnn', [{ name: 'Ann Lee' }]],
  [
    'commas without headings',
    'Ann Lee, 37,5, Senior\nBob,20',
    [
      { name: 'Ann Lee', weeklyHours: 37.5, skills: ['Senior'] },
      { name: 'Bob', weeklyHours: 20 },
    ],
  ],
  ['names with commas between them', 'Ann Lee, Bob Ray', [{ name: 'Ann Lee' }, { name: 'Bob Ray' }]],
] as const)('pasted staff: %s', ([, text, people]) => {
  expect(peopleIn(text)).toEqual(people);
});

test('a column with an unknown heading is left out, until the user says what it is', () => {
  const text = 'Name\tPhone\tTeam\nAnn\t40\tBlue';
  expect(readPastedStaff(text).uses).toEqual(['name', 'skip', 'skip']);
  expect(peopleIn(text, { uses: { 2: 'skill' } })).toEqual([{ name: 'Ann', skills: ['Blue'] }]);
});

test('the user has the last word on headings and commas', () => {
  expect(peopleIn('Who\nAnn', { hasHeadings: true })).toEqual([{ name: 'Ann' }]);
  expect(peopleIn('Staff\nAnn', { hasHeadings: false })).toHaveLength(2);
  expect(peopleIn('Lee, Ann', { splitsAtCommas: true, uses: { 0: 'surname', 1: 'firstName' } })).toEqual([
    { name: 'Ann Lee' },
  ]);
});

test('a cell that holds no hours is reported, and its person is kept', () => {
  expect(readPastedStaff('Name\tHours\nAnn\tbank').rows[1]).toMatchObject({
    person: { name: 'Ann' },
    unread: ['bank'],
  });
});

test('the heading of a section is nobody', () => {
  const { rows } = readPastedStaff('Nurses\nAnn Lee\t37.5\nHCAs\nBo Ek\t30');
  expect(rows.flatMap(({ person }) => person?.name ?? [])).toEqual(['Ann Lee', 'Bo Ek']);
});
