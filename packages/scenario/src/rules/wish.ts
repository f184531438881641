import { describeDay } from '../calendar.js';
import type { WishClause } from '../clauses.js';
import { dutyDone, dutyToDo, matches } from './fixed.js';
import type { Rule, RuleContext } from './rule.js';

export function wishRule(clause: WishClause, { scenario }: RuleContext): Rule {
  const { want, weight } = clause;
  const what = dutyToDo(scenario, clause.duty);
  return {
    stateCount: 1,
    start: 0,
    step: () => 0,
    penalty: (_state, day, duty) => (day === clause.day && matches(duty, clause.duty) !== want ? weight : 0),
    demand: `asked ${want ? '' : 'not '}to ${what} on ${describeDay(scenario.calendar, clause.day)}`,
    breach: (pattern, day) => `${dutyDone(scenario, pattern[day])} then`,
  };
}
