// The work that the earlier releases stored opens whole.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  context,
  download,
  follow,
  grid,
  inspect,
  listed,
  newTab,
  page,
  press,
  says,
  see,
  switchTo,
  url,
} from './page.js';

const released = (name) => readFileSync(new URL(`../../../test/released/${name}`, import.meta.url), 'utf8');
const PATIENTLY = { timeout: 30_000 };

/** Puts work in the browser as the earlier releases did, from a page that runs no script. */
async function storeAsReleased({ months = [] as object[], files = {}, local = {} }) {
  await page.goto(`${url}manual.html`);
  await page.evaluate(`(async ({ months, files, local }) => {
    const put = (database, name, entries) => new Promise((resolve) => {
      const request = indexedDB.open(database);
      request.onupgradeneeded = () => request.result.createObjectStore(name);
      request.onsuccess = () => {
        const transaction = request.result.transaction(name, 'readwrite');
        for (const [key, value] of entries) transaction.objectStore(name).put(value, key);
        transaction.oncomplete = resolve;
      };
    });
    await put('rotaguard', 'months', months.map((month) => [month.id, month]));
    await put('rotaguard-files', 'files', Object.entries(files).map(([ward, text]) => [ward, Uint8Array.from(atob(text), (each) => each.charCodeAt(0))]));
    Object.assign(localStorage, local);
  })(${JSON.stringify({ months, files, local })})`);
}

const wardsListed = () => page.locator('main li a').allInnerTexts();

test('the work that the first release stored opens whole, and once', async () => {
  const stored = released('page-work.json');
  const { roster, current } = JSON.parse(stored);
  await storeAsReleased({ local: { rotaguard: stored } });
  await newTab();
  await see('Work that had no dates now runs from Mon 28 Dec 2026 to Sun 10 Jan 2027.');
  await press('Close');
  await see('The roster keeps every rule.');
  const codesOf = (named) =>
    Object.fromEntries(
      named.roster.map(({ name, days }) => [name, days.map((each) => each?.room.at(-1) ?? '')]),
    );
  const codes = codesOf(roster);
  codes['Therapist 3'][3] = 'S';
  expect(await grid()).toEqual(codes);
  expect(await says('Therapist 16', 'Tue 29 Dec')).toBe('Room 4, 4, Pinned');
  await press('Changes (2)');
  expect(await listed()).toContain('Thu 31 Dec: Therapist 16 works Room 1 instead of being off.');
  await inspect('released');
  await follow('What helps');
  await see('Your own roster has');
  await follow('Print and files');
  await press('Go back to your own');
  await page.getByRole('grid').waitFor();
  const own = codesOf(current);
  own['Therapist 3'][3] = 'S';
  expect(await grid()).toEqual(own);

  await newTab(`${url}#wards`);
  await see('Your wards');
  expect(await page.getByText('16 people').count()).toBe(1);
  expect(await page.evaluate("localStorage.getItem('rotaguard')")).toBe(stored);
});

test('a month that the second release stored opens whole, with its notes', async () => {
  const month = JSON.parse(released('page-month.json'));
  const { roster, notes } = month;
  await storeAsReleased({ months: [month] });
  await newTab();
  await see('1 shift is short');
  const codesOf = ({ days }) => days.map((each) => each?.shift[0] ?? '');
  const worked = Object.values(await grid()).map((codes) =>
    codes.map((code) => (/^[ELN]$/.test(code) ? code : '')),
  );
  expect(worked).toEqual(roster.roster.map(codesOf));
  expect(await says('Ben Hartley', 'Sat 9 Jan')).toMatch(/^Sick/);
  expect(await says('Ben Hartley', 'Sun 10 Jan')).toContain('Pinned');
  await follow('Ward');
  await page.getByText('What was guessed or skipped in your file').click();
  for (const { message } of notes) await see(message);
});

test("the second release's months become one ward though two tabs open at once, and are left as they were", async () => {
  const stored = JSON.parse(released('page-months.json'));
  const damaged = { id: 'x', ward: 'x', input: { title: 'Oak ward' } };
  await storeAsReleased({ ...stored, months: [...stored.months, damaged] });
  const tabs = await Promise.all([context.newPage(), context.newPage()]);
  await Promise.all(tabs.map((tab) => tab.goto(`${url}#wards`)));
  const titles = ['Linden ward', 'Linden ward (other March 2027)'];
  for (const tab of tabs) {
    switchTo(tab);
    await expect.poll(wardsListed, PATIENTLY).toEqual(titles);
  }
  await see('Oak ward: A month is damaged');
  await inspect('taken-over');
  await follow('Linden ward');
  expect(await says('Mei Tanaka', 'Sat 30 Jan')).toMatch(/^Paid leave/);
  expect(await says('Emeka Nwosu', 'Fri 8 Jan')).toMatch(/^Sick/);
  await press('Next period');
  expect(await says('Dilys Morgan', 'Thu 11 Feb')).toMatch(/^Unpaid leave/);
  await follow('Print and files');
  expect((await download('Your own workbook')).name).toBe('Linden ward, February 2027.xlsx');

  await follow('All wards');
  page.once('dialog', (dialog) => dialog.accept());
  await press(`Delete ${titles[1]}`);
  await expect.poll(() => tabs[0].locator('main li a').count(), PATIENTLY).toBe(1);
  await newTab(`${url}#wards`);
  await see('Oak ward: A month is damaged');
  expect(await wardsListed()).toEqual([titles[0]]);
  const left =
    await page.evaluate(`new Promise((resolve) => (indexedDB.open('rotaguard').onsuccess = ({ target }) => {
    target.result.transaction('months').objectStore('months').getAll().onsuccess = (event) => resolve(event.target.result);
  }))`);
  expect(left).toEqual([...stored.months, damaged]);
  const note = Object.keys(stored.local).find((key) => key.includes('unsaved'));
  expect(await page.evaluate(`localStorage['${note}']`)).toBe(stored.local[note]);
});
