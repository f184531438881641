// What is recorded lies over the roster, and erases nothing.
import { expect, test } from 'vitest';
import {
  button,
  cell,
  choose,
  chooseUnder,
  differences,
  field,
  fill,
  follow,
  grid,
  inspect,
  listed,
  openLinden,
  openPanel,
  page,
  press,
  recordCase,
  recordSick,
  says,
  see,
  select,
  setToday,
  settled,
  toPhone,
  typeCode,
} from './page.js';

async function mend() {
  await press('Mend');
  await settled();
}

test("a case is asked about that day's shift, and a known case is on no phone list", async () => {
  await setToday('2027-01-14');
  await openLinden();
  await follow('Positive tests');
  await choose('Who is infected', 'Hamish Reid');
  await see('They are on Night that day.');
  expect(await button('Record').isDisabled()).toBe(true);
  await choose("That day's shift", 'They stay at home for it');
  await inspect('case-form');
  await press('Record');
  await see('stays at home from Thu 14 Jan to Tue 19 Jan');
  await follow('Find cover');
  expect(await toPhone()).toContain('Chloé Marchand');

  await recordCase('Chloé Marchand', '2027-01-14', 'fell ill');
  await follow('Sickness');
  await see('Thu 14 Jan, Night, for Hamish Reid');
  expect(await toPhone()).not.toContain('Chloé Marchand');
});

test('two reports are one case, whose tests stay booked, and go with it while a sickness stays', async () => {
  await openLinden();
  await recordSick('Amara Okafor', '2027-01-15', '2027-01-16');
  await follow('Roster');
  const sick = await grid();
  await recordCase('Amara Okafor', '2027-01-15', 'fell ill');
  await recordCase('Amara Okafor', '2027-01-17');
  expect(
    await page.getByRole('region', { name: 'The case of' }).locator('.facts span').allInnerTexts(),
  ).toEqual(['Fell ill on Fri 15 Jan 2027.', 'Tested positive on Sun 17 Jan 2027.']);
  await see('stays at home from Sat 16 Jan to Wed 20 Jan');
  const table = page.getByRole('table').first();
  const proposed = await table.locator('.dates').allInnerTexts();
  await press('Put these tests in the roster');
  await follow('Roster');
  expect((await grid())['Amara Okafor'].slice(14, 20)).toEqual(Array(6).fill('S'));
  await follow('Positive tests');
  expect(await table.locator('td:last-child').allInnerTexts()).toEqual(
    proposed.map((each) => `${each} Booked`),
  );
  expect(await page.locator('table:first-of-type + p > button').count()).toBe(0);

  await press('Take back: Amara Okafor fell ill on Fri 15 Jan 2027');
  await press('Take back: Amara Okafor tested positive on Sun 17 Jan 2027');
  await follow('Roster');
  expect(await grid()).toEqual(sick);
  expect(await page.locator('[role=grid] td.test').count()).toBe(0);

  await typeCode('Ben Hartley', 'Sat 2 Jan', 'L');
  await follow('Print and files');
  await press('Go back to your own');
  await page.getByRole('grid').waitFor();
  expect(await grid()).toEqual(sick);
});

test('a wrong sickness shows its dates and is taken back, and the form starts afresh', async () => {
  await openLinden();
  const before = await grid();
  await recordSick('Emeka Nwosu', '2027-01-05', '2027-01-08');
  const values = ['Who is sick', 'First day of sickness', 'Last day of sickness'].map((label) =>
    field(label).inputValue(),
  );
  expect(await Promise.all(values)).toEqual(['0', '2027-01-01', '2027-01-01']);
  await press('Take back: Emeka Nwosu is sick from Tue 5 Jan to Fri 8 Jan 2027');
  await see('Nobody has been recorded as sick.');
  await follow('Roster');
  expect(await grid()).toEqual(before);
});

test('typing and Delete leave leave alone and say so, clearing it brings the shifts back, and two wishes stand', async () => {
  await openLinden();
  const chloe = async () => (await grid())['Chloé Marchand'].slice(3, 8);
  await select('Chloé Marchand', 'Tue 5 Jan', 'Thu 7 Jan');
  await press('Book leave');
  await select('Chloé Marchand', 'Mon 4 Jan', 'Fri 8 Jan');
  await page.keyboard.press('Delete');
  await see('3 days were left as they are');
  expect(await chloe()).toEqual(['', 'AL', 'AL', 'AL', '']);
  await typeCode('Chloé Marchand', 'Wed 6 Jan', 'E');
  await see('1 day was left as it is');
  await select('Chloé Marchand', 'Wed 6 Jan');
  await chooseUnder('More', 'Clear leave and sickness');
  expect(await chloe()).toEqual(['', 'AL', 'L', 'AL', '']);

  await select('Noor Haddad', 'Sat 2 Jan');
  await chooseUnder('More', 'Asks not to work Night');
  await chooseUnder('More', 'Asks not to work Late');
  expect(await says('Noor Haddad', 'Sat 2 Jan')).toBe(
    'Day off, Asks not to work Night, Asks not to work Late',
  );
});

test('the changes grow through cover and two mends until they are published, and who covered stays', async () => {
  await openLinden();
  const before = await grid();
  await recordSick('Emeka Nwosu', '2027-01-08');
  const [cover] = await toPhone();
  await press(`${cover} said yes`);
  await follow('Roster');
  for (const [name, date] of [
    ['Ben Hartley', 'Thu 21 Jan'],
    ['Mei Tanaka', 'Tue 26 Jan'],
  ]) {
    await typeCode(name, date, 'AL');
    await mend();
  }
  const lines = await listed();
  expect(lines).toHaveLength(differences(before, await grid()).length);
  expect(lines).toEqual(
    expect.arrayContaining([
      expect.stringContaining(`Fri 8 Jan: ${cover} works Early instead of`),
      'Thu 21 Jan: Ben Hartley is away instead of working Early.',
      'Tue 26 Jan: Mei Tanaka is away instead of working Early.',
    ]),
  );
  expect(await page.locator('.publication').innerText()).toBe('Changed since published');
  await press('Publish');
  await see('January 2027 is published');
  expect([await page.locator('.publication').innerText(), await listed()]).toEqual(['Published', []]);
  await follow('Sickness');
  await see(`Covered by ${cover}`);
  await follow('History');
  await see('Published the roster again.');
});

test('a broken rule is accepted and taken back, and one that is pinned does not stop Mend', async () => {
  await openLinden();
  await typeCode('Amara Okafor', 'Fri 1 Jan', 'N');
  await see('1 rule is broken');
  await openPanel('Problems');
  await page.getByRole('button', { name: 'Accept: Amara Okafor' }).click();
  await openPanel('Exceptions (1)');
  await inspect('exceptions');
  expect(await says('Amara Okafor', 'Fri 1 Jan')).not.toContain('Breaks a rule');
  await page.getByRole('button', { name: 'Take back: Amara Okafor' }).click();
  await see('1 rule is broken');

  await typeCode('Inês Carvalho', 'Mon 11 Jan', 'AL');
  await mend();
  await see('The roster keeps every rule, with 1 exception.');
  expect(await cell('Amara Okafor', 'Fri 1 Jan').innerText()).toBe('N');
});

test('History tells each change and takes back any one, and Undo outlives a reload', async () => {
  await openLinden();
  const before = await grid();
  await typeCode('Ben Hartley', 'Sat 2 Jan', 'L');
  await typeCode('Mei Tanaka', 'Sun 3 Jan', 'AL');
  await follow('Ward');
  await fill('Name of person 14', 'Noor Aziz');
  await fill('Noor Aziz: hours a week', '24');
  await follow('History');
  expect(await page.locator('.facts .grow').allInnerTexts()).toEqual([
    'Changed the details of Noor Aziz: 24 hours a week.',
    'Renamed Noor Haddad to Noor Aziz.',
    'Recorded that Mei Tanaka is on paid leave on Sun 3 Jan 2027.',
    'Gave Ben Hartley Late on Sat 2 Jan 2027.',
    'Started the ward.',
  ]);
  await press('Take back: Gave Ben Hartley Late on Sat 2 Jan 2027.');
  await inspect('history');
  await page.reload();
  for (let step = 0; step < 3; step++) await press('Undo');
  await follow('Roster');
  expect(differences(before, await grid())).toEqual([
    { name: 'Ben Hartley', day: 2 },
    { name: 'Mei Tanaka', day: 3 },
  ]);
});
