// Nothing that the user has done is lost.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exampleSource } from '../../../test/scenarios.js';
import {
  cell,
  choose,
  context,
  download,
  field,
  fill,
  follow,
  grid,
  inspect,
  listed,
  newTab,
  openLinden,
  page,
  press,
  says,
  see,
  settled,
  switchTo,
  typeCode,
  upload,
  url,
} from './page.js';

test('two tabs edit one month at once, and lose nothing, also to Undo', async () => {
  await openLinden();
  const [first, expected] = [page, await grid()];
  await newTab(first.url());
  await see('The roster keeps every rule.');
  const second = page;

  await Promise.all(
    [first, second].map(async (tab, index) => {
      await tab.locator(`#cell-3-${10 * index}`).click();
      await tab.keyboard.type(index === 0 ? 'AL\nAL\nE\n' : 'UL\nL\nUL\n');
    }),
  );
  expected['Dilys Morgan'].splice(0, 3, 'AL', 'AL', 'E');
  expected['Dilys Morgan'].splice(10, 3, 'UL', 'L', 'UL');
  async function bothShow() {
    for (const tab of [second, first]) {
      switchTo(tab);
      await expect.poll(grid, { timeout: 30_000 }).toEqual(expected);
    }
  }
  await bothShow();
  await press('Undo');
  expected['Dilys Morgan'][2] = '';
  await bothShow();

  await Promise.all([first.close(), second.close()]);
  await newTab();
  await expect.poll(grid, { timeout: 30_000 }).toEqual(expected);
});

test('text in a field that was not left outlives a reload', async () => {
  await openLinden();
  await cell('Ben Hartley', 'Sat 2 Jan').click();
  await page.keyboard.type('al');
  await page.reload();
  expect(await says('Ben Hartley', 'Sat 2 Jan')).toBe('Paid leave, AL');

  await follow('Ward');
  await page.locator('textarea').fill('Zed');
  await field('Name of person 2').fill('Benedict');
  await page.reload();
  expect(await field('Name of person 2').inputValue()).toBe('Benedict');
  expect(await page.locator('textarea').inputValue()).toBe('Zed');
});

test('a person, a room and a shift keep their days under new names, and each part of the ward can be read', async () => {
  await openLinden();
  const { 'Ben Hartley': ben, ...others } = await grid();
  await follow('Ward');
  const renamings = {
    Staff: ['Name of person 2', '=Ben <i>'],
    Cover: ['Name of room 1', 'North'],
    Shifts: ['Name of shift 1', 'Morning'],
  };
  for (const part of ['Dates', 'Shifts', 'Staff', 'Cover', 'Rules', 'Disease', 'Codes']) {
    await follow(part);
    if (part in renamings) await fill(renamings[part][0], renamings[part][1]);
    await inspect(`ward-${part}`);
  }
  await follow('Roster');
  await see('The roster keeps every rule.');
  expect(await grid()).toEqual({ ...others, '=Ben <i>': ben });
  await press('By room');
  await see('North, Morning');
  await inspect('by-room');
  await follow('Print and files');
  expect((await download('Technical report')).bytes.toString()).toContain('=Ben &lt;i&gt;');
});

test('an example is a ward of its own, and its roster is compared with no other', async () => {
  await openLinden();
  const own = await grid();
  await follow('All wards');
  await press('A clinic of 16');
  await see('Therapist 16');
  await follow('All wards');
  await inspect('wards');
  await follow('January 2027');
  await see('The roster keeps every rule.');
  expect(await grid()).toEqual(own);
  await follow('What helps');
  await see('If the disease is about');
  expect(await page.getByText('Your own roster').count()).toBe(0);
});

test('a bad file is refused with its place, and changes nothing', async () => {
  await press('A clinic of 16');
  await see('Therapist 16');
  const before = await grid();
  await follow('Print and files');
  await upload(
    'Open a roster',
    'mine.csv',
    exampleSource('clinic-current.csv').bytes.toString().replace('Room 2', 'Room 9'),
  );
  await see('mine.csv, line 6, column B');
  await inspect('bad-file');
  await follow('Roster');
  expect(await grid()).toEqual(before);
});

test('the work that the release stored opens whole, and once', async () => {
  const stored = readFileSync(new URL('../../../test/released/page-work.json', import.meta.url), 'utf8');
  const { roster, current } = JSON.parse(stored);
  await page.evaluate(`localStorage.setItem('rotaguard', ${JSON.stringify(stored)})`);
  await newTab();
  await see('The roster keeps every rule.');
  const codesOf = (named) =>
    Object.fromEntries(
      named.roster.map(({ name, days }) => [name, days.map((each) => each?.room.at(-1) ?? '')]),
    );
  const codes = codesOf(roster);
  codes['Therapist 3'][3] = 'S';
  expect(await grid()).toEqual(codes);
  expect(await says('Therapist 16', 'Tue, day 2')).toBe('Room 4, 4, Pinned');
  await press('Changes (2)');
  expect(await listed()).toContain('Thu, day 4: Therapist 16 works Room 1 instead of being off.');
  await inspect('released');
  await follow('What helps');
  await see('Your own roster has');
  await follow('Print and files');
  await press('Go back to your own');
  await page.getByRole('grid').waitFor();
  expect(await grid()).toEqual(codesOf(current));

  await newTab(`${url}#wards`);
  await see('Your wards');
  expect(await page.getByText('16 people').count()).toBe(1);
  expect(await page.evaluate("localStorage.getItem('rotaguard')")).toBe(stored);
});

test('a month that the release stored in its database opens whole, with its notes', async () => {
  const stored = readFileSync(new URL('../../../test/released/page-month.json', import.meta.url), 'utf8');
  const { id, roster, notes } = JSON.parse(stored);
  await see('How would you like to start?');
  await page.evaluate(`new Promise((resolve) => (indexedDB.open('rotaguard').onsuccess = ({ target }) => {
      target.result.transaction('months', 'readwrite').objectStore('months').put(${stored}, '${id}').transaction.oncomplete = resolve;
    }))`);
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

test('a ward without a disease is planned, and is asked for one only where it is needed', async () => {
  const ward =
    'version: 1\nhorizon: { days: 7 }\nrooms: [{ name: Ward, teamSize: 1 }]\nstaff: [{ name: Nurse, count: 2, maxDays: 4 }]';
  await upload('Choose a file', 'ward.yaml', ward);
  await press('Plan');
  await see('The roster keeps every rule.');
  await follow('Print and files');
  expect((await download('Ward as text')).bytes.toString()).not.toContain('disease');
  await follow('What helps');
  await see('Rotaguard has to know how the disease runs');
  await inspect('no-disease');
  await choose('The disease', 'Influenza');
  await see('Masks, if they cut spread by 50%');
  await follow('Ward');
  await follow('Disease');
  expect(await field('Risk on a day at work').inputValue()).toBe('0.4');
});

test('a browser that keeps nothing says so in sight, and the work goes on', async () => {
  await context.addInitScript(
    "IDBObjectStore.prototype.put = () => { throw new DOMException('Full', 'QuotaExceededError'); }",
  );
  await newTab();
  await openLinden();
  await see('This browser is not keeping your work');
  await typeCode('Ben Hartley', 'Sat 2 Jan', 'al');
  await settled();
  expect(await says('Ben Hartley', 'Sat 2 Jan')).toBe('Paid leave, AL');
  await inspect('not-kept');
});

test('the manual opens from the page, with all its pictures', async () => {
  const [manual] = await Promise.all([context.waitForEvent('page'), follow('Manual')]);
  switchTo(manual);
  await manual.waitForLoadState();
  const widths = await manual.evaluate<number[]>('[...document.images].map((image) => image.naturalWidth)');
  expect(Math.min(widths.length, ...widths)).toBeGreaterThan(5);
  await inspect('manual');
});
