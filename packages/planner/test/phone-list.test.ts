import { peopleToPhone, replan } from '@rotaguard/planner';
import { checkRoster, parseScenario, Random, range } from '@rotaguard/scenario';
import { loadHighs } from '@rotaguard/solver-highs';
import { expect, test } from 'vitest';
import { rosterOf, tiny } from '../../../test/scenarios.js';

const solver = await loadHighs();

test('everyone who is free is listed, with the rules that the whole checker finds newly broken', () => {
  let costly = 0;
  for (const seed of range(60)) {
    const random = new Random(seed);
    const lines = range(6).map((person) =>
      range(7).map((day) => (day === 3 ? Number(person === 0) : random.below(2))),
    );
    const staff = lines.map((_, person) => ({
      name: `P${person}`,
      maxDays: 3 + random.below(4),
      maxConsecutiveDays: 2 + random.below(4),
      leave: person === 5 ? [4] : undefined,
    }));
    const rooms = [{ name: 'Room', teamSize: 0, overCover: 0, demand: [{ days: 4, teamSize: 2 }] }];
    const scenario = parseScenario(tiny({ staff, rooms, pairs: [{ person: 'P0', notWith: 'P1' }] }));
    const rosterWith = (helper) =>
      rosterOf(lines.map((line, person) => (person === helper ? line.with(3, 1) : line).join('')));
    const broken = (helper) =>
      checkRoster(scenario, rosterWith(helper)).brokenRules.map(({ message }) => message);

    const calls = peopleToPhone(scenario, { roster: rosterWith(-1) }, { day: 3, duty: 1, room: 0 });
    expect(calls.map(({ person }) => person).sort()).toEqual([1, 2, 3, 4]);
    for (const { person, brokenRules } of calls)
      expect(brokenRules.map(({ message }) => message)).toEqual(
        broken(person).filter((message) => !broken(-1).includes(message)),
      );
    const counts = calls.map(({ brokenRules }) => brokenRules.length);
    expect(counts).toEqual(counts.toSorted());
    costly += counts.filter(Boolean).length;
  }
  expect(costly).toBeGreaterThan(60);
});

test('someone with the missing skill comes first, nobody is taken from a room that needs them, and the sick are not asked', () => {
  const staff = [
    { name: 'Sick', skills: ['senior'] },
    { name: 'Busy', skills: ['senior'] },
    { name: 'Junior' },
    { name: 'Senior', skills: ['senior'] },
  ];
  const rooms = [
    { name: 'A', teamSize: 1, skills: { senior: 1 } },
    { name: 'B', teamSize: 1 },
  ];
  const policy = { roster: rosterOf(['10', '22', '00', '00']), absences: [{ person: 0, day: 1 }] };
  const calls = peopleToPhone(parseScenario(tiny({ staff, rooms }, 2)), policy, { day: 1, duty: 1, room: 0 });
  expect(calls.map(({ person, lacks }) => [staff[person].name, lacks.length])).toEqual([
    ['Senior', 0],
    ['Junior', 1],
  ]);
  // Alone in the room, they add only the risk of a day at work over that of a day off.
  expect(calls[0].risk).toBeCloseTo(0.1 - 0.05, 12);
});

test('mending fills a gap in soft cover that an edit made, and one that was there before only if asked to', async () => {
  const rooms = [{ name: 'Room', teamSize: 1, underCover: 100 }];
  const scenario = parseScenario(tiny({ rooms, staff: [{ name: 'Ann', leave: [2] }, { name: 'Bob' }] }, 3));
  const [unedited, roster] = [rosterOf(['110', '000']), rosterOf(['100', '000'])];
  const result = await replan(scenario, { roster }, { solver, from: 0, absences: [], unedited });
  expect(result).toMatchObject({ changes: [{ name: 'Bob', day: 2 }] });
  const all = await replan(scenario, { roster }, { solver, from: 0, absences: [], fillsEveryGap: true });
  expect(all).toMatchObject({ changes: [{ day: 2 }, { day: 3 }] });
});
