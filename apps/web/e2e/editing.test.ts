// The roster behaves as a spreadsheet does, and the forms as they read.
import { expect, test } from 'vitest';
import {
  button,
  cell,
  choose,
  chooseUnder,
  context,
  differences,
  field,
  fill,
  follow,
  grid,
  newTab,
  openLinden,
  openPanel,
  page,
  press,
  recordSick,
  says,
  see,
  select,
  settled,
  switchTo,
  toPhone,
  typeCode,
} from './page.js';

test('a last day off is pasted, a picture is not, the edge is told, and Ctrl+X and Ctrl+A work', async () => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await openLinden();
  const clipboard = () => page.evaluate<string>('navigator.clipboard.readText()');
  const column = async (day) =>
    Object.values(await grid())
      .slice(3, 6)
      .map((codes) => codes[day - 1]);
  await cell('Dilys Morgan', 'Fri 1 Jan').click();
  for (const key of ['Shift+ArrowDown', 'Control+c']) await page.keyboard.press(key);
  await cell('Dilys Morgan', 'Mon 11 Jan').click();
  await page.keyboard.press('Control+v');
  expect(await column(11)).toEqual(['N', '', '']);

  await cell('Noor Haddad', 'Sun 31 Jan').click();
  await page.keyboard.press('Control+v');
  await see('1 cell was past the edge of the roster');
  expect(await cell('Noor Haddad', 'Sun 31 Jan').innerText()).toBe('N');

  const before = await grid();
  await page.evaluate(`(async () => {
    const canvas = new OffscreenCanvas(4, 4);
    canvas.getContext('2d');
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': await canvas.convertToBlob() })]);
  })()`);
  await select('Amara Okafor', 'Mon 4 Jan', 'Tue 5 Jan');
  await page.keyboard.press('Control+v');
  await see('Nothing was pasted');
  expect(await grid()).toEqual(before);

  await page.keyboard.press('Control+x');
  expect(await clipboard()).toBe('E\tE\n');
  expect(differences(before, await grid()).map(({ day }) => day)).toEqual([4, 5]);
  await page.keyboard.press('Control+a');
  await see('14 people, Fri 1 Jan to Sun 31 Jan');
});

test('a double click plans, declines and removes once', async () => {
  await openLinden();
  await recordSick('Emeka Nwosu', '2027-01-08');
  const [first, second] = await toPhone();
  await button(`${first} declined`).click();
  await toPhone();
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  expect((await toPhone())[0]).toBe(second);

  await follow('Ward');
  await button('Remove Ben Hartley').dblclick();
  expect(await field('Name of person 2').inputValue()).toBe('Chloé Marchand');
  await press('Undo');

  await follow('Roster');
  await press('Next period');
  await see('There is no roster yet');
  await press('Options');
  await choose('Time to plan', '5 seconds');
  await button('Plan').dblclick();
  await settled();
  await openPanel('Wishes missed');
  expect(await page.locator('.panel .help').innerText()).toMatch(/^(?!.*stopped).*roster/);
});

test('Undo during or after a plan takes back the plan alone, and an early Stop keeps the tests', async () => {
  await openLinden();
  await press('Next period');
  await see('There is no roster yet');
  await typeCode('Ben Hartley', 'Wed 10 Feb', 'AL');
  const before = await grid();
  await press('Options');
  await choose('Tests for each person', '2 tests');
  await press('Plan');
  await press('Undo');
  await settled();
  expect(await grid()).toEqual(before);

  await press('Plan');
  await see('This roster is being improved');
  await press('Stop');
  // This ward's cover is soft, so an early roster may still have shifts that are short.
  await see(/^(The roster keeps every rule|\d+ shifts? (is|are) short)\./);
  await settled();
  expect(await page.locator('[role=grid] td.test').count()).toBe(2 * 14);
  expect(await page.locator('.publication').innerText()).toBe('Not published');
  await press('Undo');
  expect(await grid()).toEqual(before);
});

test('a swap with someone on leave says so, and a side panel leaves the whole month in view', async () => {
  await openLinden();
  const before = await grid();
  await select('Amara Okafor', 'Mon 11 Jan');
  await chooseUnder('Swap with', 'Ben Hartley');
  await see('Ben Hartley is on leave');
  expect(await grid()).toEqual(before);

  await openPanel('Key');
  expect(await page.locator('.scroller').evaluate((each) => each.scrollWidth - each.clientWidth)).toBe(0);
});

test('contracts keep their hours, a shift cannot be named work, and rules on nights are about Night', async () => {
  await openLinden();
  await follow('Ward');
  await follow('Rules');
  await chooseUnder('Add a rule for everyone', 'The hours of full time');
  await fill('Full time is … hours a week.', '37.5');
  await follow('Staff');
  const hours = ['Ben Hartley', 'Dilys Morgan'].map((name) => field(`${name}: hours a week`).inputValue());
  expect(await Promise.all(hours)).toEqual(['37.5', '30']);

  await follow('Shifts');
  await fill('Name of shift 1', 'Work');
  await see('“Work” has a meaning of its own');
  await fill('Name of shift 1', 'Early');
  await press('Add a shift');
  await follow('Rules');
  await chooseUnder('Add a rule for everyone', 'The most nights running');
  expect(await page.getByLabel('what it is a run of', { exact: true }).last().innerText()).toMatch(/^Night/);

  await follow('Staff');
  await press('More about Ben Hartley');
  await press('Add for Ben Hartley');
  await page.keyboard.press('Enter');
  await field('the most of each shift: Night').waitFor();
  const marked = page.locator('.entry:has(.own) input[aria-label^="Name of person"]');
  expect(await marked.evaluateAll((all) => all.map((each) => each.value))).toEqual([
    'Amara Okafor',
    'Ben Hartley',
  ]);
});

test('a code that is half typed does not win over a later edit in another tab', async () => {
  await openLinden();
  const first = page;
  await cell('Ben Hartley', 'Sat 2 Jan').click();
  await page.keyboard.type('al');
  const second = await newTab(first.url());
  await typeCode('Ben Hartley', 'Sat 2 Jan', 'L');
  switchTo(first);
  await expect.poll(() => says('Ben Hartley', 'Sat 2 Jan'), { timeout: 30_000 }).toMatch(/^Late/);
  await see('“al” was not entered');
  await first.close();
  switchTo(second);
  await page.reload();
  expect(await says('Ben Hartley', 'Sat 2 Jan')).toMatch(/^Late/);

  await cell('Ben Hartley', 'Sun 3 Jan').click();
  await page.keyboard.type('e');
  await newTab(second.url());
  await second.close();
  await typeCode('Ben Hartley', 'Sun 3 Jan', 'N');
  await page.reload();
  expect(await says('Ben Hartley', 'Sun 3 Jan')).toMatch(/^Night/);
});
