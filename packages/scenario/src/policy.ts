import { type Clause, weightOf } from './clauses.js';
import { REST, type Roster } from './roster.js';
import { longForm } from './rules/short-forms.js';
import type { Scenario } from './scenario.js';

/** A day that someone misses at short notice. */
export interface Absence {
  readonly person: number;
  readonly day: number;
}

/** A roster, with what was decided along with it. */
export interface Policy {
  readonly roster: Roster;
  /** Test days beyond the scenario's own. */
  readonly chosenTestDays?: readonly number[];
  readonly absences?: readonly Absence[];
}

/** Whether an absence on some day can break a rule through nobody's choice. */
function isWaived(scenario: Scenario, given: Clause, day: number): boolean {
  const clause = longForm(scenario, given);
  if ('day' in clause) return clause.day === day;
  if (weightOf(clause) !== undefined) return false;
  if (clause.kind === 'runs') return clause.side === 'min' || clause.duties.includes(REST);
  if (clause.kind !== 'limits') return false;
  const { from, to } = clause.window ?? { from: 0, to: Infinity };
  return clause.side === 'min' && day >= from && day < to;
}

/** A weekend with an absence need not be complete. */
function excused(clause: Clause, day: number): Clause {
  return clause.kind === 'completeWeekends'
    ? { ...clause, lastDays: clause.lastDays?.filter((sunday) => sunday !== day && sunday !== day + 1) }
    : clause;
}

/** The scenario in which a policy's roster is judged: with its test days, and with its absent people excused. */
export function amend(
  scenario: Scenario,
  { chosenTestDays = [], absences = [] }: Omit<Policy, 'roster'>,
): Scenario {
  const staff = [...scenario.staff];
  for (const { person, day } of absences) {
    const kept = staff[person].clauses
      .filter((clause) => !isWaived(scenario, clause, day))
      .map((clause) => excused(clause, day));
    staff[person] = { ...staff[person], clauses: [...kept, { kind: 'unavailable', day }] };
  }
  return {
    ...scenario,
    staff,
    testDays: [...new Set([...scenario.testDays, ...chosenTestDays])].sort((a, b) => a - b),
  };
}
