import type { Pattern } from '../roster.js';
import type { Person, Scenario } from '../scenario.js';
import { type AbsenceClause, absenceRule } from './absence.js';
import { type AmountClause, amountRule } from './amount.js';
import { type FairShareClause, fairShareRule } from './fair-share.js';
import { type FixedClause, fixedRule } from './fixed.js';
import { BROKEN, type Rule } from './rule.js';
import { type RunClause, runRule } from './run.js';
import { type ShiftCapClause, shiftCapRule } from './shift-cap.js';
import { type SuccessionClause, successionRule } from './succession.js';
import { type WeekendsClause, weekendsRule } from './weekends.js';
import { type WishClause, wishRule } from './wish.js';

/** One rule for one person, as plain data. */
export type Clause =
  | AbsenceClause
  | AmountClause
  | FairShareClause
  | FixedClause
  | RunClause
  | ShiftCapClause
  | SuccessionClause
  | WeekendsClause
  | WishClause;

export function ruleOf(scenario: Scenario, { history }: Person, clause: Clause): Rule {
  const context = { scenario, history };
  switch (clause.kind) {
    case 'minDays':
    case 'maxDays':
    case 'minHours':
    case 'maxHours':
      return amountRule(clause, context);
    case 'minConsecutiveDays':
    case 'maxConsecutiveDays':
    case 'minConsecutiveRestDays':
    case 'maxConsecutiveRestDays':
      return runRule(clause, context);
    case 'leave':
    case 'paidLeave':
    case 'unavailable':
      return absenceRule(clause, context);
    case 'fairNights':
    case 'fairWeekends':
      return fairShareRule(clause, context);
    case 'maxShifts':
      return shiftCapRule(clause, context);
    case 'maxWeekends':
      return weekendsRule(clause, context);
    case 'notFollowedBy':
      return successionRule(clause, context);
    case 'fixed':
      return fixedRule(clause, context);
    case 'wish':
      return wishRule(clause, context);
  }
}

export function rulesOf(scenario: Scenario, person: Person): Rule[] {
  return person.clauses.map((clause) => ruleOf(scenario, person, clause));
}

/** The points that a pattern costs under some rules, or `Infinity` if it breaks one. */
export function penaltyOf(rules: readonly Rule[], pattern: Pattern): number {
  let points = 0;
  for (const rule of rules) {
    let state = rule.start;
    for (let day = 0; day < pattern.length; day++) {
      if (rule.penalty) points += rule.penalty(state, day, pattern[day]);
      state = rule.step(state, day, pattern[day]);
      if (state === BROKEN) return Infinity;
    }
    if (rule.accepts && !rule.accepts(state)) return Infinity;
  }
  return points;
}

/** The room that a person is fixed to on each day that has one. */
export function fixedRooms({ clauses }: Person): Map<number, number> {
  return new Map(
    clauses.flatMap((clause) =>
      clause.kind === 'fixed' && clause.room !== undefined ? [[clause.day, clause.room]] : [],
    ),
  );
}

/** Whether any rule costs points instead of being broken. */
export function hasSoftRules({ staff, rooms }: Scenario): boolean {
  return (
    staff.some(({ clauses }) => clauses.some((clause) => 'weight' in clause)) ||
    rooms.some(({ needs }) =>
      needs.some((day) => day.some((need) => (need.underCover ?? need.overCover) !== undefined)),
    )
  );
}
