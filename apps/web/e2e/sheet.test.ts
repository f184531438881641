// A ward's own sheet: what was read is shown, corrected by pointing, and kept for later sheets.
import { readFileSync } from 'node:fs';
import { importScenario, readScenario } from '@rotaguard/files';
import { readSheets } from '@rotaguard/files/internal';
import { range } from '@rotaguard/scenario';
import { apply, wardFrom, writeWard } from '@rotaguard/ward';
import { addDays, setExtras } from '@rotaguard/ward/internal';
import { expect, test } from 'vitest';
import { exampleSource } from '../../../test/scenarios.js';
import {
  button,
  choose,
  chooseUnder,
  download,
  drop,
  field,
  fill,
  follow,
  grid,
  inspect,
  openLinden,
  page,
  press,
  recordCase,
  says,
  see,
  settled,
  typeCode,
  upload,
} from './page.js';

const dates = (first, count) => range(count).map((day) => addDays(first, day));
const csv = (...rows) => rows.map(String).join('\n');
const sheetCell = (name) => page.locator(`[aria-label="Your sheet"] [aria-label^="${name}:"]`);
const marked = async (name) => (await settled(), await sheetCell(name).getAttribute('aria-label'));
const values = async (...labels) => (
  await settled(),
  Promise.all(labels.map((each) => field(each).inputValue()))
);
const wardInput = async () => (
  await follow('Print and files'),
  (await readScenario(await download('Ward as text'))).input
);

async function people() {
  await settled();
  return page.getByRole('grid', { name: 'The roster that follows' }).getByRole('rowheader').allInnerTexts();
}

const fromRoot = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url));

async function open(name, content) {
  await upload('Choose a file', name, content);
  await page.getByRole('grid', { name: 'Your sheet' }).waitFor();
  await settled();
}

async function confirm() {
  await press('Yes, show the roster');
  await page.getByRole('link', { name: 'Print and files' }).waitFor();
  await settled();
}

const week = (first, ...rows) => csv(['Name', 'Weekly hours', ...dates(first, 7)], ...rows);
const FEBRUARY = week(
  '2027-02-01',
  'Ann Lee,36,7-19,7-19,,7-19,,,',
  'Bob Ray,36,,,7-19,,7-19,7-19,',
  'Cy Poe,24,QX,,,7-19,,,7-19',
);

test('rows are corrected by pointing and by keyboard, each can be undone, and all outlives a reload', async () => {
  await open('week.csv', `${FEBRUARY}\nAnnie,,,,,,,7-19,\nDesk,,7-19,,,,,,`);
  expect([await marked('C1'), await marked('A2'), await marked('C2')]).toEqual([
    'C1: Mon 1 Feb 2027 (Dates)',
    'A2: Ann Lee (Names)',
    'C2: 7-19 (Duties)',
  ]);
  await sheetCell('A6').click();
  await press('Left out');
  expect(await marked('A6')).toBe('A6: Desk (Left out)');
  await page.getByRole('grid', { name: 'Your sheet' }).press('ArrowUp');
  await button('Part of the one above').press('Enter');
  expect(await people()).toEqual(['Ann Lee', 'Bob Ray', 'Cy Poe']);
  await page.reload();
  await see('has a roster for 3 people');
  await press('Undo');
  expect(await people()).toEqual(['Ann Lee', 'Bob Ray', 'Cy Poe', 'Annie']);

  await chooseUnder('Annie is the same as', 'Ann Lee');
  await press('Leave out Bob Ray');
  await fill('Name of Cy Poe', 'Cyril Poe');
  await fill('First day', '2027-03-01');
  expect(await people()).toEqual(['Ann Lee', 'Cyril Poe']);

  await press('Show what is needed');
  await expect.poll(() => page.evaluate('document.activeElement.ariaLabel')).toBe('What QX means');
  await choose('What QX means', 'Unpaid leave');
  await confirm();
  expect(await grid()).toEqual({
    'Ann Lee': ['7-19', '7-19', '', '7-19', '', '7-19', ''],
    'Cyril Poe': ['QX', '', '', '7-19', '', '', '7-19'],
  });
  await typeCode('Ann Lee', 'Wed 3 Mar', 'qx');
  expect(await says('Ann Lee', 'Wed 3 Mar')).toBe('Unpaid leave, QX');
});

test('a sheet in which nothing is found is shown, and pointing at its parts makes a roster', async () => {
  await open(
    'odd.csv',
    csv(
      'Who,one,two,three,four,five,six,seven',
      'Ann,WD,WD,,WD,,,',
      'Bob,,WD,WD,,WD,,',
      '',
      'WD,Ward 08:00-16:00',
    ),
  );
  await see('Drag over the cells that name the days');
  await inspect('sheet-unread');
  await sheetCell('B1').dragTo(sheetCell('H1'));
  expect(await values('Selected cells')).toEqual(['B1:H1']);
  await press('These are the dates');
  await fill('First day', '2027-02-01');
  await fill('Selected cells', 'A2:A3');
  await press('These are the names');
  await fill('Selected cells', 'A5:B5');
  await press('This is the key');
  await see('has a roster for 2 people, for 1 Feb to 7 Feb 2027');
  expect(await values('WD: name', 'WD: start', 'WD: paid hours')).toEqual(['Ward', '08:00', '8']);
  expect(await marked('A5')).toBe('A5: WD (Key)');
});

test('a doubt leads to its cell, and another tab can be read and given up again', async () => {
  await open('year-slip.xlsx', fromRoot('test/sheets/year-slip.xlsx'));
  const link = page.getByRole('button', { name: 'Show cell' }).first();
  await link.click();
  const [name] = await values('Selected cells');
  expect(await link.innerText()).toBe(`Show cell ${name}`);
  expect(await marked(name)).toMatch(/ 1 Jan \d+ \(Dates\)$/);

  await press('Cancel');
  await open('linden-ward.xlsx', exampleSource('linden-ward.xlsx').bytes);
  await press('Key');
  expect(await marked('A2')).toMatch(/\(Key\)$/);
  await press('Read this tab instead');
  await see('No roster has been found');
  await press('Undo');
  await see('has a roster for 14 people');
});

test('a ward that an earlier release left among its guesses opens at its sheet, with its corrections', async () => {
  const source = exampleSource('linden-ward.xlsx');
  const ward = wardFrom((await importScenario([source])).input);
  const sheet = {
    name: 'linden-ward.xlsx',
    tabs: ['January 2027'],
    key: [{ code: 'N', meaning: 'Watch 22:00-06:00' }],
  };
  const extras = { step: 'guesses', sheet, workbook: Buffer.from(source.bytes).toString('base64') };
  await open('old.ward.json', writeWard(apply(ward, setExtras(ward, extras))));
  await fill('N: end', '06:30');
  expect(await values('N: name', 'N: start', 'N: end')).toEqual(['Watch', '22:00', '06:30']);
  await confirm();
  expect(await says('Ben Hartley', 'Mon 4 Jan')).toMatch(/^Watch/);
});

test('a blank template gets a shift and its contracts, and becomes a ward', async () => {
  await open('blank.csv', csv(['Name', ...dates('2027-02-01', 7)], 'Ann', 'Bob'));
  await see('say which code is a shift, or add one');
  await fill('Code of a new shift', 'D');
  await fill('D: start', '09:00');
  await see('2 contracts still need your answer');
  await fill('Ann: hours a week', '22:30');
  await settled();
  await fill('Hours a week of all who have none', '40');
  await confirm();
  const { staff, shifts, everyone } = await wardInput();
  expect(staff.map(({ fte = 1 }) => fte * (everyone?.fullTimeHours ?? 40))).toEqual([22.5, 40]);
  expect(shifts).toMatchObject([{ start: '09:00', end: '17:00' }]);
});

test('a corrected code holds, and changes nothing else', async () => {
  await open('linden-ward.xlsx', exampleSource('linden-ward.xlsx').bytes);
  const [name, , end, hours] = await values('E: name', 'E: start', 'E: end', 'E: paid hours');
  expect(hours).toBe('7.5');
  await fill('E: start', '07:15');
  await choose('What E means', 'Day off');
  await field('E: start').waitFor({ state: 'detached' });
  await choose('What E means', 'A shift');
  expect(await values('E: name', 'E: start', 'E: end', 'E: paid hours')).toEqual([name, '07:15', end, hours]);
  await choose('What AL means', 'Unpaid leave');
  await confirm();
  await typeCode('Ben Hartley', 'Sat 2 Jan', 'al');
  expect(await says('Ben Hartley', 'Sat 2 Jan')).toBe('Unpaid leave, AL');

  await follow('All wards');
  await open('week.csv', FEBRUARY);
  await fill('7-19: end', '19:30');
  expect(await values('7-19: start', '7-19: end', '7-19: paid hours')).toEqual(['07:00', '19:30', '12.5']);
});

test('guesses are accepted at once, and a shift that gets its times under Ward loses its guessed hours', async () => {
  await open('es-codes.csv', fromRoot('test/sheets/es-codes.csv'));
  await see('codes still need your answer');
  await page.getByRole('heading', { name: 'The codes' }).evaluate((heading) => heading.scrollIntoView());
  await inspect('codes');
  await page.getByRole('button', { name: 'guesses are right' }).click();
  const [morning] = await values('M: name');
  await confirm();
  await follow('Ward');
  await follow('Shifts');
  await fill(`${morning}: start`, '08:00');
  await fill(`${morning}: end`, '15:00');
  await settled();
  const { scenario } = (await follow('Print and files'), await readScenario(await download('Ward as text')));
  expect(scenario.shifts.find(({ name }) => name === morning).hours).toBe(7);
});

test('all unknown codes are answered at once, and an empty weekday can be work', async () => {
  await open(
    'notes.csv',
    week(
      '2027-02-01',
      'Ann,40,20-8,,,Zorp,,,',
      'Bob,40,,20-8,Blick,,,20-8,',
      'Cy,40,,,20-8,,Quux,,20-8',
      'Di,40,20-8,20-8,20-8,20-8,20-8,,',
    ),
  );
  await chooseUnder('All 3 unknown codes mean', 'Paid leave');
  await press('An empty weekday is a day at work');
  await fill('(empty weekday): start', '09:00');
  await confirm();
  const days = ['Tue 2 Feb', 'Thu 4 Feb', 'Sat 6 Feb'].map((date) => says('Ann', date));
  expect(await Promise.all(days)).toEqual([
    expect.stringMatching(/^Ward day/),
    expect.stringMatching(/^Paid leave/),
    expect.stringMatching(/^Day off/),
  ]);
});

test('a later sheet is read with no questions, unless it has a new code', async () => {
  await open('week.csv', `${FEBRUARY}\nDesk,,7-19,,,,,,`);
  await sheetCell('A5').click();
  await press('Left out');
  await choose('What QX means', 'Paid leave');
  await confirm();
  const later = (first, code) =>
    week(
      first,
      `Ann Lee,36,${code},7-19,,,,,`,
      'Bob Ray,36,7-19,,,,,,',
      'Cy Poe,24,,,7-19,,,,',
      'Desk,,7-19,,,,,,',
    );

  await drop('next.csv', later('2027-02-08', 'QX'));
  await see('The roster for 8 Feb to 14 Feb 2027 has been brought in');
  expect(Object.keys(await grid())).toEqual(['Ann Lee', 'Bob Ray', 'Cy Poe']);
  expect(await says('Ann Lee', 'Mon 8 Feb')).toBe('Paid leave, QX');
  await press('Take it back, and check how it is read');
  await see('next.csv has a roster for 3 people');
  await press('Cancel');
  await follow('Print and files');

  await upload('Open a later sheet', 'third.csv', later('2027-02-15', 'ZY'));
  await see('1 code still needs your answer');
  await choose('What ZY means', 'Sick');
  await confirm();
  expect(await says('Ann Lee', 'Mon 15 Feb')).toMatch(/^Sick/);
  await press('Previous period');
  await see('There is no roster yet');
  await follow('All wards');
  expect(await page.getByRole('button', { name: 'Delete' }).count()).toBe(1);
});

test('a slip in a name on a later sheet is asked about, and makes no new nurse', async () => {
  await open('week.csv', FEBRUARY);
  await choose('What QX means', 'Paid leave');
  await confirm();
  await drop(
    'next.csv',
    week('2027-02-08', 'Anne Lee,36,,7-19,,,,,', 'Bob Ray,36,7-19,,,,,,', 'Cy Poe,24,,,7-19,,,,'),
  );
  await see('"Anne Lee" is new to the ward, and may be Ann Lee');
  await chooseUnder('Anne Lee is the same as', 'Ann Lee');
  await confirm();
  await see('The roster for 8 Feb to 14 Feb 2027 has been brought in');
  expect(Object.keys(await grid())).toEqual(['Ann Lee', 'Bob Ray', 'Cy Poe']);
});

test('an old workbook opens, and is written back as a new one', async () => {
  await open('old.xls', fromRoot('packages/files/test/workbooks/old.xls'));
  await page.getByRole('button', { name: /guess(es are| is) right/ }).click();
  await confirm();
  await follow('Print and files');
  const own = await download('Your own workbook');
  expect([own.name.slice(-5), own.bytes.subarray(0, 2).toString()]).toEqual(['.xlsx', 'PK']);
});

test('your own workbook has unpaid leave, isolation and a new name as what they are', async () => {
  await openLinden();
  await typeCode('Ben Hartley', 'Sat 2 Jan', 'unpaid leave');
  await recordCase('Emeka Nwosu', '2026-12-31');
  await follow('Ward');
  await fill('Name of person 2', 'Benedict Hart');
  await follow('Print and files');
  const rowsOf = async (source) =>
    (await readSheets(source)).find(({ name }) => name === 'January 2027').rows;
  const [before, after] = [
    await rowsOf(exampleSource('linden-ward.xlsx')),
    await rowsOf(await download('Your own workbook')),
  ];
  const rowOf = (rows, name) => rows.findIndex((cells) => cells.includes(name));
  expect(rowOf(after, 'Benedict Hart')).toBe(rowOf(before, 'Ben Hartley'));
  // Column E is 2 January.
  expect(after[rowOf(after, 'Benedict Hart')][4]).toMatch(/^UL$|unpaid/i);
  expect(after[rowOf(after, 'Emeka Nwosu')][4]).toMatch(/^S|absent|isol/i);
});

test('of a sheet of a year and 150 people, only the cells in sight are drawn', async () => {
  const days = dates('2027-01-01', 365);
  await open(
    'year.csv',
    csv(
      ['Name', ...days],
      ...range(150).map((row) => [
        `Nurse ${row + 1}`,
        ...days.map((_, day) => ((day + row) % 3 ? '' : '7-19')),
      ]),
    ),
  );
  await page.getByRole('grid', { name: 'Your sheet' }).press('ArrowDown');
  await page.keyboard.press('Control+End');
  expect(await marked('NB151')).toBe('NB151: 7-19 (Duties)');
  expect(await page.getByRole('gridcell').count()).toBeLessThan(2000);
});

test('pasted staff are shown by their columns before they are added', async () => {
  await press('Start a ward');
  await press('Next');
  await see('Step 2');
  await press('Next');
  await page
    .locator('textarea')
    .fill(
      'Name\tContract\tLevel\tTeam\nAnn Lee\t37.5 hrs\tICU Senior\tBlue\nBob Ray\tbank\tNurse\tRed\nann lee\t22:30\tNurse\tRed',
    );
  await see('“bank” could not be read');
  await see('that name is on the list already');
  await inspect('pasted');
  await choose('Column 4', 'Skill');
  await page.reload();
  await see('37.5 hours a week, ICU Senior, Blue');
  await press('Next');
  await see('What is left in the box has not been added');
  await page
    .locator('textarea')
    .fill((await page.locator('textarea').inputValue()).replace('ann lee', 'Ann K Lee'));
  await press('Add these people');
  expect(await values('Ann Lee: hours a week', 'Ann K Lee: hours a week')).toEqual(['37.5', '22.5']);
  await button('Remove ICU Senior').waitFor();
  expect(await page.getByRole('button', { name: 'Remove Red' }).count()).toBe(2);
});

test('a staff list may have names only', async () => {
  await openLinden();
  const names = Object.keys(await grid());
  await follow('Print and files');
  await upload('Open a staff list', 'staff.csv', csv('Name', ...names, 'Oona Keane'));
  await field('Oona Keane: hours a week').waitFor();
  expect((await wardInput()).staff[0].skills).toContain('Registered nurses');
  expect(await page.locator('.notice.bad').count()).toBe(0);
});
