import { coversPeriod, range, type Roster, type Scenario } from '@rotaguard/scenario';
import {
  cheapestShortage,
  checkCover,
  dutiesIntoLeave,
  withClauses,
  withNeeds,
} from '@rotaguard/scenario/internal';
import type { Term } from './term.js';

/** In replacements: far more than giving one shift to someone else changes the risk. */
const WORTH = 0.1;

/**
 * What the rules allow and nobody wants: shifts that run into someone's leave, and calls beyond those that are needed,
 * which would fill hours at no risk. Each costs less than leaving a place empty.
 * Searches steer by it, but no result counts it and no bound has it, since the scenario does not ask for it.
 */
export function unwantedTerm(scenario: Scenario): Term & Required<Pick<Term, 'charge' | 'range'>> {
  const { staff, calendar, shifts, rooms, periods } = scenario;
  const found = staff.map((person) => dutiesIntoLeave(scenario, person));
  const ofCalls = range(periods.length).filter((period) =>
    shifts.some((shift) => shift.onCall && coversPeriod(shift, period)),
  );
  const daysWithSpare = range(calendar.days).filter((day) =>
    rooms.some(({ needs }) => ofCalls.some((period) => needs[day][period].overCover !== undefined)),
  );
  const spareCalls = (roster: Roster): number =>
    daysWithSpare
      .flatMap((day) => checkCover(scenario, roster, day))
      .reduce(
        (sum, { period, have, need }) => sum + (ofCalls.includes(period) ? Math.max(0, have - need) : 0),
        0,
      );
  const most = found.reduce((sum, { length }) => sum + length + daysWithSpare.length, 0);
  return {
    name: 'unwanted',
    level: 0,
    points: Math.min(Math.ceil(WORTH * scenario.pointsPerReplacement), cheapestShortage(scenario) / 2),
    score: ({ roster }) =>
      spareCalls(roster) +
      roster.flatMap(({ person, pattern }) => found[person].filter(({ day, duty }) => pattern[day] === duty))
        .length,
    range: () => ({ least: 0, most }),
    charge(problem, weight) {
      if (most === 0) return problem;
      const priced = withNeeds(problem, (need, _day, period) =>
        ofCalls.includes(period) && need.overCover !== undefined
          ? { ...need, overCover: need.overCover + weight }
          : need,
      );
      return withClauses(daysWithSpare.length > 0 ? priced : problem, (own, person) => [
        ...own,
        ...found[person].map(
          ({ day, duty }) => ({ type: 'day', kind: 'wish', day, duty, want: false, weight }) as const,
        ),
      ]);
    },
  };
}
