import { evaluate, peopleToPhone, plan, replan, trace } from '@rotaguard/planner';
import { loadHighs } from '@rotaguard/solver-highs';
import {
  apply,
  assign,
  factsOf,
  keepRoster,
  personNamed,
  requestOf,
  scenarioOf,
  settingsOf,
  takeBack,
} from '@rotaguard/ward';
import { expect, test } from 'vitest';
import { brokenIn, lineOf, noting, setting, WEEK_1, WEEK_2, wardOf } from './wards.js';

const solver = await loadHighs();
const BOTH = { from: WEEK_1.from, until: WEEK_2.until };
const COVER = { rooms: [{ name: 'Ward', teamSize: 1, overCover: 1 }] };
const RUNS = {
  minRestHours: 11,
  runs: [
    { of: 'Night', min: 2, max: 4, restAfter: 2 },
    { of: 'work', max: 4 },
  ],
};

async function rostered(ward, kind, span, today = '2027-01-01') {
  const request = requestOf(ward, kind, span, today);
  const { scenario, policy, firstDay, unedited } = request;
  const result = await (kind === 'plan'
    ? plan(scenario, { solver, objective: 'exnr', past: { policy, days: firstDay } })
    : replan(scenario, policy, { solver, from: firstDay, absences: [], unedited }));
  expect(result.reason).toBeUndefined();
  return apply(ward, keepRoster(ward, request, result));
}

function typing(ward, name, date, shift) {
  const { shifts, rooms } = settingsOf(ward, date);
  return apply(
    ward,
    assign(ward, [
      { person: personNamed(ward, name), date, duties: [{ shift: shifts[shift].id, room: rooms[0].id }] },
    ]),
  );
}

test('a breach that the period before forces is listed, and the two periods pass as one', async () => {
  const first = wardOf(
    { Ann: '...DDDN', Bob: 'DDD....', Cy: 'NNN...D', Di: '...NNN.', Ed: '.......' },
    { ...COVER, everyone: RUNS },
  );
  const ward = await rostered(first, 'plan', WEEK_2);
  expect(lineOf(ward, 'Ann', WEEK_2).slice(0, 2)).toBe('..');
  for (const span of [WEEK_2, BOTH])
    expect([brokenIn(ward, span), brokenIn(ward, span, 'exceptions')]).toEqual([[], ['Ann runs']]);
});

test('a plan in the middle of a period keeps the past, whatever is wrong with it, and counts its hours', async () => {
  const first = wardOf(
    { Ann: 'ND.DDDD', Bob: '...NNNN', Cy: '.......', Di: '.......' },
    { ...COVER, everyone: { maxDays: 3 } },
  );
  const ward = await rostered(first, 'plan', WEEK_1, '2027-01-28');
  expect(['Ann', 'Bob', 'Cy', 'Di'].map((name) => lineOf(ward, name).slice(0, 3))).toEqual([
    'ND.',
    '...',
    '...',
    '...',
  ]);
  expect(brokenIn(ward, { ...WEEK_1, from: '2027-01-28' })).toEqual([]);
  expect(() => requestOf(ward, 'plan', WEEK_1, '2027-02-01')).toThrow('no plan changes the past');
});

test('a period that is planned again leads into the next one as that stands', async () => {
  const empty = wardOf({ Ann: '', Bob: '', Cy: '', Di: '', Ed: '' }, { ...COVER, everyone: RUNS });
  const later = await rostered(empty, 'plan', WEEK_2);
  const ward = await rostered(later, 'plan', WEEK_1);
  expect(scenarioOf(ward, WEEK_2).policy).toEqual(scenarioOf(later, WEEK_2).policy);
  expect(brokenIn(ward, BOTH)).toEqual([]);
});

test('a night that was typed against a ban is an exception, and blocks no mend', async () => {
  const first = wardOf({ Ann: 'DDDD...', Bob: 'NNNNNNN', Cy: '....DDD', Di: '.......' }, COVER, {
    Ann: { maxShifts: { Night: 0 } },
  });
  const typed = noting(typing(first, 'Ann', '2027-01-30', 1), 'leave', 'Bob', '2027-01-29', '2027-01-31');
  expect(brokenIn(typed, WEEK_1)).toContain('Ann maxShifts');
  const ward = await rostered(typed, 'mend', WEEK_1);
  expect([lineOf(ward, 'Ann'), brokenIn(ward, WEEK_1), brokenIn(ward, WEEK_1, 'exceptions')]).toEqual([
    'DDDD.N.',
    [],
    ['Ann maxShifts'],
  ]);
  expect(brokenIn(typing(ward, 'Ann', '2027-01-31', 1), WEEK_1)).toEqual(['Ann maxShifts']);
  const { id } = factsOf(ward).find(({ kind }) => kind === 'leave');
  expect(lineOf(apply(ward, takeBack(ward, id)), 'Bob')).toBe('NNNNNNN');
});

test('a case is traced into the period before, stays at home in the next, and is never offered as cover', async () => {
  const first = wardOf({ Ann: '....DDD', Bob: '....DDD', Cy: 'DDDD...', Di: 'DDDD...' });
  const needy = setting(first, ({ rooms }) => (rooms[0].demand = [{ shift: 'Day', teamSize: 1 }]));
  const ward = noting(needy, 'positive', 'Ann', '2027-02-01');
  const { scenario, policy } = scenarioOf(ward, WEEK_2);
  expect(
    trace(scenario, policy, { runs: 5000 }).map(({ person, meetings }) => [
      person,
      meetings.map(({ day }) => day),
    ]),
  ).toEqual([[1, [-3, -2, -1]]]);
  expect(peopleToPhone(scenario, policy, { day: 0, duty: 1, room: 0 }).map(({ person }) => person)).toEqual([
    1, 2, 3,
  ]);
  const planned = await rostered(
    noting(ward, 'wish', 'Ann', WEEK_2.from, WEEK_2.until, { want: true, weight: 1000 }),
    'plan',
    WEEK_2,
  );
  expect(lineOf(planned, 'Ann', WEEK_2)).toMatch(/^\.{6}[DN]$/);
});

test('someone who joins in the next period counts in the look ahead, and a leaver does not', async () => {
  const staff = { Ann: { wishes: [{ days: '4..7', want: true, weight: 5 }] }, Bob: { until: '2027-01-31' } };
  const first = wardOf(
    { Ann: '', Bob: '' },
    { shifts: [{ name: 'Day' }], ...COVER, everyone: { maxConsecutiveDays: 4 } },
    staff,
  );
  const relieved = setting(first, ({ staff: own }) => own.push({ name: 'Cy', from: '2027-02-01' }));
  const pointsOf = async (ward) => {
    const { scenario, policy } = scenarioOf(await rostered(ward, 'plan', WEEK_1), WEEK_1);
    return evaluate(scenario, policy).penalty.value;
  };
  const leave = (ward) => noting(ward, 'leave', 'Ann', '2027-02-02', '2027-02-07');
  expect([await pointsOf(leave(first)), await pointsOf(relieved)]).toEqual([5, 0]);
});

test("a least total for each week, and a bank nurse's shortest run, hold across the end of a period", async () => {
  const people = {
    Ann: { limits: [{ count: 'days', per: 'week', min: 4 }] },
    Bank: { optional: true, minConsecutiveDays: 2 },
  };
  const first = wardOf({ Ann: 'D..', Bank: '..D' }, {}, people);
  const later = { from: '2027-01-28', until: '2027-01-31' };
  const ward = await rostered(first, 'plan', later);
  expect([lineOf(ward, 'Ann').replaceAll('.', '').length, lineOf(ward, 'Bank').replaceAll('N', 'D')]).toEqual(
    [4, '..DD...'],
  );
  expect(brokenIn(ward, WEEK_1)).toEqual([]);
});

test.each(['plan', 'mend'])(
  'every draft of a %s in the middle of rostered days keeps the rules into those that follow',
  async (kind) => {
    const names = ['Ann', 'Bob', 'Cy', 'Di', 'Ed', 'Flo'];
    const empty = wardOf(Object.fromEntries(names.map((name) => [name, ''])), {
      ...COVER,
      everyone: { ...RUNS, maxDays: 4 },
    });
    const planned = await rostered(empty, 'plan', BOTH);
    const span = { from: '2027-01-27', until: '2027-01-29' };
    const sick = names.find((name) => lineOf(planned, name, span).includes('D'));
    const ward = noting(planned, 'sick', sick, span.from, span.until);
    const request = requestOf(ward, kind, span, span.from);
    const drafts = [];
    if (kind === 'plan')
      await plan(request.scenario, { solver, onProgress: ({ draft }) => draft && drafts.push(draft) });
    else drafts.push(await replan(request.scenario, request.policy, { solver, from: 0, absences: [] }));
    expect(drafts.length).toBeGreaterThan(0);
    for (const draft of drafts)
      expect(brokenIn(apply(ward, keepRoster(ward, request, draft)), BOTH)).toEqual([]);
  },
);

test('a plan does not have someone work back their unpaid leave', async () => {
  const people = { Ann: { fte: 1, wishes: [{ days: 'weekdays', want: true }] } };
  const first = wardOf(
    { Ann: '' },
    { disease: undefined, everyone: { fullTimeHours: 46, hoursTolerance: 4 } },
    people,
  );
  const ward = await rostered(
    noting(first, 'unpaidLeave', 'Ann', '2027-01-29', '2027-01-31'),
    'plan',
    WEEK_1,
  );
  expect(lineOf(ward, 'Ann').replaceAll('.', '')).toHaveLength(2);
});

test('a day of sickness does not cost someone the hours of their other days', async () => {
  const people = { Ann: { fte: 1, wishes: [{ days: 'weekdays', want: false }] } };
  const first = wardOf(
    { Ann: '' },
    { disease: undefined, everyone: { fullTimeHours: 40, hoursTolerance: 4 } },
    people,
  );
  const ward = await rostered(noting(first, 'sick', 'Ann', WEEK_1.from, WEEK_1.from), 'plan', WEEK_1);
  // Six sevenths of at least 36 hours take three or four shifts, and her wish would leave only the weekend.
  expect(lineOf(ward, 'Ann').replaceAll('.', '').length).toBeGreaterThanOrEqual(3);
});

test('nobody is asked for a night that runs into their sickness', async () => {
  const first = wardOf({ Ann: '.......', Bob: 'NNNNNNN', Cy: 'DDDDDDD', Di: '.......' }, COVER, {
    Di: { wishes: [{ days: 2, want: false }] },
  });
  const ward = noting(noting(first, 'sick', 'Bob', '2027-01-26'), 'sick', 'Ann', '2027-01-27');
  const { scenario, policy } = scenarioOf(ward, WEEK_1);
  expect(peopleToPhone(scenario, policy, { day: 1, duty: 2, room: 0 }).map(({ person }) => person)).toEqual([
    3,
  ]);
  expect(lineOf(await rostered(ward, 'mend', WEEK_1), 'Di')).toBe('.N.....');
});
