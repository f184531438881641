import { evaluate } from '@rotaguard/planner';
import { nameRoster, parseScenario, Random, range } from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import { bentInput } from '../../../test/plain/bends.js';
import { plainOwnRules, plainSharedRules } from '../../../test/plain-reading.js';
import { randomInput } from '../../../test/scenarios.js';
import { brokenIn, changed, dutyNames, lineOf, randomPattern, walk } from '../../../test/trials.js';

const KEYS = [
  ...[
    'minDays',
    'maxDays',
    'minHours',
    'maxHours',
    'maxWeekends',
    'maxShifts',
    'minRestHours',
    'completeWeekends',
  ],
  ...['minConsecutiveDays', 'maxConsecutiveDays', 'minConsecutiveRestDays', 'maxConsecutiveRestDays'],
];

/** Someone with rules of which most may bend, a colleague who is free, and one who will be absent. */
function inputOf(seed) {
  const random = new Random(seed, 8);
  const input = randomInput(seed, {
    days: 3 + random.below(10),
    people: 1,
    strictness: 0.18,
    hasTerms: true,
  });
  const bends = () => random.below(4) > 0;
  const bending = (rules) => rules?.map((rule) => ({ ...rule, ...(!rule.points && { bends: bends() }) }));
  const [entry] = input.staff;
  const own = {
    ...entry,
    ...{ count: undefined, optional: undefined, carried: undefined },
    ...{ limits: bending(entry.limits), runs: bending(entry.runs), avoid: bending(entry.avoid) },
    completeWeekends: entry.completeWeekends ?? random.below(6) === 0,
    bends: KEYS.filter(bends),
    overtimeHours: random.pick([undefined, 5, 20]),
  };
  return {
    ...input,
    ...{ everyone: undefined, fairShare: undefined, shares: undefined },
    rooms: [{ name: 'R0', teamSize: 1, underCover: 1, overCover: 1 }],
    staff: [own, { name: 'Free' }, { name: 'Absent' }],
    pairs: random.below(6) ? undefined : bending([{ person: own.name, notWith: 'Free' }]),
    rotations: bending(input.rotations),
    budget: input.budget?.max && { max: input.budget.max / 2, bends: bends() },
  };
}

test('with an absence, a roster may break just the rules that a plain reading bends, and as far', () => {
  const [bent, refused] = [new Set(), new Set()];
  for (const seed of range(300)) {
    const random = new Random(seed, 1);
    const input = inputOf(seed);
    const scenario = parseScenario(input);
    const others = [randomPattern(scenario, random), new Uint8Array(input.horizon.days)];
    const rosterOf = (pattern) => [pattern, ...others].map((each, person) => lineOf(person, each));
    function read(given, pattern) {
      const lines = nameRoster(scenario, rosterOf(pattern)).map(({ days }, at) => ({
        entry: given.staff[at],
        days,
      }));
      return [
        ...rosterOf(pattern).flatMap((line) =>
          plainOwnRules(given, given.staff[line.person], dutyNames(scenario, line.pattern)),
        ),
        ...plainSharedRules(given, lines),
      ];
    }
    const eased = bentInput(input);
    const trials = walk(
      16,
      randomPattern(scenario, random),
      (pattern) => changed(scenario, pattern, random),
      (pattern) => read(eased, pattern),
    );
    for (const { subject: pattern, reading } of trials.filter((_, at) => at % 4 === 3)) {
      const [roster, label] = [rosterOf(pattern), `seed ${seed}, ${dutyNames(scenario, pattern)}`];
      const [strictly, stillBroken] = [brokenIn(read(input, pattern)), brokenIn(reading)];
      const absences = [{ person: 2, day: 0 }];
      const { brokenRules, exceptions = [] } = evaluate(scenario, { roster, absences });
      // What the history forces is an exception too, but no bend.
      const unbent = [...brokenRules, ...exceptions.filter(({ isBent }) => !isBent)];
      expect(unbent.length > 0, `${label}: ${unbent[0]?.message ?? stillBroken}`).toBe(
        stillBroken.length > 0,
      );
      if (stillBroken.length === 1) refused.add(stillBroken[0][0][0]);
      if (stillBroken.length > 0) continue;
      expect(exceptions.length > 0, label).toBe(strictly.length > 0);
      if (strictly.length === 0) continue;
      // Nothing bends while everyone is well.
      if (!input.staff[0].previous) expect(evaluate(scenario, { roster }).brokenRules, label).not.toEqual([]);
      for (const [kinds] of strictly) bent.add(kinds[0]);
    }
  }
  const both = ['limit of days', 'limit of hours', 'limit of weekends', 'runs', 'fte'];
  expect([...bent]).toEqual(
    expect.arrayContaining([
      ...both,
      'avoid',
      'rotations',
      'notWith',
      'budget',
      'minRestHours',
      'completeWeekends',
    ]),
  );
  expect([...refused]).toEqual(expect.arrayContaining([...both, "preset's weeklyRestHours"]));
});
