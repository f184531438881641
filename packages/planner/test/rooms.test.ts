import { choosePatterns, patternModel } from '@rotaguard/patterns';
import { plan } from '@rotaguard/planner';
import { exnr, newInteractions, outbreakScores } from '@rotaguard/risk';
import { checkRoster, parseScenario, penaltyOf, Random, range, rulesOf } from '@rotaguard/scenario';
import { anneal, Effort, RosterState } from '@rotaguard/search/internal';
import { loadHighs } from '@rotaguard/solver-highs';
import { chooseTeams, teamModel } from '@rotaguard/teams';
import { expect, test } from 'vitest';
import { allLines, product, rosterOf, tiny } from '../../../test/scenarios.js';

const solver = await loadHighs();
const disease = { incubationDays: 2, risk: { work: 0.1, rest: 0.05 }, teammateRisk: [0.3] };
const CALLS = [{ name: 'Day' }, { name: 'Call', hours: 4, onCall: true }];

function costOf(scenario, roster) {
  const { brokenRules, penalty } = checkRoster(scenario, roster);
  return brokenRules.length > 0 ? Infinity : exnr(scenario, roster) + penalty / scenario.pointsPerReplacement;
}

/** Each makes a small ward of two rooms from some random choices. */
const WARDS = {
  'a supernumerary': ({ pick, maybe, room }) => ({
    days: 2,
    rooms: ['A', 'B'].map((name) => ({ ...room(name), demand: maybe([{ days: 1, teamSize: 0 }]) })),
    staff: [
      { name: 'P', count: 3 },
      { name: 'Student', supernumerary: true, minDays: pick(1, 2) },
    ],
  }),
  'calls on top of shifts': ({ maybe, room }) => ({
    days: 1,
    shifts: CALLS,
    rooms: ['A', 'B'].map(room),
    staff: [
      { name: 'P', count: 3 },
      { name: 'Q', supernumerary: maybe(true), minDays: 1 },
    ],
  }),
  'limits on a room': ({ pick, maybe, room }) => ({
    days: 3,
    rooms: ['A', 'B'].map(room),
    staff: range(3).map((index) => ({
      name: `P${index}`,
      optional: index === 2,
      limits: [
        {
          room: pick('A', 'B'),
          points: maybe(7),
          ...pick({ count: 'days', max: 1 }, { count: 'days', min: 2 }, { count: 'hours', max: 12 }),
        },
      ],
    })),
  }),
  'hours in a room': ({ pick, maybe, room }) => ({
    days: 2,
    shifts: [
      { name: 'Short', hours: 7.5, periods: ['day'] },
      { name: 'Long', hours: 11.5, periods: ['day'], risk: 0.08 },
    ],
    rooms: ['A', 'B'].map(room),
    staff: range(2).map((index) => ({
      name: `P${index}`,
      limits: [
        { count: 'hours', room: 'A', points: maybe(3), ...pick({ max: 8 }, { max: 19 }, { min: 12 }) },
      ],
    })),
  }),
  'a share of a room': ({ pick, room }) => ({
    days: 3,
    rooms: ['A', 'B'].map(room),
    staff: [
      { name: 'P', count: 2 },
      { name: 'Q', wishes: [{ days: '1..3', want: false, weight: pick(1, 30) }] },
    ],
    shares: [{ name: 'Bay', count: 'days', room: 'A', points: pick(2, 40) }],
  }),
  'one team all week': ({ pick, room }) => ({
    days: 3,
    rooms: [{ ...room('A'), sameTeamAllWeek: pick(true, 5) }, room('B')],
    staff: range(3).map((index) => ({
      name: `P${index}`,
      maxDays: pick(2, 3),
      wishes: [{ days: pick(1, 2, 3), want: false, weight: pick(2, 9) }],
    })),
  }),
  'a rising price for each one short': ({ pick }) => ({
    days: 2,
    rooms: ['A', 'B'].map((name) => ({ name, teamSize: pick(2, 3, 3, 4), underCover: [30, 90, 300] })),
    staff: [{ name: 'P', count: 4, maxDays: pick(1, 2) }],
  }),
};

function wardOf(kind, seed) {
  const random = new Random(seed);
  const pick = (...choices) => random.pick(choices);
  const maybe = (value) => pick(value, undefined);
  const room = (name) => ({ name, teamSize: 1, underCover: maybe(80), overCover: maybe(2) });
  const { days, ...changes } = WARDS[kind]({ pick, maybe, room });
  return parseScenario(tiny({ disease, ...changes }, days));
}

/** Rosters that differ only in which of some like people has which line are tried once. */
function everyRoster(scenario) {
  return scenario.staff.reduce(
    (rosters, own, person) => {
      const lines = allLines(scenario, person).filter(
        ({ pattern }) => penaltyOf(rulesOf(scenario, own), pattern) < Infinity,
      );
      const isLikeTheLast = person > 0 && own.name.startsWith('P ');
      return rosters.flatMap((roster) =>
        lines
          .map((line, rank) => ({ ...line, rank }))
          .filter(({ rank }) => !isLikeTheLast || rank >= roster.at(-1).rank)
          .map((line) => (own.optional && !line.pattern.some(Boolean) ? roster : [...roster, line])),
      );
    },
    [[]],
  );
}

test.each(Object.keys(WARDS))(
  'with %s, stage 1 finds what trying every roster finds, and the searches keep the rules',
  async (kind) => {
    let feasible = 0;
    for (const seed of range(5)) {
      const [scenario, label] = [wardOf(kind, seed), `seed ${seed}`];
      const canBeStaffed = (roster) =>
        scenario.rooms.every(({ needs }, room) =>
          needs.every(
            ([{ teamSize, underCover }], day) =>
              !teamSize || underCover || roster.some(({ rooms }) => rooms[day] === room),
          ),
        );
      const optimum = Math.min(
        ...everyRoster(scenario)
          .filter(canBeStaffed)
          .map((roster) => costOf(scenario, roster)),
      );
      for (const method of ['cg', 'enumerate', 'stream'] as const) {
        const { status, roster } = await choosePatterns(scenario, { solver, method });
        expect(status, label).toBe(optimum < Infinity ? 'optimal' : 'infeasible');
        if (roster) expect(costOf(scenario, roster), label).toBeCloseTo(optimum, 6);
      }
      for (const form of ['patterns', 'compact'] as const) {
        const { objective = Infinity } = await solver.solve(await patternModel(scenario, form));
        expect(objective, `${label}, ${form}`).toBeCloseTo(optimum, 4);
      }
      const { roster } = await plan(scenario, { solver, explain: false, objective: 'exnr' });
      if (!roster) continue;
      const state = new RosterState(scenario, { roster, chosenTestDays: [] });
      await anneal(state, {
        ...{
          scores: [],
          pointCost: 1,
          temperatures: [50, 50],
          effort: Effort.within({}, 5e-4),
          random: new Random(seed),
        },
        moves: { swapDays: 1, swapTeams: 1, swapPlaces: 1, swapRooms: 1, changeDuty: 2 },
        isChecking: true,
      });
      expect(checkRoster(scenario, state.keptLines).brokenRules, label).toEqual([]);
      feasible++;
    }
    expect(feasible).toBeGreaterThan(2);
  },
);

test.each([
  [
    'students',
    {
      staff: [
        { name: 'P', count: 5 },
        { name: 'S', count: 2, supernumerary: true, minDays: 2 },
      ],
    },
  ],
  [
    'calls',
    {
      shifts: CALLS,
      rooms: [{ name: 'R', count: 2, teamSize: 2, demand: [{ shift: 'Call', teamSize: 1 }] }],
    },
  ],
  ['a limit on a room', { everyone: { limits: [{ count: 'days', room: 'R 1', max: 2 }] } }],
  [
    'one team all week',
    {
      rooms: [
        { name: 'A', teamSize: 2, sameTeamAllWeek: true },
        { name: 'B', teamSize: 2 },
      ],
    },
  ],
])('with %s, the teams and their bound agree with trying every choice of rooms', async (_, changes) => {
  for (const seed of range(3)) {
    const random = new Random(seed);
    const input = tiny(
      {
        disease,
        rooms: [{ name: 'R', count: 2, teamSize: 2 }],
        staff: [{ name: 'P', count: 6 }],
        ...changes,
      },
      3,
    );
    const staff = input.staff.flatMap(({ count, ...entry }) =>
      range(count).map((index) => ({
        ...entry,
        name: `${entry.name}${index}`,
        wishes: [{ days: 1 + random.below(3), want: false }],
      })),
    );
    const scenario = parseScenario({ ...input, staff });
    const { roster } = await choosePatterns(scenario, { solver, seed });
    const headsOf = (rooms, day) =>
      roster
        .flatMap(({ person, pattern }, line) =>
          scenario.periods.flatMap((_, period) =>
            pattern[day] && scenario.shifts[pattern[day] - 1].periods & (1 << period)
              ? `${rooms[line]} ${period} ${scenario.staff[person].supernumerary}`
              : [],
          ),
        )
        .sort()
        .join();
    const byDay = range(3).map((day) =>
      product(roster.map(({ pattern }) => (pattern[day] ? [0, 1] : [-1]))).filter(
        (rooms) =>
          headsOf(rooms, day) ===
          headsOf(
            roster.map((line) => line.rooms[day]),
            day,
          ),
      ),
    );
    const optimum = Math.min(
      ...product(byDay)
        .map((days) =>
          roster.map((line, index) => ({ ...line, rooms: Int16Array.from(days, (rooms) => rooms[index]) })),
        )
        .filter((each) => costOf(scenario, each) < Infinity)
        .map((each) => newInteractions(scenario, each)),
    );
    const [searched, proved] = [
      await chooseTeams(scenario, roster, { seed }),
      await chooseTeams(scenario, roster, { prover: solver }),
    ];
    for (const teams of [searched, proved])
      expect(checkRoster(scenario, teams.roster).brokenRules).toEqual([]);
    expect(searched.bound).toBeLessThanOrEqual(optimum);
    expect(proved).toMatchObject({ value: optimum, bound: optimum });
    expect((await solver.solve(teamModel(scenario, roster))).objective).toBe(optimum);
  }
});

test('someone who is only on call, or on a booked duty, meets nobody, and a supernumerary meets the team', () => {
  const shifts = [...CALLS, { name: 'Study', booked: true }];
  const staff = [{ name: 'Ann' }, { name: 'Bob' }, { name: 'Student', supernumerary: true }];
  const scenario = parseScenario(tiny({ disease, shifts, staff }, 3));
  const working = (...names) =>
    rosterOf(names.map(() => '111')).map((line, person) => ({
      ...line,
      pattern: line.pattern.fill(1 + scenario.shifts.findIndex(({ name }) => name === names[person])),
    }));
  for (const roster of [
    working('Call', 'Call', 'Day'),
    working('Day + Call', 'Call', 'Study'),
    working('Study', 'Study'),
  ]) {
    expect(newInteractions(scenario, roster)).toBe(0);
    expect(outbreakScores(scenario, [{ roster }])[0].value).toBeCloseTo(exnr(scenario, roster), 9);
  }
  expect(newInteractions(scenario, working('Day + Call', 'Call', 'Day'))).toBe(1);
});

test.each([
  [
    'roles',
    { maxDays: 20 },
    'the rooms need 168 shifts of someone who can be "senior"; they can work at most 160',
  ],
  [
    'skills',
    { maxShifts: { Night: 5 } },
    'for Night the rooms need 56 shifts of someone with the skill "senior"; they can work at most 40',
  ],
])('a shortage in %s is named, and leads the conflict', async (rule, contract, message) => {
  const shifts = ['Early', 'Late', 'Night'].map((name) => ({ name }));
  const staff = [
    { name: 'Senior', count: 8, skills: ['senior'], ...contract },
    { name: 'Junior', count: 12 },
  ];
  const scenario = parseScenario(
    tiny({ shifts, rooms: [{ name: 'Ward', teamSize: 4, [rule]: { senior: 2 } }], staff }, 28),
  );
  const result = (await plan(scenario, { solver, timeLimit: 10 })) as never as { conflict: unknown[] };
  expect(result).toMatchObject({ status: 'infeasible', reason: message });
  expect(result.conflict[0]).toMatchObject({ rule, message });
});

test.each([
  [
    'cover',
    { offset: 0 },
    {},
    [
      /^Team 1 and Team 2: each must follow the rotation Early, Late, off/,
      /^Ward takes at most 1 person for \w+ on day \d \(\w+\)$/,
    ],
  ],
  [
    "someone's own rules",
    { offset: 1 },
    { maxConsecutiveDays: 1 },
    [/^Team \d may work at most 1 day running$/, /^Team \d must follow the rotation/],
  ],
])('a rotation that clashes with %s is in the conflict', async (_, keys, everyone, messages) => {
  const shifts = ['Early', 'Late'].map((name) => ({ name }));
  const input = tiny({
    shifts,
    everyone,
    rooms: [{ name: 'Ward', teamSize: 1, underCover: 5 }],
    staff: [{ name: 'Team', count: 2 }],
  });
  const rotations = [{ among: 'Team', pattern: ['Early', 'Late', 'off'], ...keys }];
  expect(await plan(parseScenario({ ...input, rotations }), { solver })).toMatchObject({
    status: 'infeasible',
    conflict: messages.map((message) => ({ message: expect.stringMatching(message) })),
  });
});

test("a supernumerary's missed shifts leave no room short", () => {
  const course = { risk: { work: 0.1, rest: 0.05 }, course: { preset: 'covid-19', contactRisk: 0.05 } };
  const [cover, student] = [undefined, true].map((supernumerary) => {
    const scenario = parseScenario(tiny({ disease: course, staff: [{ name: 'Ann', supernumerary }] }));
    return outbreakScores(scenario, [{ roster: rosterOf(['1111111']) }], { effort: 0.01 })[0];
  });
  expect(student.value).toBe(cover.value);
  expect(cover.course.shiftsUncovered.value).toBeGreaterThan(0);
  expect(student.course.shiftsUncovered.value).toBe(0);
});
