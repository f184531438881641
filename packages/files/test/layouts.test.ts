import { importScenario, readRoster } from '@rotaguard/files';
import { loadOwnLayout } from '@rotaguard/files/internal';
import { checkRoster, nameRoster, range } from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import { layOut } from './layouts.js';

// The last ones once found faults.
const SEEDS = [...range(Number(process.env.LAYOUTS ?? 60)), 125, 159, 179, 191, 385];
const workOf = (scenario, roster) =>
  nameRoster(scenario, roster).map(({ name, days }) => [name, days.map(Boolean)]);

test.each(SEEDS)('layout %i reads back, imports, and takes the next roster', async (seed) => {
  const { source, scenario, next, roster, shown } = await layOut(seed);
  expect((await readRoster(source, scenario)).roster, shown).toEqual(roster);

  // English letters mean nothing sure on a sheet in another language.
  const codes = source.codes[0] === 'E' ? { E: 'shift Early', L: 'shift Late', N: 'shift Night' } : undefined;
  const imported = (await importScenario([{ ...source, layout: { codes } }])).scenario;
  const again = (await readRoster(source, imported)).roster;
  expect([imported.calendar.start, imported.shifts.length], shown).toEqual([scenario.calendar.start, 3]);
  expect(workOf(imported, again), shown).toEqual(workOf(scenario, roster));
  expect(
    checkRoster(imported, again).brokenRules.filter(({ rule }) => rule !== 'overlap'),
    shown,
  ).toEqual([]);

  if (!source.name.endsWith('.xlsx')) return;
  const swapped = roster.toReversed().map((line, person) => ({ ...line, person }));
  const copy = {
    ...source,
    bytes: await (await loadOwnLayout()).writeInOwnLayout(source, next, { roster: swapped }),
  };
  expect((await readRoster(copy, next)).roster, shown).toEqual(swapped);
  expect((await readRoster(copy, scenario)).roster, shown).toEqual(roster);
});

test.each(['#REF!', '#N/A', 'Q', 'E/N', '??', 3.5])(
  'a cell that shows %j is refused by its place',
  async (damage) => {
    for (const seed of SEEDS.slice(0, SEEDS.length / 6)) {
      const { source, scenario, damaged, shown } = await layOut(seed, damage);
      const letters = (damaged.column >= 26 ? 'A' : '') + String.fromCharCode(65 + (damaged.column % 26));
      await expect(readRoster(source, scenario), shown).rejects.toThrow(
        new RegExp(`cell ${letters}${damaged.row}:|line ${damaged.row}, column ${letters}:`),
      );
    }
  },
);

const csv = (text) => ({ name: 'r.csv', bytes: Buffer.from(text) });
const WEEK = 'Name,Mon,Tue,Wed,Thu,Fri,Sat,Sun\nAnn,E,E,,,N,N,\nBob,,,E,E,,,N';
const importedWork = async (text) => {
  const { scenario } = await importScenario([csv(text)]);
  return [
    scenario.calendar.start,
    ...(await readRoster(csv(text), scenario)).roster.map(({ pattern }) => pattern.join('')),
  ];
};

test.each([
  `Week commencing 1st March 2027\n${WEEK}`,
  `Printed 15 February 2027\nw/c 01/03/2027\n${WEEK}`,
  `"Week ending March 7, 2027"\n${WEEK}`,
  `Date,Ann,Bob\n${['E,', 'E,', ',E', ',E', 'N,', 'N,', ',N'].map((cells, day) => `2027-03-0${day + 1},${cells}`).join('\n')}`,
  'График на март 2027 г.\nФИО,1,2,3,4,5,6,7\nАнна,Д,Д,В,В,Н,Н,В\nБорис,В,В,Д,Д,В,В,Н',
  '2027年3月\n氏名,1,2,3,4,5,6,7\n,月,火,水,木,金,土,日\n山田,日,日,休,休,夜,夜,休\n佐藤,休,休,日,日,休,休,夜',
])('%j is the first week of March', async (text) => {
  expect(await importedWork(text)).toEqual(['2027-03-01', '1100220', '0011002']);
});

test("another week's sheet is refused", async () => {
  const { scenario } = await importScenario([csv(`w/c 1 March 2027\n${WEEK}`)]);
  await expect(readRoster(csv(`w/c 8 March 2027\n${WEEK}`), scenario)).rejects.toThrow(
    'these days are 2027-03-08 to 2027-03-14, outside the horizon',
  );
});
