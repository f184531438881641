import { BROKEN, parseScenario, range, ruleOf } from '@rotaguard/scenario';
import { expect, test } from 'vitest';
import { allPatterns, randomInput } from '../../../test/scenarios.js';
import { forbiddenWindows } from '../src/compact/windows.js';
import { freeGraph, restrict } from '../src/pricing/graph.js';

function keeps(rule, pattern) {
  const end = pattern.reduce(
    (state, duty, day) => (state === BROKEN ? state : rule.step(state, day, duty)),
    rule.start,
  );
  return end !== BROKEN && (rule.accepts?.(end) ?? true);
}

const isIn = ({ firstDay, duties }, pattern) =>
  duties.every((listed, offset) => listed.includes(pattern[firstDay + offset]));

test('a pattern keeps a rule exactly if it avoids its windows', () => {
  const kinds = new Set();
  for (const seed of range(90)) {
    const scenario = parseScenario(
      randomInput(seed, {
        days: [9, 6, 5][seed % 3],
        people: 1,
        shiftSet: seed % 3,
        strictness: 0.5,
        hasTerms: seed % 5 > 2,
        sideDuties: [],
      }),
    );
    const patterns = allPatterns(scenario);
    const dutiesByDay = range(scenario.calendar.days).map((day) => [
      ...new Set<number>(patterns.map((pattern) => pattern[day])),
    ]);
    for (const clause of scenario.staff[0].clauses) {
      const rule = ruleOf(scenario, scenario.staff[0], clause);
      const graph = restrict(freeGraph(dutiesByDay), rule, Infinity);
      const windows = graph && forbiddenWindows(graph, dutiesByDay, Infinity);
      if (!windows?.length) continue;
      kinds.add(clause.kind);
      expect(
        patterns.filter((pattern) => keeps(rule, pattern) === windows.some((each) => isIn(each, pattern))),
        `seed ${seed}, ${clause.kind}`,
      ).toEqual([]);
    }
  }
  expect([...kinds]).toEqual(
    expect.arrayContaining(['minConsecutiveDays', 'maxConsecutiveDays', 'notFollowedBy', 'maxWeekends']),
  );
});

test('a longest run needs one window for each day on which it could be broken', () => {
  const dutiesByDay = range(6).map(() => [0, 1, 2]);
  const atMostThree = {
    stateCount: 4,
    start: 0,
    step: (run, _, duty) => (duty ? (run < 3 ? run + 1 : BROKEN) : 0),
  };
  const graph = restrict(freeGraph(dutiesByDay), atMostThree as never, Infinity) as never;
  expect(forbiddenWindows(graph, dutiesByDay, Infinity)).toEqual(
    [0, 1, 2].map((firstDay) => ({ firstDay, duties: range(4).map(() => [1, 2]) })),
  );
  expect(forbiddenWindows(graph, dutiesByDay, 5)).toBeUndefined();
});
