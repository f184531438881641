import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readRoster, readScenario } from '@rotaguard/files';
import { unzipSync } from 'fflate';
import { chromium, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeEach, expect, test } from 'vitest';
import { caseInput, example } from '../../../test/scenarios.js';
import { namedStaff } from '../../bench/src/instances.js';

const MAIN = fileURLToPath(new URL('../../cli/dist/main.js', import.meta.url));
const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

const server = spawn(process.execPath, [MAIN, 'serve', '--port', '0', '--json']);
const { url } = JSON.parse((await once(server.stdout, 'data'))[0]);
const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
  ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
);
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
  args: ['--disable-quic'],
});
afterAll(async () => {
  await browser.close();
  server.kill();
});

let page: Page;
let complaints: string[];

beforeEach(async () => {
  page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  page.setDefaultTimeout(90_000);
  complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on(
    'request',
    (request) => request.url().replace('blob:', '').startsWith(url) || complaints.push(request.url()),
  );
  await page.goto(url);
  await see('26.637');
});

afterEach(async () => {
  await page.close();
  expect(complaints).toEqual([]);
});

const see = (text) => page.getByText(text).first().waitFor();
const press = (name) => page.getByRole('button', { name, exact: true }).click();
const cell = (name, day) => page.locator(`[aria-label^="${name}, day ${day} ("]`);
const settled = () => page.locator('.status[aria-busy=false]').waitFor();

async function open(label, name, content) {
  await press('Files');
  await page
    .getByLabel(label, { exact: true })
    .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
}

async function type(label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Tab');
}

async function planQuickly() {
  await page.getByLabel('What to plan for').selectOption('exnr 0');
  await press('Plan');
}

async function download(name) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(name)]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** Runs axe, checks that nothing spills sideways, and saves a picture if SCREENSHOTS names a folder. */
async function inspect(name) {
  await settled();
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
  await page.evaluate(AXE);
  const { violations } = await page.evaluate<{ violations }>('axe.run()');
  expect(
    violations
      .filter(({ impact }) => ['serious', 'critical'].includes(impact))
      .map(({ id, nodes }) => `${name}: ${id}: ${nodes[0].html}`),
  ).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth')).toBeLessThanOrEqual(0);
}

test('it plans the clinic to the same EXNR as the command, and every view is accessible', async () => {
  await planQuickly();
  await see('It is proved that no roster is better');
  for (const [width, suffix] of [
    [1280, ''],
    [768, '-tablet'],
  ] as const) {
    await page.setViewportSize({ width, height: 900 });
    for (const view of ['Roster', 'Rooms', 'Charts', 'Scenario', 'Files']) {
      await press(view);
      await inspect(view.toLowerCase() + suffix);
    }
  }
  const { exnr } = JSON.parse(
    execFileSync(
      process.execPath,
      [MAIN, 'plan', fileURLToPath(example('clinic.yaml')), '--objective', 'exnr', '--json'],
      { encoding: 'utf8' },
    ),
  );
  const scores = Buffer.from(
    unzipSync((await download('Roster workbook')).bytes)['xl/worksheets/sheet3.xml'],
  ).toString();
  expect(scores).toContain(String(exnr.value).slice(0, 14));
});

test('an edit by keyboard changes the scores and the broken rules, and survives a reload', async () => {
  await cell('Therapist 1', 1).focus();
  for (const key of ['ArrowRight', 'Enter', 'ArrowDown', 'Escape']) await page.keyboard.press(key);
  await see('Therapist 1 may work at most 8 days, but works 9 days');
  expect(await page.locator(':focus').getAttribute('aria-label')).toBe('Therapist 1, day 2 (Tue): Room 1');
  expect(await page.locator('.cards').innerText()).not.toContain('13.201');
  await inspect('broken');
  await page.reload();
  await see('Room 1 has 4 people instead of 3 on day 2');
});

test('pinned cells stay in the next plan, and Undo brings the old roster back', async () => {
  for (const [name, day] of [
    ['Therapist 1', 2],
    ['Therapist 16', 2],
  ]) {
    await cell(name, day).click();
    await page.getByLabel('Pin for the next plan').check();
  }
  await planQuickly();
  await see('It is proved');
  expect(await cell('Therapist 1', 2).getAttribute('aria-label')).toContain('Off, pinned');
  expect(await cell('Therapist 16', 2).getAttribute('aria-label')).toContain('Room 4, pinned');
  await press('Undo');
  await page.locator('.cards').getByText('26.637').waitFor();
});

test('someone is sick, and the changes are shown', async () => {
  await cell('Therapist 3', 3).click();
  await press('Find cover');
  await see('No cover has fewer changes');
  expect(await page.locator('.notice li').allInnerTexts()).toEqual([
    expect.stringMatching(/Day 3: Therapist 2, off → Room 1/),
    'Day 3: Therapist 3, Room 1 → absent',
  ]);
  await inspect('sick');
});

test('a fault is shown beside its field, and an infeasible scenario shows its conflict', async () => {
  await press('Scenario');
  await type('Work risk', '5');
  await page.locator('.field', { hasText: 'Work risk' }).getByText('must be a chance from 0 to 1').waitFor();
  expect(await page.getByRole('button', { name: 'Plan' }).isDisabled()).toBe(true);
  await press('More for Therapist');
  await press('Add a wish');
  await inspect('fault');
  await type('Work risk', '10%');
  await type('Therapist: Count', '14');
  await press('Plan');
  await see('the staff can work at most 112');
  await see('from 8 to 9');
  await inspect('conflict');
});

test('a limit for everyone can be added in the forms, and a warning says what is missing', async () => {
  await press('Scenario');
  await press('Add a limit');
  await type('Limits on work 1: Max', '16');
  await type('Min rest hours', '11');

  await see('cannot be checked without a start time');
  await inspect('rules');
  await see('may work at most 16 hours in the week up to');
});

test('a bad file changes nothing, and a good one can be planned and downloaded', async () => {
  await open(
    'Current roster',
    'mine.csv',
    readFileSync(example('clinic-current.csv'), 'utf8').replace('Room 2', 'Room 9'),
  );
  await see('mine.csv, line 6, column B: the scenario has no room "Room 9"');
  await inspect('bad-file');

  const input = caseInput('seven-for-two-rooms');
  await open(
    'Scenario',
    'seven.json',
    JSON.stringify({ ...input, horizon: { ...input.horizon, start: '2027-01-04' } }),
  );
  await see('There is no roster yet');
  await open('Staff list', 'staff.csv', 'Name;Count;Max days\n<script>;6;9\nZoë;;9');
  await page.getByLabel('Zoë: Name').waitFor();
  await planQuickly();
  await cell('<script> 1', 1).waitFor();
  await press('Files');
  await settled();

  const workbook = await download('Roster workbook');
  const { scenario } = await readScenario(await download('Scenario YAML'));
  expect((await readScenario(await download('Scenario workbook'))).scenario).toEqual(scenario);
  expect((await readRoster(workbook, scenario)).roster).toHaveLength(7);
  expect(Object.keys(unzipSync((await download('Calendars')).bytes))).toContain('people/Zoë.ics');
  expect((await download('Report')).bytes.toString()).not.toContain('<script>');

  await press('A clinic with 16 therapists');
  await cell('Therapist 1', 1).waitFor();
  await open('Scenario', workbook.name, workbook.bytes);
  await cell('Zoë', 1).waitFor();
});

test('with 200 staff, Stop keeps the best roster so far', async () => {
  await open('Scenario', 'large.json', JSON.stringify(namedStaff(200)));
  await see('There is no roster yet');
  await press('Plan');
  await see('Stop keeps the best roster so far');
  await press('Rooms');
  await press('Stop');
  await see('The roster keeps every rule. It is the best found for outbreak score before it was stopped');
  await settled();
  expect(await page.locator('[role=grid] tbody tr').count()).toBe(200);
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, '200.png') });
});
