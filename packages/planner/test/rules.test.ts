import { readFileSync } from 'node:fs';
import { readScenario } from '@rotaguard/files';
import { evaluate, plan, replan } from '@rotaguard/planner';
import { checkRoster, parseScenario, range } from '@rotaguard/scenario';
import { warningsOf } from '@rotaguard/scenario/internal';
import { loadHighs } from '@rotaguard/solver-highs';
import { expect, test } from 'vitest';
import { rosterOf, tiny } from '../../../test/scenarios.js';

const solver = await loadHighs();
const read = (name) =>
  readScenario({ name, bytes: readFileSync(new URL(`../../../test/rules/${name}.yaml`, import.meta.url)) });

/** Plans one of test/rules, after a change to it. Each row is a person's duties as digits. */
async function planned(name, change = (input) => void input, objective = 'exnr') {
  const input = structuredClone((await read(name)).input);
  change(input);
  const scenario = parseScenario(input);
  const result = (await plan(scenario, { solver, objective } as never)) as Record<string, never>;
  const rows = (result.roster as { pattern }[] | undefined)?.map(({ pattern }) => pattern.join(''));
  const warnings = warningsOf(input, scenario, result.roster).map(({ message }) => message);
  return { ...result, rows, totals: rows?.map((row) => row.replaceAll('0', '').length), warnings };
}

test('shifts with times never overlap, and no mend says that they may', async () => {
  expect(await planned('clock-overlap')).toMatchObject({
    status: 'infeasible',
    conflict: { 0: { message: 'Nurse 1 may work no Day on the day after Night, since the two overlap' } },
    mend: [{ rule: 'teamSize' }],
  });
});

test.each(['exnr', 'outbreak'])(
  'for %s, a night runs into leave only where it must, with a warning',
  async (objective) => {
    expect(await planned('night-into-leave', undefined, objective)).toMatchObject({
      rows: ['10', '01'],
      warnings: [expect.stringMatching(/Nurse 1 works Night on day 1 .* runs into their leave on day 2/)],
    });
    // With rest as the greater risk, the safest roster would share the nights.
    const freed = await planned(
      'night-into-leave',
      (input) => {
        input.staff[1].maxDays = 2;
        input.disease.risk = { work: 0.1, rest: 0.2 };
      },
      objective,
    );
    expect(freed).toMatchObject({ rows: ['00', '11'], warnings: [], penalty: undefined });
  },
);

test.each(['Morning', 'am'])('whoever is unavailable for %s can work only the afternoon', async (shift) => {
  const { input } = await read('busy-morning');
  input.staff[0].unavailable[0].shift = shift;
  const isBarred = (duty) =>
    checkRoster(parseScenario(input), [
      { ...rosterOf(['1'])[0], pattern: Uint8Array.of(duty) },
    ]).brokenRules.some(({ rule }) => rule === 'unavailable');
  expect([1, 2, 3].map(isBarred)).toEqual([true, true, false]);
});

test('a half-timer with two weeks to work has five shifts', async () => {
  const short = (input) => void (input.disease.risk = { work: 0, rest: 0 });
  expect((await planned('paid-leave', short)).totals.at(-1)).toBe(5);
  const singleDays = (input) => short(input) ?? void (input.staff.at(-1).paidLeave = [1, 8, 15]);
  expect((await planned('paid-leave', singleDays)).warnings).toEqual([
    expect.stringContaining('24 hours against 8.57 hours'),
  ]);
  const credited = await planned(
    'paid-leave',
    (input) => short(input) ?? void (input.everyone = { paidLeaveHours: 'pro-rata' }),
  );
  const joined = await planned(
    'joiner',
    (input) => short(input) ?? void (input.staff[1] = { name: 'S', fte: 0.5, from: '2027-01-18' }),
  );
  expect([credited.totals.at(-1), joined.totals.at(-1), credited.warnings]).toEqual([5, 5, []]);
  expect(joined.rows.at(-1)).toMatch(/^0{14}/);
});

test('where risk outweighs cover a warning says so, and minTeamSize holds', async () => {
  expect(await planned('soft-floor')).toMatchObject({
    totals: [0, 0],
    warnings: [expect.stringMatching(/outweighs.*minTeamSize/)],
  });
  expect(
    (await planned('soft-floor', (input) => void (input.rooms[0].minTeamSize = 1))).rows.toSorted(),
  ).toEqual(['01', '10']);
});

test('one person fills one role', async () => {
  const asRoles = ({ rooms: [room] }) => void Object.assign(room, { roles: room.skills, skills: undefined });
  expect((await planned('two-roles')).status).toBe('optimal');
  expect(await planned('two-roles', asRoles)).toMatchObject({
    status: 'infeasible',
    reason: expect.stringContaining('2 who can be "lead" or "senior"; only 1 can work'),
  });
});

test('fair totals are within one of each other', async () => {
  const { totals } = await planned('fair-total', (input) => void (input.fairShare = { total: 5 }));
  expect(totals.toSorted()).toEqual([1, 1, 2, 2, 2, 2, 2]);
});

test('a run of nights is short, and two days off follow it', async () => {
  const { rows } = await planned('nights-run', (input) => {
    input.everyone.runs = [{ of: 'Night', max: 3, restAfter: 2 }];
    input.disease.risk = { work: 0, rest: 0 };
  });
  expect(rows).toHaveLength(4);
  for (const row of rows) expect(row).not.toMatch(/2222|21|20[12]/);
});

test('among rosters that tie, totals are even and nobody changes shift or room within a run', async () => {
  const input = tiny(
    {
      disease: { incubationDays: 1, risk: { work: 0, rest: 0 } },
      shifts: [{ name: 'Early' }, { name: 'Late' }],
      rooms: [
        { name: 'A', teamSize: 1 },
        { name: 'B', teamSize: 1 },
      ],
      staff: [{ name: 'Nurse', count: 7 }],
    },
    14,
  );
  const { roster, status } = await plan(parseScenario(input), { solver });
  const changes = roster.flatMap(({ pattern, rooms }) =>
    range(13).filter(
      (day) =>
        pattern[day] &&
        pattern[day + 1] &&
        (pattern[day] !== pattern[day + 1] || rooms[day] !== rooms[day + 1]),
    ),
  );
  expect([status, changes, roster.map(({ pattern }) => pattern.filter(Boolean).length)]).toEqual([
    'optimal',
    [],
    Array(7).fill(8),
  ]);
});

test('changes of room that stage 1 leaves out are counted, and a proof needs none', async () => {
  const input = tiny(
    {
      rooms: [{ name: 'A', count: 3, teamSize: 2 }],
      everyone: { changePoints: { room: 2 } },
      staff: [{ name: 'Nurse', count: 8, maxDays: 8 }],
    },
    10,
  );
  const result = await plan(parseScenario(input), { solver });
  expect(result).toMatchObject({ status: 'optimal', penalty: { value: 0 } });
});

test('a student follows a new mentor when one is sick, and a weekend with a sick day need not be whole', async () => {
  const scenario = parseScenario(
    tiny({
      rooms: [{ name: 'Ward', teamSize: 0, demand: [{ days: 'weekends', teamSize: 2 }] }],
      staff: [
        { name: 'Student' },
        { name: 'Ann', group: 'Mentors', completeWeekends: true },
        { name: 'Cy' },
        { name: 'Bob', group: 'mentors' },
      ],
      pairs: [{ person: 'student', with: 'Mentors' }],
    }),
  );
  const roster = rosterOf(['0000011', '0000011', '0000000', '0000000']);
  expect(evaluate(scenario, { roster }).brokenRules).toEqual([]);
  expect(
    await replan(scenario, { roster }, { solver, from: 5, absences: [{ person: 1, day: 5 }] }),
  ).toMatchObject({
    brokenRules: [],
    changes: [
      { name: 'Ann', isAbsence: true },
      { name: 'Bob', day: 6 },
    ],
  });
});

test('a conflict names the week, and its mend moves that limit', async () => {
  const staff = [{ name: 'Ann', limits: [{ count: 'hours', per: 'week', max: 48 }] }];
  expect(await plan(parseScenario(tiny({ staff })), { solver })).toMatchObject({
    mend: [
      {
        message:
          'change 48 to 56 in the rule that Ann may work at most 48 hours in the week up to day 7 (Sun)',
      },
    ],
  });
});
