// Nothing that the user has done is lost.
import { readFileSync } from 'node:fs';
import { readScenario } from '@rotaguard/files';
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
  select,
  settled,
  switchTo,
  typeCode,
  upload,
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

test('two tabs edit one ward at once, and lose nothing, also to Undo', async () => {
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
      await expect.poll(grid, PATIENTLY).toEqual(expected);
    }
  }
  await bothShow();
  await press('Undo');
  expected['Dilys Morgan'][2] = '';
  await bothShow();

  await Promise.all([first.close(), second.close()]);
  await newTab();
  await expect.poll(grid, PATIENTLY).toEqual(expected);
});

test('leave that one tab takes back after a reload is gone, though the other has typed a shift in it', async () => {
  await openLinden();
  const [first, expected] = [page, await grid()];
  await select('Dilys Morgan', 'Sat 2 Jan', 'Mon 4 Jan');
  await page.keyboard.type('al\n');
  await newTab(first.url());
  await expect.poll(() => says('Dilys Morgan', 'Sun 3 Jan'), PATIENTLY).toMatch(/^Paid leave/);
  await typeCode('Dilys Morgan', 'Sun 3 Jan', 'e');
  await page.locator('.message').waitFor();
  expect(await says('Dilys Morgan', 'Sun 3 Jan')).toMatch(/^Paid leave/);
  const second = page;

  await switchTo(first).reload();
  await press('Undo');
  switchTo(second);
  await expect.poll(grid, PATIENTLY).toEqual(expected);
});

test('a code that was half typed in a closed tab gives way to a later edit of that day', async () => {
  await openLinden();
  const first = page;
  const second = await newTab(first.url());
  await switchTo(first).bringToFront();
  await cell('Ben Hartley', 'Sat 2 Jan').click();
  await page.keyboard.type('n');
  await first.goto('about:blank');

  switchTo(second);
  await expect.poll(() => says('Ben Hartley', 'Sat 2 Jan'), PATIENTLY).toMatch(/^Night/);
  await typeCode('Ben Hartley', 'Sat 2 Jan', 'l');
  await page.reload();
  expect(await says('Ben Hartley', 'Sat 2 Jan')).toMatch(/^Late/);
});

test('a ward is deleted only after a question, and then in every tab and for good', async () => {
  await openLinden();
  const first = page;
  await newTab(`${url}#wards`);
  for (const answer of ['dismiss', 'accept']) {
    expect(await page.getByRole('link', { name: 'Linden ward' }).textContent()).toBe('Linden ward');
    const question = page
      .waitForEvent('dialog')
      .then((dialog) => dialog[answer]().then(() => dialog.message()));
    await press('Delete Linden ward');
    expect(await question).toContain('The only copy is in this browser. This cannot be undone.');
  }
  switchTo(first);
  await see('How would you like to start?');
  await page.reload();
  await see('How would you like to start?');
});

test('a corrected guess reads the sheet again, and leaves one ward with the name that it was given', async () => {
  await upload('Choose a file', 'linden-ward.xlsx', exampleSource('linden-ward.xlsx').bytes);
  await fill('Name of the ward', 'Lime');
  await fill('N: end', '07:15');
  await fill('First day', '2027-01-11');
  await see('for 11 Jan to 31 Jan 2027');
  await page.reload();
  expect(await field('N: end').inputValue()).toBe('07:15');
  await press('Yes, show the roster');
  await cell('Ben Hartley', 'Mon 11 Jan').waitFor();
  expect(Object.keys(await grid())).toHaveLength(14);
  await follow('All wards');
  expect(await wardsListed()).toEqual(['Lime']);
});

test('a roster from a file takes the place of the shifts, and so does your own, while the facts stay', async () => {
  await openLinden();
  const own = await grid();
  await typeCode('Ben Hartley', 'Sat 2 Jan', 'l');
  await follow('Print and files');
  const edited = await download('Roster for Excel');
  await follow('Roster');
  await typeCode('Emeka Nwosu', 'Fri 8 Jan', 's');
  own['Emeka Nwosu'][7] = 'S';
  await follow('Print and files');
  await press('Go back to your own');
  await expect.poll(grid, PATIENTLY).toEqual(own);
  expect(await says('Ben Hartley', 'Sat 2 Jan')).not.toContain('Pinned');

  await follow('Print and files');
  await upload('Open a roster', edited.name, edited.bytes);
  await see('Emeka Nwosu is on leave or sick on Fri 8 Jan');
  own['Ben Hartley'][1] = 'L';
  expect(await grid()).toEqual(own);
});

test('a staff list adds and drops people, and those who stay keep their days and their terms', async () => {
  await openLinden();
  const stayers = await grid();
  delete stayers['Noor Haddad'];
  await follow('Print and files');
  const rows = [
    'Name,Paid leave',
    ...Object.keys(stayers).map((name) => `${name},`),
    'Oona Keane,2027-01-05',
  ];
  await upload('Open a staff list', 'staff.csv', rows.join('\n'));
  await see('Noor Haddad is not in the list, so their last day is now Thu 31 Dec 2026.');
  await follow('Roster');
  expect(await grid()).toEqual({ ...stayers, 'Oona Keane': Array(31).fill('').with(4, 'AL') });
  await follow('Print and files');
  const { input } = await readScenario(await download('Ward as text'));
  expect(input.staff[0]).toMatchObject({ fte: 0.9375, skills: ['Registered nurses', 'Band 6'] });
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
  await follow('Linden ward');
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
  await upload('Choose a file', 'linden-ward.xlsx', exampleSource('linden-ward.xlsx').bytes);
  await see('This browser is not keeping your work');
  await press('Yes, show the roster');
  await typeCode('Ben Hartley', 'Sat 2 Jan', 'al');
  await settled();
  expect(await says('Ben Hartley', 'Sat 2 Jan')).toBe('Paid leave, AL');
  await inspect('not-kept');
  expect((await download('Download a backup')).bytes.toString()).toContain('"id":"workbook"');
});

test('the manual opens from the page, with all its pictures', async () => {
  const [manual] = await Promise.all([context.waitForEvent('page'), follow('Manual')]);
  switchTo(manual);
  await manual.waitForLoadState();
  const widths = await manual.evaluate<number[]>('[...document.images].map((image) => image.naturalWidth)');
  expect(Math.min(widths.length, ...widths)).toBeGreaterThan(5);
  await inspect('manual');
});
