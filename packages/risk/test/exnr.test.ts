import { exnr, newInteractions } from '@rotaguard/risk';
import { parseScenario, range } from '@rotaguard/scenario';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { caseScenario, CURRENT, FIGURE_4_2, rosterOf, tiny } from '../../../test/scenarios.js';

/** Equation 3.1: a sum over every set of infection days. */
function equation31(risks, lastDayOf) {
  let total = 0;
  for (let set = 0; set < 2 ** risks.length; set++) {
    const infections = range(risks.length).filter((day) => set & (1 << day));
    if (infections.some((day, index) => index > 0 && day <= lastDayOf(infections[index - 1]))) continue;
    const healthy = range(risks.length).filter(
      (day) => !infections.some((first) => first <= day && day <= lastDayOf(first)),
    );
    total +=
      infections.length *
      infections.reduce((all, day) => all * risks[day], 1) *
      healthy.reduce((all, day) => all * (1 - risks[day]), 1);
  }
  return total;
}

test('EXNR equals equation 3.1', () => {
  const chance = fc.double({ min: 0, max: 1, noNaN: true });
  const days = fc.array(
    fc.record({ work: chance, rest: chance, works: fc.boolean(), isTest: fc.boolean() }),
    { minLength: 1, maxLength: 10 },
  );
  fc.assert(
    fc.property(days, fc.integer({ min: 1, max: 7 }), fc.boolean(), (list, incubationDays, hasTests) => {
      const tests = range(list.length).filter((day) => hasTests && list[day].isTest);
      const disease = {
        incubationDays,
        risk: { work: list.map(({ work }) => work), rest: list.map(({ rest }) => rest) },
      };
      const scenario = parseScenario(tiny({ disease, testDays: tests.map((day) => day + 1) }, list.length));
      const lastDayOf = (day) => Math.min(day + incubationDays, ...tests.filter((test) => test >= day));
      const expected = equation31(
        list.map(({ works, work, rest }) => (works ? work : rest)),
        lastDayOf,
      );
      expect(exnr(scenario, rosterOf([list.map(({ works }) => Number(works)).join('')]))).toBeCloseTo(
        expected,
        11,
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("the thesis's example 3.1.1", () => {
  expect(exnr(parseScenario(tiny({}, 4)), rosterOf(['1101']))).toBeCloseTo(0.31745, 10);
});

test("the clinic's rosters", () => {
  const scenario = caseScenario('clinic-work-risk');
  expect(exnr(scenario, CURRENT)).toBeCloseTo(13.20103, 6);
  expect(exnr(scenario, FIGURE_4_2)).toBeCloseTo(13.153857, 6);
  expect(newInteractions(scenario, CURRENT)).toBe(28);
});

test('Table 3.1 has four new interactions', () => {
  const scenario = parseScenario(
    tiny({ rooms: [{ name: 'R', count: 2, teamSize: 2 }], staff: [{ name: 'P', count: 5 }] }, 4),
  );
  expect(newInteractions(scenario, rosterOf(['1121', '1111', '2202', '2222', '0010']))).toBe(4);
});

test('people meet only where their periods overlap', () => {
  const shifts = [{ name: 'Full', periods: ['am', 'pm'] }, { name: 'am' }, { name: 'pm' }];
  const scenario = parseScenario(tiny({ shifts, staff: [{ name: 'P', count: 3 }] }, 1));
  const roster = [1, 2, 3].map((duty, person) => ({
    person,
    pattern: Uint8Array.of(duty),
    rooms: Int16Array.of(0),
  }));
  expect(newInteractions(scenario, roster)).toBe(2);
});
