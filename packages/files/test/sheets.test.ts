// The files in test/sheets each stand for one habit that wards have.
import { readFileSync } from 'node:fs';
import { importScenario, readRoster } from '@rotaguard/files';
import { readLayout, readOwnSheet, writeLayout } from '@rotaguard/files/internal';
import { checkRoster, nameRoster, Random, range } from '@rotaguard/scenario';
import { describe, expect, test } from 'vitest';
import { csv, march, read, WEEK } from './sheet-reading.js';

const file = (name, layout = undefined) => ({
  name,
  bytes: readFileSync(new URL(`../../../test/sheets/${name}`, import.meta.url)),
  layout,
});

test.each([
  ['names-in-cells.csv', 4, 14, '2027-03-01', 28],
  ['post-rows-weekly.csv', 4, 14, '2027-03-01', 28],
  ['one-name-a-day.csv', 3, 14, '2027-03-01', 14],
  ['es-codes.csv', 6, 14, '2027-03-01', 56],
  ['de-codes.csv', 7, 14, '2027-03-01', 42],
  ['ko-codes.csv', 6, 14, '2027-03-01', 42],
  ['key-in-columns.csv', 3, 7, '2027-03-01', 14],
  ['count-rows.csv', 5, 14, '2027-03-01', 42],
  ['totals-beside-weekdays.xlsx', 4, 28, '2027-03-04', 84],
  ['mon-sat.xlsx', 3, 6, '2027-03-01', 10],
  ['two-rows-merged.xlsx', 4, 14, '2027-03-01', 41],
  ['continuation-row.csv', 2, 7, '2027-03-01', 6],
  ['side-key.xlsx', 4, 14, '2027-03-01', 42],
  ['down-week-numbers.xlsx', 4, 14, '2027-03-01', 42],
  ['down-date-in-corner.xlsx', 4, 14, '2027-03-01', 42],
  ['down-slot-numbers.xlsx', 12, 14, '2027-03-01', 126],
  ['spare-rows.xlsx', 4, 14, '2027-03-01', 42],
  ['year-slip.xlsx', 4, 14, '2026-12-25', 42],
  ['thirteen-months.xlsx', 4, 396, '2027-01-01', 3 * 366],
])('%s has %i people and %i days from %s, with %i shifts', async (name, people, days, start, shifts) => {
  const { found, worked, scenario, policy, layout } = await read(file(name));
  expect([found, worked]).toMatchObject([{ people, days, start }, shifts]);
  // By the scenario, and by the layout as it is saved, the sheet reads the same again.
  expect(nameRoster(scenario, (await readRoster(file(name), scenario)).roster)).toEqual(
    nameRoster(scenario, policy.roster),
  );
  const saved = readLayout({ name: 'layout.yaml', bytes: Buffer.from(writeLayout(layout)) });
  expect((await read(file(name, saved))).policy).toEqual(policy);
});

test('a week of weekdays is dated by the one date among them', async () => {
  const { outcome, found } = await readOwnSheet([file('rolling-weeks.xlsx')], '2027-03-01');
  expect([found, outcome.policy.roster.length]).toMatchObject([
    { people: 3, days: 7, start: '2027-03-01' },
    3,
  ]);
});

describe('codes', () => {
  const meanings = ({ found }) =>
    Object.fromEntries(found.codes.map(({ code, meaning, name }) => [code, name ?? meaning]));

  test.each([
    ['es-codes.csv', { M: 'Mañana', T: 'Tarde', N: 'Noche', S: 'off', L: 'off' }],
    ['de-codes.csv', { F1: 'Früh 1', S1: 'Spät 1', N1: 'Nacht 1', '(/)': 'off', U: 'leave' }],
    ['ko-codes.csv', { D: 'Day', E: 'Evening', N: 'Night', OFF: 'off', 주: 'off', 휴가: 'leave' }],
  ])("%s gets proposals in the sheet's language, and none is sure", async (name, expected) => {
    const sheet = await read(file(name));
    expect([meanings(sheet), sheet.found.codes.filter(({ sure }) => sure)]).toEqual([expected, []]);
  });

  test('a key and times are sure, with their hours', async () => {
    expect((await read(file('key-in-columns.csv'))).codes).toMatchObject({
      D: { sure: true, cells: 7, start: '07:00', end: '19:00', hours: 12 },
      N: { sure: true, start: '19:00', end: '07:00', hours: 12 },
    });
    expect((await read(file('side-key.xlsx'))).codes.N).toMatchObject({
      sure: true,
      start: '21:00',
      hours: 10,
    });
    expect((await read(file('continuation-row.csv'))).days.Ada).toBe(
      '8:00-20:00,,20:00-08:00,20:00-08:00,,,',
    );
    expect((await read(file('mon-sat.xlsx'))).input.shifts.map(({ name }) => name)).toEqual([
      'Früh 08:00-13:00',
      'Früh 08:00-16:00',
      'Spät',
    ]);
  });

  test.each([
    ['9-5', { start: '09:00', end: '17:00', sure: false }],
    ['3-9 pm', { start: '15:00', end: '21:00', sure: true }],
    ['3-11', { start: '15:00', end: '23:00', sure: false }],
    ['19 7', { start: '19:00', end: '07:00', hours: 12, sure: false }],
    ['2200-0800', { start: '22:00', end: '08:00', sure: true }],
    ['M (8-15 / 10-16)', { sure: false }],
    ['Study day 9-17', { meaning: 'shift', booked: true, sure: false }],
    ['Unpaid leave', { meaning: 'leave', unpaid: true, sure: false }],
  ])('%j', async (code, expected) => {
    const { codes } = await read(csv(`${WEEK}\nAnn,${code},E,E,,,N,N\nBob,N,N,,E,E,${code},`));
    expect(codes[code]).toMatchObject(expected);
  });

  test('one that may not be work gets no cover and is no shift, until it is answered', async () => {
    const text = `${WEEK}\nAnn,E,E,E,Q,Q,,\nBob,N,N,N,E,E,E,\nCy,Q,Q,Q,N,N,N,`;
    const [before, after] = await Promise.all([
      read(csv(text)),
      read(csv(text, { codes: { Q: 'Theatre 08:00-16:30 8h' } })),
    ]);
    expect([before.codes.Q.meaning, before.input.shifts.map(({ name }) => name)]).toEqual([
      'unknown',
      ['E', 'Night'],
    ]);
    expect(after.input.shifts).toContainEqual({ name: 'Theatre', start: '08:00', end: '16:30', hours: 8 });
    expect(after.input.rooms[0].demand).toContainEqual(expect.objectContaining({ shift: 'Theatre' }));
  });

  test('where nothing is known to be work, that is asked', async () => {
    const { outcome, found } = await read(
      csv(
        `${WEEK}\nAnn,Q,Q,J9,J9,W7,W7,W7\nBob,W7,W7,Q,Q,J9,J9,J9`
          .replaceAll('J9', 'QQ')
          .replaceAll('W7', 'ZZ'),
      ),
    );
    expect([outcome.faults[0].code, found.people]).toEqual(['import.noShifts', 2]);
  });

  test('headings over totals, and another roster, are no key', async () => {
    const { codes } = await read(
      csv(`${WEEK},N,Holiday\nAnn,E,E,N,N,,,,2,0\nBob,N,N,,,E,E,E,2,0\n\n,E,Leave\n,5,0`),
    );
    expect([codes.N, codes.E]).toMatchObject([
      { meaning: 'shift', sure: false },
      { meaning: 'shift', sure: false },
    ]);
  });

  test('two keys that disagree leave a code unsure', async () => {
    const { codes } = await read(
      csv(`${WEEK}\nAnn,R,R,,,N,N,\nBob,N,N,R,R,,,N\n\nR = Work 08:00-16:00\nR = Day off`),
    );
    expect(codes.R).toMatchObject({ meaning: 'shift', sure: false });
  });

  test('an answer changes only its own code and those that follow it, and loses nothing when it is taken back', async () => {
    const text = `${WEEK}\nAnn,E,E (desk),L,AL,AL,Q,\nBob,N,N,,E,L,L,AL - agreed\n\nE = Early 07:00-15:00 7.5h`;
    const { codes } = await read(csv(text));
    for (const [code, { as }] of Object.entries(codes)) {
      for (const answer of ['off', 'sick', 'unpaid leave', '10:00-18:00']) {
        const changed = (await read(csv(text, { codes: { [code]: answer } }))).codes;
        const others = Object.keys(codes).filter(
          (other) => other !== code && (as !== undefined || codes[other].as !== code),
        );
        expect(others.map((other) => changed[other])).toEqual(others.map((other) => codes[other]));
        expect(changed[code].sure).toBe(true);
      }
    }
    const moved = await read(csv(text, { codes: { E: { meaning: 'shift', start: '07:15', end: '15:15' } } }));
    expect([moved.codes.E, moved.codes['E (desk)']]).toMatchObject([
      { name: 'Early', start: '07:15', hours: 7.5 },
      { as: 'E', start: '07:15' },
    ]);
  });

  test('unpaid leave stays unpaid, and stated hours are kept exactly', async () => {
    const source = csv(`Name,Contract,${march(7)}\nAnn,37:30,E,E,AL,AL,E,,\nBob,0.5,,,E,E,,E,E`, {
      codes: { AL: 'Unpaid leave' },
    });
    const { input, scenario } = await read(source);
    expect(input.staff).toMatchObject([{ fte: 37.5 / 40, leave: ['2027-03-03..2027-03-04'] }, { fte: 0.5 }]);
    expect([input.staff[0].paidLeave, scenario.codes.find(({ code }) => code === 'AL').isUnpaid]).toEqual([
      undefined,
      true,
    ]);
  });

  test('an empty weekday can be a day of work', async () => {
    const text = `${WEEK}\nAnn,,,off,N,N,N,\nBob,N,N,N,off,,,\nCy,,,,,off,,N`;
    expect((await read(csv(text))).asked).toContain('import.emptyWeekdays');
    const { worked, scenario, policy } = await read(
      csv(text, { codes: { '(empty weekday)': 'Ward 08:30-17:30' } }),
    );
    expect([worked, (await readRoster(csv(text), scenario)).roster]).toEqual([14, policy.roster]);
  });
});

describe('doubts', () => {
  test('a mistyped year is mended, by its cell', async () => {
    expect((await read(file('year-slip.xlsx'))).doubts).toMatchObject([
      { code: 'grid.slip', place: 'sheet Roster, cell I2', params: { date: '2027-01-01' } },
    ]);
  });

  test('the contract of someone who was away is asked, and is not nothing', async () => {
    const { roster, input, doubts } = await read(file('mon-sat.xlsx'));
    expect([roster.people[2].basis, doubts[0].params.people, input.staff[2].fte > 0.5]).toEqual([
      'unknown',
      ['Cleo'],
      true,
    ]);
    expect(input.horizon).toMatchObject({ days: 7, start: '2027-03-01', closed: ['sun'] });
    expect((await read(file('mon-sat.xlsx', { people: { cleo: { hours: 20 } } }))).input.staff[2].fte).toBe(
      0.5,
    );
  });

  test('a share of full time is not taken for a name that is missing', async () => {
    const text = `Name,FTE,${march(7)}\n,1,E,E,N,N,,,E\n,0.8,N,N,,,E,E,`;
    expect(await read(csv(text))).toMatchObject({ names: ['row 2', 'row 3'], asked: ['import.noName'] });
    expect(
      await read(csv(text, { people: { 'row 2': { name: 'Ann' }, 'row 3': { name: 'Bob' } } })),
    ).toMatchObject({ names: ['Ann', 'Bob'], asked: [] });
  });

  test('two spellings of a name are asked about, and can be made one', async () => {
    const text = `Date,On call\n${['Galazzo', 'María', 'Siles', 'Galazo', 'Maria', 'Siles', 'Galazzo'].map((name, day) => `${march(7)[day]},${name}`).join('\n')}`;
    expect(await read(csv(text))).toMatchObject({
      names: ['Galazzo', 'María', 'Siles', 'Galazo'],
      asked: ['import.alike'],
    });
    expect((await read(csv(text, { people: { Galazo: { name: 'Galazzo' } } }))).days.Galazzo).toBe(
      'On call,,,On call,,,On call',
    );
  });

  test('a cell that shows an error is refused by its place, until it is answered', async () => {
    const text = `${WEEK}\nAnn,E,#REF!,N,N,,,E\nBob,N,N,,,E,E,`;
    await expect(importScenario([csv(text)])).rejects.toThrow('line 2, column C');
    expect((await read(csv(text, { codes: { '#REF!': 'off' } }))).worked).toBe(8);
  });
});

describe('layouts', () => {
  const ANN = 'E,E,,,N,N,';
  const BOB = ',,E,E,,,N';

  test.each([
    [
      'the header again at the foot',
      `March 2027\nName,${range(7).map((day) => day + 1)}\nAnn,${ANN}\nBob,${BOB}\nName,${range(7).map((day) => day + 1)}`,
    ],
    [
      'the dates again, written otherwise',
      `${WEEK}\nAnn,${ANN}\nJuniors,${range(7).map((day) => `${day + 1} Mar`)}\nBob,${BOB}`,
    ],
    [
      'days and months that a spreadsheet swapped',
      `Name,${range(7).map((day) => `2027-0${day + 1}-03`)}\nAnn,${ANN}\nBob,${BOB}`.replace(
        'Name',
        'March 2027',
      ),
    ],
    ['names after the days', `${march(7)},Name\n${ANN},Ann\n${BOB},Bob`],
    ['a line in each of two sections', `${WEEK}\nAnn,E,E,,,,,\nBob,${BOB}\nAnn,,,,,N,N,`],
    [
      'numbers of weeks that run on from the days',
      `March 2027\n,${range(7).map((day) => day + 1)},,,1,2\nAnn,${ANN},,,4,0\nBob,${BOB},,,3,0`,
    ],
  ])('%s', async (_, text) => {
    expect(await read(csv(text))).toMatchObject({
      days: { Ann: ANN, Bob: BOB },
      found: { people: 2, days: 7, start: '2027-03-01' },
    });
  });

  test('a column each for the start and the end', async () => {
    const rows = [
      ['Name', ...march(5).flatMap((date) => [date, ''])],
      ['Ann Reed', '7:00', '15:00', '', '', '21:00', '7:00'],
      ['Bo Lind', '', '', '7:00', '15:00', '7:00', '15:00', '7:00', '15:00'],
    ];
    expect((await read(csv(rows))).days).toEqual({
      'Ann Reed': '7:00-15:00,,21:00-7:00,,',
      'Bo Lind': ',7:00-15:00,7:00-15:00,7:00-15:00,',
    });
  });

  test('months stacked with the same people follow one another', async () => {
    const month = (title, days) =>
      `${title}\nName,${range(days).map((day) => day + 1)}\nAnn,${range(days).map((day) => 'EN '[day % 3])}\nBob,${range(days).map((day) => 'N E'[day % 3])}\n`;
    expect(
      (await read(csv(month('July 2027', 31) + month('August 2027', 31) + month('September 2027', 30))))
        .found,
    ).toMatchObject({ people: 2, days: 92, start: '2027-07-01' });
  });

  test('a calendar with short first and last weeks', async () => {
    const text =
      'April 2027\nMon,Tue,Wed,Thu,Fri,Sat,Sun\n' +
      range(5)
        .map((week) => {
          const days = range(7)
            .map((day) => 7 * week + day - 2)
            .map((day) => (day >= 1 && day <= 30 ? day : ''));
          return `${days}\n${days.map((day) => day && ['Ada', 'Ben', 'Cleo'][day % 3])}`;
        })
        .join('\n');
    expect(await read(csv(text))).toMatchObject({
      found: { people: 3, days: 30, start: '2027-04-01' },
      worked: 30,
    });
  });

  test('a row for each week, with its date at the side', async () => {
    const text =
      'Week of,Mon,Tue,Wed,Thu,Fri\n' +
      range(3)
        .map(
          (week) =>
            `${march(21)[7 * week]},${range(5).map((day) => ['Ada', 'Ben', 'Cleo'][(week + day) % 3])}`,
        )
        .join('\n');
    expect(await read(csv(text))).toMatchObject({
      found: { people: 3, days: 15, start: '2027-03-01' },
      worked: 15,
      input: { horizon: { days: 21, closed: ['sat', 'sun'] } },
    });
  });

  test('a list with a row for each shift', async () => {
    const rows = march(6).flatMap((date, day) => [
      [date, 'Day', ['Ada', 'Ben', 'Cleo'][day % 3]],
      [date, 'Night', ['Cleo', 'Ada', 'Ben'][day % 3]],
    ]);
    expect((await read(csv([['Date', 'Shift', 'Name'], ...rows]))).days).toMatchObject({
      Ada: 'Day,Night,,Day,Night,',
      Ben: ',Day,Night,,Day,Night',
    });
  });

  test('several names in a cell, swaps, leave, and two posts at once', async () => {
    const source = csv([
      ['', ...march(5)],
      ['First call', 'AB / CD', 'CP', 'AB --> CD', 'AB CD CP', 'CP'],
      ['Second call', 'CP', 'CP', 'AB', 'x', 'AB, CD'],
      ['Vacation', '', 'AB', '', '', ''],
      ['Events', '', 'Grand round', '', '', ''],
    ]);
    const { days, scenario, policy } = await read(source);
    expect(days).toEqual({
      AB: 'First call,Vacation,Second call,First call,Second call',
      CD: 'First call,,First call,First call,Second call',
      CP: 'Second call,First call+Second call,,First call,First call',
    });
    expect(nameRoster(scenario, policy.roster)[2].days[1].shift).toBe('First call + Second call');
    expect((await readRoster(source, scenario)).roster).toEqual(policy.roster);
  });

  test.each([
    ['with their times', ['Lee, Ann\n08:00 - 17:00', 'Roy, Bo', 'Lee, Ann'], ['Lee, Ann', 'Roy, Bo']],
    ['with their ranks', ['2S Leite', '3S Santos', '2S Leite'], ['2S Leite', '3S Santos']],
    [
      'in characters',
      ['王明 李华 张伟', '李华 张伟 陈静', '王明 陈静 李华'],
      ['王明', '李华', '张伟', '陈静'],
    ],
  ])('names %s, on the days of a weekend', async (_, cells, names) => {
    const rows = [5, 6, 7, 12, 13, 14].map((day, place) => [
      march(14)[day - 1],
      ['Friday', 'Saturday', 'Sunday'][place % 3],
      cells[place % 3],
    ]);
    expect((await read(csv([['Date', 'Day', 'On call'], ...rows]))).names).toEqual(names);
  });

  test('someone without duties at a page break is still one of the staff', async () => {
    const text = `${WEEK}\nAnn Reed,${ANN}\nBo Lind\n${WEEK}\nCy Moss\nDi Hart,${BOB}`;
    expect((await read(csv(text))).names).toEqual(['Ann Reed', 'Bo Lind', 'Cy Moss', 'Di Hart']);
  });

  test('people who take over a line part way are on the staff for their part', async () => {
    const rows = [
      ['Date', 'Ann Reed', 'Bo Lind'],
      ...march(7).map((date, day) => [date, 'EN'[day % 2], 'NE'[day % 2]]),
      ['', 'Ann Reed', 'Cy Moss'],
      ...march(7, 8).map((date, day) => [date, 'EN'[day % 2], 'NE'[day % 2]]),
    ];
    const { input, scenario, policy } = await read(csv(rows));
    expect(input.staff.map(({ name, from, until }) => [name, from, until])).toEqual([
      ['Ann Reed', undefined, undefined],
      ['Bo Lind', undefined, '2027-03-07'],
      ['Cy Moss', '2027-03-08', undefined],
    ]);
    expect(checkRoster(scenario, policy.roster).brokenRules).toEqual([]);
  });

  test('days that come again further down count there', async () => {
    const rows = [
      ['Date', 'Ann', 'Bob'],
      ...march(10).map((date) => [date, 'E', 'N']),
      ...march(7, 6).map((date) => [date, 'N', '']),
    ];
    expect(await read(csv(rows))).toMatchObject({
      found: { days: 12 },
      days: { Bob: 'N,N,N,N,N,,,,,,,' },
      asked: ['grid.superseded'],
    });
  });

  test.each(range(25))(
    'sheet %i reads the same when it is turned, and whatever stands around it',
    async (seed) => {
      const random = new Random(seed);
      const [days, names] = [
        7 + random.below(22),
        ['Ann Reed', 'Bo Lind', 'Cy Moss', 'Di Hart', 'Ed Roy'].slice(random.below(3)),
      ];
      const lines = names.map((_, person) =>
        range(days).map((day) => (day === person ? 'E' : ['', 'off', 'E', 'L', 'N', 'AL'][random.below(6)])),
      );
      const pad = range(random.below(3)).map(() => '');
      const rows = [
        ...range(random.below(3)).map(() => []),
        [...pad, 'No.', 'Name', ...march(days), 'Total'],
        ...names.map((name, person) => [
          ...pad,
          person + 1,
          name,
          ...lines[person],
          lines[person].filter(Boolean).length,
        ]),
        [...pad, '', 'On duty', ...range(days).map((day) => lines.filter((line) => line[day]).length)],
      ];
      const turned = range(pad.length + days + 3).map((column) => rows.map((cells) => cells[column] ?? ''));
      const expected = Object.fromEntries(names.map((name, person) => [name, lines[person].join()]));
      expect([(await read(csv(rows))).days, (await read(csv(turned))).days]).toEqual([expected, expected]);
    },
  );
});

describe('corrections', () => {
  const SHEET =
    'Grade,Who,Buddy,first,second,third,fourth,fifth\nRN,ann,Bo Lind,E,E,,N,N\nRN,bob,Cy Moss,N,N,E,,\nHCA,spare,Di Hart,E,,E,E,E';

  test('a sheet in which no days are found is still shown, and can be pointed at', async () => {
    const lost = await read(csv(SHEET));
    expect([lost.found, lost.tabs[0].rows.length, lost.outcome.faults[0].code]).toEqual([
      undefined,
      4,
      'grid.noDays',
    ]);
    const layout = { dates: 'D1:H1', names: 'B2:B3', start: '2027-03-01' };
    const { days, found, marks, scenario, policy } = await read(csv(SHEET, layout));
    expect([days, found.start]).toEqual([{ ann: 'E,E,,N,N', bob: 'N,N,E,,' }, '2027-03-01']);
    expect(marks).toContainEqual({ tab: '', role: 'duties', area: { top: 1, bottom: 2, left: 3, right: 7 } });
    expect((await readRoster(csv(SHEET, layout), scenario)).roster).toEqual(policy.roster);
  });

  test('a line that is like no other is asked about, and is read if it is among the names that are pointed at', async () => {
    const text = `${WEEK}\nAnn,E,E,,,N,N,\nBob,,,E,E,,,N\n\nCy,Lab,Lab,Lab,,,,`;
    expect(await read(csv(text))).toMatchObject({ names: ['Ann', 'Bob'], asked: ['grid.unsureRows'] });
    expect((await read(csv(text, { names: 'A2:A5' }))).names).toEqual(['Ann', 'Bob', 'Cy']);
  });

  test("a code with someone's name after it is no key", async () => {
    const { codes } = await read(csv(`${WEEK}\nAnn Lee,LD,LD,,,N,N,\nBob,,,LD,LD,,,N\n\nLD - Ann Lee`));
    expect(codes.LD.name).toBe('Long day');
  });

  test('someone with few shifts is read though their name also stands in a list under the roster', async () => {
    const text = `${WEEK}\nAnn Lee,E,E,,,N,N,\nBob Ray,,,E,E,,,N\nCy Orr,N,,,,,E,\n\nPhone list\n,Cy Orr,0123`;
    expect((await read(csv(text))).names).toEqual(['Ann Lee', 'Bob Ray', 'Cy Orr']);
  });

  test('a key that says otherwise than a saved answer is mentioned', async () => {
    const text = `${WEEK}\nAnn,E,E,,,N,N,\nBob,,,E,E,,,N\n\nE = Early 06:00-14:00`;
    const { codes, notes } = await read(csv(text, { codes: { E: '07:00-15:00' } }));
    expect([codes.E.start, notes.filter(({ code }) => code === 'import.otherKey').length]).toEqual([
      '07:00',
      1,
    ]);
  });

  test('a later sheet, with other days and people in other rows, is read by the saved layout with no questions', async () => {
    const sheet = (title, dates, names) => [
      ...title,
      ['Name', ...dates],
      ...names.map((name, person) => [
        name,
        ...dates.map((_, day) => ['Q', 'K', 'W', 'Q'][(day + person) % 4]),
      ]),
    ];
    const first = await read(
      csv(sheet([], march(7), ['Ann', 'Agency', 'Bob']), {
        lines: { 'row 3': 'skip' },
        codes: { Q: 'Long 07:00-19:00', K: 'leave', W: 'off' },
      }),
    );
    const later = await read(
      csv(sheet([['Ward 7']], march(14, 8), ['Cy', 'Ann', 'Bob', 'Agency']), first.layout),
    );
    expect([first.names, later.names, later.asked]).toEqual([['Ann', 'Bob'], ['Cy', 'Ann', 'Bob'], []]);
    expect([later.found.days, later.found.codes.every(({ sure }) => sure)]).toEqual([14, true]);
  });

  test.each([
    ['dates: row five', 'line 1: dates must be a cell or a range, such as C5 or C5:AD5, and not "row five"'],
    ['days: across\nname: A4', 'line 2: a layout has no "name"; did you mean "names"?'],
    ['people:\n  Ann: { hours: lots }', 'line 2: people.Ann.hours must be a number of hours'],
    ['- 1', 'the file must be a layout'],
  ])('the layout %j is refused by its place', (text, message) => {
    expect(() => readLayout({ name: 'l.yaml', bytes: Buffer.from(text) })).toThrow(message);
  });
});

test.each(['(7,7 Std.)', '7,7 Stunden', '(7.7 heures)', '7.7h paid'])(
  'a key may give hours as %s',
  async (hours) => {
    const { codes } = await read(
      csv(`${WEEK}\nAnn,F,F,F,,,F,F\nBo,,,F,F,F,,\n\n"F = Frühdienst 06:00-14:12 ${hours}"`),
    );
    expect(codes.F).toMatchObject({ name: 'Frühdienst', hours: 7.7, sure: true });
  },
);

test.each(['F krank', 'F (sick)', 'F/S', 'F S'])('%s is no kind of F', async (code) => {
  const rows = range(4).map((person) => `Nurse ${'ABCD'[person]},F,F,S,S,F,,${person === 0 ? code : ''}`);
  const { codes } = await read(
    csv([WEEK, ...rows].join('\n'), { codes: { F: '06:00-14:00', S: '14:00-22:00' } }),
  );
  expect([codes[code].as, codes[code].sure]).toEqual([undefined, false]);
});

test('a key may be a list with nothing between each code and its meaning', async () => {
  const { codes } = await read(
    csv(`${WEEK}\nAnn,E,E,E,Q,Q,,\nBo,,,A/L,E,E,E,E\n\n"Key: A/L annual leave, Q sick, E early 07:00-15:00"`),
  );
  expect(Object.values(codes).map(({ code, meaning, sure }) => [code, meaning, sure])).toEqual([
    ['E', 'shift', true],
    ['Q', 'sick', true],
    ['A/L', 'leave', true],
  ]);
});

test('a "yes" in a column of the key is no name of a shift', async () => {
  const { codes } = await read(
    csv(`${WEEK}\nAnn,Q,Q,Q,,,,\nBo,,,,Q,Q,Q,Q\n\nCode,From,To,Paid\nQ,07:00,15:00,yes`),
  );
  expect(codes.Q).toMatchObject({ meaning: 'shift', sure: true });
  expect(JSON.stringify(codes.Q)).not.toContain('yes');
});

test('the date of an export is no day of the roster', async () => {
  const rows = march(7).map((date, day) => [date, ...(day % 2 ? ['Ada', 'Ben'] : ['Cleo', 'Dov'])].join());
  const { found } = await read(
    csv(['# Exported: 2026-10-26', '# Source: Ward 7', 'Date,Day call,Night call', ...rows].join('\n')),
  );
  expect([found.start, found.days, found.codes.length]).toEqual(['2027-03-01', 7, 2]);
});

test('people who stand before the dates are read once their names are pointed at', async () => {
  const text = [
    'Ann,Bob,Cy,Date',
    ...march(7).map((date, day) => [day % 2 ? 'E,L,' : 'L,,E', date].join()),
  ].join('\n');
  const { days, layout } = await read(csv(text, { names: 'A1' }));
  expect(days).toEqual({ Ann: 'L,E,L,E,L,E,L', Bob: ',L,,L,,L,', Cy: 'E,,E,,E,,E' });
  expect((await read(csv(text, layout))).days).toEqual(days);
});
