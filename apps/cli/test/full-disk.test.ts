// A limit on the size of files acts as a full disk does: a write is cut short, and only the next one fails.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { example, tiny } from '../../../test/scenarios.js';

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url));
const [CLINIC, CURRENT, BOOK] = ['clinic.yaml', 'clinic-current.csv', 'linden-ward.xlsx'].map((name) =>
  fileURLToPath(example(name)),
);
/** Files may have one block, which is 512 or 1,024 bytes. */
const NEARLY_FULL = 'ulimit -f 1; exec "$@"';

const DAYS = 21;
/** Its names are long, so that every file of it is over the limit. */
const WARD = tiny({
  horizon: { days: DAYS, start: '2027-01-04' },
  disease: { risk: { work: 0.01, rest: 0.01 }, course: { preset: 'omicron', contactRisk: 0.3 } },
  rooms: [{ name: 'The long room at the far end of the east wing', teamSize: 2 }],
  staff: [{ name: 'Ann' }, { name: 'Bob' }],
});

let folder: string;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'rotaguard-'));
  fs.writeFileSync(join(folder, 'ward.json'), JSON.stringify(WARD));
  const days = Array.from({ length: DAYS }, (_, day) => day + 1);
  const rows = WARD.staff.map(({ name }) => [name, ...days.map(() => WARD.rooms[0].name)]);
  fs.writeFileSync(join(folder, 'grid.csv'), [['name', ...days], ...rows].join('\n'));
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

const inShell = (script: string, ...args: string[]) =>
  spawnSync('sh', ['-c', script, 'sh', process.execPath, MAIN, ...args], { cwd: folder, encoding: 'utf8' });
const run = (...args: string[]) => inShell('exec "$@"', ...args);
const contents = () =>
  Object.fromEntries(
    fs
      .readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => fs.statSync(join(folder, name)).isFile())
      .map((name) => [name, fs.readFileSync(join(folder, name), 'latin1')]),
  );

function expectNoHarm(first: string, ...args: string[]): string {
  const before = contents();
  const { status, stderr } = inShell(NEARLY_FULL, ...args);
  expect(stderr).toContain(`${first}: the file would be larger than this system allows\n`);
  expect(stderr).not.toMatch(/^\s+at |kept as/m);
  expect(status).toBe(2);
  expect(contents()).toEqual(before);
  return stderr;
}

describe.skipIf(process.platform === 'win32')('on a full disk', () => {
  test.each([
    ['init', '--force'],
    ['import', BOOK],
    ['next', CLINIC, CURRENT],
    ['plan', 'ward.json', '--objective', 'exnr'],
    ['evaluate', 'ward.json', 'grid.csv'],
    ['replan', 'ward.json', 'grid.csv', '--from', '3'],
    ['simulate', CLINIC, CURRENT, '--runs', '100'],
    ['what-helps', 'ward.json', 'grid.csv', '--runs', '100'],
    ['sweep', CLINIC, '--vary', 'maxDays=7,8', '--vary', 'workRisk=0.1:0.17:0.01', '--baseline', CURRENT],
    ['export', CLINIC],
  ])('%s leaves the old file of every format', (...args) => {
    // The command lists its formats itself, so a new one is tested too. An .xlsm file needs --like.
    const extensions = run(...args, '--out', 'old.none')
      .stderr.split('which must be')[1]
      .split('\n')[0];
    const names = extensions
      .split(',')
      .map((extension) => `old${extension.trim()}`)
      .filter((name) => name !== 'old.xlsm');
    for (const name of names) fs.writeFileSync(join(folder, name), 'The old content');
    const stderr = expectNoHarm(names[0], ...args, ...names.flatMap((name) => ['--out', name]));
    expect(stderr).toContain(`${names[1]}, the whole file: It could not be written either`);
  });

  test('a roster that is replanned in place, and its folder of calendars, stay as they were', () => {
    const [roster, calendars] = [
      ['--out', 'r.json'],
      ['--out', 'ics/{name}.ics'],
    ];
    expect(run('evaluate', 'ward.json', 'grid.csv', ...roster, ...calendars).status).toBe(0);
    const replan = ['replan', 'ward.json', 'r.json', '--from', '21', '--absent', 'Ann', '--allow-gaps'];
    expect(expectNoHarm('r.json', ...replan, ...roster, ...calendars)).toContain(
      'ics/Ann.ics, the whole file: It could not be written either, nor could 1 other file.',
    );
  });

  test("a ward's own workbook stays as it was, and no new file is begun", () => {
    expect(run('import', BOOK, '--out', 'january.json').status).toBe(0);
    fs.copyFileSync(BOOK, join(folder, 'own.xlsx'));
    expectNoHarm(
      'own.xlsx',
      'evaluate',
      'january.json',
      BOOK,
      '--like',
      BOOK,
      '--out',
      'own.xlsx',
      '--out',
      'new.xlsx',
    );
  });

  test('a file is not written over if its backup does not fit', () => {
    fs.writeFileSync(join(folder, 'notes.csv'), 'Notes\n'.repeat(1000));
    fs.writeFileSync(join(folder, 'ward.json'), JSON.stringify(tiny({}, 1)));
    expectNoHarm('notes.csv', 'plan', 'ward.json', '--out', 'notes.csv');
  });

  test('output that is sent to a file is not cut short in silence', () => {
    expect(inShell(`${NEARLY_FULL} > out.json`, 'evaluate', CLINIC, CURRENT, '--json')).toMatchObject({
      status: 2,
      stderr: 'standard output: the file would be larger than this system allows\n',
    });
  });

  test.skipIf(!fs.existsSync('/dev/full')).each([['--help'], ['evaluate', CLINIC, CURRENT, '--json']])(
    '%s > /dev/full gives one line',
    (...args) => {
      expect(inShell('exec "$@" > /dev/full', ...args)).toMatchObject({
        status: 2,
        stderr: 'standard output: the disk is full\n',
      });
    },
  );
});

describe.skipIf(process.platform === 'win32')('with room on the disk', () => {
  test('a closed pipe is passed over, and the files are still written', () => {
    const evaluate = ['evaluate', CLINIC, CURRENT, '--json', '--out', 'r.csv'];
    expect(inShell('{ "$@"; echo $? >&2; } | true', ...evaluate).stderr).toBe('0\n');
    expect(contents()['r.csv']).toContain('Therapist 16');
    expect(inShell('{ "$@" 2>&1; echo $? >&2; } | true', 'plan', 'none.yaml').stderr).toBe('2\n');
  });

  test('a link is followed, permissions are kept, and a pipe is not replaced', () => {
    fs.writeFileSync(join(folder, 'private.yaml'), '', { mode: 0o600 });
    fs.symlinkSync('private.yaml', join(folder, 'link.yaml'));
    expect(run('init', '--force', 'link.yaml').status).toBe(0);
    expect(contents()['private.yaml']).toContain('horizon:');
    expect(fs.statSync(join(folder, 'private.yaml')).mode & 0o777).toBe(0o600);
    expect(inShell('mkfifo pipe.yaml; exec "$@"', 'init', '--force', 'pipe.yaml').stderr).toBe(
      'pipe.yaml: this is a device or a pipe, not a file\n',
    );
  });
});

test('with --json, the result is still printed, and says that its file was not written', () => {
  const { status, stdout } = inShell(NEARLY_FULL, 'plan', 'ward.json', '--json', '--out', 'unwritten.json');
  expect(status).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject({
    brokenRules: [],
    error: { file: 'unwritten.json', code: expect.stringMatching(/^disk/) },
  });
});
