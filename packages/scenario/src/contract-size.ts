import type { LimitClause } from './clauses.js';
import { longForm } from './rules/short-forms.js';
import type { Person, Scenario } from './scenario.js';

/** Someone's greatest totals over the whole horizon. */
export function horizonCaps(scenario: Scenario, { clauses }: Person): LimitClause[] {
  return clauses.flatMap((given) => {
    const clause = longForm(scenario, given);
    return clause.kind === 'limits' && clause.side === 'max' && !clause.window ? [clause] : [];
  });
}

/** The most days that someone can work by their contract. */
export function contractSize(scenario: Scenario, person: Person): number {
  const hoursADay = Math.max(...scenario.shifts.map(({ hours }) => hours)) || 1;
  const sizes = horizonCaps(scenario, person)
    .filter(({ count, duties }) => count !== 'weekends' && !duties)
    .map(({ count, limit, credit }) => (limit - credit) / (count === 'days' ? 1 : hoursADay));
  return Math.max(0, Math.min(scenario.calendar.days, ...sizes));
}
