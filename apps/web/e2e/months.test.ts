// A ward runs on from one month into the next.
import { expect, test } from 'vitest';
import { openTwoMonths } from './linden.js';
import {
  button,
  cell,
  choose,
  differences,
  field,
  fill,
  follow,
  grid,
  inspect,
  listed,
  newTab,
  onShift,
  openLinden,
  openPanel,
  page,
  planBriefly,
  press,
  recordCase,
  recordSick,
  says,
  see,
  select,
  setToday,
  settled,
  showDates,
  typeCode,
  url,
} from './page.js';

async function move(way) {
  await press(`${way} period`);
  await settled();
}
const exposed = () => page.getByRole('table').first().locator('tbody th').allInnerTexts();
const openShifts = () => page.locator('section.card h3').allInnerTexts();

test('a case on 2 February is traced back into January, and the tests are booked', async () => {
  await setToday('2027-02-02');
  await openTwoMonths();
  await recordCase('Emeka Nwosu', '2027-02-02');
  const names = await exposed();
  // All who were on his Earlies from 27 to 31 January.
  expect(names).toEqual(
    expect.arrayContaining([
      'Amara Okafor',
      'Dilys Morgan',
      'Farah Siddiqui',
      'Gosia Wróbel',
      'Jonah Whitlock',
      'Mei Tanaka',
    ]),
  );
  const row = page.getByRole('row', { name: 'Amara Okafor' }).first();
  expect(await row.innerText()).toMatch(/\d+ Jan to /);
  const [date] = (await row.locator('.dates').innerText()).split(' and ');
  await press('Put these tests in the roster');
  await follow('Roster');
  expect(await says('Amara Okafor', date)).toContain('Test at the end of the day');
});

test('a case on 30 January is off in February, with cover to find and every test booked, until it is taken back', async () => {
  await setToday('2027-01-30');
  await openTwoMonths();
  const january = await grid();
  await move('Next');
  await typeCode('Jonah Whitlock', 'Mon 1 Feb', 'N');
  const february = await grid();
  await move('Previous');
  await recordCase('Jonah Whitlock', '2027-01-30');
  await see('stays at home from Sun 31 Jan to Thu 4 Feb');
  const proposed = await page.getByRole('table').first().locator('.dates').allInnerTexts();
  await press('Put these tests in the roster');
  await follow('Find cover');
  expect(await openShifts()).toEqual(
    expect.arrayContaining(['Sun 31 Jan, Night, for Jonah Whitlock', 'Mon 1 Feb, Night, for Jonah Whitlock']),
  );

  await follow('Roster');
  await showDates('2027-01-25', '2027-02-21');
  await inspect('across');
  expect((await grid())['Jonah Whitlock'].slice(5, 11)).toEqual(['N', 'S', 'S', 'S', 'S', 'S']);
  expect(await page.locator('[role=grid] td.test').count()).toBe(
    proposed.flatMap((each) => each.split(' and ')).length,
  );

  await follow('Positive tests');
  await press('Take back: Jonah Whitlock tested positive on Sat 30 Jan 2027');
  await follow('Roster');
  await press('Today');
  await cell('Jonah Whitlock', 'Fri 1 Jan').waitFor();
  expect(await grid()).toEqual(january);
  await move('Next');
  expect(await grid()).toEqual(february);
  expect(await page.locator('[role=grid] td.test').count()).toBe(0);
});

test('Mend under Sickness takes in the open shifts of the next month too', async () => {
  await setToday('2027-01-28');
  await openTwoMonths();
  await move('Next');
  const others = onShift(await grid(), 0, 'N').filter((name) => name !== 'Jonah Whitlock');
  for (const name of others.slice(1)) await typeCode(name, 'Mon 1 Feb', 'off');
  await typeCode('Jonah Whitlock', 'Mon 1 Feb', 'N');
  await move('Previous');
  await recordSick('Jonah Whitlock', '2027-01-31', '2027-02-01');
  await press('Mend the roster');
  await cell('Jonah Whitlock', 'Sun 28 Feb').waitFor();
  await settled();
  await follow('Sickness');
  expect(await openShifts()).toHaveLength(2);
  await see('No shift is short because of sickness.');
});

test('a night on 31 January breaks a rule on 1 February, before any plan and under new names', async () => {
  await openLinden();
  await move('Next');
  await typeCode('Inês Carvalho', 'Mon 1 Feb', 'E');
  await settled();
  expect(await page.locator('[role=grid] .broken').count()).toBe(0);
  await follow('Ward');
  await fill('Name of person 9', 'Inês Silva');
  await follow('Shifts');
  await fill('Name of shift 1', 'Morning');
  await follow('Roster');
  await move('Previous');
  await typeCode('Inês Silva', 'Sun 31 Jan', 'N');
  await move('Next');
  await see('broken. There is no roster yet.');
  expect(await says('Inês Silva', 'Mon 1 Feb')).toBe('Morning, E, Pinned, Breaks a rule');
  await openPanel('Problems');
  expect((await listed()).filter((line) => !line.startsWith('Inês Silva'))).toEqual([]);
});

test('February learns of leave, sickness, joiners, new names and leavers from January, which keeps its past', async () => {
  await setToday('2027-01-20');
  await openTwoMonths();
  const january = await grid();
  await recordSick('Emeka Nwosu', '2027-01-30', '2027-02-07');
  await see('Emeka Nwosu is sick from Sat 30 Jan to Sun 7 Feb 2027');
  expect((await openShifts()).join()).toMatch(/^Sat 30 Jan, Early, for Emeka Nwosu.* Feb, /);

  await follow('Ward');
  await press('More about Ben Hartley');
  await choose('What to record for Ben Hartley', 'is on paid leave');
  await fill('First day of this for Ben Hartley', '2027-02-10');
  await fill('Last day of this for Ben Hartley', '2027-02-09');
  await see('The last day is before the first.');
  await fill('Last day of this for Ben Hartley', '2027-02-11');
  await press('Record');
  await see('Ben Hartley is on paid leave from Wed 10 Feb to Thu 11 Feb 2027');
  await inspect('person');
  await fill('Name of person 2', 'Ben Stone');
  await press('Remove Noor Haddad');
  await page.locator('textarea').fill('Oona Keane\t22.5');
  await press('Add these people');

  await follow('Roster');
  expect((await grid())['Noor Haddad']).toEqual(
    january['Noor Haddad'].map((code, day) => (day < 19 ? code : '')),
  );
  await move('Next');
  const february = await grid();
  expect(february['Ben Stone'].slice(9, 11)).toEqual(['AL', 'AL']);
  expect(february['Emeka Nwosu'].slice(0, 7)).toEqual(Array(7).fill('S'));
  expect(Object.keys(february).slice(-2)).toEqual(['Mei Tanaka', 'Oona Keane']);
});

test('no plan changes the past, which can still be corrected by hand', async () => {
  await setToday('2027-02-10');
  await openTwoMonths();
  const february = await grid();
  await select('Mei Tanaka', 'Mon 15 Feb', 'Sun 21 Feb');
  await press('Book leave');
  await planBriefly();
  const days = differences(february, await grid()).map(({ day }) => day);
  expect(Math.min(...days)).toBeGreaterThanOrEqual(10);
  expect(days.length).toBeGreaterThan(7);

  await move('Previous');
  const january = await grid();
  for (const name of ['Plan', 'Mend']) {
    await press(name);
    await see('neither Plan nor Mend changes what has been worked');
    await press('Close');
  }
  await typeCode('Amara Okafor', 'Mon 4 Jan', 'x');
  await settled();
  expect(differences(january, await grid())).toEqual([{ name: 'Amara Okafor', day: 4 }]);
  expect(await page.locator('.toolbar [role=status]').innerText()).toBe('These days are past.');
});

test('dates are only a view: moving through them in two tabs adds nothing, and fewer of them lose nothing', async () => {
  await openLinden();
  const january = await grid();
  await showDates('2027-01-01', '2027-01-14');
  expect((await grid())['Ben Hartley']).toEqual(january['Ben Hartley'].slice(0, 14));
  await showDates('2027-01-01', '2027-02-07');
  await see('7 days have no roster yet.');
  expect(await page.locator('tfoot .short').count()).toBe(0);
  await page.getByTitle('Choose the dates').click();
  await fill('Last day to show', '2028-01-02');
  await see('At most 366 days');
  await inspect('dates');
  for (const address of [url, `${url}#an-old-month/roster`]) {
    await newTab(address);
    if (address !== url)
      await page
        .getByRole('link', { name: /Linden|January/ })
        .first()
        .click();
    await move('Next');
    await move('Next');
    await button('March 2027').waitFor();
    await see('There is no roster yet');
  }
  await showDates('2027-01-01', '2027-01-31');
  expect(await grid()).toEqual(january);
  await follow('History');
  expect(await page.locator('.facts li').count()).toBe(1);
});

test('a new ward starts on any day, once its periods are a number of days', async () => {
  await press('Start a ward');
  await fill('First day', '2027-01-11');
  await see('A calendar month starts on the 1st.');
  await choose('How long a period is', 'a number of days');
  await fill('Days in a period', '42');
  await fill('First day', '2027-01-18');
  expect(await page.locator('main .help').first().innerText()).toContain(
    'from Mon 18 Jan to Sun 28 Feb 2027',
  );
});

test('the cover and the length of a period change from a date, and the days before keep theirs', async () => {
  await openTwoMonths();
  await follow('Ward');
  await follow('Cover');
  await choose('When changes hold', 'from a date');
  await fill('Changes hold from', '2027-01-25');
  await fill('People needed on Night', '3');
  await button('Mon 25 Jan 2027').waitFor();
  await inspect('from-a-date');
  await choose('When changes hold', 'always');
  expect(await field('People needed on Night').inputValue()).toBe('2');

  await follow('Dates');
  await choose('When changes hold', 'from a date');
  await fill('Changes hold from', '2027-03-01');
  await choose('How long a period is', 'a number of days');
  await follow('Roster');
  await see('7 shifts are short');
  expect(await page.locator('tfoot .short').allInnerTexts()).toEqual(Array(7).fill('2/3'));
  for (const name of ['February 2027', '1 Mar to 28 Mar 2027', '29 Mar to 25 Apr 2027']) {
    await move('Next');
    expect(await page.getByTitle('Choose the dates').innerText()).toBe(name);
  }
});
