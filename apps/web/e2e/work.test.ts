// Nothing that the user has done is lost.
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

const PATIENTLY = { timeout: 30_000 };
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
  await fill('N: start', '20:45');
  await fill('N: end', '07:15');
  await fill('First day', '2027-10-01');
  await see('for October 2027');
  await page.reload();
  expect([await field('N: start').inputValue(), await field('N: end').inputValue()]).toEqual([
    '20:45',
    '07:15',
  ]);
  await press('Yes, show the roster');
  await cell('Ben Hartley', 'Fri 1 Oct').waitFor();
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
