import { readFileSync } from 'node:fs';
import { readRoster, readScenario } from '@rotaguard/files';
import { evaluate, plan, replan } from '@rotaguard/planner';
import { amend, nameRoster, nextPeriod, parseScenario, range } from '@rotaguard/scenario';
import { accountsOf, warningsOf } from '@rotaguard/scenario/internal';
import { loadHighs } from '@rotaguard/solver-highs';
import { expect, test } from 'vitest';
import { tiny } from '../../../test/scenarios.js';

const solver = await loadHighs();
const source = (name) => ({ name, bytes: readFileSync(new URL(`../../../test/${name}`, import.meta.url)) });
const inputOf = async (name) =>
  structuredClone((await readScenario(source(name.includes('.') ? name : `fairness/${name}.yaml`))).input);

/** Each row is a person's duties as digits. */
async function planned(input, options = {}) {
  const scenario = parseScenario(input);
  const result = await plan(scenario, { solver, explain: false, ...options });
  const rows = result.roster?.map(({ pattern }) => pattern.join('')) ?? [];
  return { ...result, scenario, rows, warnings: warningsOf(input, scenario, result.roster) };
}
const counts = (rows, duties = /[1-9]/g) => rows.map((row) => row.match(duties)?.length ?? 0);
const spread = (numbers) => Math.max(...numbers) - Math.min(...numbers);

test('someone who was sick carries nothing, and comes back to no more nights than the others', async () => {
  const input = await inputOf('sickness-repaid');
  const { scenario, roster } = await planned(input);
  const absences = range(14).map((day) => ({ person: 0, day }));
  const mended = await replan(scenario, { roster }, { solver, from: 0, absences });
  const next = nextPeriod(input, mended.roster, undefined, amend(scenario, mended)).input;
  expect(next.staff[0].carried).toBeUndefined();
  const nights = counts((await planned(next)).rows, /2/g);
  expect(nights[0]).toBeLessThanOrEqual(3);
});

test('nights that were missed in a few days of sickness are not repaid', () => {
  const shifts = [{ name: 'Day' }, { name: 'Night' }];
  const input = tiny(
    {
      shifts,
      staff: [{ name: 'Ann', sick: '1..4' }, { name: 'Bob' }, { name: 'Cy' }],
      fairShare: { nights: 1 },
    },
    12,
  );
  const roster = ['000011110000', '222222001111', '111100222222'].map((row, person) => ({
    person,
    pattern: Uint8Array.from(row, Number),
    rooms: Int16Array.from(row, (digit) => Math.sign(Number(digit)) - 1),
  }));
  const { entries } = accountsOf(parseScenario(input), { roster })[1];
  expect(entries.map(({ balance }) => balance)).toEqual([0, 0, 0]);
});

test('leave shrinks a share', async () => {
  expect(counts((await planned(await inputOf('share-leave'))).rows)[3]).toBe(3);
});

test('a shift that covers two periods counts once in what is shared', async () => {
  expect(counts((await planned(await inputOf('share-long-day'))).rows)).toEqual(Array(7).fill(8));
});

test('two grades each share their own nights', async () => {
  const { rows, unmetWishes } = await planned(await inputOf('two-grades'));
  const nights = counts(rows, /2/g);
  expect([spread(nights.slice(0, 10)), spread(nights.slice(10)), unmetWishes]).toEqual([1, 1, []]);
});

test('someone who works only nights, or none, is left out, and the others share what is left', () => {
  const shifts = [{ name: 'Day' }, { name: 'Night' }];
  const staff = [
    { name: 'Owl', fte: 0.5, maxShifts: { Day: 0 } },
    { name: 'Lark', fte: 1, maxShifts: { Night: 0 } },
    { name: 'Bank', optional: true },
    { name: 'Full', fte: 1 },
    { name: 'Half', fte: 0.5 },
  ];
  const scenario = parseScenario(tiny({ shifts, staff, fairShare: { nights: 1 } }, 28));
  const shares = scenario.staff.map(({ clauses }) =>
    clauses.flatMap((clause) => ('share' in clause ? clause.share : [])),
  );
  expect(shares).toEqual([[], [], [], [12, 12], [6, 6]]);
});

test('totals and refusals are even unasked where that costs next to nothing, and otherwise a warning names the key', async () => {
  const input = await inputOf('default-totals');
  const even = await planned(input);
  expect([counts(even.rows).sort(), even.status, even.warnings]).toEqual([
    [1, 1, 2, 2, 2, 2, 2],
    'feasible',
    [],
  ]);
  expect(counts((await planned(await inputOf('same-requests'))).rows)).toEqual([3, 3]);

  input.disease.risk = { work: 0.2, rest: 0.01 };
  expect(await planned(input)).toMatchObject({
    status: 'optimal',
    warnings: [{ code: 'warning.unevenWork', message: expect.stringContaining('fairShare.total') }],
  });
});

test('refusals go to whoever has had fewest', async () => {
  const input = await inputOf('same-requests');
  input.shares = [{ name: 'Refusals', count: 'missedWishes', points: 2 }];
  input.staff[0].carried = { Refusals: 1 };
  input.staff[1].carried = { Refusals: -1 };
  expect(counts((await planned(input)).rows)).toEqual([2, 4]);
});

test('any shift can be shared', async () => {
  const input = await inputOf('even-type');
  input.shares = [{ name: 'Middles', count: 'days', shift: 'Middle', points: 10 }];
  expect(counts((await planned(input)).rows, /2/g)).toEqual(Array(7).fill(4));
});

test.each([
  [[5, 15, 45], false],
  [5, true],
  [undefined, true],
])(
  'a shortage is spread evenly with an underCover of %j, and gaps allowed: %j',
  async (underCover, allowGaps) => {
    const input = await inputOf('gaps-stacked');
    input.rooms[0].underCover = underCover;
    const { rows } = await planned(input, { allowGaps });
    const present = range(28).map((day) => rows.filter((row) => row[day] === '1').length);
    expect([...new Set(present)].sort()).toEqual([2, 3]);
  },
);

test('hours that were short are worked off, period after period', async () => {
  let input = await inputOf('months/four-weeks.yaml');
  const worked = [0, 0, 0];
  for (const period of range(4)) {
    const { rows, roster } = await planned(input);
    counts(rows).forEach((shifts, person) => (worked[person] += 11.5 * shifts));
    input = nextPeriod(input, roster).input;
    expect(input.staff.map(({ carried }) => carried.hours)).toEqual(
      worked.map((hours) => hours - 150 * (period + 1)),
    );
  }
  for (const hours of worked) expect(Math.abs(hours - 600)).toBeLessThanOrEqual(11.5 / 2);
});

test('nobody works back their unpaid leave while someone else could do the work', async () => {
  const staff = [
    { name: 'Ann', fte: 1, leave: '1..5' },
    { name: 'Bank', optional: true },
  ];
  const { rows } = await planned(
    tiny({ staff, rooms: [{ name: 'Room', teamSize: 0, demand: [{ days: '6..14', teamSize: 1 }] }] }, 14),
  );
  expect(counts(rows)).toEqual([5, 4]);
});

async function broken(name, change) {
  const input = await inputOf(name);
  change(input);
  const scenario = parseScenario(input);
  const { roster } = await readRoster(source(`fairness/${name}.csv`), scenario);
  return evaluate(scenario, { roster }).brokenRules.map(({ message }) => message);
}
const asItIs = () => undefined;
const inBerlin = (input) => (input.horizon.timeZone = 'Europe/Berlin');

test.each([
  ['dst-rest', asItIs, []],
  ['dst-rest', inBerlin, [/needs 11 hours of rest.* when the clocks go forward.* Early on day 7/]],
  ['dst-hours', asItIs, []],
  ['dst-hours', inBerlin, [/at most 48 hours .* works 49 hours/]],
  ['72-in-168', asItIs, []],
  [
    '72-in-168',
    (input) => (input.everyone.limits[0].per = '168h'),
    [/168 hours from 20:00 on day 1 .* works 83.5 hours/],
  ],
  ['eu-24h', asItIs, [/no shift of over 13 hours, but works Duty on day 1/, /on day 4/]],
  ['eu-weekly', asItIs, []],
])('%s goes by the clock (%#)', async (name, change, expected) => {
  expect(await broken(name, change)).toEqual(expected.map((each) => expect.stringMatching(each)));
});

test('a call goes on top of a shift, and a result lists it there', async () => {
  const input = await inputOf('oncall');
  expect((await planned(input)).status).toBe('infeasible');
  input.shifts[1].onCall = true;
  const { scenario, roster } = await planned(input);
  const days = nameRoster(scenario, roster).map((line) => line.days);
  const call = { shift: 'OnCall', room: 'Unit' };
  expect(days.map((own) => own[0])).toContainEqual({ shift: 'Day', room: 'Unit', also: [call] });
  expect(days.flatMap((own) => own[5] ?? [])).toEqual([call]);
});

test('weeks start on the day that the ward says', async () => {
  const input = await inputOf('sunday-week');
  input.horizon.weekStarts = 'sun';
  const { rows } = await planned(input);
  expect(counts(rows.flatMap((row) => row.match(/.{7}/g)))).toEqual(Array(28).fill(3));
});

test('no shift runs into a day or a shift for which someone is unavailable', async () => {
  const { rows } = await planned(await inputOf('night-into-unavailable'));
  expect([rows[0][1], rows[1][3]]).not.toContain('2');
  expect((await planned(await inputOf('busy-morning'))).rows[0]).not.toMatch(/[12]/);
});

test('a post can be held for the whole week', async () => {
  const input = await inputOf('same-post');
  input.rooms[0].sameTeamAllWeek = true;
  // With eight, whoever works Sunday's night is of no use for the next week.
  input.staff[0].count = 9;
  const { roster } = await planned(input);
  const holders = (room, week) =>
    roster.filter(({ rooms }) => rooms.slice(7 * week, 7 * week + 5).includes(room)).length;
  expect(range(3).flatMap((room) => range(4).map((week) => holders(room, week)))).toEqual(Array(12).fill(1));
});

test('a rotation keeps its place into the next period, past leave and a leaver', async () => {
  const input = tiny({
    horizon: { days: 5, start: '2027-03-01' },
    shifts: [{ name: 'Early' }, { name: 'Late' }],
    rooms: [{ name: 'Ward', teamSize: 0, overCover: 0 }],
    staff: [{ name: 'Ann', leave: [2] }, { name: 'Bob', until: 5 }, { name: 'Cy' }],
    rotations: [{ among: ['Ann', 'Bob', 'Cy'], pattern: ['Early', 'Late', 'off'], offset: 1 }],
  });
  const first = await planned(input);
  expect(first.rows).toEqual(['10012', '01201', '20120']);
  expect((await planned(nextPeriod(input, first.roster).input)).rows).toEqual(['01201', '12012']);
});

test('no plan hands out a booked duty, or takes one away', async () => {
  const input = tiny({
    shifts: [{ name: 'Day' }, { name: 'Study', booked: true }],
    staff: [
      { name: 'Ann', minDays: 4, fixed: [{ days: 2, shift: 'Study' }] },
      { name: 'Bob', minDays: 4 },
      { name: 'Cy' },
    ],
  });
  const { rows, roster } = await planned(input);
  expect([counts(rows, /2/g), rows[0][1]]).toEqual([[1, 0, 0], '2']);

  const free = parseScenario({ ...input, staff: [{ name: 'Ann' }, { name: 'Bob' }, { name: 'Cy' }] });
  expect(evaluate(free, { roster }).brokenRules).toEqual([]);
  const absences = [1, 2].map((person) => ({ person, day: 1 }));
  expect((await replan(free, { roster }, { solver, from: 0, absences, explain: false })).status).toBe(
    'infeasible',
  );
});

test.each([
  [
    { horizon: { days: 7, timeZone: 'Europe/Londn' } },
    'there is no time zone "Europe/Londn"; did you mean "Europe/London"?',
  ],
  [{ horizon: { days: 7, timeZone: 'new york' } }, 'did you mean "America/New_York"?'],
  [{ horizon: { days: 7, timeZone: 'BST' } }, 'there is no time zone "BST"'],
  [{ horizon: { days: 7, weekStarts: 'x' } }, "weekStarts: must be a weekday's name"],
  [
    { shares: [{ name: 'A', count: 'nights', points: 1 }] },
    'count: must be days or hours or weekends or missedWishes (found "nights")',
  ],
  [
    { shares: [{ name: 'A', count: 'days', among: 'Registrars', points: 1 }] },
    'there is no person or group "Registrars"',
  ],
  [
    { shares: [{ name: 'A', count: 'weekends', room: 'Room', points: 1 }] },
    'write count: days with days: weekends',
  ],
  [{ staff: [{ name: 'Ann', carried: { Cals: 1 } }] }, 'there is no share "Cals"'],
  [{ rotations: [{ among: 'Ann', pattern: ['Erly'] }] }, 'there is no shift "Erly"'],
  [{ budget: { max: 100 } }, 'needs an hourlyCost'],
  [{ rooms: [{ name: 'Room', teamSize: 2, underCover: [9, 3] }] }, 'must not fall'],
  [{ everyone: { bends: ['presets'] } }, 'a preset never bends'],
])('%j is refused by name', (changes, message) => {
  expect(() => parseScenario(tiny(changes))).toThrow(message);
});

const DAY_AND_NIGHT = [
  { name: 'Day', start: '07:00', end: '19:00' },
  { name: 'Night', start: '19:00', end: '07:00' },
];
const CALL = { name: 'Call', start: '19:00', end: '07:00', hours: 2, onCall: true };

test('no call is handed out to even a share, and whoever lacks the skill for it has no share', async () => {
  const input = tiny(
    {
      shifts: [DAY_AND_NIGHT[0], CALL],
      rooms: [{ name: 'Ward', teamSize: 1, skills: { senior: 1 }, overCover: 0 }],
      staff: [
        { name: 'Senior', count: 2, skills: ['senior'] },
        { name: 'Junior', count: 3 },
      ],
      shares: [{ name: 'Calls', count: 'days', shift: 'Call', points: 5 }],
    },
    8,
  );
  const { scenario, roster, unmetWishes, warnings } = await planned(input);
  const calls = roster.map(
    ({ pattern }) => pattern.filter((duty) => scenario.shifts[duty - 1]?.name.includes('Call')).length,
  );
  expect([calls, unmetWishes]).toEqual([[4, 4, 0, 0, 0], []]);
  expect(warnings.map(({ code }) => code)).toContain('warning.unlimitedCalls');
});

test('a student has no more nights than the others, though nights are safer', async () => {
  const input = tiny(
    {
      shifts: DAY_AND_NIGHT.map((shift, at) => ({ ...shift, risk: at ? 0.01 : 0.02 })),
      staff: [
        { name: 'Nurse', count: 4 },
        { name: 'Student', supernumerary: true },
      ],
      everyone: { minDays: 4, maxDays: 4 },
      fairShare: { nights: 50 },
    },
    8,
  );
  expect(counts((await planned(input)).rows, /2/g)).toEqual([2, 2, 2, 2, 2]);
});

test.each(['skills', 'roles'])('a shortage of %s is spread, so that no shift has none', async (key) => {
  const input = tiny(
    {
      rooms: [{ name: 'Ward', teamSize: 2, [key]: { senior: 2 } }],
      staff: [
        {
          name: 'Senior',
          count: 2,
          skills: ['senior'],
          maxDays: 3,
          wishes: [{ days: '1..3', want: false, weight: 5 }],
        },
        { name: 'Junior', count: 2 },
      ],
    },
    6,
  );
  const { rows } = await planned(input, { allowGaps: true });
  expect(range(6).map((day) => rows.slice(0, 2).filter((row) => row[day] === '1').length)).toEqual(
    Array(6).fill(1),
  );
});

test('where some shift must be two short, it is the larger team', async () => {
  const input = tiny(
    {
      shifts: DAY_AND_NIGHT,
      rooms: [{ name: 'Ward', teamSize: 3, demand: [{ shift: 'Night', teamSize: 5 }] }],
      staff: [{ name: 'Nurse', count: 5, wishes: [{ days: 1, shift: 'Night', want: true, weight: 5 }] }],
    },
    1,
  );
  expect((await planned(input, { allowGaps: true })).rows.sort().join('')).toBe('11222');
});

test('hours are filled with shifts, and not with calls that nobody needs', async () => {
  const input = tiny(
    {
      shifts: [DAY_AND_NIGHT[0], { ...CALL, hours: 6 }],
      rooms: [{ name: 'Ward', teamSize: 1, overCover: 0 }],
      staff: [{ name: 'Nurse', count: 3, minHours: 48 }],
    },
    4,
  );
  const { scenario, roster } = await planned(input);
  const duties = roster.flatMap(({ pattern }) =>
    [...pattern].map((duty) => scenario.shifts[duty - 1]?.name ?? ''),
  );
  expect(duties.filter((name) => name.includes('Call'))).toHaveLength(4);
});
