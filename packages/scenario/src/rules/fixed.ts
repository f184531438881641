import { describeDay } from '../calendar.js';
import type { FixedClause } from '../clauses.js';
import { REST } from '../roster.js';
import type { Scenario } from '../scenario.js';
import { BROKEN, type Rule, type RuleContext } from './rule.js';

export function fixedRule(clause: FixedClause, { scenario }: RuleContext): Rule {
  const room = clause.room === undefined ? '' : ` in ${scenario.rooms[clause.room].name}`;
  return {
    stateCount: 1,
    start: 0,
    step: (_state, day, duty) => (day !== clause.day || matches(duty, clause.duty) ? 0 : BROKEN),
    demand: `must ${dutyToDo(scenario, clause.duty)}${room} on ${describeDay(scenario.calendar, clause.day)}`,
    breach: (pattern, day) => `${dutyDone(scenario, pattern[day])} then`,
  };
}

/** Whether a duty is the one named; naming none means any shift. */
export function matches(duty: number, named: number | undefined): boolean {
  return named === undefined ? duty !== REST : duty === named;
}

/** "rest", "work" or "work Night". */
export function dutyToDo({ shifts }: Scenario, duty: number | undefined): string {
  if (duty === REST) return 'rest';
  return duty === undefined || shifts.length === 1 ? 'work' : `work ${shifts[duty - 1].name}`;
}

/** "rests", "works" or "works Night". */
export function dutyDone(scenario: Scenario, duty: number): string {
  return dutyToDo(scenario, duty).replace(/^\w+/, '$&s');
}
