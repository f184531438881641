import { evaluate, replan } from '@rotaguard/planner';
import { exnr } from '@rotaguard/risk';
import { amend, checkRoster, parseScenario, Random, range } from '@rotaguard/scenario';
import { wagesOf } from '@rotaguard/scenario/internal';
import { loadHighs } from '@rotaguard/solver-highs';
import { expect, test } from 'vitest';
import {
  allLines,
  caseScenario,
  CURRENT,
  product,
  randomInput,
  rosterOf,
  tiny,
} from '../../../test/scenarios.js';

const solver = await loadHighs();
const away = (person, days) => days.map((day) => ({ person, day }));

test('it has the fewest changes, and then the lowest risk, of all rosters with the same past', async () => {
  let compared = 0;
  for (const seed of range(30)) {
    const random = new Random(seed);
    const staff = range(4).map((index) => ({
      name: `P${index}`,
      maxDays: 2 + random.below(3),
      maxConsecutiveDays: 2 + random.below(2),
      skills: index % 3 ? undefined : ['senior'],
    }));
    const risk = { work: range(4).map(() => 0.3 * random.fraction()), rest: 0.05 };
    const rooms = [
      { name: 'A', teamSize: 1, skills: seed % 2 ? { senior: 1 } : undefined },
      { name: 'B', teamSize: 1 },
    ];
    const scenario = parseScenario(tiny({ staff, rooms, disease: { incubationDays: 2, risk } }, 4));
    const pairs = product([range(4), range(4)]).filter(([a, b]) => a !== b);
    const rosterFor = (days) =>
      rosterOf(range(4).map((person) => days.map((pair) => pair.indexOf(person) + 1).join('')));
    const isValid = (within, days) => checkRoster(within, rosterFor(days)).brokenRules.length === 0;
    const published = range(200)
      .map(() => range(4).map(() => random.pick(pairs)))
      .find((days) => isValid(scenario, days));
    if (!published) continue;

    const absent = random.pick(published[1]);
    const absences = away(absent, [1]);
    const amended = amend(scenario, { absences });
    const changesIn = (days) =>
      product([range(4), range(4)]).filter(
        ([day, person]) => days[day].indexOf(person) !== published[day].indexOf(person),
      ).length - 1;
    const [best] = product([[published[0]], pairs, pairs, pairs])
      .filter((days) => isValid(amended, days))
      .map((days) => ({ changes: changesIn(days), exnr: exnr(scenario, rosterFor(days)) }))
      .sort((a, b) => a.changes - b.changes || a.exnr - b.exnr);

    const result = await replan(
      scenario,
      { roster: rosterFor(published) },
      { solver, from: 1, absences, explain: false },
    );
    expect(result.status, `seed ${seed}`).toBe(best ? 'optimal' : 'infeasible');
    if (!result.roster) continue;
    expect(
      result.changes.filter(({ isAbsence }) => !isAbsence),
      `seed ${seed}`,
    ).toHaveLength(best.changes);
    expect(result).toMatchObject({ brokenRules: [], exnr: { value: expect.closeTo(best.exnr, 4) } });
    compared++;
  }
  expect(compared).toBeGreaterThan(15);
});

test('a second replan keeps the first absence', async () => {
  const scenario = caseScenario('clinic-work-risk', {
    staff: [{ name: 'Therapist', count: 16, minDays: 6, maxDays: 10 }],
  });
  const first = await replan(
    scenario,
    { roster: CURRENT },
    { solver, from: 7, absences: away(0, [7, 8, 9, 10, 11]) },
  );
  const second = await replan(scenario, first as never, { solver, from: 8, absences: away(1, [8]) });
  expect(second).toMatchObject({
    status: 'optimal',
    changes: [
      { name: 'Therapist 2', day: 9, isAbsence: true },
      { day: 9, isAbsence: false },
    ],
  });
  expect([...second.roster[0].pattern.subarray(7)]).toEqual(Array(7).fill(0));
  expect(second.roster.map(({ rooms }) => rooms.slice(0, 7))).toEqual(
    CURRENT.map(({ rooms }) => rooms.slice(0, 7)),
  );
  expect(evaluate(scenario, second as never).brokenRules).toEqual([]);
});

test('a gap is covered even where leaving it is allowed', async () => {
  const scenario = parseScenario(
    tiny(
      { rooms: [{ name: 'R', teamSize: 1, underCover: 1 }], staff: [{ name: 'Ann' }, { name: 'Bob' }] },
      3,
    ),
  );
  const result = await replan(
    scenario,
    { roster: rosterOf(['110', '000']) },
    { solver, from: 1, absences: away(0, [1]) },
  );
  expect(result).toMatchObject({
    changes: [
      { name: 'Ann', day: 2 },
      { name: 'Bob', day: 2 },
    ],
  });
});

test('with no cover to be had, the mend changes neither the past nor the absence', async () => {
  const scenario = parseScenario(tiny({ staff: [{ name: 'Ann' }, { name: 'Bob', maxDays: 1 }] }, 3));
  const result = await replan(
    scenario,
    { roster: rosterOf(['011', '100']) },
    { solver, from: 1, absences: away(0, [1]) },
  );
  expect(result).toMatchObject({
    status: 'infeasible',
    mend: [{ message: 'change maxDays for Bob from 1 to 2' }],
  });
});

test('a place that was left empty needs no cover, but may be filled where a rule asks for it', async () => {
  const rooms = [{ name: 'R', teamSize: 2, underCover: 1, roles: { lead: 1 } }];
  const staff = [{ name: 'Ann', skills: ['lead'] }, { name: 'Bob' }, { name: 'Cy', skills: ['lead'] }];
  const mended = (people, lines) =>
    replan(
      parseScenario(tiny({ rooms, staff: people }, 2)),
      { roster: rosterOf(lines) },
      { solver, from: 0, absences: [] },
    );

  expect(await mended(staff, ['11', '00', '00'])).toMatchObject({ status: 'optimal', changes: [] });
  expect(await mended(staff.slice(0, 2), ['10', '00'])).toMatchObject({
    status: 'optimal',
    changes: [{ name: 'Ann', day: 2 }],
  });
  expect(await mended(staff.with(1, { name: 'Bob', minDays: 1 }), ['11', '00', '00'])).toMatchObject({
    status: 'optimal',
    changes: [{ name: 'Bob' }],
  });
});

test('the cover goes to whoever meets the fewest new people by it', async () => {
  // Bob works with Ann on the days around, and Cy does not. Nothing else tells them apart.
  for (const [bob, cy] of [
    [2, 3],
    [3, 2],
  ]) {
    const scenario = parseScenario(
      tiny(
        {
          disease: { incubationDays: 5, risk: { work: 0.05, rest: 0.05 }, teammateRisk: [0.5] },
          rooms: [{ name: 'R', teamSize: 2 }],
          staff: [{ name: 'P', count: 4 }],
        },
        4,
      ),
    );
    const lines = ['1111', '0010', '', ''].with(bob, '1101').with(cy, '0000');
    const result = await replan(
      scenario,
      { roster: rosterOf(lines) },
      { solver, from: 2, absences: away(1, [2]) },
    );
    expect(result.roster[bob].pattern.join('')).toBe('1111');
  }
});

test('under random rules, a replan has the fewest changes that a search of every roster finds', async () => {
  let compared = 0;
  for (const seed of range(100)) {
    const random = new Random(seed, 3);
    const input = randomInput(seed, {
      days: 3,
      people: 3,
      shiftSet: 0,
      strictness: 0.2,
      hasTerms: seed % 5 > 2,
    });
    const staff = input.staff.map((person) => ({ ...person, count: undefined, optional: undefined }));
    const scenario = parseScenario({ ...input, staff });
    const lines = range(3).map((person) => allLines(scenario, person));
    const published = lines.map((own) => random.pick(own));
    const absences = away(random.below(3), [random.below(3)]);
    // A replan lets a roster that was over its budget stay as dear.
    if (wagesOf(scenario, published) > scenario.budget?.max) continue;
    const amended = amend(scenario, { absences });
    const working = (roster, day) => roster.filter(({ pattern }) => pattern[day]).length;
    const costOf = (roster) =>
      range(3).reduce((sum, day) => {
        const { teamSize, underCover } = scenario.rooms[0].needs[day][0];
        const gaps = underCover
          ? Math.max(0, Math.min(teamSize, working(published, day)) - working(roster, day))
          : 0;
        return (
          sum +
          20 * gaps +
          roster.filter(({ pattern }, person) => pattern[day] !== published[person].pattern[day]).length
        );
      }, 0);
    const fewest = product(lines)
      .sort((a, b) => costOf(a) - costOf(b))
      .find((roster) => checkRoster(amended, roster).brokenRules.length === 0);
    if (!fewest) continue;

    const result = await replan(
      scenario,
      { roster: published },
      { solver, from: 0, absences, explain: false },
    );
    expect(result, `seed ${seed}`).toMatchObject({ status: 'optimal', brokenRules: [] });
    expect(costOf(result.roster), `seed ${seed}`).toBe(costOf(fewest));
    compared++;
  }
  expect(compared).toBeGreaterThan(40);
});

test('among many rooms, one spare person moves over and everyone else stays', async () => {
  const rooms = [{ name: 'R', count: 14, teamSize: 1, overCover: 1 }];
  const scenario = parseScenario(tiny({ rooms, staff: [{ name: 'P', count: 15 }] }, 3));
  const roster = range(15).map((person) => ({
    person,
    pattern: new Uint8Array(3).fill(1),
    rooms: Int16Array.from(range(3), (day) => (person < 14 ? (person + day) % 14 : 9)),
  }));
  expect(await replan(scenario, { roster }, { solver, from: 0, absences: away(0, [1]) })).toMatchObject({
    status: 'optimal',
    changes: [
      { name: 'P 1', day: 2, isAbsence: true },
      { day: 2, before: { room: 'R 10' }, after: { room: 'R 2' } },
    ],
  });
});
