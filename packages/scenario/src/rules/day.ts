import { describeDay } from '../calendar.js';
import {
  type AbsenceClause,
  type EmploymentClause,
  type FixedClause,
  type KeepClause,
  weightOf,
  type WishClause,
} from '../clauses.js';
import { REST } from '../roster.js';
import { dutyDone, dutyToDo } from './duties.js';
import { type Rule, type RuleContext, stepsOf } from './rule.js';

const ABSENT = { leave: 'on leave', paidLeave: 'on paid leave', unavailable: 'unavailable' };

type DayClause = AbsenceClause | FixedClause | KeepClause | WishClause;

/** What a duty on a clause's own day costs, or `Infinity` if it breaks the clause. */
export function dayPoints(clause: DayClause, duty: number): number {
  const isWanted = clause.kind === 'wish' ? clause.want : clause.kind === 'fixed' || clause.kind === 'keep';
  const isWorked = clause.duty === undefined ? duty !== REST : duty === clause.duty;
  return isWorked === isWanted ? 0 : (weightOf(clause) ?? Infinity);
}

/** A rule for or against a duty on one day. */
export function dayRule(clause: DayClause, { scenario }: RuleContext): Rule {
  const what = dutyToDo(scenario, clause.duty);
  const rule = (demand: string, instead?: string): Rule => ({
    stateCount: 1,
    start: 0,
    ...stepsOf(
      () => 0,
      (_state, day, duty) => Number(day === clause.day && dayPoints(clause, duty) > 0),
      weightOf(clause),
    ),
    demand: `${demand} on ${describeDay(scenario.calendar, clause.day)}`,
    breach: (pattern, day) => `${instead ?? dutyDone(scenario, pattern[day])} then`,
  });
  switch (clause.kind) {
    case 'fixed':
      return rule(
        `must ${what}${clause.room === undefined ? '' : ` in ${scenario.rooms[clause.room].name}`}`,
      );
    case 'keep':
      return rule(`was to ${what}`);
    case 'wish':
      return rule(`asked ${clause.want ? '' : 'not '}to ${what}`);
    default: {
      const shift = clause.duty === undefined ? '' : ` for ${scenario.shifts[clause.duty - 1].name}`;
      return rule(`is ${ABSENT[clause.kind]}${shift}`, 'works');
    }
  }
}

export function employmentRule(
  { kind, edge }: EmploymentClause,
  { scenario: { calendar } }: RuleContext,
): Rule {
  const isOutside = (day: number): boolean => (kind === 'from' ? day < edge : day > edge);
  const when = edge < 0 ? 'before day 1' : `on ${describeDay(calendar, edge)}`;
  return {
    stateCount: 1,
    start: 0,
    ...stepsOf(
      () => 0,
      (_state, day, duty) => Number(duty !== REST && isOutside(day)),
      undefined,
    ),
    demand: kind === 'from' ? `starts ${when}` : `has their last day ${when}`,
    breach: (_pattern, day) => `works on ${describeDay(calendar, day)}`,
  };
}
