import { evaluate, peopleToPhone, plan, replan } from '@rotaguard/planner';
import { parseScenario } from '@rotaguard/scenario';
import { loadHighs } from '@rotaguard/solver-highs';
import { expect, test } from 'vitest';
import { rosterOf, tiny } from '../../../test/scenarios.js';

const solver = await loadHighs();
const shifts = [{ name: 'Day', start: '08:00', end: '16:00' }];
const ward = (everyone, more = {}) =>
  parseScenario(tiny({ shifts, everyone, staff: [{ name: 'Ann' }, { name: 'Bob' }], ...more }));

/** Ann is sick on Thursday and Friday, or on one of them, and only Bob can cover. */
const roster = rosterOf(['0001111', '1110000']);
const sickOn = (...days) => days.map((day) => ({ person: 0, day }));
const mended = (scenario, absences) =>
  replan(scenario, { roster }, { solver, from: 3, absences, explain: false });
const rulesOf = (findings = []) => findings.map(({ rule }) => rule);

test.each([
  [{ maxDays: 3 }, { bends: ['maxDays'] }, 'maxDays'],
  [{ maxHours: 24 }, { overtimeHours: 8 }, 'maxHours'],
  [{ runs: [{ of: 'work', max: 3 }] }, { runs: [{ of: 'work', max: 3, bends: true }] }, 'runs'],
])('%j gives way by one shift with %j, for cover alone', async (firm, bending, rule) => {
  const staffOf = (keys) => ({ staff: [{ name: 'Ann' }, { name: 'Bob', ...keys }] });
  const [hard, soft] = [ward({}, staffOf(firm)), ward({}, staffOf({ ...firm, ...bending }))];
  expect((await mended(hard, sickOn(3))).status).toBe('infeasible');
  const result = await mended(soft, sickOn(3));
  expect(result).toMatchObject({ brokenRules: [], exceptions: [{ rule, person: 'Bob', isBent: true }] });
  expect((await mended(soft, sickOn(3, 4))).status).toBe('infeasible');

  expect(evaluate(soft, result).brokenRules).toEqual([]);
  expect(rulesOf(evaluate(soft, { roster: result.roster }).brokenRules)).toEqual([rule]);

  const policy = { roster: rosterOf(['0000111', '1110000']), absences: sickOn(3) };
  const [before, after] = [hard, soft].map(
    (each) => peopleToPhone(each, policy, { day: 3, duty: 1, room: 0 })[0],
  );
  expect([before, after].flatMap((call) => [rulesOf(call.brokenRules), rulesOf(call.bentRules)])).toEqual([
    [rule],
    [],
    [],
    [rule],
  ]);
});

test('a plan keeps a rule that may bend', async () => {
  expect((await plan(ward({ maxDays: 3, bends: ['maxDays'] }), { solver, explain: false })).status).toBe(
    'infeasible',
  );
});

test("the law's rest holds where the ward's own longer rest bends", async () => {
  const times = [
    { name: 'Late', start: '13:00', end: '21:00' },
    { name: 'Early', start: '07:00', end: '15:00' },
    { name: 'Middle', start: '09:00', end: '17:00' },
  ];
  const scenario = ward(
    { presets: 'eu-working-time', minRestHours: 14, bends: ['minRestHours'] },
    { shifts: times, rooms: [{ name: 'Room', teamSize: 1, underCover: 1 }] },
  );
  const policy = { roster: rosterOf(['0000000', '1000000']), absences: sickOn(1) };
  const [early, middle] = [2, 3].map((duty) => peopleToPhone(scenario, policy, { day: 1, duty, room: 0 })[0]);
  expect([early, middle].map((call) => [call.brokenRules.length, call.bentRules.length])).toEqual([
    [1, 0],
    [0, 1],
  ]);
});

test('of two who could cover with one change, it is the one who bends no rule', async () => {
  const staff = [
    { name: 'Ann' },
    { name: 'Bob', maxDays: 3, bends: ['maxDays'] },
    { name: 'Cy', wishes: [{ days: 4, want: false, weight: 5 }] },
  ];
  const result = await replan(
    ward({}, { staff }),
    { roster: rosterOf(['0001111', '1110000', '0000000']) },
    { solver, from: 3, absences: sickOn(3) },
  );
  expect(result.changes.map(({ name }) => name)).toEqual(['Ann', 'Cy']);
});

test('a second change is as good as a bend, and bends no rule', async () => {
  const staff = [
    { name: 'Ann' },
    { name: 'Bob', maxDays: 3, bends: ['maxDays'] },
    { name: 'Cy', unavailable: [{ days: 1 }] },
  ];
  const rooms = [{ name: 'Room', teamSize: 1, overCover: 0 }];
  const published = { roster: rosterOf(['1000000', '0111000', '0001111']) };
  const result = await replan(ward({}, { staff, rooms }), published, {
    solver,
    from: 0,
    absences: sickOn(0),
  });
  expect([result.roster[1].pattern.join(''), result.exceptions]).toEqual(['1110000', undefined]);
});

test('a budget bends only if it says so', async () => {
  const staff = [
    { name: 'Ann', hourlyCost: 10 },
    { name: 'Bob', hourlyCost: 20 },
  ];
  const [firm, loose] = [undefined, true].map((bends) => ward({}, { staff, budget: { max: 800, bends } }));
  expect((await mended(firm, sickOn(3, 4, 5, 6))).status).toBe('infeasible');
  expect(await mended(loose, sickOn(3, 4, 5, 6))).toMatchObject({
    wages: { value: 1120, max: 800 },
    brokenRules: [],
    exceptions: [{ rule: 'budget', isBent: true }],
  });
});

test('whoever is on call in those hours is phoned first, and a limit is named once for all its windows', () => {
  const shifts = [
    { name: 'Night', start: '19:00', end: '07:00' },
    { name: 'Call', start: '19:00', end: '07:00', hours: 2, onCall: true },
  ];
  const staff = [
    { name: 'Ann' },
    { name: 'Bob', limits: [{ count: 'days', per: 4, max: 1, bends: true }] },
    { name: 'Cy', wishes: [{ days: 4, want: false, weight: 500 }] },
  ];
  const policy = { roster: rosterOf(['0000000', '0010000', '0001000']), absences: sickOn(3) };
  policy.roster[2].pattern[3] = 2;
  const calls = peopleToPhone(ward({}, { shifts, staff }), policy, { day: 3, duty: 1, room: 0 });
  expect(calls).toMatchObject([
    { person: 2, duty: 1, isOnCall: true, brokenRules: [] },
    { person: 1, brokenRules: [], bentRules: [{ rule: 'limits' }] },
  ]);
});
