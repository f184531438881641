// Rules that a nurse could work, hours and shares that add up, and shortages that are told.
import { readScenario } from '@rotaguard/files';
import { range } from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import {
  button,
  cell,
  choose,
  chooseUnder,
  context,
  download,
  field,
  fill,
  follow,
  grid,
  inspect,
  listed,
  onShift,
  openLinden,
  openPanel,
  page,
  pagesOfPrint,
  planBriefly,
  press,
  recordSick,
  says,
  see,
  setToday,
  settled,
  totalsOf,
  typeCode,
  upload,
} from './page.js';

const DAY = { name: 'Day', start: '07:00', end: '19:00' };
const NIGHT = { name: 'Night', start: '19:00', end: '07:00' };
const people = (names, keys = {}) => names.split(' ').map((name) => ({ name, ...keys }));
const sentence = (text) => page.locator('.sentence', { hasText: text }).last();
const longestRun = (roster) =>
  Math.max(
    ...Object.values<string[]>(roster).flatMap((codes) =>
      codes
        .map((code) => (code ? 'w' : ' '))
        .join('')
        .split(' ')
        .map(({ length }) => length),
    ),
  );

/** A week from Monday 4 January. */
async function openWard(keys) {
  const input = { version: 1, horizon: { start: '2027-01-04', days: 7 }, shifts: [DAY], ...keys };
  await upload('Choose a file', 'ward.json', JSON.stringify(input));
  await page.getByRole('grid').waitFor();
  await settled();
}

async function savedInput() {
  await follow('Print and files');
  return (await readScenario(await download('Ward as text'))).input;
}

async function firstDraft() {
  await page.getByText(/This roster is being improved|Not published/).waitFor();
  await button('Stop')
    .click({ timeout: 1000 })
    .catch(() => undefined);
  await see('Not published');
}

test('a new ward on long shifts works no more than four of them running, by the clocks of its computer', async () => {
  await press('Start a ward');
  const zone = await page.evaluate<string>('Intl.DateTimeFormat().resolvedOptions().timeZone');
  await press('Next');
  await choose('Usual shifts', 'Two shifts of 12 hours');
  await see('Its code in the roster is D');
  expect(await field('Name of shift 1').inputValue()).toBe('Day');
  await press('Next');
  await page.locator('textarea').fill(
    range(18)
      .map((index) => `Nurse ${'ABCDEFGHIJKLMNOPQR'[index]}\t37.5`)
      .join('\n'),
  );
  await press('Next');
  await see('of 5: Cover');
  await press('Next');
  await press('Plan the roster');
  await firstDraft();
  await see('The roster keeps every rule.');
  const roster = await grid();
  expect(longestRun(roster)).toBeLessThanOrEqual(4);
  for (const codes of Object.values(roster))
    for (const day of range(25))
      expect(12 * codes.slice(day, day + 7).filter(Boolean).length).toBeLessThanOrEqual(60);
  expect((await savedInput()).horizon.timeZone).toBe(zone);
});

test('after a sheet with three long days running at most and two study days, a plan has no more of either', async () => {
  const lines = people('Ann Bob Cy Dee Eli Flo').map(({ name }, person) => [
    name,
    ...range(28).map((day) => ((day + person) % 6 < 3 ? '7-19' : person < 2 && day === 9 ? 'Study' : '')),
  ]);
  await upload(
    'Choose a file',
    'long.csv',
    [['Name', ...range(28).map((day) => `${day + 1}/2/2027`)], ...lines].join('\n'),
  );
  expect(await field('Study: kind').locator(':checked').innerText()).toBe('only when booked');
  if (await button('Study is right').isVisible()) await press('Study is right');
  await press('Yes, show the roster');
  await cell('Ann', 'Mon 1 Feb').waitFor();
  await press('Next period');
  await press('Plan');
  await firstDraft();
  const roster = await grid();
  expect(new Set(Object.values(roster).flat())).toEqual(new Set(['7-19', '']));
  expect(longestRun(roster)).toBe(3);
});

test('two who are kept apart share no hour, though their shifts differ', async () => {
  await openWard({
    shifts: [DAY, { name: 'Early', start: '07:00', end: '15:00' }],
    rooms: [{ name: 'Ward', teamSize: 0, overCover: 0 }],
    staff: people('Ann Bob'),
  });
  await follow('Ward');
  await follow('Rules');
  await chooseUnder('Add a rule between people', 'Two people do not work together');
  await follow('Roster');
  await typeCode('Ann', 'Tue 5 Jan', 'D');
  await typeCode('Bob', 'Tue 5 Jan', 'E');
  await see('1 rule is broken');
});

test('too few people are spread evenly, whether gaps are allowed for one plan or for good', async () => {
  await openWard({
    shifts: [NIGHT],
    rooms: [{ name: 'Ward', teamSize: 2 }],
    everyone: { maxDays: 4, runs: [{ of: 'rest', min: 3, points: 2 }] },
    staff: people('Ann Bob Cy Dee Eli'),
  });
  async function expectEven() {
    await settled();
    const roster = await grid();
    expect(
      range(7)
        .map((day) => onShift(roster, day, 'N').length)
        .sort(),
    ).toEqual([2, 3, 3, 3, 3, 3, 3]);
  }
  await follow('Ward');
  await follow('Cover');
  await fill('People needed in Ward', '5');
  await follow('Roster');
  await press('Plan');
  await press('Plan with as few gaps as can be');
  await expectEven();
  await press('Undo');
  await follow('Ward');
  await follow('Cover');
  await chooseUnder('Add for Ward', 'Allow too few people');
  await follow('Roster');
  await planBriefly();
  await expectEven();
});

test('a night without its senior is short on the wall and under Sickness, and too few seniors are warned of', async () => {
  await openWard({
    shifts: [DAY, NIGHT],
    rooms: [
      {
        name: 'Ward',
        teamSize: 0,
        overCover: 0,
        demand: [{ shift: 'Night', teamSize: 2, skills: { Senior: 1 } }],
      },
    ],
    staff: [...people('Ann Bob', { skills: ['Senior'] }), ...people('Cy Dee')],
  });
  for (const name of ['Ann', 'Cy', 'Dee']) {
    await cell(name, 'Mon 4 Jan').click();
    await choose('Until', 'To Sun 10 Jan');
    await press('Night');
  }
  await recordSick('Ann', '2027-01-06');
  await see(/has 0 with the skill .Senior. instead of 1 for Night/);
  const [wall] = await pagesOfPrint('lacks.pdf');
  expect(wall).toMatch(/On Night\s+3\s+3\s+2!\s+3/);
  expect(wall).toMatch(/Night on Wed 6 Jan lacks 1 senior/i);
  expect(wall).toContain('(draft, not published)');

  await follow('Ward');
  await follow('Cover');
  await press('More about Night');
  await fill('People needed on Night', '3');
  await fill('Skills that are needed: Senior', '3');
  await page.locator('.last .notice', { hasText: /senior/i }).waitFor();
  await follow('Roster');
  await see('3!!');
  await press('Plan');
  await see('No roster is possible');
  expect(await page.getByRole('alert').innerText()).toMatch(/need 21 shifts of someone who is "Senior", but/);
  await inspect('no-roster');
});

test('hours add up beside each row, in halves, and Fairness tells why', async () => {
  await openLinden();
  const roster = await grid();
  const ben = await totalsOf('Ben Hartley');
  expect(ben).toMatchObject({ Contract: '166', Leave: '37.5' });
  const balance = Number(ben.Balance.replace('−', '-'));
  expect(Math.abs(Number(ben.Worked) + 37.5 - 166 - balance)).toBeLessThanOrEqual(0.5);
  await cell('Ben Hartley', 'Mon 18 Jan').click();
  await choose('Until', 'To Sun 31 Jan');
  await press('Off');
  await openPanel('Problems');
  await settled();
  expect((await listed()).join()).toMatch(/Ben Hartley.* hours/);
  expect((await listed()).join()).not.toMatch(/\d\.\d\d/);
  await press('Undo');

  await follow('Fairness');
  await inspect('fairness');
  await follow('Ben Hartley');
  const nights = roster['Ben Hartley'].filter((code) => code === 'N').length;
  await see(`Ben Hartley has worked ${nights} nights, where a fair share is`);
  await see(`Ben Hartley has worked ${ben.Worked} hours, where the contract is 166`);
  await inspect('why');
});

test('a first period that began before its plan counts from the plan on, on every screen', async () => {
  await setToday('2027-01-06');
  await openWard({
    horizon: { start: '2027-01-04', days: 7, holidays: ['2027-01-04'] },
    disease: { risk: { work: 0.004, rest: 0.002 }, course: { preset: 'covid-19' } },
    rooms: [{ name: 'Ward', teamSize: 1, overCover: 0 }],
    budget: { max: 7000 },
    everyone: { hourlyCost: 10, holidayHours: 8, fullTimeHours: 35 },
    fairShare: { weekends: 2 },
    staff: [
      ...people('Ann Bob Cy', { fte: 1 }),
      { name: 'Dee', fte: 1, supernumerary: true },
      { name: 'Agency', optional: true },
    ],
  });
  await planBriefly();
  await see('The roster keeps every rule.');
  await see('Hours from 6 Jan');
  await see('the budget of 5,000 for these days');
  expect(await totalsOf('Ann')).toMatchObject({ Contract: '25', Worked: '24', Balance: '−1' });
  await inspect('first-period');
  for (const name of ['Ann', 'Bob', 'Cy', 'Agency']) await typeCode(name, 'Sun 10 Jan', 'X');
  await openPanel('Problems');
  await page.locator('.findings button', { hasText: 'Sun 10 Jan' }).first().click();
  expect(await page.locator('td.active').getAttribute('aria-label')).toContain('Sun 10 Jan');
  await follow('Fairness');
  await follow('Ann');
  await see('where the contract is 25.');
  await follow('What helps');
  await see('This counts 6 Jan to 10 Jan 2027');
  await follow('Ward');
  await follow('Cover');
  await see('the contracts give 105 before leave. Bank and agency staff come on top.');
});

test('the totals stay in view beside a long month, and many shares fit across Fairness', async () => {
  await openWard({
    horizon: { start: '2027-01-01', days: 31 },
    rooms: people('East West', { teamSize: 0, overCover: 0 }),
    shifts: [DAY, NIGHT, { name: 'Call', hours: 2, onCall: true }],
    shares: 'mon tue wed thu fri sat sun'
      .split(' ')
      .map((days) => ({ name: `Each ${days}`, count: 'days', days, points: 1 })),
    staff: people('Ann', { fte: 1 }),
  });
  await cell('Ann', 'Fri 1 Jan').click();
  await choose('Until', 'To Sun 31 Jan');
  await page.getByRole('grid').press('Delete');
  const [last, first, end] = await Promise.all(
    [cell('Ann', 'Sun 31 Jan'), field('Contract'), field('Weekends')].map((each) => each.boundingBox()),
  );
  expect(last.x + last.width).toBeLessThanOrEqual(first.x + 1);
  await page.locator('.scroller').evaluate((each) => each.scrollTo(0, 0));
  expect(await field('Weekends').boundingBox()).toEqual(end);
  expect(end.x + end.width).toBeLessThanOrEqual(1280);
  await page.locator('.has-more').waitFor();
  await inspect('long-month');
  await follow('Fairness');
  await inspect('many-shares');
  expect(await page.locator('table.figures').count()).toBe(2);
});

test('on-call goes on top of a shift, a booked duty has no room, and wages stand against the budget', async () => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await openWard({
    rooms: people('East West', { teamSize: 0, overCover: 0 }),
    everyone: { hourlyCost: 20 },
    staff: people('Ann Bob'),
  });
  await follow('Ward');
  await follow('Shifts');
  await press('Add on-call');
  await see('A rule has been added: at most 2 calls running');
  await inspect('calls');
  await press('Add a booked duty');
  await see('Its code in the roster is St');
  await inspect('shifts');
  await follow('Cover');
  await chooseUnder('Add for West', 'A line for one shift');
  await fill('People needed on Call', '1');
  await follow('Rules');
  expect(await sentence('A run of').getByLabel('At most').inputValue()).toBe('2');
  await chooseUnder('Add a rule about wages', 'A budget');
  await fill('The budget', '2,000');
  await follow('Dates');
  await fill('Date of a holiday', '2027-01-06');
  await press('Add this date');
  await follow('Roster');
  await typeCode('Ann', 'Mon 4 Jan', 'd2+c');
  await typeCode('Ann', 'Tue 5 Jan', 'D2');
  await typeCode('Ann', 'Tue 5 Jan', '+C');
  await typeCode('Ann', 'Wed 6 Jan', 'study');
  await cell('Ann', 'Mon 4 Jan').click();
  for (const key of ['Shift+ArrowRight', 'Shift+ArrowRight', 'Control+c']) await page.keyboard.press(key);
  await cell('Bob', 'Thu 7 Jan').click();
  await page.keyboard.press('Control+v');
  await typeCode('Bob', 'Sun 10 Jan', 'D2');
  await cell('Bob', 'Sun 10 Jan').click();
  await chooseUnder('Shift', 'Add Call on top');
  expect(await grid()).toEqual({
    Ann: ['D2+C', 'D2+C', 'St', '', '', '', ''],
    Bob: ['', '', '', 'D2+C', 'D2+C', 'St', 'D2+C'],
  });
  expect(await says('Ann', 'Mon 4 Jan')).toMatch(/^Day and Call in West,/);
  expect(await says('Ann', 'Wed 6 Jan')).toMatch(/^Study,/);
  await field('Wed 6 Jan, a holiday').waitFor();
  await see(`Wages without paid leave and sickness are 1,900, which is 100 under the budget of 2,000.`);
  await inspect('on-call');
  expect((await pagesOfPrint('on-call.pdf'))[0]).toMatch(/Ann\s+D2\+C\s+D2\+C\s+St\s/);

  await typeCode('Bob', 'Tue 5 Jan', 'D2');
  await cell('Bob', 'Tue 5 Jan').click();
  await press('Unpin');
  await recordSick('Ann', '2027-01-05');
  await see('would keep Day in West');
  await press('Bob said yes');
  await see('Covered by Bob');
  await follow('Roster');
  expect((await grid()).Bob[1]).toBe('D2+C');
});

test('a call that bends a rule is told from one that breaks it, and leaves no problem behind', async () => {
  await openWard({
    rooms: [{ name: 'Ward', teamSize: 1 }],
    staff: [{ name: 'Ann' }, ...people('Bob Cy', { maxDays: 3 })],
  });
  for (const [name, first, last] of [
    ['Bob', 'Mon 4 Jan', 'To Wed 6 Jan'],
    ['Ann', 'Thu 7 Jan', 'One day'],
    ['Cy', 'Fri 8 Jan', 'To Sun 10 Jan'],
  ]) {
    await cell(name, first).click();
    await choose('Until', last);
    await press('Day');
  }
  await press('Publish');
  await follow('Ward');
  await press('More about Cy');
  await choose('How much it counts', 'a must, but may bend for cover');
  await recordSick('Ann', '2027-01-07');
  await see('Those who fill the shift whole, with any skill that it lacks, come first');
  const calls = await page.locator('.calls > li').allInnerTexts();
  expect(calls.map((text) => [text.split('\n')[0], text.includes('It bends 1 rule')])).toEqual([
    ['Cy', true],
    ['Bob', false],
  ]);
  await press('Cy said yes');
  await see('Covered by Cy');
  await follow('Roster');
  await see('The roster keeps every rule, with 1 exception.');
  await press('Undo');
  await see('1 shift is short');
  await press('Mend');
  await see('Rules that bend for cover');
  await see('The roster keeps every rule, with 1 exception.');
});

test('the forms show what came from a file, and change only what is touched', async () => {
  const keys = {
    shifts: [DAY, NIGHT],
    rooms: [
      { name: 'East', teamSize: 1, underCover: [30, 40, 500], sameTeamAllWeek: 7 },
      { name: 'West', teamSize: 0 },
    ],
    everyone: {
      fte: 1,
      hourlyCost: 21,
      weeklyRestHours: 36,
      maxShiftHours: 13,
      overtimeHours: 8,
      holidayHours: 6,
      maxConsecutiveDays: 4,
      bends: ['maxConsecutiveDays', 'minRestHours'],
      limits: [
        { count: 'hours', per: '168h', max: 72 },
        { count: 'days', room: 'East', days: 'sun', max: 2, bends: true },
      ],
    },
    shares: [{ name: 'Sundays', count: 'days', days: 'sun', among: 'Team', points: 5 }],
    rotations: [
      { among: 'Team', pattern: ['Day', 'Night', 'off', 'off'], offset: 2, points: 5, start: '2027-01-04' },
    ],
    budget: { max: 60000, pointsPerUnit: 0.013, bends: true },
    staff: [
      { name: 'Ann', group: 'Team', carried: { hours: -12, Sundays: 0.5 } },
      { name: 'Bob', group: 'Team' },
      { name: 'Cy', supernumerary: true },
    ],
  };
  await openWard(keys);
  await follow('Ward');
  await press('More about Ann');
  await fill('An opening balance of hours', '-6');
  await follow('Rules');
  await inspect('all-rules');
  await fill('Name of the share', 'St. Sunday');
  await fill('Hours running', '144');
  await follow('Cover');
  await sentence('spreads the gaps evenly').getByRole('combobox').selectOption({ label: 'important' });
  await follow('Dates');
  await choose('First day of the week', 'Sunday');
  await choose('Time zone', 'London (Europe)');
  await press("Add a country's holidays");
  await choose('Country', 'United Kingdom: England');
  await press('Add those of 2027 and 2028');
  await see('Good Friday (Fri 26 Mar 2027)');
  await inspect('holidays');

  const input = await savedInput();
  expect(input).toMatchObject({
    horizon: {
      weekStarts: 'sun',
      timeZone: 'Europe/London',
      holidays: expect.arrayContaining(['2027-03-26']),
    },
    rooms: [
      { underCover: [10, expect.closeTo(13.33, 1), expect.closeTo(166.67, 1)], sameTeamAllWeek: 7 },
      {},
    ],
    everyone: {
      ...keys.everyone,
      limits: [
        { count: 'hours', per: '144h', max: 72 },
        { max: 2, bends: true },
      ],
    },
    shares: [{ name: 'St. Sunday', points: 5 }],
    rotations: [{ pattern: keys.rotations[0].pattern, offset: 2, points: 5 }],
    budget: keys.budget,
    staff: [{ carried: { hours: -6, 'St. Sunday': 0.5 } }, {}, { supernumerary: true }],
  });
});
