// A ward manager's month, from the first screen to the wall.
import { readRoster, readScenario } from '@rotaguard/files';
import { checkRoster, range } from '@rotaguard/scenario';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { exampleSource } from '../../../test/scenarios.js';
import { namedStaff } from '../../bench/src/instances.js';
import {
  button,
  cell,
  context,
  download,
  field,
  fill,
  follow,
  grid,
  inspect,
  onShift,
  openLinden,
  page,
  pagesOfPrint,
  planBriefly,
  press,
  says,
  see,
  settled,
  typeCode,
  upload,
} from './page.js';

const asText = (codes) => codes.map((code) => (code.length === 1 ? code : '.')).join('');

test('a sheet is imported, its guesses are corrected, and the next month is planned', async () => {
  await inspect('home');
  await upload('Choose a file', 'linden-ward.xlsx', exampleSource('linden-ward.xlsx').bytes);
  await see('has a roster for 14 people, for January 2027');
  await inspect('sheet');
  await fill('N: end', '07:15');
  await settled();
  await press('Yes, show the roster');
  await cell('Ben Hartley', 'Fri 1 Jan').waitFor();
  await press('Key');
  await see('Night 21:30–07:15');
  const january = await grid();
  expect(january['Ben Hartley'].slice(8, 17)).toEqual(['E', 'E', 'AL', 'AL', 'AL', 'AL', 'AL', 'N', 'N']);

  await press('Next period');
  await see('There is no roster yet');
  await planBriefly();
  await see('The roster keeps every rule.');
  await inspect('roster');
  const february = await grid();
  for (const day of range(28)) {
    expect(onShift(february, day, 'E').length).toBeGreaterThanOrEqual(day % 7 < 5 ? 4 : 3);
    for (const code of 'LN') expect(onShift(february, day, code).length).toBeGreaterThanOrEqual(2);
  }
  for (const name in january)
    expect(asText([...january[name].slice(-6), ...february[name]])).not.toMatch(/LE|N[EL]|N{5}|[ELN]{7}/);

  await follow('Print and files');
  await inspect('files');
  const own = await download('Your own workbook');
  const backup = await download('Roster for Excel');
  const { scenario } = await readScenario(backup);
  expect((await readRoster(own, scenario)).roster).toEqual((await readRoster(backup, scenario)).roster);
  expect((await readScenario(await download('Ward as text'))).scenario).toEqual(scenario);
  expect((await readScenario(await download('Ward for Excel'))).scenario).toEqual(scenario);
  expect(Object.keys(unzipSync((await download('Calendars')).bytes))).toContain('people/Gosia Wróbel.ics');

  await follow('Roster');
  await press('Previous period');
  await cell('Ben Hartley', 'Fri 1 Jan').waitFor();
  expect(await grid()).toEqual(january);
  await follow('All wards');
  await upload('Choose a file', backup.name, backup.bytes);
  await see('The roster keeps every rule.');
  expect(await grid()).toEqual(february);
});

test('12 nurses on three shifts are set up by keyboard alone, and get a lawful roster', async () => {
  const hours = [40, 32, 40, 24, 40, 40, 32, 40, 40, 20, 40, 40];
  const names = 'Ann Bea Cy Dee Eli Flo Gus Hana Ian Jo Kim <b>Lou'.split(' ');
  async function tabTo(target) {
    await target.waitFor();
    for (let presses = 0; !(await target.evaluate((each) => each.matches(':focus'))); presses++) {
      expect(presses).toBeLessThan(150);
      await page.keyboard.press('Tab');
    }
  }
  async function enter(name) {
    await tabTo(button(name));
    await page.keyboard.press('Enter');
  }
  await enter('Start a ward');
  for (const step of ['Dates', 'Shifts', 'Staff', 'Cover', 'Rules']) {
    await see(`of 5: ${step}`);
    if (step === 'Staff') {
      await tabTo(page.locator('textarea'));
      await page.keyboard.insertText(
        `Name\tHours\r\n${names.map((name, index) => `${name}\t${hours[index]}\r\n`).join('')}`,
      );
      await enter('Add these people');
    }
    await inspect(`step-${step}`);
    await enter(step === 'Rules' ? 'Plan the roster' : 'Next');
  }
  await see('This roster is being improved');
  await enter('Stop');
  await see('The roster keeps every rule.');

  const roster = await grid();
  expect(Object.keys(roster)).toEqual(names);
  for (const day of range(31))
    for (const code of 'ELN') expect(onShift(roster, day, code).length).toBeGreaterThanOrEqual(2);
  names.forEach((name, index) => {
    const line = asText(roster[name]);
    const worked = (text) => 8 * text.replaceAll('.', '').length;
    expect(line).not.toMatch(/LE|N[EL]|N{5}|N\.[ELN]/);
    expect(Math.abs(worked(line) - (hours[index] * 31) / 7)).toBeLessThanOrEqual(8);
    for (const monday of [3, 10, 17, 24])
      expect(worked(line.slice(monday, monday + 7))).toBeLessThanOrEqual(48);
  });

  await tabTo(page.getByRole('grid'));
  for (const key of ['ArrowDown', 'ArrowRight', 'Shift+ArrowRight', 'a', 'l', 'Enter'])
    await page.keyboard.press(key);
  expect((await grid()).Bea.slice(1, 3)).toEqual(['AL', 'AL']);
  await page.keyboard.press('Control+z');
  expect(await grid()).toEqual(roster);
  await page.keyboard.press('Control+y');
  expect(await says('Bea', 'Sun 3 Jan')).toBe('Paid leave, AL');

  await page.keyboard.press('Home');
  await enter('Swap with');
  for (const key of ['k', 'Enter']) await page.keyboard.press(key);
  const swapped = await grid();
  expect([swapped.Bea[0], swapped.Kim[0]]).toEqual([roster.Kim[0], roster.Bea[0]]);
});

test('cells are pasted from a spreadsheet and copied back, and a block with a wrong code changes nothing', async () => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await openLinden();
  const before = await grid();
  async function paste(text) {
    await page.evaluate(`navigator.clipboard.writeText(${JSON.stringify(text)})`);
    await cell('Mei Tanaka', 'Sat 30 Jan').click();
    await page.keyboard.press('Control+v');
  }
  await paste('E\tQ\r\n');
  await see('“Q” is not one of');
  expect(await grid()).toEqual(before);
  await paste('night\tal\tE\r\n\t l \tE\r\nE\tE\tE\r\n');
  for (const key of ['Shift+ArrowRight', 'Shift+ArrowDown', 'Control+c']) await page.keyboard.press(key);
  expect(await page.evaluate('navigator.clipboard.readText()')).toBe('N\tAL\n\tL\n');
});

test('the wall roster has everyone and every day, and the report leads with it', async () => {
  await press('A ward of 41');
  await see('This roster is being improved');
  await press('Stop');
  await see('The roster keeps every rule.');
  const roster = await grid();
  const [wall, ...others] = await pagesOfPrint('wall.pdf');
  expect(others).toEqual([]);
  expect(Object.keys(roster)).toHaveLength(41);
  for (const [name, codes] of Object.entries(roster))
    expect(wall).toMatch(
      new RegExp([name, ...codes.filter(Boolean)].join('\\s+').replace(/\b[AU]L\b/g, '✕')),
    );
  expect(wall).not.toMatch(/leave|Sick/);

  await follow('Print and files');
  await page.evaluate('window.print = () => {}');
  await press('Print the report');
  await settled();
  const report = await pagesOfPrint();
  expect(report[0]).toBe(wall);
  expect(report[1]).toContain('The roster keeps every rule');
});

test('with 200 people, Stop keeps the best roster so far, and all of them are printed', async () => {
  const input = namedStaff(200);
  await upload('Choose a file', 'large.json', JSON.stringify(input));
  await press('Plan');
  await see('This roster is being improved');
  await press('Stop');
  await see('The roster keeps every rule.');
  await page.getByRole('grid').focus();
  for (let presses = 0; presses < 20; presses++) await page.keyboard.press('PageDown');
  await see('Person 200, Mon 28 Dec');
  expect((await pagesOfPrint()).join().match(/Person \d+/g)).toEqual(input.staff.map(({ name }) => name));

  await follow('Print and files');
  const backup = await download('Roster for Excel');
  const { scenario } = await readScenario(backup);
  expect(checkRoster(scenario, (await readRoster(backup, scenario)).roster).brokenRules).toEqual([]);
});

test('a refusal is in sight, in plain words, and goes with Undo', async () => {
  await openLinden();
  await cell('Amara Okafor', 'Tue 12 Jan').click();
  await cell('Kavya Menon', 'Tue 12 Jan').click({ modifiers: ['Shift'] });
  await press('Book leave');
  page.once('dialog', (dialog) => void dialog.accept());
  await press('Plan');
  await see('No roster is possible');
  await see('Plan with as few gaps as can be');
  await inspect('refusal');
  await press('Undo');
  await see('The roster keeps every rule.');
  expect(await page.getByRole('alert').count()).toBe(0);

  await typeCode('Ben Hartley', 'Sat 2 Jan', 'zz');
  await see("“zz” is not one of this ward's codes");
  await follow('Ward');
  await fill('Ben Hartley: hours a week', 'lots');
  await see('Put this right before you go on');
  expect(await field('Ben Hartley: hours a week').getAttribute('aria-invalid')).toBe('true');
  await inspect('fault');
});
