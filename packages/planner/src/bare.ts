import type { Scenario } from '@rotaguard/scenario';
import { weightOf } from '@rotaguard/scenario/internal';
import { withNeeds } from './gaps.js';

/** The scenario with no risk and no wishes, and with any surplus that it allows free. */
export function withoutPreferences(scenario: Scenario): Scenario {
  const noRisk = scenario.disease.restRisk.map(() => 0);
  return {
    ...withNeeds(scenario, (need) => ({ ...need, overCover: need.overCover && 0 })),
    disease: { incubationDays: 1, restRisk: noRisk },
    shifts: scenario.shifts.map((shift) => ({ ...shift, risk: noRisk })),
    staff: scenario.staff.map((person) => ({
      ...person,
      clauses: person.clauses.filter((clause) => weightOf(clause) === undefined),
    })),
  };
}
