// What a sheet says of its people: who they are, their contracts, and which posts they hold.
import { readRoster } from '@rotaguard/files';
import { readOwnSheet } from '@rotaguard/files/internal';
import { range } from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import { csv, march, read, WEEK } from './sheet-reading.js';

const post = (name, holders, days = 28) => [name, ...range(days).map((day) => holders[day % holders.length])];
const [SENIORS, JUNIORS] = [
  ['Adler', 'Brook', 'Chen'],
  ['Diaz', 'Evans', 'Farah', 'Grant'],
];
const rota = (days, ...more) =>
  csv([
    ['', ...march(days)],
    post('Consultant on call', SENIORS, days),
    post('SHO day', JUNIORS, days),
    post('SHO night', [JUNIORS[2], JUNIORS[3], JUNIORS[1], JUNIORS[2]], days),
    ...more,
  ]);

test('people are kept to the posts that they and their like hold', async () => {
  const { input } = await read(rota(28));
  const barred = Object.fromEntries(input.staff.map(({ name, maxShifts }) => [name, Object.keys(maxShifts)]));
  expect(barred.Adler).toEqual(['SHO day', 'SHO night']);
  expect(barred.Evans).toEqual(['Consultant on call']);
});

test('a week is too short to tell who holds which post, and says so', async () => {
  const { input, asked } = await read(rota(7));
  expect(asked).toContain('import.anyPost');
  expect(input.staff.filter(({ maxShifts }) => maxShifts?.['Consultant on call'] === 0)).toEqual([]);
});

test('a vacancy is nobody, and outside cover is asked about', async () => {
  const { names, doubts } = await read(rota(14, post('Clinic', ['TBC', 'Locum', 'Hale', 'Vacant'], 14)));
  expect(names.toSorted()).toEqual([...SENIORS, ...JUNIORS, 'Hale', 'Locum']);
  expect(doubts.find(({ code }) => code === 'import.standIn').params).toEqual({ people: ['Locum'] });
});

test.each(['Dr Chen', 'L Chen', 'Chen (am)'])('%s may be Chen', async (name) => {
  const { asked } = await read(csv(`${WEEK}\nChen,E,E,E,,,,\nBo Ek,L,L,L,E,E,,\n${name},,,,L,L,L,`));
  expect(asked).toContain('import.alike');
});

test('a post on a day of leave is asked about', async () => {
  const { doubts } = await read(rota(14, ['Annual leave', 'Adler', 'Adler', ...range(12).fill('')]));
  expect(doubts.find(({ code }) => code === 'import.awayAtWork').params.people).toEqual([
    'Adler (2027-03-01)',
  ]);
});

const beside = (heading, figures, layout = undefined) =>
  csv(
    `Name,${heading},${march(7)}\nAnn Lee,${figures[0]},E,E,E,E,E,,\nBo Ek,${figures[1]},L,L,L,,,,\nCy Dahl,${figures[2]},,,,L,L,L,L`,
    layout,
  );

test.each([
  ['Stelle', [100, 60, 80]],
  ['VK', [1, 0.6, 0.8]],
  ['Hours Worked per week', [40, 24, 32]],
  ['Std/Wo', [40, 24, 32]],
  ['Std./Woche', [40, 24, 32]],
  ['Osuus', [1, 0.6, 0.8]],
])('a column headed %s gives the contracts', async (heading, figures) => {
  const { roster, asked } = await read(beside(heading, figures));
  expect(roster.people.map(({ hours, basis }) => `${hours} ${basis}`)).toEqual([
    '40 sheet',
    '24 sheet',
    '32 sheet',
  ]);
  expect(asked).toEqual([]);
});

test('hours that are far from the contract are asked about', async () => {
  const { doubts } = await read(beside('FTE', [0.5, 0.6, 0.8]));
  expect(doubts).toMatchObject([{ code: 'import.hoursFar', params: { people: ['Ann Lee'] } }]);
});

test('a layout that names someone or some days that the sheet lacks says so', async () => {
  const layout = { dates: 'C3', people: { 'Ann Le': { hours: 30 }, 'Bo Ek': { skip: true } } };
  const { notes } = await read(beside('FTE', [1, 0.6, 0.8], layout));
  expect(notes.map(({ code }) => code)).toContain('import.otherDates');
  expect(notes.find(({ code }) => code === 'import.notInSheet').params).toEqual({ people: ['Ann Le'] });
});

test('a heading of two words is nobody, where everyone has a contract beside their name', async () => {
  const rows = [
    'Examinierte Pflegekräfte',
    'Ann Lee,1,F,F,S,S,,,F',
    'Bo Ek,0.5,S,S,,,F,F,',
    'Weitere Hilfskräfte',
    'Cy Dahl,1,,,F,F,S,S,S',
  ];
  const { input } = await read(csv([`Name,VK,${march(7)}`, ...rows].join('\n')));
  expect(input.staff.map(({ name, skills }) => [name, ...skills])).toEqual([
    ['Ann Lee', 'Examinierte Pflegekräfte'],
    ['Bo Ek', 'Examinierte Pflegekräfte'],
    ['Cy Dahl', 'Weitere Hilfskräfte'],
  ]);
});

test('someone who is marked sick under a post does not hold it, and any other remark is pointed out', async () => {
  const source = rota(14, post('Clinic', ['Hale', 'Irwin (sick)', 'Irwin (am)'], 14));
  const { days, notes, scenario, policy } = await read(source);
  expect(days.Irwin).toMatch(/^,sick,Clinic,/);
  expect(notes.find(({ code }) => code === 'grid.remarks').params.texts).toEqual(['(am)']);
  expect([policy.absences.length, (await readRoster(source, scenario)).absences]).toEqual([
    5,
    policy.absences,
  ]);
});

test('those who hold the same posts share their hours by contract, where a rota shows part of their work', async () => {
  const list = { name: 'staff.csv', bytes: Buffer.from('Name,FTE\nAdler,1\nBrook,1\nChen,0.5\nDiaz,1') };
  const { roster } = await readOwnSheet([rota(28), list]);
  // They had 7 shifts of 8 hours a week between them.
  expect(roster.people.slice(0, 3).map(({ hours }) => hours)).toEqual([22.4, 22.4, 11.2]);
});

test("a shift that is one person's own goes to nobody else, and may be empty", async () => {
  const rows = range(5).map((person) => post(`Nurse ${'ABCDE'[person]}`, ['E', 'L', ''].slice(person % 2)));
  const { input } = await read(
    csv([['Name', ...march(28)], post('Sister Jo', ['M']), ...rows], {
      codes: { M: 'shift', E: 'shift', L: 'shift' },
    }),
  );
  expect(input.staff.map(({ maxShifts }) => Object.values(maxShifts ?? {}).length)).toEqual([
    0, 1, 1, 1, 1, 1,
  ]);
  const [own] = Object.keys(input.staff[1].maxShifts);
  expect(input.rooms[0].demand.filter(({ shift }) => shift === own)).toMatchObject([
    { teamSize: 1, minTeamSize: 0 },
  ]);
});
