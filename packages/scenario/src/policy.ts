import type { Roster } from './roster.js';
import type { Clause } from './clauses.js';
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

/** The rules that an absence can break through nobody's choice. */
const WAIVED: readonly Clause['kind'][] = [
  'minDays',
  'minHours',
  'minConsecutiveDays',
  'minConsecutiveRestDays',
  'maxConsecutiveRestDays',
];

/** The scenario in which a policy's roster is judged: with its test days, and with its absent people excused. */
export function amend(
  scenario: Scenario,
  { chosenTestDays = [], absences = [] }: Omit<Policy, 'roster'>,
): Scenario {
  const staff = [...scenario.staff];
  for (const { person, day } of absences) {
    const kept = staff[person].clauses.filter(
      (clause) => !WAIVED.includes(clause.kind) && !('day' in clause && clause.day === day),
    );
    staff[person] = { ...staff[person], clauses: [...kept, { kind: 'unavailable', day }] };
  }
  return {
    ...scenario,
    staff,
    testDays: [...new Set([...scenario.testDays, ...chosenTestDays])].sort((a, b) => a - b),
  };
}
