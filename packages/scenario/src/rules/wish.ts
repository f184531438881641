import { describeDay } from '../calendar.js';
import { dutyDone, dutyToDo, matches } from './fixed.js';
import type { Rule, RuleContext } from './rule.js';

/** A request for or against a duty on one day. */
export interface WishClause {
  readonly kind: 'wish';
  readonly day: number;
  /** Without it, any shift. */
  readonly duty?: number;
  readonly want: boolean;
  /** The points that it costs to refuse. */
  readonly weight: number;
}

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
