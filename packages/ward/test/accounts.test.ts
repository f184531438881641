import { evaluate, plan, replan } from '@rotaguard/planner';
import { loadHighs } from '@rotaguard/solver-highs';
import {
  accountsIn,
  apply,
  assign,
  dutiesIn,
  keepRoster,
  personNamed,
  readWard,
  requestOf,
  scenarioOf,
  settingsOf,
  writeWard,
} from '@rotaguard/ward';
import { expect, test } from 'vitest';
import { brokenIn, lineOf, noting, setting, SHIFTS, wardOf, WEEK_1, WEEK_2 } from './wards.js';

const solver = await loadHighs();
const BOTH = { from: WEEK_1.from, until: WEEK_2.until };
const everyone = { fte: 1, fullTimeHours: 35, hoursTolerance: 12 };

function entryOf(ward, account, name, span = BOTH) {
  const entry = accountsIn(ward, span)
    .accounts.find((each) => each.name === account)
    .entries.get(personNamed(ward, name));
  return Object.fromEntries(
    Object.entries(entry).map(([key, amount]) => [key, Number(amount.toFixed(2)) + 0]),
  );
}

async function planned(ward, span) {
  const request = requestOf(ward, 'plan', span, span.from);
  return apply(ward, keepRoster(ward, request, await plan(request.scenario, { solver, objective: 'exnr' })));
}

test('hours are carried from period to period, and a plan works them off', async () => {
  const first = wardOf({ Ann: 'DD.....', Bob: 'DD.DD..' }, { everyone });
  expect(entryOf(first, 'hours', 'Ann')).toEqual({ carried: 0, done: 23, excused: 0, due: 35, balance: -12 });
  expect(scenarioOf(first, WEEK_2).input.staff.map(({ carried }) => carried)).toEqual([
    { hours: -12 },
    { hours: 11 },
  ]);

  const ward = await planned(first, WEEK_2);
  expect(['Ann', 'Bob'].map((name) => entryOf(ward, 'hours', name))).toEqual(
    Array(2).fill({ carried: 0, done: 69, excused: 0, due: 70, balance: -1 }),
  );
  expect(accountsIn(ward, BOTH).periods).toMatchObject([WEEK_1, WEEK_2]);
});

test('a period that was never rostered, or that someone was added to afterwards, leaves no debt', () => {
  const ward = setting(wardOf({ Ann: 'DDD....', Cy: 'DD.....' }, { everyone }), ({ staff }) =>
    staff.push({ name: 'Bob', from: WEEK_1.from }),
  );
  const later = scenarioOf(ward, { from: '2027-03-01', until: '2027-03-07' });
  expect(later.input.staff.map(({ carried }) => carried)).toEqual([
    { hours: -0.5 },
    { hours: -12 },
    { hours: 0 },
  ]);
});

test('leave from Monday to Friday is a week, also where the week is split between two periods', () => {
  const horizon = { days: 7, start: '2027-01-27' };
  const ward = wardOf(
    { Ann: '.......' },
    { horizon, everyone: { ...everyone, fte: 0.5, paidLeaveHours: 'pro-rata' } },
  );
  const spans = { from: '2027-01-27', until: '2027-02-02' };
  const [paid, unpaid] = ['leave', 'unpaidLeave'].map((kind) =>
    noting(ward, kind, 'Ann', '2027-02-01', '2027-02-05'),
  );
  expect(entryOf(paid, 'hours', 'Ann', spans)).toMatchObject({ due: 17.5, excused: 7 });
  expect(entryOf(unpaid, 'hours', 'Ann', spans)).toMatchObject({ due: 10.5, excused: 0 });
});

test('a contract that changes within a period is owed day by day', () => {
  const ward = setting(wardOf({ Ann: 'DD.....' }, { everyone }), ({ staff }) => (staff[0].fte = 0.5), {
    from: '2027-01-28',
  });
  expect(entryOf(ward, 'hours', 'Ann').due).toBe(3 * 5 + 4 * 2.5);
});

test('sickness is credited with the shifts that it took, and raises no later nights', async () => {
  const changes = {
    everyone,
    fairShare: { nights: 5 },
    rooms: [{ name: 'Ward', teamSize: 0, overCover: 0, demand: [{ shift: 'Night', teamSize: 1 }] }],
  };
  const well = wardOf({ Ann: 'NNN....', Bob: '...NN.D', Cy: 'D....NN' }, changes);
  const sick = noting(well, 'sick', 'Ann', '2027-01-25', '2027-01-27');
  const request = requestOf(sick, 'mend', WEEK_1, WEEK_1.from);
  const ward = apply(
    sick,
    keepRoster(
      sick,
      request,
      await replan(request.scenario, request.policy, { solver, from: 0, absences: [], allowGaps: true }),
    ),
  );
  expect(entryOf(ward, 'hours', 'Ann').excused).toBe(34.5);
  expect(entryOf(ward, 'nights', 'Ann').balance).toBeGreaterThanOrEqual(0);
});

test('planning the rest of a period after a sickness takes no credit for it away', async () => {
  const sick = noting(wardOf({ Ann: 'DDD....' }, { everyone }), 'sick', 'Ann', '2027-01-25', '2027-01-27');
  const ward = await planned(sick, WEEK_1);
  expect(entryOf(ward, 'hours', 'Ann')).toMatchObject({ done: 0, excused: 34.5, balance: -0.5 });
  const { scenario, policy } = scenarioOf(ward, WEEK_1);
  expect(evaluate(scenario, policy).unmetWishes).toEqual([]);
});

test('a period is mended after someone has left in it', async () => {
  const rooms = [{ name: 'Ward', teamSize: 0, underCover: 9, demand: [{ shift: 'Day', teamSize: 1 }] }];
  const start = wardOf(
    { Gone: 'DD.....', Ann: '..DDD..', Bob: '.....DD' },
    { rooms },
    { Gone: { until: '2027-01-26' } },
  );
  const request = requestOf(
    noting(start, 'sick', 'Ann', '2027-01-29'),
    'mend',
    { ...WEEK_1, from: '2027-01-28' },
    '2027-01-28',
  );
  const { changes } = await replan(request.scenario, request.policy, {
    solver,
    from: 0,
    absences: [],
    unedited: request.unedited,
  });
  expect(changes).toMatchObject([{ name: 'Bob', date: '2027-01-29' }]);
});

test('a balance that is set holds from its date, under any name', () => {
  const shares = ['夜勤', '当直', 'St. Stephen'].map((name) => ({ name, count: 'days', points: 1 }));
  const start = wardOf({ Ann: 'DD.....', Bob: 'DD.....' }, { everyone, shares });
  const carried = { hours: 2, 夜勤: 1, 当直: -1, 'St. Stephen': 0.5 };
  const ward = readWard(
    writeWard(setting(start, ({ staff }) => (staff[0].carried = carried), { from: WEEK_2.from })),
  );
  expect(scenarioOf(ward, WEEK_2).input.staff.map((each) => each.carried)).toEqual([carried, { hours: -12 }]);
  const without = setting(ward, (settings) => (settings.shares = undefined));
  expect(scenarioOf(without, WEEK_2).input.staff[0].carried).toEqual({ hours: 2 });
});

test('a call on top of a shift is kept as two duties, and the next period knows of both', async () => {
  const shifts = [SHIFTS[0], { name: 'Call', start: '19:30', end: '07:00', hours: 2, onCall: true }];
  const ward = await planned(wardOf({ Ann: '' }, { shifts, rooms: [{ name: 'Ward', teamSize: 1 }] }), WEEK_1);
  const ids = settingsOf(ward, WEEK_1.from).shifts.map(({ id }) => id);
  expect(
    dutiesIn(ward, WEEK_1)
      .get(personNamed(ward, 'Ann'))[0]
      .map(({ shift }) => shift),
  ).toEqual(ids);
  expect([brokenIn(ward, WEEK_1), scenarioOf(ward, WEEK_1).warnings.map(({ code }) => code)]).toEqual([
    [],
    ['warning.unlimitedWork', 'warning.unlimitedCalls'],
  ]);
  expect(scenarioOf(ward, WEEK_2).input.staff[0].previous).toEqual(Array(7).fill('Day + Call'));
  expect(entryOf(ward, 'hours', 'Ann').done).toBe(7 * 13.5);
});

test('a booked duty that is in the record stays through a plan', async () => {
  const shifts = [SHIFTS[0], { name: 'Not here', hours: 7.5, booked: true }];
  const ward = wardOf({ Ann: '.N.....', Bob: '.......' }, { shifts, rooms: [{ name: 'Ward', teamSize: 1 }] });
  expect(lineOf(await planned(ward, WEEK_1), 'Ann')).toMatch(/^[.D]N[.D]{5}$/);
});

test('a rotation goes on from period to period, and nobody moves up when someone leaves', async () => {
  const rotations = [{ among: ['Ann', 'Bob', 'Cy'], pattern: ['Day', 'Night', 'off', 'off'], offset: 1 }];
  const start = await planned(wardOf({ Ann: '', Bob: '', Cy: '' }, { rotations }), WEEK_1);
  const ward = await planned(
    setting(start, ({ staff }) => staff.splice(1, 1), { from: WEEK_2.from }),
    WEEK_2,
  );
  expect(['Ann', 'Cy'].map((name) => lineOf(ward, name, BOTH))).toEqual(['DN..DN..DN..DN', '..DN..DN..DN..']);
});

test('a rule that a mend bends is an exception from then on', async () => {
  const rooms = [{ name: 'Ward', teamSize: 0, demand: [{ shift: 'Day', days: 'mon-wed', teamSize: 1 }] }];
  const sick = noting(
    wardOf({ Ann: 'D......', Bob: '.DD....' }, { rooms, everyone: { maxDays: 2, bends: ['maxDays'] } }),
    'sick',
    'Ann',
    WEEK_1.from,
    WEEK_1.until,
  );
  const request = requestOf(sick, 'mend', WEEK_1, WEEK_1.from);
  const ward = apply(
    sick,
    keepRoster(
      sick,
      request,
      await replan(request.scenario, request.policy, { solver, from: 0, absences: [] }),
    ),
  );
  expect([lineOf(ward, 'Bob'), brokenIn(ward, WEEK_1), brokenIn(ward, WEEK_1, 'exceptions')]).toEqual([
    'DDD....',
    [],
    ['Bob maxDays'],
  ]);

  const [{ id: shift }, { id: room }] = ['shifts', 'rooms'].map(
    (list) => settingsOf(ward, WEEK_1.from)[list][0],
  );
  const more = apply(
    ward,
    assign(ward, [{ person: personNamed(ward, 'Bob'), date: '2027-01-29', duties: [{ shift, room }] }]),
  );
  const { scenario, policy } = scenarioOf(more, WEEK_1);
  expect(evaluate(scenario, policy).brokenRules).toContainEqual(expect.objectContaining({ rule: 'maxDays' }));
});
