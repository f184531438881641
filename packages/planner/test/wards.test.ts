import { readFileSync } from 'node:fs';
import { readRoster } from '@rotaguard/files';
import { ModelBuilder, sum } from '@rotaguard/ir';
import { evaluate, plan, replan, runTask } from '@rotaguard/planner';
import { checkRoster, parseScenario, Random, range } from '@rotaguard/scenario';
import { loadHighs } from '@rotaguard/solver-highs';
import { expect, test } from 'vitest';
import { rosterOf, tiny } from '../../../test/scenarios.js';

const solver = await loadHighs();
const source = (name) => ({
  name,
  bytes: readFileSync(new URL(`../../../test/wards/${name}`, import.meta.url)),
});
const inputOf = (name) => JSON.parse(source(name).bytes.toString());

const SHIFTS = [
  { name: 'Short', periods: ['day'] },
  { name: 'Long', periods: ['day', 'eve'], notFollowedBy: ['Long'] },
  { name: 'Late', periods: ['eve'], notFollowedBy: ['Short', 'Long'] },
];

/** Skilled rooms, overlapping shifts and wishes, with barely enough people. */
function wardInput(seed) {
  const random = new Random(seed);
  const days = 4 + random.below(6);
  const skills = ['a', 'b', 'c'];
  const rooms = range(2 + random.below(2)).map((room) => ({
    name: `R${room}`,
    teamSize: 1 + random.below(2),
    skills: { [skills[room]]: 1 },
    demand: [{ shift: 'eve', teamSize: random.below(2) }],
  }));
  const people = rooms.reduce((count, { teamSize }) => count + teamSize, 1 + random.below(4));
  const staff = range(people).map((person) => ({
    name: `P${person}`,
    skills: [skills[person % 3], random.pick(skills)],
    maxConsecutiveDays: 2 + random.below(4),
    maxDays: days - random.below(3),
    minDays: random.below(3),
    leave: random.below(3) ? [] : [1 + random.below(days)],
    wishes: range(3).map(() => ({
      days: 1 + random.below(days),
      shift: random.pick(SHIFTS).name,
      want: random.below(2) === 0,
      weight: 1 + random.below(30),
    })),
  }));
  const risk = seed % 2 ? { work: 0.02, rest: 0.01 } : { work: 0, rest: 0 };
  return tiny(
    { shifts: SHIFTS, rooms, staff, disease: { incubationDays: 3, risk }, pointsPerReplacement: 100 },
    days,
  );
}

/** A binary for each person, day, shift and room, written from the input alone. It minimises points, or else gaps. */
async function plainMip({ horizon: { days }, rooms, staff }, countsGaps = false) {
  const builder = new ModelBuilder();
  const cells = staff.flatMap((_, person) =>
    range(days).flatMap((day) =>
      SHIFTS.flatMap((shift, duty) =>
        rooms.map((_, room) => ({ person, day, shift, duty, room, x: builder.binary() })),
      ),
    ),
  );
  const total = (isCounted) => sum(cells.filter(isCounted).map(({ x }) => x));
  const [points, gaps] = [[], []];
  staff.forEach(({ maxConsecutiveDays, minDays, maxDays, leave, wishes }, person) => {
    const own = (isCounted) => total((cell) => cell.person === person && isCounted(cell));
    builder.require(own(() => true).between(minDays, maxDays));
    for (const day of range(days)) {
      builder.require(own((cell) => cell.day === day).atMost(leave.includes(day + 1) ? 0 : 1));
      builder.require(
        own((cell) => cell.day >= day && cell.day <= day + maxConsecutiveDays).atMost(maxConsecutiveDays),
      );
      for (const { name, notFollowedBy = [] } of SHIFTS)
        builder.require(
          own(
            (cell) =>
              (cell.day === day && cell.shift.name === name) ||
              (cell.day === day + 1 && notFollowedBy.includes(cell.shift.name)),
          ).atMost(1),
        );
    }
    for (const wish of wishes) {
      const works = own((cell) => cell.day === wish.days - 1 && cell.shift.name === wish.shift);
      points.push((wish.want ? sum([1]).minus(works) : works).times(wish.weight));
    }
  });
  const gap = () => (countsGaps ? gaps[gaps.push(builder.integer()) - 1] : 0);
  rooms.forEach(({ teamSize, skills, demand }, room) => {
    for (const day of range(days)) {
      for (const [period, size] of Object.entries({ day: teamSize, eve: demand[0].teamSize })) {
        const isThere = (cell) =>
          cell.room === room && cell.day === day && cell.shift.periods.includes(period);
        const isAble = (cell) => isThere(cell) && staff[cell.person].skills.includes(Object.keys(skills)[0]);
        builder.require(total(isThere).plus(gap()).equals(size));
        if (size > 0) builder.require(total(isAble).plus(gap()).atLeast(1));
      }
    }
  });
  builder.minimize(sum(countsGaps ? gaps : points));
  const { status, objective, values } = await solver.solve(builder.build());
  expect(['optimal', 'infeasible']).toContain(status);
  const roster = staff.map((_, person) => ({
    person,
    pattern: new Uint8Array(days),
    rooms: new Int16Array(days).fill(-1),
  }));
  for (const { person, day, duty, room } of cells.filter(({ x }) => values?.[x.index] === 1))
    [roster[person].pattern[day], roster[person].rooms[day]] = [duty + 1, room];
  return values && { objective: Math.round(objective), roster };
}

test('wherever a plain MIP finds a roster, so does plan, and no bound is above it; elsewhere the gaps are fewest', async () => {
  const seen = { rosters: 0, gaps: 0 };
  for (const seed of range(24)) {
    const input = wardInput(seed);
    const scenario = parseScenario(input);
    const rival = await plainMip(input as never);
    const result = await plan(scenario, { solver, seed, explain: false });
    if (!rival) {
      expect(result.status, `seed ${seed}`).toBe('infeasible');
      const { gaps, brokenRules } = (await plan(scenario, { solver, seed, allowGaps: true })) as never;
      const places = (gaps as { places }[]).reduce((total, gap) => total + gap.places, 0);
      expect({ places, brokenRules }, `seed ${seed}`).toEqual({
        places: (await plainMip(input as never, true)).objective,
        brokenRules: [],
      });
      seen.gaps++;
      continue;
    }
    const scores = evaluate(scenario, rival);
    expect(scores).toMatchObject({ brokenRules: [], penalty: { value: rival.objective } });
    expect(result, `seed ${seed}`).toMatchObject({ brokenRules: [] });
    const { penalty, exnr, total } = result as never;
    const rivalTotal = scores.exnr.value + rival.objective / 100;
    for (const [score, value] of [
      [penalty, rival.objective],
      [exnr, scores.exnr.value],
      [total, rivalTotal],
    ])
      expect(score.bound, `seed ${seed}`).toBeLessThanOrEqual(value + 1e-9);
    expect((total as { value }).value, `seed ${seed}`).toBeLessThanOrEqual(rivalTotal * (1 + 1e-6));
    seen.rosters++;
  }
  expect(seen.rosters).toBeGreaterThan(8);
  expect(seen.gaps).toBeGreaterThan(4);
});

test('21 people in skilled rooms get a roster before the solver is asked', async () => {
  const stop = new AbortController();
  const unused = { ...solver, solve: () => expect.unreachable(), open: () => expect.unreachable() };
  const result = await plan(parseScenario(inputOf('roles.json')), {
    solver: unused,
    signal: stop.signal,
    onProgress: ({ draft }) => draft && stop.abort(),
  });
  expect(result).toMatchObject({ status: 'feasible', limit: 'aborted', brokenRules: [] });
});

test("a ward of wishes beats its MIP's roster", async () => {
  const scenario = parseScenario(inputOf('wishes30.json'));
  const rival = evaluate(scenario, await readRoster(source('wishes30-by-mip.csv'), scenario));
  const result = await plan(scenario, { solver });
  const { total, newInteractions, penalty } = result as never;
  expect((total as { value }).value).toBeLessThan(rival.outbreak.value + rival.penalty.value / 100);
  expect((newInteractions as { bound }).bound).toBeLessThanOrEqual(rival.newInteractions.value);
  expect(penalty).toMatchObject({ bound: 0 });
});

test('a roster too large for crews is the same on any number of threads', async () => {
  const scenario = parseScenario({
    version: 1,
    horizon: { days: 4 },
    disease: { incubationDays: 2, risk: { work: 0.02, rest: 0.01 }, teammateRisk: [0.2] },
    rooms: [{ name: 'Room', count: 2, teamSize: 9 }],
    staff: [{ name: 'Nurse', count: 26, maxDays: 3 }],
  });
  const pool = { width: 2, run: async (order) => structuredClone(await runTask(structuredClone(order))) };
  expect(await plan(scenario, { solver, pool })).toEqual(await plan(scenario, { solver }));
});

test('a bound on the penalty holds also for a roster that buys its points with risk', async () => {
  const wishes = [{ days: 1, want: true, weight: 1 }];
  const input = tiny(
    { rooms: [{ name: 'R', teamSize: 0, overCover: 0 }], staff: [{ name: 'Ann', wishes }] },
    1,
  );
  expect(await plan(parseScenario(input), { solver })).toMatchObject({
    status: 'optimal',
    penalty: { value: 1, bound: 0 },
    total: { value: expect.closeTo(0.051, 9), bound: expect.closeTo(0.051, 6) },
  });
});

test('with gaps allowed, a replan leaves only what nobody can cover', async () => {
  const scenario = parseScenario(tiny({ staff: [{ name: 'Ann' }, { name: 'Bob', maxDays: 1 }] }, 3));
  const absences = [1, 2].map((day) => ({ person: 0, day }));
  const result = await replan(
    scenario,
    { roster: rosterOf(['111', '000']) },
    { solver, from: 1, absences, allowGaps: true },
  );
  expect(result).toMatchObject({
    status: 'optimal',
    brokenRules: [],
    gaps: [{ rule: 'teamSize', room: 'Room', places: 1 }],
  });
  expect(checkRoster(scenario, result.roster).brokenRules).toHaveLength(1);
});
