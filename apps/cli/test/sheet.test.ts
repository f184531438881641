import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { afterAll, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'rotaguard-'));
cpSync(fileURLToPath(new URL('../../../test/sheets', import.meta.url)), folder, { recursive: true });
for (const name of ['old.xls', 'macro.xlsm'])
  cpSync(
    fileURLToPath(new URL(`../../../packages/files/test/workbooks/${name}`, import.meta.url)),
    join(folder, name),
  );
afterAll(() => rmSync(folder, { recursive: true }));

const read = (name) => readFileSync(join(folder, name), 'utf8');
const write = (name, content) => (writeFileSync(join(folder, name), content), name);

/** The words of a line, and then any that may have spaces. */
const run = (line: string, ...more: string[]) =>
  new Promise<{ code: number; stdout: string; stderr: string }>((resolve) =>
    execFile(
      process.execPath,
      [MAIN, ...line.split(' '), ...more],
      { cwd: folder },
      (error, stdout, stderr) => resolve({ code: Number(error?.code ?? 0), stdout, stderr }),
    ),
  );
async function json(exit: number, line: string, ...more: string[]) {
  const { code, stdout, stderr } = await run(line, ...more, '--json');
  expect(code, stderr).toBe(exit);
  return JSON.parse(stdout);
}
const done = (line: string, ...more: string[]) => json(0, line, ...more);
const codesOf = ({ warnings = [] }) => warnings.map(({ code }) => code);
const workOf = ({ roster }) =>
  Object.fromEntries(roster.map(({ name, days }) => [name, days.map((day) => (day ? 'x' : '.')).join('')]));

/** A week of March 2027, with a letter or a dot for each of someone's days. */
function week(name: string, first: number, people: Record<string, string>): string {
  const dates = [0, 1, 2, 3, 4, 5, 6].map((day) => `2027-03-${String(first + day).padStart(2, '0')}`);
  const rows = Object.entries(people).map(([person, days]) => [
    person,
    ...days.split('').map((code) => code.replace('.', '')),
  ]);
  return write(name, [['Name', ...dates], ...rows].join('\n'));
}
const FIRST = week('first.csv', 1, { Ada: 'QQQ..WW', Ben: 'WW..QQQ', Cleo: '..WWWZZ', Dov: 'ZZ.Q...' });
const ANSWERS = '--code Q=07:00-15:00 --code W=14:00-22:00 --code Z=leave';
const TODAY = '--today 2027-03-01';

test('import says first what it is unsure of, with the words that answer it', async () => {
  const { code, stdout, stderr } = await run('import es-codes.csv --code N=22:00-08:00 --out es.yaml');
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /^Not sure of[^]*\n {2}M +\d+ .*--code M=[^]*Found 6 people over 14 days, from 2027-03-01/,
  );
  expect(stdout).toMatch(/in B1:O1\. The names are in A2:A7[^]*Ada, Ben[^]*\n {2}N +14 .*22:00-08:00 +10\n/);
  expect(stdout + stderr).not.toContain('was taken to need');
  expect(stderr).toContain('--notes');
  expect((await run('import es-codes.csv --code N=22:00-08:00 --notes')).stdout).toContain(
    'was taken to need',
  );
});

test('a code is printed so that it can be typed, and may have a = of its own', async () => {
  const sheet = write('odd.csv', read(FIRST).replaceAll('Z', '$(a=b)'));
  const { stdout } = await run(`import ${sheet} --read cleo --read 5 --code Q=shift --notes`);
  expect(stdout).toMatch(/--code ['"]\$\(a=b\)=\w+['"]/);
  const { found } = await done(
    `import ${sheet} --read cleo --read 5 --code Q=shift --code $(a=b)=sick --notes`,
  );
  expect(found.codes).toContainEqual({ code: '$(a=b)', cells: 4, meaning: 'sick', sure: true });
});

test.each(['found.yaml', 'found.xlsx', 'found.ward.json'])(
  'the JSON for %s has what was found',
  async (out) => {
    const answer = await done(`import ${FIRST} ${ANSWERS} --out ${out}`);
    expect(answer.found).toEqual({
      people: 4,
      days: 7,
      start: '2027-03-01',
      codes: [
        { code: 'Q', cells: 7, meaning: 'shift', sure: true },
        { code: 'W', cells: 7, meaning: 'shift', sure: true },
        { code: 'Z', cells: 4, meaning: 'leave', sure: true },
      ],
    });
    expect(answer.files).toEqual([out]);
    expect(codesOf(answer)).toEqual(expect.arrayContaining(['guess.cover', 'guess.rules']));
  },
);

test('a sheet that is refused still gives what was found, and a layout to correct', async () => {
  const sheet = week('away.csv', 1, { Ada: 'ZZ.....', Ben: '..ZZ...', Cleo: '...YY..' });
  const refused = await json(
    2,
    `import ${sheet} --code Z=leave --code Y=off --out away.yaml --save-layout away-layout.yaml`,
  );
  expect(refused).toMatchObject({ status: 'error', found: { people: 3, days: 7, start: '2027-03-01' } });
  expect(existsSync(join(folder, 'away.yaml'))).toBe(false);
  const layout = parse(read('away-layout.yaml'));
  write('away-layout.yaml', stringify({ ...layout, codes: { ...layout.codes, Y: '08:00-16:00' } }));
  await done(`import ${sheet} --layout away-layout.yaml --out away.yaml`);

  expect((await json(2, `import ${FIRST} ${ANSWERS} --out no.txt`)).found.people).toBe(4);
  const { found } = await json(2, `import ${write('list.csv', 'Ada,nurse\nBen,porter')} --out list.yaml`);
  expect(found).toEqual({ people: 0, days: 0, codes: [] });
});

test.each(['', ' --code Q=shift'])(
  'the unsure codes of a saved layout are ready to fill in%s',
  async (more) => {
    const name = `fill${more.length}.yaml`;
    await run(`import ${FIRST} --save-layout ${name}${more}`);
    write(
      name,
      read(name)
        .replace(/^#(?=codes:)/m, '')
        .replace(/^#( {2}"\w":).*/gm, '$1 08:00-16:00'),
    );
    const { found } = await done(`import ${FIRST} --layout ${name} --notes`);
    expect(found.codes.map(({ meaning, sure }) => [meaning, sure])).toEqual(Array(3).fill(['shift', true]));
  },
);

test('the short flags correct the cells, the lines and the hours', async () => {
  await done(
    `import ${FIRST} ${ANSWERS} --dates C1:H1 --names A2:A5 --skip ben --skip 5 --hours ada=20 --out short.yaml`,
  );
  const { horizon, staff } = parse(read('short.yaml'));
  expect(horizon).toMatchObject({ start: '2027-03-02', days: 6 });
  expect(staff).toMatchObject([{ name: 'Ada', fte: 0.5 }, { name: 'Cleo' }]);
  const people = async (kind) => (await run(`import names-in-cells.csv --cells ${kind} --notes`)).stdout;
  expect(await people('names')).toContain('Found 4 people');
  expect(await people('duties')).toContain('Found 2 people');
});

test.each([
  ['--code Q', /--code.*'Q'/],
  ['--code Q=', /--code.*'Q='/],
  ['--code Q=leeve', /Q=leeve.*did you mean "leave"/],
  ['--code Q=07:00-27:00', /Q=07:00-27:00/],
  ['--dates Monday', /--dates.*'Monday'/],
  ['--hours Ada=lots', /--hours.*'Ada=lots'/],
  ['--hours Adda=20', /--hours.*"Adda"; did you mean "Ada"/],
  ['--skip Cloe', /--skip.*"Cloe"; did you mean "Cleo"/],
  ['--read 9', /--read: the sheet has no line "9"/],
  ['--layout nowhere.yaml', /nowhere.yaml: there is no such file/],
  [`--layout ${write('bad-layout.yaml', 'date: B1')}`, /bad-layout.yaml, line 1.*"dates"/],
  ['--save-layout bad.yaml', /--save-layout needs a file of its own/],
  ['--save-layout first.csv', /first.csv: --save-layout writes/],
  ['--into some.ward.json', /--into .* no --out/],
])('%s is refused by name', async (flags, message) => {
  const { code, stderr } = await run(`import ${FIRST} ${flags} --out bad.yaml`);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(existsSync(join(folder, 'bad.yaml'))).toBe(false);
});

test('a later sheet goes into a ward with no questions, and can be taken back', async () => {
  const ward = 'later.ward.json';
  await done(`import ${FIRST} ${ANSWERS} --out ${ward}`);
  const later = week('later.csv', 8, { Ada: 'WW..ZZZ', Ben: '..QQQ..', Cleo: 'QQ...WW', Eva: '..WWW..' });
  const taken = await done(`import ${later} --into ${ward}`);
  expect(taken).toMatchObject({ files: [ward], from: '2027-03-08', until: '2027-03-14' });
  expect(taken.found.codes.every(({ sure }) => sure)).toBe(true);
  expect(codesOf(taken)).toEqual(['sheet.joined', 'sheet.noRow']);
  const evaluated = JSON.parse((await run(`evaluate ${ward} --from 2027-03-08 --json`)).stdout);
  expect(workOf(evaluated)).toEqual({
    Ada: 'xx.....',
    Ben: '..xxx..',
    Cleo: 'xx...xx',
    Dov: '.......',
    Eva: '..xxx..',
  });
  const facts = async () => (await done(`facts ${ward} Ada`)).facts;
  expect(await facts()).toMatchObject([{ kind: 'leave', from: '2027-03-12', until: '2027-03-14' }]);
  await done(`undo ${ward}`);
  expect(await facts()).toEqual([]);

  const [before, odd] = [
    read(ward),
    week('new-code.csv', 8, { Ada: 'WW..ZZZ', Ben: '..QJQ..', Cleo: 'QQ...WW' }),
  ];
  const refused = await json(2, `import ${odd} --into ${ward}`);
  expect(refused).toMatchObject({ code: 'sheet.newCode', params: { given: 'J' }, found: { people: 3 } });
  expect([refused.message, read(ward)]).toEqual([expect.stringMatching(/line 3, column E.*--code/), before]);
  await done(`import ${odd} --into ${ward} --code J=sick`);
  expect((await done(`facts ${ward} Ben`)).facts).toMatchObject([{ kind: 'sick', from: '2027-03-11' }]);
  expect((await done(`import ${odd} --layout ${ward} --notes`)).found.codes.every(({ sure }) => sure)).toBe(
    true,
  );
});

test('a later sheet with a name like a known one is refused until it is told who that is', async () => {
  await done(`import ${FIRST} ${ANSWERS} --out slip.ward.json`);
  const command = `import ${week('slip.csv', 8, { Ada: 'WW.....', Ben: '..QQQ..', Cleoo: 'QQ...WW' })} --into slip.ward.json`;
  expect(await json(2, command)).toMatchObject({
    code: 'sheet.newName',
    params: { given: 'Cleoo', like: 'Cleo' },
  });
  expect(codesOf(await done(`${command} --rename Cleoo=Cleo`))).toEqual(['sheet.noRow']);
});

test('a plan warns of codes until they are answered for', async () => {
  const ward = 'asked.ward.json';
  const { stdout } = await run(`import ${FIRST} --code Q=07:00-15:00 --out ${ward}`);
  expect(stdout).toContain(`rotaguard import ${FIRST} --into ${ward}`);
  const plan = () => done(`plan ${ward} --objective exnr --allow-gaps ${TODAY}`);
  const warned = (await plan()).warnings.filter(({ code }) => code === 'ward.unanswered');
  expect(warned).toMatchObject([{ params: { codes: ['W', 'Z'] } }]);
  await done(`import ${FIRST} --into ${ward} --code W=14:00-22:00 --code Z=leave`);
  expect(codesOf(await plan())).not.toContain('ward.unanswered');
});

test('other commands read a sheet by --layout and --code', async () => {
  const sheet = write('extra.csv', `${read(FIRST)}\nAgency,Q,Q,,,,W,W`);
  await done(`import ${sheet} ${ANSWERS} --skip Agency --out extra.yaml --save-layout extra-layout.yaml`);
  expect((await json(2, `evaluate extra.yaml ${sheet}`)).message).toContain('Agency');
  const own = await done(`evaluate extra.yaml ${sheet} --layout extra-layout.yaml`);
  const other = write('other.csv', read(FIRST).replaceAll('Q', 'J'));
  expect((await done(`evaluate extra.yaml ${other} --code J=Q`)).roster).toEqual(own.roster);
  await done(`next extra.yaml ${sheet} --layout extra-layout.yaml --out extra-2.yaml`);
  expect(parse(read('extra-2.yaml')).horizon.start).toBe('2027-03-08');
});

test('a week from Monday to Saturday goes on in its own layout', async () => {
  await done('import mon-sat.xlsx --out week.yaml');
  await done('next week.yaml mon-sat.xlsx --out week-2.yaml');
  const planned = await done(
    'plan week-2.yaml --objective exnr --allow-gaps --like mon-sat.xlsx --out week-2.xlsx',
  );
  expect((await done('import week-2.xlsx --notes')).found).toMatchObject({ start: '2027-03-08', days: 6 });
  expect((await done('evaluate week-2.yaml week-2.xlsx')).roster).toEqual(planned.roster);
});

test('an old workbook is written as a new one, and never written over', async () => {
  const before = readFileSync(join(folder, 'old.xls'));
  await done('import old.xls --out old.ward.json');
  const own = await done('evaluate old.ward.json --own-layout --out old.xlsx');
  await done('import old.xlsx --out new.ward.json');
  expect((await done('evaluate new.ward.json')).roster).toEqual(own.roster);
  symlinkSync('old.xls', join(folder, 'link.xlsx'));
  const refusals = { 'old.xlsx --out old.xls': 'out.extension', 'link.xlsx': 'out.isInput' };
  for (const [out, code] of Object.entries(refusals))
    expect((await json(2, `evaluate old.ward.json --like old.xls --out ${out}`)).code).toBe(code);
  expect((await json(2, 'evaluate old.ward.json --out plain.xlsm')).code).toBe('usage.macros');
  expect(readFileSync(join(folder, 'old.xls')).equals(before)).toBe(true);
});

test('macros are kept in an .xlsm file, and said to be left out of an .xlsx file', async () => {
  const parts = unzipSync(readFileSync(join(folder, 'macro.xlsm')));
  const [links, type] = [
    'xl/_rels/workbook.xml.rels',
    'http://schemas.microsoft.com/office/2006/relationships/vbaProject',
  ];
  const link = `<Relationship Id="rId99" Type="${type}" Target="vbaProject.bin"/>`;
  parts[links] = strToU8(strFromU8(parts[links]).replace('</Relationships>', `${link}$&`));
  write('macro.xlsm', zipSync({ ...parts, 'xl/vbaProject.bin': strToU8('macros') }));
  await done('import macro.xlsm --out macro.ward.json');
  const hasMacros = (name) => readFileSync(join(folder, name)).includes('vbaProject.bin');
  const written = (out) => done(`evaluate macro.ward.json --own-layout --out ${out}`);
  const [kept, left] = [await written('kept.xlsm'), await written('left.xlsx')];
  expect([hasMacros('kept.xlsm'), hasMacros('left.xlsx')]).toEqual([true, false]);
  expect([kept, left].map(({ warnings }) => warnings.some(({ message }) => /macros/.test(message)))).toEqual([
    false,
    true,
  ]);
  expect(codesOf(await written('kept.xlsm'))).toContain('out.backedUp');
});

test('the command that is printed for answers works for a sheet without dates', async () => {
  const sheet = write('undated.csv', 'Name,Mon,Tue,Wed,Thu,Fri\nAda,E,E,,E,E\nBen,,E,E,,E');
  const { stdout } = await run(`import ${sheet} --out undated.ward.json ${TODAY}`);
  const [, line] = /rotaguard (import .*)/.exec(stdout);
  expect(await done(`${line} --code E=07:00-15:00`)).toMatchObject({
    from: '2027-03-01',
    until: '2027-03-05',
  });
});
