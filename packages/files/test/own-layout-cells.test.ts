// Who gets which line, and how each meaning is written.
import { everyLine, range } from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import { altered, fixture, partOf } from './books.js';
import {
  csv,
  dateAfter,
  madeUp,
  policyOf,
  sheet,
  wardOf,
  withFirst,
  workbook,
  written,
} from './own-sheets.js';

const WEEK = range(7).map((day) => dateAfter('2027-03-01', day));
const firsts = (rows: string[], count = 1) => rows.map((row) => row.split('|').slice(0, count).join('|'));

const KEYED = [
  'Name,' + WEEK.join(),
  'Ada,E,E,AL,AL,-,N,N',
  'Ben,N,N,-,E,E,-,AL - agreed',
  'Cleo,-,-,N,N,N,E,E',
  '',
  'E = Early 07:00-15:00',
  'N = Night 21:00-07:00',
  'AL = Annual leave',
];

test('unpaid leave and sickness are never written as annual leave', async () => {
  const ward = await wardOf(csv(...KEYED));
  const scenario = ward({}, withFirst(ward, { paidLeave: [1], leave: [2], sick: [3] }));
  const { last, said, back } = await written(csv(...KEYED), scenario, {
    ...policyOf(scenario, '....EN.'),
    absences: [{ person: 0, day: 3 }],
  });
  expect(last[1]).toBe('Ada|AL|unpaid leave|absent|absent|E|N|-');
  expect(said('layout.plainWords')).toEqual([{ words: 'unpaid leave' }, { words: 'absent' }]);
  expect(back.absences.map(({ day }) => day)).toEqual([2, 3]);
});

test('a code of the key or of the layout is used, though no cell has it', async () => {
  const source = { ...csv(...KEYED, 'UL = Unpaid leave'), layout: { codes: { K: 'sick' } } };
  const ward = await wardOf(source);
  const scenario = ward({}, withFirst(ward, { leave: [1], sick: [2] }));
  const { last, said } = await written(source, scenario, policyOf(scenario, '..E'));
  expect([last[1], said('layout.plainWords')]).toEqual(['Ada|UL|K|E|-|-|-|-', []]);
});

test('a code that is not known, or has a remark, is not handed out', async () => {
  const source = csv(
    'Name,' + WEEK.join(),
    'Ada,E,E,Qzx,Qzx,off,AL - agreed,AL - agreed',
    'Ben,Qzx,AL,E,E,E,E,E',
  );
  const layout = { codes: { E: '07:00-15:00' } };
  const ward = await wardOf({ ...source, layout });
  const scenario = ward({}, withFirst(ward, { paidLeave: [1] }));
  const { last } = await written({ ...source, layout }, scenario, policyOf(scenario, '.E'));
  expect(last[1]).toBe('Ada|AL|E|off|off|off|off|off');
});

test('a code with a remark is not handed out even if it has an answer of its own', async () => {
  const source = csv(
    'Name,' + WEEK.join(),
    'Ada,E: desk,E: desk,off,off,off,off,off',
    'Ben,off,off,E: desk,E: bay,E: bay,off,off',
  );
  const layout = { codes: { E: '07:00-15:00', 'E: desk': 'shift', 'E: bay': 'shift' } };
  const ward = await wardOf({ ...source, layout });
  const scenario = ward({});
  const { last } = await written({ ...source, layout }, scenario, policyOf(scenario, '.E'));
  expect(last[1]).toBe('Ada|off|E|off|off|off|off|off');
});

test('isolation that began before the period shows, and tests are said to be left out', async () => {
  const ward = await wardOf(csv(...KEYED));
  const disease = { incubationDays: 2, risk: { work: 0.1, rest: 0.05 }, course: { preset: 'covid-19' } };
  const scenario = ward({}, { ...withFirst(ward, { fellIll: '2027-03-05', testDays: [6] }), disease });
  const { last, said } = await written(csv(...KEYED), scenario, policyOf(scenario, '....E'));
  expect([last[1], said('layout.noTests').length]).toEqual(['Ada|absent|absent|absent|-|E|-|-', 1]);
});

test('the day after a night has its own code, if the sheet has one', async () => {
  const source = {
    ...sheet('es-codes.csv'),
    layout: {
      codes: { M: 'Mañana 08:00-15:00', T: 'Tarde 15:00-22:00', N: 'Noche 22:00-08:00', S: 'off', L: 'off' },
    },
  };
  const scenario = (await wardOf(source))({ days: 7 });
  expect((await written(source, scenario, policyOf(scenario, 'M.N..T.'))).last[1]).toBe('Ada|M|L|N|S|L|T|L');
});

test('leave goes in the second row, and a new person has both rows', async () => {
  const source = sheet('two-rows-merged.xlsx');
  const ward = await wardOf(source);
  const scenario = ward(
    { days: 7 },
    { staff: [...withFirst(ward, { paidLeave: [2] }).staff, { name: 'Eve' }] },
  );
  const { last } = await written(source, scenario, policyOf(scenario, 'E.N', 'L', 'L', 'L', '.N'));
  expect([...last.slice(1, 3), ...last.slice(9)]).toEqual([
    'Ada|E|-|N|off|off|off|off',
    'Ada|0|AL|0|0|0|0|0',
    'Eve|off|N|off|off|off|off|off',
    'Eve|0|0|0|0|0|0|0',
  ]);
});

test('a night is split at midnight again, with a further row where it needs one', async () => {
  const source = sheet('continuation-row.csv');
  const scenario = (await wardOf(source))();
  const [day, night] = [480, 1200].map(
    (start) => 1 + scenario.shifts.findIndex((shift) => shift.start === start),
  );
  const roster = everyLine(scenario, []);
  for (const [person, pattern] of [
    [day, night, 0, 0, 0, 0, night],
    [night, night, 0, day, 0, 0, 0],
  ].entries())
    pattern.forEach(
      (duty, at) => duty && ((roster[person].pattern[at] = duty), (roster[person].rooms[at] = 0)),
    );
  expect((await written(source, scenario, { roster })).last.slice(1)).toEqual([
    'Ada|8:00-20:00|20:00-24:00|0:00-8:00||||20:00-08:00',
    '',
    'Ben|20:00-24:00|0:00-8:00|0:00-8:00|8:00-20:00',
    '||20:00-24:00',
  ]);
});

test('an empty weekday that means work stays empty, and a day off then does not', async () => {
  const source = {
    ...csv('Name,' + WEEK.join(), 'Ada,,,Z,N,N,,', 'Ben,N,Z,,,,N,N'),
    layout: { codes: { '(empty weekday)': 'Ward 09:00-17:00', Z: 'off', N: 'Night 21:00-09:00' } },
  };
  const scenario = (await wardOf(source))();
  expect((await written(source, scenario, policyOf(scenario, 'W.WN.W.', 'N'))).last[1]).toBe(
    'Ada||Z||N|Z|Ward',
  );
});

test('a spare row is used before one is added', async () => {
  const ward = await wardOf(sheet('spare-rows.xlsx'));
  const staff = [...ward.staff, { name: 'Eve' }, { name: 'Finn' }];
  const { last } = await written(sheet('spare-rows.xlsx'), ward({}, { staff }));
  expect(firsts(last)).toEqual(['Name', 'Ada', 'Ben', 'Cleo', 'Dov', 'Eve', 'Finn']);
});

test('a new person goes to their section, a renamed one stays, and a leaver is left empty', async () => {
  const source = fixture('april.xlsx');
  const ward = await wardOf(source);
  const staff = [
    ...withFirst(ward, { name: 'Amara Eze' }).staff.toSpliced(1, 1),
    { name: 'Zia Noor', skills: ward.staff[2].skills },
  ];
  const layout = { people: { 'Amara Okafor': { name: 'Amara Eze' } } };
  const { last, said } = await written({ ...source, layout }, ward({ days: 31 }, { staff }));
  expect(firsts([last[5], ...last.slice(12, 15)], 3)).toEqual([
    '4107|Amara Eze|6',
    '4198|Hamish Reid|5',
    '|Zia Noor|5',
    expect.stringContaining('Healthcare assistants'),
  ]);
  expect(last[6]).toMatch(/^4120\|Ben Hartley\|6\|{32}ƒ/);
  expect([said('layout.strangers')[0].people, said('layout.addedRows')[0].people]).toEqual([
    ['Ben Hartley'],
    ['Zia Noor'],
  ]);
});

test('each code gets its colour', async () => {
  const colours = { E: '#FFEEAA', N: '#AABBFF' };
  const rows = ['EE..NN.', 'NN.EE..', '..NN.EE'].map((line, at) => [
    ['Ada', 'Ben', 'Cleo'][at],
    ...[...line].map((code) => (code === '.' ? '' : { value: code, backgroundColor: colours[code] })),
  ]);
  const source = await workbook({ Rota: [['Name', ...WEEK], ...rows] });
  const { bytes } = await written(source, (await wardOf(source))());
  const styles = (tab) => {
    const xml = partOf(bytes, `xl/worksheets/sheet${tab}.xml`);
    return [...xml.matchAll(/<c r="[B-H][2-4]"(?: s="(\d+)")?[^>]*?(\/>|>.*?<\/c>)/g)].map(
      ([, style = '0', inner]) => [style, /(?<=>)[EN](?=<)/.exec(inner)?.[0] ?? ''],
    );
  };
  const [early, night] = [
    styles(1)[0][0],
    styles(1).find(([style]) => ![styles(1)[0][0], '0'].includes(style))[0],
  ];
  expect(
    new Set(
      styles(2)
        .filter(([style, code]) => code || style !== '0')
        .map(String),
    ),
  ).toEqual(new Set([`${early},E`, `${night},N`]));
});

test('a cell with an odd colour passes it to no other', async () => {
  const colours = { E: '#FFEEAA', N: '#AABBFF', A: '#00CC00' };
  const cellOf = (letter) => ({
    value: { A: 'AL', '.': '', o: '' }[letter] ?? letter.toUpperCase(),
    backgroundColor: letter === '.' ? undefined : (colours[letter] ?? colours.A),
  });
  // The small letters have the colour of leave, but for one night that has that of an early shift.
  const rows = ['EEE..e.NN..EE.', 'AAAAAo.AAAAANN', 'NN.e....NN..NN', '.EE.l..EEE.n..'].map((line, at) => [
    ['Ada', 'Ben', 'Cleo', 'Dov'][at],
    ...[...line].map((letter) => (letter === 'n' ? { ...cellOf('E'), value: 'N' } : cellOf(letter))),
  ]);
  const source = await workbook({
    Rota: [['Name', ...WEEK, ...WEEK.map((date) => dateAfter(date, 7))], ...rows],
  });
  const { bytes } = await written(source, (await wardOf(source))());
  const styleAt = (cell) =>
    new RegExp(`<c r="${cell}" s="(\\d+)"`).exec(partOf(bytes, 'xl/worksheets/sheet1.xml'))?.[1];
  const cells = partOf(bytes, 'xl/worksheets/sheet2.xml').matchAll(
    /<c r="[B-O][2-5]"(?: s="(\d+)")?[^>]*?(\/>|>.*?<\/c>)/g,
  );
  const coloured = [...cells]
    .filter(([, style]) => ['B2', 'B3', 'B4'].map(styleAt).includes(style))
    .map(([, style, inner]) => `${style} ${/(?<=>)\w+(?=<)/.exec(inner)?.[0]}`);
  expect(new Set(coloured)).toEqual(new Set([`${styleAt('B2')} E`, `${styleAt('B4')} N`]));
});

test('a tab that was laid out ahead is filled in the codes and colours of the latest roster', async () => {
  const early = { value: 'Early', backgroundColor: '#FFEEAA' };
  const source = await workbook({
    First: [
      ['Name', ...WEEK],
      ['Ada', early, early, early, 'OFF', 'OFF', 'E', 'OFF'],
      ['Ben', 'OFF', 'OFF', 'OFF', early, early, 'OFF', early],
    ],
    Second: [['Name', ...WEEK.map((date) => dateAfter(date, 7))], ['Ada'], ['Ben']],
  });
  const scenario = (await wardOf(source))();
  const { last, bytes } = await written(source, scenario, policyOf(scenario, 'E', '.E'));
  const styleOfB2 = (tab) =>
    /<c r="B2"[^>]* s="(\d+)"/.exec(partOf(bytes, `xl/worksheets/sheet${tab}.xml`))[1];
  expect([last[1], styleOfB2(2)]).toEqual(['Ada|Early|OFF|OFF|OFF|OFF|OFF|OFF', styleOfB2(1)]);
});

test('on its own days, a cell that still holds stays as it is, and a formula that does not is replaced', async () => {
  const source = altered(fixture('plain.xlsx'), {
    'xl/worksheets/sheet1.xml': (xml) =>
      xml.replace(/<c r="([BC]4)".*?<\/c>/g, '<c r="$1" t="str"><f>"E"</f><v>E</v></c>'),
  });
  const ward = await wardOf(source);
  const scenario = ward({ start: ward.start });
  const { bytes, said } = await written(source, scenario, policyOf(scenario, 'E.E'));
  expect(partOf(bytes, 'xl/worksheets/sheet1.xml').match(/(?<=r=")[BC]4(?="[^>]*><f>)/g)).toEqual(['B4']);
  expect(said('layout.formulasReplaced')).toHaveLength(1);
});

const POSTS = [
  ',' + WEEK.join(),
  'Day call,Ada,Ben,Cleo,Dov,Ada,Ben,Cleo',
  ',Dov,,,Ben,,,',
  'Night call,Ben / Cleo,Cleo,Dov,Ada,Ben,Ada,Ada',
  'Vacation,,Dov,,,,Cleo,Dov',
];

test("a post's names go on its further lines or are joined as the sheet does, and those on leave have their line", async () => {
  const ward = await wardOf(csv(...POSTS));
  const staff = ['Ada', 'Ben', 'Cleo', 'Dov'].map((name) => ({
    name,
    ...(name === 'Ada' && { paidLeave: [3], sick: [4] }),
  }));
  const scenario = ward({}, { staff });
  const { last } = await written(
    csv(...POSTS),
    scenario,
    policyOf(scenario, 'DN..DDD', 'DNDDNNN', 'DDNN', 'N'),
  );
  expect(last.slice(1)).toEqual([
    'Day call|Ada|Cleo|Ben|Ben|Ada|Ada|Ada',
    '|Ben / Cleo',
    'Night call|Dov|Ada / Ben|Cleo|Cleo|Ben|Ben|Ben',
    'Vacation|||Ada',
    'absent||||Ada',
  ]);
});

test('someone whose shift covers two posts is in both', async () => {
  const source = csv(...POSTS.with(1, 'Day call,Ada,Cleo,Cleo,Dov,Ada,Ben,Cleo'));
  const scenario = (await wardOf(source))();
  const both = scenario.shifts.findIndex(({ periods }) => periods === 3);
  const roster = madeUp(scenario).map((line) => ({
    ...line,
    pattern: line.pattern.map((duty, day) => (day ? duty : 0)),
    rooms: line.rooms.with(0, -1),
  }));
  [roster[0].pattern[0], roster[0].rooms[0]] = [both + 1, 0];
  const { name } = scenario.staff[0];
  expect(firsts((await written(source, scenario, { roster })).last, 2).slice(1, 4)).toEqual(
    [`Day call|${name}`, '|', `Night call|${name}`].map((row) =>
      expect.stringMatching(row.replace(/^\|$/, '^\\|?$')),
    ),
  );
});
