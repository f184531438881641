import { everyLine, REST, type Roster, type Scenario } from '@rotaguard/scenario';
import {
  ANYBODY,
  excuseForced,
  type GeneralClause,
  givenDay,
  placeRulesOf,
  withClauses,
} from '@rotaguard/scenario/internal';

/**
 * The scenario in which the past is what it was: it is fixed and needs nobody.
 *
 * @param published Has a line for everyone. Whoever works in it can no longer be left off.
 * @param from The first day that may change.
 * @param hasRooms Whether the rooms are fixed too, which makes the search slower. They always are where a rule counts them over days.
 */
export function withPast(given: Scenario, published: Roster, from: number, hasRooms = false): Scenario {
  const { calendar, rooms, staff } = given;
  const scenario = {
    ...given,
    calendar: { ...calendar, open: calendar.open.map((isOpen, day) => isOpen || day < from) },
    rooms: rooms.map((room) => ({
      ...room,
      needs: room.needs.map((needs, day) => (day < from ? needs.map(() => ANYBODY) : needs)),
    })),
    staff: staff.map((person, index) => ({
      ...person,
      optional: person.optional && published[index].pattern.every((duty) => duty === REST),
    })),
  };
  const isInRooms = hasRooms || placeRulesOf(given).some(({ isTotal, reach }) => isTotal || reach > 1);
  return withClauses(scenario, (clauses, person) => {
    const line = published[person];
    const kept = clauses.flatMap((clause): GeneralClause | [] => {
      if (clause.type === 'day') return clause.day < from ? [] : clause;
      return clause.type === 'rooms' || clause.type === 'pair' ? { ...clause, since: from } : clause;
    });
    const past = Array.from(line.pattern.subarray(0, from), (duty, day) =>
      givenDay(day, duty, isInRooms ? line.rooms[day] : undefined),
    );
    return [...kept, ...past];
  });
}

/** What a plan must keep to, once some days of a roster have been worked and what those force is excused. */
export function afterPast(scenario: Scenario, roster: Roster, days: number): Scenario {
  if (days === 0) return excuseForced(scenario);
  const worked = everyLine(scenario, roster);
  for (const { pattern } of worked) pattern.fill(REST, days);
  return excuseForced(withPast(scenario, worked, days, true));
}

/** Whether a clause is as much a fact as the past is. An absence has no entry in the scenario. */
export function isFact(clause: GeneralClause, from: number): boolean {
  return clause.type === 'day' && (clause.day < from || (clause.kind === 'unavailable' && !clause.path));
}
