// On-call, booked duties, accounts and the clock, in each kind of file.
import {
  readRoster,
  readScenario,
  writeCalendar,
  writeRosterCsv,
  writeRosterWorkbook,
  writeScenarioWorkbook,
} from '@rotaguard/files';
import {
  readSettings,
  readSheets,
  takeSheet,
  wardCalendars,
  wardInputOf,
  writeScenarioCalendar,
  writeSettings,
} from '@rotaguard/files/internal';
import { amend, checkRoster, parseScenario, type ScenarioInput, nameRoster } from '@rotaguard/scenario';
import { accountsOf } from '@rotaguard/scenario/internal';
import {
  apply,
  assign,
  changeSettings,
  personNamed,
  scenarioOf,
  settingsOf,
  wardFrom,
} from '@rotaguard/ward';
import { strFromU8 } from 'fflate';
import ICAL from 'ical.js';
import { expect, test } from 'vitest';
import { written } from './own-sheets.js';
import { csv, march, read } from './sheet-reading.js';

// The clocks go forward in the night from 27 March.
const SPAN = { from: '2027-03-26', until: '2027-03-28' };
const INPUT: ScenarioInput = {
  version: 1,
  horizon: { start: SPAN.from, days: 3, timeZone: 'Europe/Berlin', holidays: [SPAN.from] },
  shifts: [
    { name: 'Day', start: '08:00', end: '16:00' },
    { name: 'Night', start: '22:00', end: '06:00' },
    { name: 'Call', start: '17:00', end: '08:00', hours: 4, onCall: true },
    { name: 'Study', hours: 7.5, booked: true },
  ],
  rooms: [
    { name: 'East', teamSize: 0, overCover: 0 },
    {
      name: 'West',
      teamSize: 0,
      overCover: 0,
      underCover: 5,
      demand: [{ shift: 'Day', teamSize: 1, skills: { senior: 1 } }],
    },
  ],
  staff: [
    { name: 'Ann', fte: 0.7, skills: ['senior'], carried: { hours: -2 } },
    { name: 'Bob' },
    { name: 'Cy', supernumerary: true },
  ],
};
const scenario = parseScenario(INPUT);
const grid = (ann) =>
  readRoster(csv(`name,1,2,3\nAnn,${ann}\nBob,Call @ East,Night @ East,\nCy,Day @ West,,\n`), scenario);
const policy = await grid('Day + Call @ West,Study,');
const book = (bytes) => ({ name: 'w.xlsx', bytes });

test('the keys for shares, money, the clock and cover survive a workbook, and the settings of a ward', async () => {
  const input: ScenarioInput = {
    ...INPUT,
    horizon: {
      ...INPUT.horizon,
      days: 14,
      weekStarts: 'sun',
      holidays: [SPAN.from, '2027-12-25..2027-12-28'],
    },
    rooms: [{ name: 'East', teamSize: 3, underCover: [30, 90, 300], sameTeamAllWeek: 4 }, INPUT.rooms[1]],
    everyone: {
      limits: [
        { count: 'hours', per: '168h', max: 72, bends: true },
        { count: 'days', room: 'East', days: ['sun', 'holidays'], max: 2 },
      ],
      runs: [{ of: 'work', max: 5, bends: true }],
      avoid: [{ sequence: ['Night', 'Day'], bends: true }],
      maxDays: 9,
      maxWeekends: 1,
      bends: ['maxDays', 'maxWeekends'],
      holidayHours: 'pro-rata',
      weeklyRestHours: 35,
      maxShiftHours: 13,
      overtimeHours: 8,
    },
    staff: [
      {
        name: 'Ann',
        fte: 1,
        skills: ['senior'],
        hourlyCost: 21.5,
        holidayHours: 7.5,
        previous: ['Day + Call'],
        carried: { hours: -12, nights: 1, 'Bank; days': -0.5, total: 2 },
      },
      ...INPUT.staff.slice(1),
    ],
    fairShare: { nights: 2, total: 1 },
    shares: [
      {
        name: 'Bank; days',
        count: 'days',
        days: 'holidays',
        room: 'East',
        shift: 'Day',
        among: ['Ann', 'Bob'],
        points: 10,
      },
      { name: 'Refusals', count: 'missedWishes', points: 2 },
    ],
    pairs: [{ person: 'Ann', notWith: 'Bob', bends: true }],
    rotations: [
      { among: ['Ann', 'Bob'], pattern: ['Day', 'Day', 'off'], offset: 2, start: '2027-03-22', bends: true },
    ],
    budget: { max: 60000, pointsPerUnit: 0.01, bends: true },
  };
  const file = await readScenario(book(await writeScenarioWorkbook(input)));
  expect(file.scenario).toEqual(parseScenario(input));

  const ward = wardFrom(input);
  const text = writeSettings(ward, SPAN.from);
  const editOf = (given) =>
    readSettings({ name: 's.yaml', bytes: Buffer.from(given) }, ward, { on: SPAN.from });
  expect(editOf(text).rows).toEqual([]);
  const edited = settingsOf(
    apply(ward, editOf(text.replace('60000', '50000').replace('168h', '120h'))),
    SPAN.from,
  );
  expect([edited.budget.max, edited.everyone.limits[0].per]).toEqual([50000, '120h']);
});

test('on-call and a booked duty are written in a grid, and read back from it and from a result', async () => {
  const bytes = writeRosterCsv(scenario, policy);
  expect(strFromU8(bytes)).toContain('Ann,Day + Call @ West,Study,');
  expect(await readRoster({ name: 'r.csv', bytes }, scenario)).toEqual(policy);
  for (const cell of ['D+C @ West', 'Call+Day West', 'Day @ West + Call'])
    expect(await grid(`${cell},Study,`)).toEqual(policy);

  const roster = nameRoster(scenario, policy.roster);
  expect(roster[0].days[0]).toEqual({ shift: 'Day', room: 'West', also: [{ shift: 'Call', room: 'West' }] });
  const result = (also) => {
    const days = roster[0].days.with(0, { ...roster[0].days[0], also: [also] });
    const text = JSON.stringify({ roster: roster.with(0, { ...roster[0], days }) });
    return readRoster({ name: 'r.json', bytes: Buffer.from(text) }, scenario);
  };
  expect(await result({ shift: 'Call', room: 'West' })).toEqual(policy);
  await expect(result({ shift: 'Call', room: 'East' })).rejects.toThrow('two rooms on one day');
  await expect(result({ shift: 'Night', room: 'West' })).rejects.toThrow(
    'Day and Night cannot be held on one day',
  );
});

test("a roster's workbook has the account of hours and what the cover lacks, and reads back with no warning", async () => {
  const short = await readRoster(
    csv('name,1,2,3\nAnn,Day + Call @ West,Study,\nBob,,,Day @ West\nCy,Day @ West,,'),
    scenario,
  );
  const source = book(await writeRosterWorkbook({ scenario, input: INPUT }, short, [['Score']]));
  const [{ rows }, byRoom] = await readSheets(source);
  // Three days of 28 hours a week are 12 hours.
  expect(rows.slice(0, 3).map((row) => row.slice(4, 9).join())).toEqual([
    'Contract,Worked,Leave,Carried,Balance',
    '12,19.5,0,-2,5.5',
    ',8,,,',
  ]);
  expect(rows.find(([label]) => label === 'Cover: Day').slice(1, 4)).toEqual([
    '1 of 1',
    '0 of 1\nlacks 1 senior',
    '1 of 1\nlacks 1 senior',
  ]);
  const named = (label) =>
    byRoom.rows
      .find(([first]) => first === label)
      .slice(1)
      .filter(Boolean);
  expect(['West, Day', 'West, Call', 'Study'].map(named)).toEqual([['Ann\nCy', 'Bob'], ['Ann'], ['Ann']]);

  const warnings = [];
  expect(await readRoster({ ...source, onWarning: (each) => warnings.push(each) }, scenario)).toEqual(short);
  expect(warnings).toEqual([]);
});

const eventsIn = (bytes) =>
  new ICAL.Component(ICAL.parse(strFromU8(bytes))).getAllSubcomponents('vevent').map((part) => {
    const { uid, summary, location, startDate, endDate, sequence } = new ICAL.Event(part);
    return { uid, summary, location, times: `${startDate} ${endDate}`, sequence };
  });
const EVENTS = [
  ['Ann: Day, West', 'West', '2027-03-26T07:00:00Z 2027-03-26T15:00:00Z'],
  ['Ann: Call, West', 'West', '2027-03-26T16:00:00Z 2027-03-27T07:00:00Z'],
  ['Ann: Study', null, '2027-03-27 2027-03-28'],
  ['Bob: Call, East', 'East', '2027-03-26T16:00:00Z 2027-03-27T07:00:00Z'],
  ['Bob: Night, East', 'East', '2027-03-27T21:00:00Z 2027-03-28T04:00:00Z'],
  ['Cy: Day, West', 'West', '2027-03-26T07:00:00Z 2027-03-26T15:00:00Z'],
];
const shown = (events) => events.map(({ summary, location, times }) => [summary, location, times]);

test('a calendar has true times across a change of the clocks, and on-call as an event of its own', async () => {
  const events = eventsIn(await writeCalendar(scenario, policy));
  expect(shown(events)).toEqual(EVENTS);
  expect(new Set(events.map(({ uid }) => uid)).size).toBe(EVENTS.length);
  const later = eventsIn(
    await writeCalendar(scenario, await grid('Day @ West,Study,'), { previous: policy.roster }),
  );
  expect(later).toEqual(events.with(1, { ...events[1], summary: 'Cancelled: Ann: Call, West' }));
});

test('a calendar that went out with no zone is updated by its ids', async () => {
  const unzoned = parseScenario({ ...INPUT, horizon: { ...INPUT.horizon, timeZone: undefined } });
  const earlier = await writeCalendar(unzoned, policy);
  const [before, after] = [
    earlier,
    await writeScenarioCalendar(scenario, policy, { earlier: strFromU8(earlier) }),
  ].map(eventsIn);
  expect(before[4].times).toBe('2027-03-27T22:00:00 2027-03-28T06:00:00');
  expect(after.map(({ uid }) => uid)).toEqual(before.map(({ uid }) => uid));
  expect(after.map(({ sequence }) => sequence)).toEqual([1, 1, 0, 1, 1, 1]);
});

test("a ward's calendars cancel on-call by itself, and follow a change of its zone", async () => {
  let ward = wardFrom(INPUT, policy);
  const first = await wardCalendars(ward, SPAN);
  expect(shown(eventsIn(first.everyone))).toEqual(EVENTS);
  ward = apply(ward, first.sent);
  const settings = settingsOf(ward, SPAN.from);
  const duties = [{ shift: settings.shifts[0].id, room: settings.rooms[1].id }];
  ward = apply(ward, assign(ward, [{ person: personNamed(ward, 'Ann'), date: SPAN.from, duties }]));
  const horizon = { ...settings.horizon, timeZone: 'America/New_York' };
  ward = apply(ward, changeSettings(ward, { ...settings, horizon }, { from: '2027-03-27' }));
  const later = eventsIn((await wardCalendars(ward, SPAN)).everyone);
  expect(later.map(({ uid }) => uid)).toEqual(eventsIn(first.everyone).map(({ uid }) => uid));
  expect(later.slice(0, 2).map(({ summary }) => summary)).toEqual([
    'Ann: Day, West',
    'Cancelled: Ann: Call, West',
  ]);
  expect(later[4].times).toBe('2027-03-28T02:00:00Z 2027-03-28T10:00:00Z');
});

const KEY = [
  '',
  'D = Day 08:00-16:00',
  'SD = Study day 09:00-17:00',
  'OC = On call 17:00-08:00 4h',
  'AL = Annual leave',
];
const sheet = (from, lines, layout?) => csv([`Name,${march(7, from)}`, ...lines, ...KEY].join('\n'), layout);
const LINES = ['Ann,D+OC,D,SD,D,D,,', 'Bob,D,D+OC,D,SD,D,,', 'Cy,AL,AL,D+OC,D,D,,'];
const namesIn = ({ shifts }, { roster }) =>
  roster.map(({ pattern }) => Array.from(pattern, (duty) => shifts[duty - 1]?.name ?? '').join());

test('an import books study days, puts on-call on top, and guesses contracts that fit', async () => {
  const { input, scenario: made, policy: own, codes } = await read(sheet(1, LINES));
  expect(input.shifts).toMatchObject([
    { name: 'Day' },
    { name: 'On call', onCall: true, hours: 4 },
    { name: 'Study day', booked: true },
  ]);
  expect([codes.SD.booked, codes.OC.onCall]).toEqual([true, true]);
  expect(input.staff.map(({ fixed }) => fixed)).toEqual([
    [{ days: ['2027-03-03'], shift: 'Study day' }],
    [{ days: ['2027-03-04'], shift: 'Study day' }],
    undefined,
  ]);
  expect(input.rooms[0].demand.map(({ shift }) => shift)).not.toContain('Study day');
  expect(namesIn(made, own)[0]).toBe('Day + On call,Day,Study day,Day,Day,,');
  expect(checkRoster(amend(made, own), own.roster).brokenRules).toEqual([]);
  for (const { balance } of accountsOf(made, own)[0].entries) expect(Math.abs(balance)).toBeLessThan(0.5);
});

test.each([
  ['shift', undefined, undefined],
  ['on-call', undefined, true],
  ['Desk 09:00-17:00', undefined, undefined],
  ['booked 7.5h', true, undefined],
  ['10:00-16:00', true, undefined],
])(
  'the answer "%s" for a study day says what kind it is, also once it is saved',
  async (answer, booked, onCall) => {
    const first = await read(sheet(1, LINES, { codes: { SD: answer } }));
    for (const { codes } of [first, await read(sheet(1, LINES, first.layout))])
      expect([codes.SD.booked, codes.SD.onCall]).toEqual([booked, onCall]);
  },
);

test("on-call is written into the ward's own layout in its codes, also where the sheet never had the two together", async () => {
  const source = sheet(1, [...LINES, 'Di,N,N,,,,,']);
  const { input } = await read(source);
  const next = parseScenario({
    ...input,
    horizon: { ...input.horizon, start: '2027-03-08' },
    staff: input.staff.map(({ name }) => ({ name })),
  });
  const own = await readRoster(
    csv('name,1,2,3,4,5,6,7\nAnn,D+OC,SD,OC,,,,\nBob,SD+OC,,,,,,\nCy,D,,,,,,\nDi,N,,,,,,'),
    next,
  );
  const { last } = await written(source, next, own);
  expect(last.slice(1, 3).map(String)).toEqual([
    expect.stringMatching(/^Ann\WD\+OC\WSD\WOC/),
    expect.stringMatching(/^Bob\WSD\+OC/),
  ]);
});

test('a later sheet brings its on-call into a ward, and one with study days alone books just those', async () => {
  const first = await read(sheet(1, LINES));
  let ward = wardFrom(wardInputOf(first, 'w.csv').input, first.policy);
  const daysFrom = (from) => {
    const view = scenarioOf(ward, { from: march(1, from)[0], until: march(1, from + 6)[0] });
    return namesIn(view.scenario, view.policy);
  };
  ward = apply(ward, (await takeSheet(ward, sheet(8, LINES))).edit);
  expect(daysFrom(8)).toEqual(namesIn(first.scenario, first.policy));
  const { edit, notes } = await takeSheet(ward, sheet(15, ['Ann,,SD,,,,,', 'Bob,,,,,AL,,', 'Cy,,,,,,,']));
  ward = apply(ward, edit);
  expect(daysFrom(15)[0]).toBe(',Study day,,,,,');
  expect(notes.map(({ code }) => code)).toContain('sheet.noWork');
});

test("a count under the ward's own days has those with on-call on top, and no supernumerary", async () => {
  const source = sheet(1, [...LINES, 'Total D,2,2,2,2,3,0,0']);
  const { input } = await read(source);
  const staff = input.staff.map(({ name }) => ({ name, supernumerary: name === 'Cy' }));
  const next = parseScenario({ ...input, horizon: { ...input.horizon, start: '2027-03-08' }, staff });
  const own = await readRoster(csv('name,1,2,3,4,5,6,7\nAnn,D+OC,SD,D,,,,\nBob,D,,,,,,\nCy,D,D,D,,,,'), next);
  const { last } = await written(source, next, own);
  expect(String(last[4])).toMatch(/^Total D\W2\W0\W1\W0/);
});
