import type { Scenario } from '@rotaguard/scenario';

/** The scenario with no risk and no wishes, and with any surplus that it allows free. */
export function withoutPreferences(scenario: Scenario): Scenario {
  const noRisk = scenario.disease.restRisk.map(() => 0);
  return {
    ...scenario,
    disease: { incubationDays: 1, restRisk: noRisk },
    shifts: scenario.shifts.map((shift) => ({ ...shift, risk: noRisk })),
    rooms: scenario.rooms.map((room) => ({
      ...room,
      needs: room.needs.map((day) => day.map((need) => ({ ...need, overCover: need.overCover && 0 }))),
    })),
    staff: scenario.staff.map((person) => ({
      ...person,
      clauses: person.clauses.filter((clause) => !('weight' in clause)),
    })),
  };
}
