import { describeDay } from '../calendar.js';
import type { KeepClause } from '../clauses.js';
import { dutyDone, dutyToDo } from './fixed.js';
import type { Rule, RuleContext } from './rule.js';

export function keepRule(clause: KeepClause, { scenario }: RuleContext): Rule {
  return {
    stateCount: 1,
    start: 0,
    step: () => 0,
    penalty: (_state, day, duty) => (day === clause.day && duty !== clause.duty ? clause.weight : 0),
    demand: `was to ${dutyToDo(scenario, clause.duty)} on ${describeDay(scenario.calendar, clause.day)}`,
    breach: (pattern, day) => `${dutyDone(scenario, pattern[day])} then`,
  };
}
