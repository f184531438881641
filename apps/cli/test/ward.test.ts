import { execFile } from 'node:child_process';
import { copyFileSync, cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ICAL from 'ical.js';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { example } from '../../../test/scenarios.js';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'rotaguard-'));
cpSync(fileURLToPath(new URL('../../../test/months', import.meta.url)), folder, { recursive: true });
afterAll(() => rmSync(folder, { recursive: true }));

const read = (name) => readFileSync(join(folder, name), 'utf8');
const write = (name, content) => (writeFileSync(join(folder, name), content), name);
const copy = (from, to) => (copyFileSync(join(folder, from), join(folder, to)), to);

/** The words of a line, and then any that may have spaces. A command on a ward is given a today. */
function run(line: string, ...more: string[]) {
  const today = line.includes('.ward') && !line.includes('--today') ? ['--today', '2027-01-01'] : [];
  const args = [MAIN, ...line.split(' '), ...more, ...today];
  return new Promise<{ code: number; stdout: string; stderr: string }>((resolve) =>
    execFile(process.execPath, args, { cwd: folder }, (error, stdout, stderr) =>
      resolve({ code: Number(error?.code ?? 0), stdout, stderr }),
    ),
  );
}
async function done(line: string, ...more: string[]) {
  const { code, stdout, stderr } = await run(line, ...more, '--json');
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}
const lineOf = ({ roster }, name) =>
  roster
    .find((line) => line.name === name)
    .days.map((day) => day?.shift[0] ?? '.')
    .join('');
const codesOf = ({ warnings = [] }) => warnings.map(({ code }) => code);
const eventsIn = (name) =>
  new ICAL.Component(ICAL.parse(read(name))).getAllSubcomponents('vevent').map((part) => ({
    uid: part.getFirstPropertyValue('uid'),
    summary: part.getFirstPropertyValue('summary'),
    status: part.getFirstPropertyValue('status'),
  }));

// Ann and Bob work on 29 to 31 January, and Cy and Di on the four days before.
const JANUARY = '--from 2027-01-25 --until 2027-01-31';
const january = (name) => copy('january.ward.json', `${name}.ward.json`);
beforeAll(() => done('import trace-january.yaml trace-january.csv --out january.ward.json'));

test('a plan ends in a state that can go on, as a scenario and as a ward', async () => {
  await done('plan dead-end.yaml --out first.json');
  await done('next dead-end.yaml first.json --out second.yaml');
  expect((await done('plan second.yaml')).brokenRules).toEqual([]);
  await done('import dead-end.yaml --out dead.ward.json');
  for (const start of ['2027-02-22', '2027-03-01'])
    expect((await done('plan dead.ward.json --save')).start).toBe(start);
  const whole = await done('evaluate dead.ward.json --from 2027-02-22 --until 2027-03-07');
  expect([whole.brokenRules, whole.exceptions]).toEqual([[], undefined]);
});

test('a breach that the past forces is excused, and listed in every form', async () => {
  const input = parse(read('dead-end.yaml'));
  input.staff[0] = { name: 'Ann', previous: ['off', 'Day', 'Day', 'Day', 'Night'] };
  const { code, stdout } = await run(
    `plan ${write('forced.yaml', stringify(input))} --out f.json --out f.html`,
  );
  const { exceptions, brokenRules } = JSON.parse(read('f.json'));
  expect([code, brokenRules, exceptions.map(({ person }) => person)]).toEqual([0, [], ['Ann']]);
  for (const text of [stdout, read('f.html')]) expect(text).toMatch(/Exceptions[^]*Ann/);
});

test('next keeps the contacts of the days before', async () => {
  await done('next trace-january.yaml trace-january.csv --out february.yaml');
  const input = parse(read('february.yaml'));
  input.staff[0].testedPositive = '2027-02-01';
  const line = `trace ${write('february.yaml', stringify(input))} trace-february.csv --runs 2000`;
  const { contacts } = await done(line);
  expect(contacts.map(({ name, meetings }) => [name, meetings.map(({ day }) => day)])).toEqual([
    ['Bob', [-2, -1, 0]],
  ]);
  expect((await run(line)).stdout).toContain('with Ann on Fri 29 Jan, Ann on Sat 30 Jan, Ann on Sun 31 Jan');
});

test('leave is kept until its day', async () => {
  await done('plan leave-ahead.yaml --out ahead.json');
  await done('next leave-ahead.yaml ahead.json --out ahead.yaml');
  expect(read('ahead.yaml')).toContain('2027-03-08..2027-03-12');
  await done('import leave-ahead.yaml --out ahead.ward.json');
  expect(lineOf(await done('plan ahead.ward.json --from 2027-03-08 --until 2027-03-12'), 'Ann')).toBe(
    '.....',
  );
});

test('unpaid leave lowers the hours that are owed', async () => {
  await done('import unpaid-leave.yaml --out unpaid.ward.json');
  for (const name of ['unpaid-leave.yaml', 'unpaid.ward.json']) {
    const hours = 7.5 * lineOf(await done(`plan ${name}`), 'Ann').replaceAll('.', '').length;
    expect(Math.abs(hours - 75)).toBeLessThanOrEqual(7.5);
  }
});

test('periods of four weeks stay so after February', async () => {
  for (const [from, to] of [
    ['four-weeks', 'four-2'],
    ['four-2', 'four-3'],
  ]) {
    await done(`plan ${from}.yaml --out ${from}.json`);
    await done(`next ${from}.yaml ${from}.json --out ${to}.yaml`);
  }
  expect(parse(read('four-3.yaml')).horizon).toMatchObject({ start: '2027-03-01', days: 28 });
  const other = await run('evaluate four-2.yaml four-weeks.json');
  expect([other.code, other.stderr]).toEqual([
    2,
    expect.stringMatching(/four-weeks.json.*2027-01-04.*2027-02-01/),
  ]);
  await done('import four-weeks.yaml --out four.ward.json');
  expect((await done('plan four.ward.json --from 2027-03-01')).roster[0].days).toHaveLength(28);
});

test("a case is followed across a month's end", async () => {
  const ward = january('case');
  await done(`plan ${ward} --save --objective exnr`);
  await done(`assign ${ward} Ann work --from 2027-02-01`);
  const recorded = await done(`record ${ward} positive ann --from 2027-01-31`);
  expect(recorded.home.from).toBe('2027-02-01');
  expect(recorded.openShifts[0]).toEqual({ date: '2027-02-01', shift: 'work', room: 'Ward' });
  expect(codesOf(recorded)).toEqual(['ward.worksThatDay']);

  const today = '--today 2027-02-01';
  const { contacts, booked } = await done(`trace ${ward} --from 2027-02-01 --runs 2000 --book ${today}`);
  expect(contacts[0].name).toBe('Bob');
  expect(contacts[0].meetings.filter(({ day }) => day <= 0)).toEqual(
    [-2, -1, 0].map((day) => ({ day, with: 'Ann' })),
  );
  expect(booked).toBeGreaterThan(0);
  expect((await done(`facts ${ward} Bob`)).facts.map(({ kind }) => kind)).toEqual(['test', 'test']);

  const mended = await done(`replan ${ward} --from 2027-01-25 --save --allow-gaps ${today}`);
  expect(lineOf(mended, 'Ann')).toMatch(/^\.{4}www\.{5}/);
  expect(lineOf(mended, 'Cy')).toMatch(/^wwww\.{3}/);
  await done(`take-back ${ward} ${recorded.fact.id}`);
  expect((await done(`facts ${ward}`)).facts).toEqual([]);
});

test('a plan changes the file only with --save, and never the past', async () => {
  const ward = january('past');
  const result = await done(`plan ${ward} ${JANUARY} --today 2027-01-30 --objective exnr`);
  expect(['Ann', 'Cy'].map((name) => lineOf(result, name).slice(0, 5))).toEqual(['....w', 'wwww.']);
  await done(`replan ${ward} --from 2027-01-30 --absent Ann`);
  expect(read(ward)).toBe(read('january.ward.json'));
  const { code, stderr } = await run(`plan ${ward} ${JANUARY} --save --today 2027-02-01`);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/^past.ward.json: .* are past/)]);
});

test('sickness is recorded once, covered by phone or by a replan, published and undone', async () => {
  const ward = january('sick');
  const sick = `record ${ward} sick Ann --from 2027-01-31`;
  expect([(await done(sick)).isNew, (await done(sick)).isNew]).toEqual([true, false]);
  const { openShifts } = await done(`phone ${ward} 2027-01-31`);
  expect(openShifts[0].calls.map(({ name }) => name).sort()).toEqual(['Cy', 'Di']);
  await done(`replan ${ward} --from 2027-01-31 --absent Ann --save`);
  expect((await done(`changes ${ward}`)).changes.map(({ isAbsence }) => isAbsence)).toEqual([true, false]);
  await done(`publish ${ward}`);
  expect((await done(`changes ${ward}`)).changes).toEqual([]);
  const { changes } = await done(`history ${ward}`);
  expect(changes.map(({ name }) => name)).toEqual(['import', 'record', 'mend', 'publish']);
  for (const { id } of changes.slice(1, 3)) await done(`undo ${ward} ${id}`);
  expect(lineOf(await done(`evaluate ${ward}`), 'Ann')).toBe('....www');
});

test('a breach that was made by hand can be accepted', async () => {
  const ward = january('accept');
  const { brokenRules } = await done(`assign ${ward} Cy work --from 2027-01-29 --until 2027-01-30`);
  expect(brokenRules.map(({ rule }) => rule)).toContain('maxConsecutiveDays');
  await done(`assign ${ward} Bob off --from 2027-01-29 --until 2027-01-30`);
  expect((await run(`evaluate ${ward}`)).code).toBe(3);
  await done(`accept ${ward} Cy`);
  expect((await done(`evaluate ${ward}`)).exceptions).toMatchObject([{ person: 'Cy' }]);
  expect((await done(`unpin ${ward} Cy --from 2027-01-29`)).isNew).toBe(true);
});

test('settings change from a date, and calendars follow ids', async () => {
  const ward = 'staff.ward.json';
  await done('evaluate trace-january.yaml trace-january.csv --out old.json --out old.ics');
  await done(`import trace-january.yaml old.json --out ${ward}`);
  await done(`settings ${ward} --out settings.yaml`);
  const settings = parse(read('settings.yaml'));
  const stale = write('stale.yaml', stringify({ ...settings, title: 'Late' }));
  const [ann, , ...others] = settings.staff;
  write(
    'settings.yaml',
    stringify({ ...settings, staff: [{ ...ann, name: 'Anna' }, ...others, { name: 'Eve' }] }),
  );
  const line = `settings ${ward} settings.yaml --from 2027-01-31`;
  expect((await done(line)).changes).toEqual(['Ann is now named Anna', 'Eve is added', 'Bob is removed']);
  expect((await run(`settings ${ward} ${stale}`)).stderr).toMatch(
    /^stale.yaml, line 1: .*write them out again/,
  );

  await run(`evaluate ${ward} ${JANUARY} --out new.ics --out each/{name}.ics`);
  expect(eventsIn('new.ics').map(({ uid }) => uid)).toEqual(eventsIn('old.ics').map(({ uid }) => uid));
  expect(eventsIn('each/Anna.ics')[0].summary).toBe('Anna: Ward');
  expect(eventsIn('each/Bob.ics').map(({ status }) => status)).toEqual([
    'CONFIRMED',
    'CONFIRMED',
    'CANCELLED',
  ]);
  await done(`plan ${ward} --save --objective exnr --out next/{name}.ics`);
  expect(readdirSync(join(folder, 'next'))).toEqual(['Anna.ics', 'Cy.ics', 'Di.ics', 'Eve.ics']);
  expect((await done(`history ${ward}`)).changes.at(-1).name).toBe('calendars');
});

test("a ward's own sheet comes along, and is written again", async () => {
  const imported = await done('import --out linden.ward.json', fileURLToPath(example('linden-ward.xlsx')));
  expect(codesOf(imported)).toContain('ward.usualCourse');
  const own = await done('evaluate linden.ward.json --own-layout --out linden.xlsx');
  await done('import linden.xlsx --out again.ward.json');
  expect((await done('evaluate again.ward.json')).roster).toEqual(own.roster);
});

test('some dates of a ward are written as a workbook that scores the same', async () => {
  const ward = january('book');
  await done(`record ${ward} sick Cy --from 2027-02-02`);
  await done(`record ${ward} wish Di --from 2027-02-03 --points 7`);
  const planned = await done(`plan ${ward} --objective exnr --out book.xlsx`);
  expect(await done('evaluate book.xlsx book.xlsx')).toMatchObject({
    roster: planned.roster,
    exnr: { value: planned.exnr.value },
  });
  expect((await done(`simulate ${ward} --runs 100`)).rosters).toHaveLength(1);
  expect((await run(`what-helps ${ward} --runs 100`)).stdout).toMatch(/masks/i);
});

test('commands at once lose nothing, and two copies merge', async () => {
  const [ward, other] = [january('both'), january('other')];
  const lines = ['Ann', 'Bob', 'Cy', 'Ann'].map((name) => `record ${ward} leave ${name} --from 2027-03-01`);
  await Promise.all(
    [...lines, `record ${other} unpaid-leave Di --from 2027-03-01`].map((line) => done(line)),
  );
  expect((await done(`merge ${ward}`, copy(other, 'other.ward (1).json'))).added).toBe(1);
  expect((await done(`facts ${ward}`)).facts.map(({ name }) => name).sort()).toEqual([
    'Ann',
    'Bob',
    'Cy',
    'Di',
  ]);
  expect(readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([]);
});

test.each([
  ['cut short', (text) => text.slice(0, -40), /cut short/],
  ['later', (text) => text.replace('"version":1', '"version":2'), /version 2/],
  ['damaged', (text) => text.replace('"at":"', '"at":"x'), /changes\[0\].at/],
])('a ward file that is %s is refused by name, and never written over', async (_, spoil, cause) => {
  const text = spoil(read('january.ward.json'));
  const ward = write('bad.ward.json', text);
  const [first, ...others] = await Promise.all([
    run(`record ${ward} sick Ann --from 2027-01-30`),
    run(`import trace-january.yaml --out ${ward}`),
    run(`init ${ward} --force`),
    run(`evaluate january.ward.json --out ${ward}`),
  ]);
  expect(first.stderr).toMatch(cause);
  for (const { code, stderr } of [first, ...others])
    expect([code, stderr.slice(0, ward.length)]).toEqual([2, ward]);
  expect(read(ward)).toBe(text);
});

test.each([
  ['record january.ward.json sick Anne --from 2027-01-30', /^january.ward.json: there is no person "Anne"/],
  ['record january.ward.json leave Ann --from 2027-02-03 --until 2027-02-01', /--until is before --from/],
  ['record january.ward.json leave Ann --from 2027-02-30', /"2027-02-30" is not a date/],
  ['record trace-january.yaml sick Ann --from 2027-01-30', /^trace-january.yaml: .*needs a ward file/],
  ['plan trace-january.yaml --save', /--save is for a ward file/],
  ['plan january.ward.json --from 2027-02-01 --until 2028-03-01', /^january.ward.json: .*limit of 366/],
  ['evaluate january.ward.json trace-january.csv', /has its own roster/],
  ['evaluate trace-january.yaml', /needs a roster/],
  ['replan january.ward.json --from 2027-03-01', /no roster for 2027-03-01/],
  ['import trace-january.yaml --start 2027-02-01 --out new.ward.json', /starts on 2027-01-25/],
])('%s is refused', async (line, cause) => {
  const before = read('january.ward.json');
  const { code, stderr } = await run(line);
  expect([code, stderr, read('january.ward.json')]).toEqual([2, expect.stringMatching(cause), before]);
});

test("holidays lists a region's days ready to paste, and adds them to a ward once", async () => {
  const asked = 'holidays DE-BY --from 2027-01-01 --until 2027-03-26';
  const dates = ['2027-01-01', '2027-01-06', '2027-03-26'];
  expect(parse(`horizon:\n${(await run(asked)).stdout}`).horizon.holidays).toEqual(dates);
  const ward = january('holidays');
  const before = read(ward);
  expect((await done(`${asked} ${ward}`)).added).toHaveLength(3);
  expect(read(ward)).toBe(before);
  for (const count of [3, 0]) expect((await done(`${asked} ${ward} --save`)).added).toHaveLength(count);
  expect((await done(`settings ${ward}`)).settings.horizon.holidays).toEqual(dates);
  for (const [line, message] of [
    ['holidays Germny', 'did you mean DE (Germany)?'],
    ['holidays DE --save', '--save needs a ward file'],
    ['holidays DE --from 2027-01-01 --until 2999-01-01', 'at most 20 years'],
  ])
    expect(await run(line)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

const FAIR = {
  version: 1,
  horizon: { start: '2027-01-04', days: 7, period: 7, holidays: ['2027-01-06'] },
  shifts: [
    { name: 'Day', start: '08:00', end: '16:00' },
    { name: 'Night', start: '22:00', end: '06:00' },
    { name: 'Call', start: '17:00', end: '21:00', hours: 2, onCall: true },
    { name: 'Study', hours: 8, booked: true },
  ],
  rooms: [{ name: 'Ward', teamSize: 0, overCover: 0 }],
  everyone: { fte: 0.5, hoursTolerance: 20, hourlyCost: 100 },
  staff: [{ name: 'Ann' }, { name: 'Bob' }],
  fairShare: { nights: 1 },
  budget: { max: 5000 },
};
const fair = () => write('fair.yaml', stringify(FAIR));
const fairRoster = () => write('fair.csv', 'name,1,2,3,4,5,6,7\nAnn,N,N,N,,,,\nBob,D+C,Study,,N,,,\n');
const entriesIn = ({ accounts }, name) => accounts.find((each) => each.name === name).entries;

test('a result has accounts and wages, shows them as a manager would, and reads back', async () => {
  const { stdout } = await run(`evaluate ${fair()} ${fairRoster()} --out fair.json --out fair.html`);
  expect(stdout).toMatch(/\*6.*Contract +Worked +Leave +Balance/);
  expect(stdout).toMatch(/Bob +D\+C +S .* 20 +26 +0 +\+6 /);
  for (const text of [stdout, read('fair.html')])
    expect(text).toContain('Wages leave 0 of the budget of 5,000.');
  const result = JSON.parse(read('fair.json'));
  expect(entriesIn(result, 'hours')[0]).toEqual({
    name: 'Ann',
    done: 24,
    due: 20,
    excused: 0,
    carried: 0,
    balance: 4,
  });
  expect(await done('evaluate fair.yaml fair.json')).toMatchObject({
    roster: result.roster,
    accounts: result.accounts,
  });
});

test('balances tells how nights and hours have fallen, for all and period by period', async () => {
  await done(`import ${fair()} ${fairRoster()} --out fair.ward.json`);
  await done('assign fair.ward.json Bob Night --from 2027-01-11 --until 2027-01-12');
  const { duties } = await done('assign fair.ward.json Ann Day+Call --from 2027-01-17');
  expect(duties.map(({ shift }) => shift)).toEqual(['Day', 'Call']);
  expect((await done('assign fair.ward.json Ann Study --from 2027-01-13')).duties).toEqual([
    { shift: 'Study' },
  ]);
  await done('plan fair.ward.json --from 2027-01-11 --save');

  const first = await done('balances fair.ward.json --until 2027-01-10');
  expect(entriesIn(first, 'nights')).toMatchObject([
    { name: 'Ann', done: 3, due: 2, balance: 1 },
    { name: 'Bob', done: 1, due: 2, balance: -1 },
  ]);
  const own = await done('balances fair.ward.json Ann');
  expect(own.periods.map(({ from }) => from)).toEqual(['2027-01-04', '2027-01-11']);
  expect(entriesIn(own.periods[1], 'hours')).toMatchObject([{ name: 'Ann', carried: 4, due: 20 }]);
  expect((await run('balances fair.ward.json Ann')).stdout).toMatch(
    /2027-01-04 to 2027-01-10 +3 of 2 \(\+1\)/,
  );
  expect((await run('balances fair.ward.json --until 2026-06-01')).stderr).toContain('there is no roster');
});

test('next makes nobody repay the days that they were sick', async () => {
  const roster = write('sick.csv', `name,1,2,3,4,5,6,7\nAnn${',absent'.repeat(7)}\nBob,N,N,N,,,,\n`);
  await done(`next ${fair()} ${roster} --out after.yaml`);
  const { nights = 0, hours = 0 } = parse(read('after.yaml')).staff[0].carried ?? {};
  expect([nights, hours]).toEqual([0, 0]);
});

test('phone and replan say which rules they bend for cover', async () => {
  const input = {
    version: 1,
    horizon: { start: '2027-01-04', days: 3 },
    rooms: [{ name: 'Ward', teamSize: 1 }],
    everyone: { runs: [{ of: 'work', max: 2, bends: true }] },
    staff: [{ name: 'Ann' }, { name: 'Bob' }],
  };
  write('bend.csv', 'name,1,2,3\nAnn,Ward,Ward,\nBob,,,Ward\n');
  await done(`import ${write('bend.yaml', stringify(input))} bend.csv --out bend.ward.json`);
  await done('record bend.ward.json sick Bob --from 2027-01-06');
  expect((await run('phone bend.ward.json 2027-01-06')).stdout).toMatch(/Ann: bent for cover: .*2 days/);
  const { stdout } = await run('replan bend.ward.json --from 2027-01-06 --today 2027-01-06');
  expect(stdout).toMatch(/Bent for cover:\n.*Ann[^]*with 1 rule bent for cover/);
  expect(stdout).not.toContain('Exceptions');
});

test('a period that began with no roster is planned from today, and nobody makes up for its past', async () => {
  const result = await done(
    `plan ${january('late')} --from 2027-02-01 --until 2027-02-07 --today 2027-02-04`,
  );
  expect([result.start, lineOf(result, 'Ann').length]).toEqual(['2027-02-04', 4]);
  expect(codesOf(result)).toContain('ward.emptyPast');
});
