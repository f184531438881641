import { describeDay } from '../calendar.js';
import type { AbsenceClause, EmploymentClause, FixedClause, KeepClause, WishClause } from '../clauses.js';
import { REST } from '../roster.js';
import { dutyDone, dutyToDo } from './duties.js';
import { type Rule, type RuleContext, stepsOf } from './rule.js';

const ABSENT = { leave: 'on leave', paidLeave: 'on paid leave', unavailable: 'unavailable' };

/** A rule for or against a duty on one day. */
export function dayRule(
  clause: AbsenceClause | FixedClause | KeepClause | WishClause,
  { scenario }: RuleContext,
): Rule {
  const named = clause.duty;
  const what = dutyToDo(scenario, named);
  const rule = (want: boolean, demand: string, weight?: number, instead?: string): Rule => ({
    stateCount: 1,
    start: 0,
    ...stepsOf(
      () => 0,
      (_state, day, duty) =>
        Number(day === clause.day && (named === undefined ? duty !== REST : duty === named) !== want),
      weight,
    ),
    demand: `${demand} on ${describeDay(scenario.calendar, clause.day)}`,
    breach: (pattern, day) => `${instead ?? dutyDone(scenario, pattern[day])} then`,
  });
  switch (clause.kind) {
    case 'fixed':
      return rule(
        true,
        `must ${what}${clause.room === undefined ? '' : ` in ${scenario.rooms[clause.room].name}`}`,
      );
    case 'keep':
      return rule(true, `was to ${what}`, clause.weight);
    case 'wish':
      return rule(clause.want, `asked ${clause.want ? '' : 'not '}to ${what}`, clause.weight);
    default: {
      const shift = named === undefined ? '' : ` for ${scenario.shifts[named - 1].name}`;
      return rule(false, `is ${ABSENT[clause.kind]}${shift}`, undefined, 'works');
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
