import type { Scenario } from '@rotaguard/scenario';
import { cheapestShortage, dutiesIntoLeave, withClauses } from '@rotaguard/scenario/internal';
import type { Term } from './term.js';

/** In replacements: far more than giving one shift to someone else changes the risk. */
const WORTH = 0.1;

/**
 * The shifts that run into someone's leave. Each costs less than leaving a place empty.
 * Searches steer by it, but no result counts it and no bound has it, since the scenario does not ask for it.
 */
export function leaveTerm(scenario: Scenario): Term & Required<Pick<Term, 'charge' | 'range'>> {
  const found = scenario.staff.map((person) => dutiesIntoLeave(scenario, person));
  const most = found.reduce((sum, { length }) => sum + length, 0);
  const points = Math.min(Math.ceil(WORTH * scenario.pointsPerReplacement), cheapestShortage(scenario) / 2);
  return {
    name: 'leave',
    level: 0,
    points,
    score: ({ roster }) =>
      roster.flatMap(({ person, pattern }) => found[person].filter(({ day, duty }) => pattern[day] === duty))
        .length,
    range: () => ({ least: 0, most }),
    charge: (problem, weight) =>
      most === 0
        ? problem
        : withClauses(problem, (own, person) => [
            ...own,
            ...found[person].map(
              ({ day, duty }) => ({ type: 'day', kind: 'wish', day, duty, want: false, weight }) as const,
            ),
          ]),
  };
}
