import { checkRoster, parseScenario, penaltyOf, range, rulesOf, weekdayOf } from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import { allPatterns, caseScenario, CURRENT, randomInput, rosterOf, tiny } from '../../../test/scenarios.js';

/** The rules once more, straight from a scenario's text and with no states. */
function keepsRules(input, entry, scenario, pattern) {
  const names = [...pattern].map((duty) => (duty ? scenario.shifts[duty - 1].name : 'off'));
  const total = (key) =>
    [...pattern].reduce((sum, duty) => sum + (duty ? scenario.shifts[duty - 1][key] : 0), 0);
  const paid = (entry.paidLeave ?? []).filter((day) => scenario.calendar.open[day - 1]).length;
  const within = (amount, credit, least = 0, most = Infinity) =>
    amount >= least - credit && amount <= Math.max(0, most - credit);
  const past = entry.previous ?? [];
  const all = [...past, ...names];
  const runs = [
    ...all
      .map((name) => (name === 'off' ? 'r' : 'w'))
      .join('')
      .matchAll(/r+|w+/g),
  ];
  const weekends = new Set(
    range(names.length)
      .filter((day) => names[day] !== 'off' && weekdayOf(scenario.calendar, day) >= 5)
      .map((day) => day - weekdayOf(scenario.calendar, day)),
  );
  return (
    within(total('worth'), paid, entry.minDays, entry.maxDays) &&
    within(total('hours'), 8 * paid, entry.minHours, entry.maxHours) &&
    runs.every(({ 0: run, index }) => {
      const [least = 0, most = Infinity] =
        run[0] === 'w'
          ? [entry.minConsecutiveDays, entry.maxConsecutiveDays]
          : [entry.minConsecutiveRestDays, entry.maxConsecutiveRestDays];
      const end = index + run.length;
      return (
        (end <= past.length || run.length <= most) &&
        (end < past.length || index === 0 || end === all.length || run.length >= least)
      );
    }) &&
    weekends.size <= (entry.maxWeekends ?? Infinity) &&
    Object.entries<number>(entry.maxShifts ?? {}).every(
      ([shift, cap]) => names.filter((name) => name === shift).length <= cap,
    ) &&
    [...(entry.leave ?? []), ...(entry.paidLeave ?? [])].every((day) => names[day - 1] === 'off') &&
    (entry.unavailable ?? []).every(({ days, shift }) => names[days - 1] !== shift) &&
    (entry.fixed ?? []).every(({ days, shift }) =>
      shift ? names[days - 1] === shift : names[days - 1] !== 'off',
    ) &&
    names.every(
      (name, day) =>
        !input.shifts
          ?.find((shift) => shift.name === all[past.length + day - 1])
          ?.notFollowedBy?.includes(name),
    )
  );
}

test('the rules agree with a plain reading of the scenario, and the check with the rules', () => {
  let kept = 0;
  for (const seed of range(150)) {
    const input = randomInput(seed, { days: [9, 6, 5][seed % 3], people: 1, shiftSet: seed % 3 });
    const scenario = parseScenario(input);
    const rules = rulesOf(scenario, scenario.staff[0]);
    const wrong = allPatterns(scenario).filter((pattern, index) => {
      const points = penaltyOf(rules, pattern);
      kept += Number(points < Infinity);
      if (points < Infinity !== keepsRules(input, input.staff[0], scenario, pattern)) return true;
      if (index % 16 !== 0) return false;
      const check = checkRoster(scenario, [
        { person: 0, pattern, rooms: Int16Array.from(pattern, (duty) => (duty ? 0 : -1)) },
      ]);
      const own = (findings) => findings.filter(({ person }) => person === scenario.staff[0].name);
      return (
        points !==
        (own(check.brokenRules).length > 0
          ? Infinity
          : own(check.unmetWishes).reduce((sum, wish) => sum + wish.points, 0))
      );
    });
    expect(wrong, `seed ${seed}`).toEqual([]);
  }
  expect(kept).toBeGreaterThan(5000);
});

test("the clinic's own roster keeps every rule", () => {
  expect(checkRoster(caseScenario('clinic-work-risk'), CURRENT).brokenRules).toEqual([]);
});

test('each broken rule is named, once', () => {
  const staff = [
    { name: 'Ann', maxDays: 4, leave: [2, 3], maxConsecutiveDays: 2 },
    { name: 'Bob', minDays: 2 },
    { name: 'Cy' },
  ];
  const scenario = parseScenario(tiny({ horizon: { days: 7, start: '2027-01-04', closed: ['sun'] }, staff }));
  expect(
    checkRoster(scenario, rosterOf(['1111101', '1000000'])).brokenRules.map(({ message }) => message),
  ).toEqual([
    'Cy is not optional, but is missing from the roster',
    'Ann may work at most 2 days running, but works 5 days running, up to day 5 (Fri 8 Jan)',
    'Ann may work at most 4 days, but works 6 days',
    'Ann is on leave on day 2 (Tue 5 Jan), but works then',
    'Ann is on leave on day 3 (Wed 6 Jan), but works then',
    'Ann works on day 7 (Sun 10 Jan), which is closed',
    'Bob must work at least 2 days, but works 1 day',
    'Room has 2 people instead of 1 on day 1 (Mon 4 Jan)',
    'Room has 0 people instead of 1 on day 6 (Sat 9 Jan)',
  ]);
});

test('soft rules cost their points', () => {
  const staff = [{ name: 'Ann', wishes: [{ days: 'mon', want: false, weight: 3 }] }, { name: 'Bob' }];
  const scenario = parseScenario(
    tiny({
      rooms: [{ name: 'Room', teamSize: 1, underCover: 100, overCover: 7 }],
      staff,
      fairShare: { weekends: 20 },
    }),
  );
  const { brokenRules, unmetWishes, penalty } = checkRoster(scenario, rosterOf(['1111011', '0100000']));
  expect(brokenRules).toEqual([]);
  expect(unmetWishes.map(({ points }) => points)).toEqual([3, 20, 7, 100]);
  expect(penalty).toBe(130);
});

test('an FTE gives hours, and paid leave counts towards them while leave does not', () => {
  const daysAllowed = (terms) => {
    const scenario = parseScenario(tiny({ staff: [{ name: 'Ann', fte: 0.8, ...terms }] }));
    const kept = allPatterns(scenario).filter(
      (pattern) => penaltyOf(rulesOf(scenario, scenario.staff[0]), pattern) === 0,
    );
    return [...new Set(kept.map((pattern) => pattern.filter(Boolean).length))];
  };
  expect([daysAllowed({}), daysAllowed({ paidLeave: [1] }), daysAllowed({ leave: [1] })]).toEqual([
    [4],
    [3],
    [4],
  ]);
});
