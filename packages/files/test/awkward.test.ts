// Names and numbers that mean something else to a workbook, a list or a disk.
import {
  calendarNames,
  importScenario,
  readRoster,
  readScenario,
  writeRosterCsv,
  writeRosterWorkbook,
} from '@rotaguard/files';
import { loadOwnLayout } from '@rotaguard/files/internal';
import { everyLine, parseScenario, range } from '@rotaguard/scenario';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exampleSource, randomInput, rosterOf, tiny } from '../../../test/scenarios.js';
import { KINDS } from '../src/scenario/cells.js';

const source = (name, content) => ({ name, bytes: Buffer.from(content) });
const json = (input) => source('s.json', JSON.stringify(input));

const NAMES = [
  'a;b',
  ';',
  'a, b',
  '"a"',
  '"a;b"',
  '"a',
  'a: 1',
  'a=b',
  '_x000D_ esc',
  '_x005F_x0041_',
  'CON',
  'Zoë 😀',
  '<&>',
  'Nurses',
  'Name',
];

test.each(NAMES)('a person, skill, room, shift and code named %s read back', async (name) => {
  const input = tiny(
    {
      codes: { [`${name}1`]: `${name} 2` },
      shifts: [
        { name: `${name} 2`, notFollowedBy: ['Late'] },
        { name: 'Late', notFollowedBy: [`${name} 2`] },
      ],
      rooms: [{ name, teamSize: 1, skills: { [name]: 1 } }],
      staff: [
        { name, skills: [name], rooms: [name], maxShifts: { [`${name} 2`]: 2 } },
        { name: 'Bob', skills: [name, 'b"', 'c'] },
      ],
    },
    3,
  );
  const scenario = parseScenario(input);
  const policy = { roster: rosterOf(['100', '011']) };
  const book = source('w.xlsx', await writeRosterWorkbook({ scenario, input }, policy, [['Score'], [1]]));
  expect((await readScenario(book)).scenario).toEqual(scenario);
  for (const file of [book, source('r.csv', writeRosterCsv(scenario, policy))])
    expect((await readRoster(file, scenario)).roster).toEqual(policy.roster);
});

test('any list of names reads back from its cell', () => {
  const name = fc
    .string({ unit: fc.constantFrom(...'a;," ') })
    .map((text) => text.trim())
    .filter(Boolean);
  fc.assert(
    fc.property(fc.array(name, { maxLength: 4 }), (names) => {
      expect(KINDS.names.read(KINDS.names.write(names))).toEqual(names);
    }),
    { numRuns: 5000, seed: 1 },
  );
  expect(KINDS.names.read('"Red"; "Blue" team')).toEqual(['"Red"', '"Blue" team']);
});

test("a name that looks like an escape reads back from a ward's own layout", async () => {
  const layout = exampleSource('linden-ward.xlsx');
  const { input } = await importScenario([layout]);
  const scenario = parseScenario({ ...input, staff: [...input.staff, { name: '_x000D_ esc' }] });
  const roster = everyLine(scenario, []);
  roster.at(-1).pattern[0] = 1;
  roster.at(-1).rooms[0] = 0;
  const bytes = await (await loadOwnLayout()).writeInOwnLayout(layout, scenario, { roster });
  expect((await readRoster(source('w.xlsx', bytes), scenario)).roster).toContainEqual(roster.at(-1));
});

test('no calendar is named as a device of Windows', () => {
  const staff = ['CON', 'CON_', 'nul', 'Com1', 'Conny', 'aux.x'].map((name) => ({ name }));
  expect(calendarNames(parseScenario(tiny({ staff })))).toEqual([
    'CON_',
    'CON_ (2)',
    'nul_',
    'Com1_',
    'Conny',
    'aux_x',
  ]);
});

test.each(['7.5h', '7,5 H', '7.5 hours', '7,5 Std.', '7h30', '7h 30min'])(
  '%s is read as hours',
  async (text) => {
    const { input } = await readScenario(
      json(tiny({ everyone: { limits: [{ count: 'hours', max: text }] } })),
      source('staff.csv', `Name;Max hours;Paid leave hours\nAnn;${text};${text}`),
    );
    expect(input).toMatchObject({
      everyone: { limits: [{ max: 7.5 }] },
      staff: [{ maxHours: 7.5, paidLeaveHours: 7.5 }],
    });
  },
);

test('hours are refused where days are counted', async () => {
  await expect(readScenario(json(tiny()), source('staff.csv', 'Name,Max days\nAnn,7h'))).rejects.toThrow(
    'staff.csv, line 2, column B: "7h" is not a number',
  );
  await expect(
    readScenario(json(tiny({ everyone: { limits: [{ count: 'days', max: '48h' }] } }))),
  ).rejects.toThrow(/s.json, line 1: everyone.limits\[0\].max: must be a number.*"48h"/);
});

test('every number of a scenario may be in quotes', async () => {
  const { input: ward } = await readScenario(exampleSource('ward.yaml'));
  for (const input of [
    ward,
    ...range(25).map((seed) => randomInput(seed, { days: 9, people: 4, strictness: 0.5 })),
  ]) {
    const quoted = JSON.stringify(input, (_, value) => (typeof value === 'number' ? String(value) : value));
    expect((await readScenario(source('s.json', quoted))).scenario).toEqual(parseScenario(input));
  }
  const { input } = await readScenario(
    json(tiny({ staff: [{ name: '007', maxDays: '2', skills: ['01'] }] })),
  );
  expect(input.staff).toEqual([{ name: '007', maxDays: 2, skills: ['01'] }]);
});
