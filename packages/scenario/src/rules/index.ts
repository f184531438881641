import type { Clause } from '../clauses.js';
import { type Pattern, REST } from '../roster.js';
import type { Person, Scenario } from '../scenario.js';
import { absenceRule } from './absence.js';
import { amountRule } from './amount.js';
import { fairShareRule } from './fair-share.js';
import { fixedRule } from './fixed.js';
import { keepRule } from './keep.js';
import { BROKEN, type Rule } from './rule.js';
import { runRule } from './run.js';
import { shiftCapRule } from './shift-cap.js';
import { successionRule } from './succession.js';
import { weekendsRule } from './weekends.js';
import { wishRule } from './wish.js';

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
    case 'keep':
      return keepRule(clause, context);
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

/** What a clause says of someone's room on one day. A pattern has no rooms, so this is apart from its rule. */
export interface RoomTie {
  readonly day: number;
  readonly room: number;
  /** The duty for which it holds. Without it, any shift. */
  readonly duty?: number;
  /** What another room costs: `Infinity` for a fixed one. */
  readonly points: number;
}

export function roomTies({ clauses }: Person): RoomTie[] {
  return clauses.flatMap((clause): RoomTie[] => {
    if (clause.kind === 'fixed' && clause.room !== undefined)
      return [{ day: clause.day, room: clause.room, points: Infinity }];
    return clause.kind === 'keep' && clause.duty !== REST
      ? [{ day: clause.day, room: clause.room, duty: clause.duty, points: clause.weight }]
      : [];
  });
}

/** What a tie charges for a duty in a room. */
export function tiePoints(tie: RoomTie, duty: number, room: number): number {
  return duty !== REST && duty === (tie.duty ?? duty) && room !== tie.room ? tie.points : 0;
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
