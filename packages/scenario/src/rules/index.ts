import { type Clause, weightOf } from '../clauses.js';
import { type Pattern, REST } from '../roster.js';
import type { Person, Scenario } from '../scenario.js';
import { dayRule, employmentRule } from './day.js';

import { fairShareRule, limitRule } from './limit.js';
import { placeDemand } from './place.js';
import { BROKEN, type Rule } from './rule.js';
import { runRule } from './run.js';
import { sequenceRule } from './sequence.js';
import { longForm } from './short-forms.js';

/** What a clause asks of a pattern. One about rooms or pairs asks nothing of it, and only `checkRoster` holds to it. */
export function ruleOf(scenario: Scenario, { history }: Person, given: Clause): Rule {
  const context = { scenario, history };
  const clause = longForm(scenario, given);
  switch (clause.kind) {
    case 'limits':
      return limitRule(clause, context);
    case 'fairNights':
    case 'fairWeekends':
    case 'fairTotal':
      return fairShareRule(clause, context);
    case 'runs':
      return runRule(clause, context);
    case 'notFollowedBy':
      return sequenceRule({ kind: clause.kind, sequence: [[clause.duty], clause.banned] }, context);
    case 'avoid':
    case 'overlap':
    case 'minRestHours':
    case 'completeWeekends':
    case 'changePoints':
      return sequenceRule(clause, context);
    case 'from':
    case 'until':
      return employmentRule(clause, context);
    case 'rooms':
    case 'roomChanges':
    case 'with':
    case 'notWith':
      return {
        stateCount: 1,
        start: 0,
        step: () => 0,
        demand: placeDemand(scenario, clause),
        breach: () => '',
      };
    default:
      return dayRule(clause, context);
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
    staff.some(({ clauses }) => clauses.some((clause) => weightOf(clause) !== undefined)) ||
    rooms.some(({ needs }) =>
      needs.some((day) => day.some((need) => (need.underCover ?? need.overCover) !== undefined)),
    )
  );
}
