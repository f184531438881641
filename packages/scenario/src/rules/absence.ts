import { describeDay } from '../calendar.js';
import type { AbsenceClause } from '../clauses.js';
import { REST } from '../roster.js';
import { BROKEN, type Rule, type RuleContext } from './rule.js';

const WORDS = { leave: 'on leave', paidLeave: 'on paid leave', unavailable: 'unavailable' };

export function absenceRule(clause: AbsenceClause, { scenario }: RuleContext): Rule {
  const shift = clause.duty === undefined ? '' : ` for ${scenario.shifts[clause.duty - 1].name}`;
  return {
    stateCount: 1,
    start: 0,
    step: (_state, day, duty) =>
      day === clause.day && duty !== REST && duty === (clause.duty ?? duty) ? BROKEN : 0,
    demand: `is ${WORDS[clause.kind]}${shift} on ${describeDay(scenario.calendar, clause.day)}`,
    breach: () => 'works then',
  };
}
