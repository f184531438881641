import { describeDay } from '../calendar.js';
import type { SuccessionClause } from '../clauses.js';
import { BROKEN, type Rule, type RuleContext } from './rule.js';

export function successionRule(
  { duty: first, banned }: SuccessionClause,
  { scenario, history }: RuleContext,
): Rule {
  const name = (duty: number): string => scenario.shifts[duty - 1].name;
  return {
    stateCount: 2,
    start: history.at(-1) === first ? 1 : 0,
    step: (isAfter, _day, duty) => (isAfter && banned.includes(duty) ? BROKEN : duty === first ? 1 : 0),
    demand: `may work no ${banned.map(name).join(' or ')} on the day after ${name(first)}`,
    breach: (pattern, day) => `works ${name(pattern[day])} on ${describeDay(scenario.calendar, day)}`,
  };
}
