import type { Clause, Roster, Scenario } from '@rotaguard/scenario';
import { dutiesIntoLeave } from '@rotaguard/scenario/internal';

/** In replacements: far more than giving one shift to someone else changes the risk. */
const WORTH = 0.1;

/**
 * The scenario in which a shift that runs into someone's leave costs points, though fewer than leaving a place empty.
 * Searches steer by it. No result counts these points, since the scenario does not ask for them.
 */
export function sparingLeave(scenario: Scenario): Scenario {
  const found = scenario.staff.map((person) => dutiesIntoLeave(scenario, person));
  if (found.every(({ length }) => length === 0)) return scenario;
  let weight = Math.ceil(WORTH * scenario.pointsPerReplacement);
  for (const needs of new Set(scenario.rooms.map((room) => room.needs)))
    for (const { underCover } of needs.flat()) if (underCover) weight = Math.min(weight, underCover / 2);
  return {
    ...scenario,
    staff: scenario.staff.map((person, index) => {
      const wishes = found[index].map(({ day, duty }): Clause => ({
        kind: 'wish',
        day,
        duty,
        want: false,
        weight,
      }));
      return wishes.length > 0 ? { ...person, clauses: [...person.clauses, ...wishes] } : person;
    }),
  };
}

export function runsIntoLeave(scenario: Scenario, roster: Roster): boolean {
  return roster.some(({ person, pattern }) =>
    dutiesIntoLeave(scenario, scenario.staff[person]).some(({ day, duty }) => pattern[day] === duty),
  );
}
