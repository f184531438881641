import { describeDay } from '../calendar.js';
import { dutyDone, dutyToDo } from './fixed.js';
import type { Rule, RuleContext } from './rule.js';

/** A day of a published roster, which it costs points to change. Replanning makes these; no file has them. */
export interface KeepClause {
  readonly kind: 'keep';
  readonly day: number;
  readonly duty: number;
  /** Working the same shift in another room costs the same points. */
  readonly room: number;
  readonly weight: number;
}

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
