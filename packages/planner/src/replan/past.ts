import {
  BROKEN,
  type Need,
  type Pattern,
  penaltyOf,
  REST,
  type Roster,
  type Scenario,
} from '@rotaguard/scenario';
import { type GeneralClause, type Steps, stepsFinder, withClauses } from '@rotaguard/scenario/internal';

const ANYBODY: Need = { teamSize: 0, skills: [], overCover: 0 };

/**
 * The scenario in which the past is what it was: it is fixed and needs nobody, and a rule that it has already made
 * impossible is set aside.
 *
 * @param published Has a line for everyone.
 * @param from The first day that may change.
 */
export function withPast(given: Scenario, published: Roster, from: number): Scenario {
  const { calendar, rooms, staff, shifts } = given;
  const isLeftOff = staff.map(
    ({ optional }, person) => optional && published[person].pattern.every((duty) => duty === REST),
  );
  const scenario = {
    ...given,
    calendar: { ...calendar, open: calendar.open.map((isOpen, day) => isOpen || day < from) },
    rooms: rooms.map((room) => ({
      ...room,
      needs: room.needs.map((needs, day) => (day < from ? needs.map(() => ANYBODY) : needs)),
    })),
    staff: staff.map((person, index) => ({ ...person, optional: isLeftOff[index] })),
  };
  return withClauses(scenario, (clauses, person) => {
    const { pattern } = published[person];
    const kept = clauses.flatMap((clause): GeneralClause | [] => {
      if (clause.type === 'day') return clause.day < from ? [] : clause;
      if (clause.type === 'rooms' || clause.type === 'pair') return { ...clause, since: from };
      if (isLeftOff[person] || clause.weight !== undefined) return clause;
      return canStillHold(stepsFinder(given)(staff[person], clause), pattern, from, shifts.length + 1)
        ? clause
        : [];
    });
    return [
      ...kept,
      ...Array.from(
        pattern.subarray(0, from),
        (duty, day) => ({ type: 'day', kind: 'fixed', day, duty }) as const,
      ),
    ];
  });
}

/** Whether any future keeps a rule, after a past that is what it is. */
function canStillHold(rule: Steps, pattern: Pattern, from: number, duties: number): boolean {
  if (penaltyOf([rule], pattern) < Infinity) return true;
  let states = new Set([rule.start]);
  pattern.forEach((worked, day) => {
    const next = new Set<number>();
    for (const state of states) {
      for (let duty = 0; duty < duties; duty++)
        if (day >= from || duty === worked) next.add(rule.step(state, day, duty));
    }
    next.delete(BROKEN);
    states = next;
  });
  return [...states].some((state) => rule.accepts?.(state) ?? true);
}
