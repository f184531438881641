// What the browser tests share. Each test starts from an empty profile, on 24 December 2026.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { BrowserContext, Page } from 'playwright-core';
import { afterAll, afterEach, beforeEach, expect } from 'vitest';
import { exampleSource } from '../../../test/scenarios.js';
import { servePage } from '../../bench/src/browser.js';
import { JARGON } from '../test/jargon.js';
import { setClock } from './clock.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const DESKTOP = { width: 1280, height: 800 };
const PHONE = { width: 375, height: 667 };

const served = await servePage();
export const { url } = served;
export let context: BrowserContext;
export let page: Page;
let complaints: string[];

afterAll(served.close);
beforeEach(async () => {
  complaints = [];
  context = await served.browser.newContext({ viewport: DESKTOP, locale: 'en-GB', serviceWorkers: 'block' });
  context.setDefaultTimeout(60_000);
  context.on('weberror', (error) => complaints.push(error.error().message));
  context.on(
    'request',
    (request) => request.url().replace('blob:', '').startsWith(url) || complaints.push(request.url()),
  );
  await setToday('2026-12-24');
  await newTab();
});
afterEach(async () => {
  await context.close();
  expect(complaints).toEqual([]);
});

/** The helpers below act on the tab that was last opened or switched to. */
export async function newTab(address = url) {
  page = await context.newPage();
  await page.goto(address);
  return page;
}
export const switchTo = (tab) => (page = tab);

export const see = (text) => page.getByText(text).first().waitFor();
export const button = (name) => page.getByRole('button', { name, exact: true }).first();
export const press = (name) => button(name).click();
export const follow = (name) => page.getByRole('link', { name, exact: true }).first().click().then(settled);
export const field = (label) => page.getByLabel(label, { exact: true }).first();
export const choose = (label, words) => field(label).selectOption({ label: words });
export const cell = (name, date) => page.locator(`[role=grid] td[aria-label^="${name}, ${date}:"]`);
export const says = async (name, date) => (await cell(name, date).getAttribute('aria-label')).split(': ')[1];
export const listed = () => page.locator('.panel .findings:not(.bent *) li > :first-child').allInnerTexts();

export async function settled() {
  // A question to a worker is asked only after the frame that shows the edit.
  await page.evaluate('new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 30)))');
  await page.locator('body:not(.busy, :has([aria-busy=true]))').waitFor();
}

export async function fill(label, text) {
  await field(label).fill(text);
  await field(label).blur();
}

export async function typeCode(name, date, code) {
  await cell(name, date).click();
  await page.keyboard.type(`${code}\n`);
}

export const upload = (label, name, content) =>
  field(label).setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });

export const drop = (name, text) =>
  page.evaluate(`{
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([${JSON.stringify(text)}], ${JSON.stringify(name)}));
    document.querySelector('main').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }`);

export async function download(name) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(name)]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** The example sheet's January, as it is read. */
export async function openLinden() {
  await upload('Choose a file', 'linden-ward.xlsx', exampleSource('linden-ward.xlsx').bytes);
  await press('Yes, show the roster');
  await see('The roster keeps every rule.');
}

export async function planBriefly() {
  await press('Options');
  await choose('Time to plan', '5 seconds');
  await press('Options');
  const agree = (dialog) => void dialog.accept();
  page.on('dialog', agree);
  await press('Plan');
  await settled();
  page.off('dialog', agree);
}

export const setToday = (date, profile = context) => setClock(profile, url, `${date}T09:00:00`);

export async function showDates(from, until) {
  await page.getByTitle('Choose the dates').click();
  await fill('First day to show', from);
  await fill('Last day to show', until);
  await press('Show');
  await settled();
}

export async function recordSick(name, from, until = from) {
  await follow('Sickness');
  await choose('Who is sick', name);
  await fill('First day of sickness', from);
  await fill('Last day of sickness', until);
  await press('Record');
  await settled();
}

/** @param answer About their shift on that day, if they have one. */
export async function recordCase(name, date, kind = 'tested positive', answer = 'They have worked it') {
  await follow('Positive tests');
  await choose('Who is infected', name);
  await choose('What is known', kind);
  await fill('On which day', date);
  if (await field("That day's shift").isVisible()) await choose("That day's shift", answer);
  await press('Record');
  await settled();
}

/** Selects the days of one person from a first to a last. */
export async function select(name, first, last = first) {
  await cell(name, first).click();
  await cell(name, last).click({ modifiers: ['Shift'] });
}

export async function chooseUnder(menu, words) {
  await press(menu);
  await page.getByRole('dialog').getByRole('button', { name: words }).first().click();
}

export const openPanel = (name) =>
  page.getByRole('group', { name: 'Lists' }).getByRole('button', { name }).click();
export const toPhone = async () => (await settled(), page.locator('.calls > li > .line > b').allInnerTexts());

/** The codes on the screen, by name. */
export const grid = (): Promise<Record<string, string[]>> =>
  page.evaluate(`Object.fromEntries([...document.querySelectorAll('[role=grid] tbody tr[aria-rowindex]')].map((row) =>
    [row.cells[0].textContent, [...row.querySelectorAll('[id^=cell]')].map((each) => each.textContent)]))`);

export const pagesOfPrint = async (name?) =>
  execFileSync('pdftotext', ['-layout', '-', '-'], {
    input: await page.pdf({
      format: 'A4',
      landscape: true,
      path: name && process.env.SCREENSHOTS && join(process.env.SCREENSHOTS, name),
    }),
    encoding: 'utf8',
  })
    .split('\f')
    .slice(0, -1);

/** The totals beside someone's row, by their headings. */
export async function totalsOf(name) {
  await settled();
  const headings = await page.locator('[role=grid] th.total').allInnerTexts();
  const cells = await page.locator(`[role=grid] tr:has(th[title="${name}"]) .total`).allInnerTexts();
  return Object.fromEntries(headings.map((heading, index) => [heading, cells[index]]));
}

export const onShift = (roster, day, code) =>
  Object.keys(roster).filter((name) => roster[name][day] === code);

export const differences = (before, after) =>
  Object.keys(before).flatMap((name) =>
    before[name].flatMap((code, day) => (code === after[name][day] ? [] : [{ name, day: day + 1 }])),
  );

/**
 * At phone and desktop width, axe finds nothing serious, nothing spills sideways, and no tab or message is out of
 * sight. The words are the planner's own. If SCREENSHOTS names a folder, it gets a picture of each.
 */
export async function inspect(name) {
  await settled();
  await page.evaluate(AXE);
  for (const size of [PHONE, DESKTOP]) {
    await page.setViewportSize(size);
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${size.width}.png`) });
    const { violations } = await page.evaluate<{ violations }>("axe.run({ resultTypes: ['violations'] })");
    const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
    expect(serious.map(({ id, nodes }) => `${name}: ${id}: ${nodes[0].html}`)).toEqual([]);
    const outOfSight = await page.evaluate(`[
      ...[...document.querySelectorAll('html, main')].filter((each) => each.scrollWidth > each.clientWidth),
      ...[...document.querySelectorAll('header :is(a, button), .editor button, .message')].filter((each) => {
        const { left, top, right, bottom } = each.getBoundingClientRect();
        return left < 0 || top < 0 || right > innerWidth || bottom > innerHeight + 0.5;
      }),
    ].map((each) => each.outerHTML.slice(0, 80))`);
    expect(outOfSight, `${name} at ${size.width} px`).toEqual([]);
  }
  expect(await page.locator('body').innerText(), name).not.toMatch(JARGON);
}
