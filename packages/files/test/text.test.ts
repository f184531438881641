import {
  readRoster,
  readScenario,
  SCENARIO_TEMPLATE,
  writeRosterCsv,
  writeScenarioYaml,
} from '@rotaguard/files';
import { checkRoster, parseScenario, range } from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import {
  caseScenario,
  CURRENT,
  exampleSource,
  randomInput,
  rosterOf,
  tiny,
} from '../../../test/scenarios.js';

const source = (name, content) => ({ name, bytes: Buffer.from(content) });
const utf16 = (text) => Buffer.from(text, 'utf16le');

const ENCODINGS = {
  'a byte-order mark and CRLF': (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
  'decomposed accents and hard spaces': (text) => text.normalize('NFD').replace('days: 14', 'days:\u00a014'),
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'big-endian UTF-16 with no mark': (text) => utf16(text).swap16(),
  'Windows-1252': (text) => Buffer.from(text.replaceAll('Š', '\x8a'), 'latin1'),
};

test.each(Object.entries(ENCODINGS))('%s changes nothing', async (_, encode) => {
  const text = SCENARIO_TEMPLATE.replace('name: Therapist', 'name: Šárka');
  const [clean, saved] = await Promise.all(
    [text, encode(text)].map((content) => readScenario(source('s.yaml', content))),
  );
  expect(saved.scenario).toEqual(clean.scenario);
});

test.each([
  ['', 's.yaml: the file is empty'],
  ['# nothing\n', 's.yaml: the file has nothing but comments'],
  [
    SCENARIO_TEMPLATE.replace('work: 0.01', 'work: 5'),
    's.yaml, line 15: disease.risk.work: must be a chance',
  ],
  [
    SCENARIO_TEMPLATE.replace('leave', 'laeve'),
    's.yaml, line 53: staff[1].laeve: unknown key; did you mean "leave"?',
  ],

  [Buffer.concat([Buffer.from('a: é\nb: '), Buffer.of(0xe9)]), 'line 2: this is UTF-8 with a stray byte'],
  ['a: 1\na: 2', 'line 2: the key "a" is repeated'],
  ['{\n"version": 1\n"horizon": {}}', 'this is not valid YAML or JSON'],
  [
    range(30)
      .map((level) => `k${level}: &a${level} [${Array(9).fill(level ? `*a${level - 1}` : 1)}]`)
      .join('\n'),
    'expands to more than the limit',
  ],
  ['a: &a [*a]', 'expands to more than the limit'],
  ['['.repeat(20_000), /^s.yaml/],
  [Buffer.alloc(20_000_001, 32), 'over the limit of 20 MB'],
])('bad scenario %#', async (content, message) => {
  await expect(readScenario(source('s.yaml', content))).rejects.toThrow(message);
});

test('a scenario survives YAML', async () => {
  for (const input of range(20).map((seed) => randomInput(seed, { days: 9, people: 4, strictness: 0.5 }))) {
    expect((await readScenario(source('s.yaml', writeScenarioYaml(input)))).scenario).toEqual(
      parseScenario(input),
    );
  }
});

test("the clinic's grid", async () => {
  expect(
    (await readRoster(exampleSource('clinic-current.csv'), caseScenario('clinic-work-risk'))).roster,
  ).toEqual(CURRENT);
});

const small = parseScenario(
  tiny({
    horizon: { days: 3, start: '2027-01-04', closed: [3] },
    staff: [{ name: 'Zoë' }, { name: 'Lee, Bo' }],
  }),
);

test.each([
  'name,1,2,3\nZoë,Room,,\n"Lee, Bo",,Room,',
  'Roster, week 1\n\nNAME;Day 1;Day 2\n;;\n lee,  bo ;off; ROOM \nzoe\u0308;room;-',
  'sep=|\nname|04/01/2027|05/01/2027\n|Mon|Tue\nZoë|Room\nLee, Bo||Room',
  'name\t1/5/27\t1/4/27\nZoë\t\tRoom\nLee, Bo\tRoom\t',
  'id, name, Mon 4 Jan, Tue 5 Jan\n7, Zoë, Room,\n8, "Lee, Bo", , Room',
  'name,Mon,Tue,Wed\nZoë,Room,,\n"Lee, Bo",,Room,',
  'name,46391,46392\nZoë,Room,\n"Lee, Bo",,Room',
])('a grid as people save it: %j', async (text) => {
  expect((await readRoster(source('r.csv', text), small)).roster).toEqual(rosterOf(['100', '010']));
});

test.each([
  ['name,1,2\nZoe,Room,', 'r.csv, line 2, column A: the scenario has no person "Zoe"; did you mean "Zoë"?'],
  ['name,1,2\n\nZoë,,Rom', 'line 3, column C: the scenario has no room "Rom"'],
  ['name,1,2\nZoë,,\nZoë,,', 'is in the roster twice'],
  ['name,1\nZoë,', 'there is no column for day 2'],
  ['name,1,2,3,4\nZoë,', 'column E: day 4 is outside the horizon'],
  ['name,1,2\nZoë,,,Room', '"Room" has no day above it'],
  ['name,1,2\nZoë,"Room,', 'line 2: a quotation mark is not closed'],
  [
    '{"roster": [{"name": "Zoë", "days": [null]}]}',
    'line 1, roster[0].days: has 1 days, but the scenario has 3',
  ],
])('bad roster %j', async (text, message) => {
  await expect(readRoster(source('r.csv', text), small)).rejects.toThrow(message);
});

test('a grid keeps formulas as text, and reads back whole', async () => {
  const staff = ['=SUM(A1)', "'=x", '-1;2'].map((name) => ({ name }));
  const scenario = parseScenario(
    tiny(
      { staff, shifts: [{ name: 'A - B' }, { name: 'C' }], rooms: [{ name: '@R', count: 2, teamSize: 1 }] },
      2,
    ),
  );
  const policy = {
    roster: rosterOf(['12', '20', '01']),
    chosenTestDays: [0],
    absences: [{ person: 1, day: 1 }],
  };
  const bytes = writeRosterCsv(scenario, policy);
  expect(Buffer.from(bytes).toString()).not.toMatch(/(^|,)"?[=+@-]/m);
  expect(await readRoster({ name: 'r.csv', bytes }, scenario)).toEqual(policy);
});

test('a staff list with semicolons, decimal commas and a title reads like the YAML', async () => {
  const list =
    'Staff 2027\n\n NAME ;Fte;max_days;Leave;Optional;Notes\nZoë;0,8;9;3, 8;Yes;new\n;;;;;\nBo;60 %;;mon;;';
  const staff = [
    { name: 'Zoë', fte: 0.8, maxDays: 9, leave: [3, 8], optional: true },
    { name: 'Bo', fte: 0.6, leave: 'mon' },
  ];
  const scenario = source('s.json', JSON.stringify(tiny({}, 14)));
  expect((await readScenario(scenario, source('p.csv', list))).scenario).toEqual(
    parseScenario(tiny({ staff }, 14)),
  );
  await expect(readScenario(scenario, source('p.csv', 'name;min hours\nBo;1,250'))).rejects.toThrow(
    'p.csv, line 2, column B: "1,250" could be 1250 or 1.250',
  );
  await expect(readScenario(scenario, source('p.csv', 'name,leave\nBo,40'))).rejects.toThrow(
    'p.csv, line 2, column B: staff[0].leave[0]: day 40 is outside',
  );
});

const INSTANCE = `SECTION_HORIZON\r\n3\r\nSECTION_SHIFTS\nE,480,\nL,600,E\n# Staff\nSECTION_STAFF\nA,E=3|L=1,1500,480,3,1,1,1\nSECTION_DAYS_OFF\nA,2
SECTION_SHIFT_ON_REQUESTS\nA,0,L,2\nSECTION_SHIFT_OFF_REQUESTS\nA,1,E,3\nSECTION_COVER\n0,L,1,100,1\n1,E,-0,100,7`;

test("Curtois and Qu's format", async () => {
  const { scenario } = await readScenario(source('i.txt', INSTANCE));
  expect(checkRoster(scenario, rosterOf(['110']))).toMatchObject({
    brokenRules: [],
    penalty: 2 + 3 + 100 + 7,
  });
  expect(
    checkRoster(scenario, [{ ...rosterOf(['111'])[0], pattern: Uint8Array.of(2, 1, 2) }]).brokenRules.map(
      ({ rule }) => rule,
    ),
  ).toEqual(['notFollowedBy', 'maxHours', 'maxShifts', 'unavailable']);
  await expect(readScenario(source('i.txt', INSTANCE.replace('A,0,L', 'A,0,N')))).rejects.toThrow(
    'i.txt, line 12: staff[0].wishes[0].shift: there is no shift "N"',
  );
});

test.each([
  ['windows-1251', 'Нара Иванова', '\xcd\xe0\xf0\xe0 \xc8\xe2\xe0\xed\xee\xe2\xe0'],
  ['windows-1253', 'Ελένη Παππά', '\xc5\xeb\xdd\xed\xe7 \xd0\xe1\xf0\xf0\xdc'],
  ['windows-1252', 'Søren Müller', 'S\xf8ren M\xfcller'],
  ['euc-kr', '김민준', '\xb1\xe8\xb9\xce\xc1\xd8'],
  ['gb18030', '张秀英', '\xd5\xc5\xd0\xe3\xd3\xa2'],
  ['shift_jis', '山田さくら', '\x8e\x52\x93\x63\x82\xb3\x82\xad\x82\xe7'],
])('a list in %s is detected, and can be named', async (encoding, name, bytes) => {
  const [scenario, list] = [
    source('s.json', JSON.stringify(tiny())),
    source('p.csv', Buffer.from(`name\n${bytes}`, 'latin1')),
  ];
  const [detected, named] = await Promise.all(
    [list, { ...list, encoding }].map((each) => readScenario(scenario, each)),
  );
  expect([detected, named].map((file) => file.scenario.staff[0].name)).toEqual([name, name]);
  expect(detected.warnings()[0].message).toContain(`read as ${encoding}`);
  expect(
    named.warnings().filter(({ file, message }) => file === 'p.csv' && message.includes('read as')),
  ).toEqual([]);
});
