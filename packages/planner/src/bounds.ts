import { exposureOf, patternExnr } from '@rotaguard/risk';
import { type Course, range, REST, type Scenario } from '@rotaguard/scenario';
import { fewestPeople } from '@rotaguard/scenario/internal';

/**
 * The least and the most EXNR that any roster can have, whatever its rules. A higher risk on any day never lowers
 * EXNR, so these come from the safest and the riskiest duty of each day.
 */
export function exnrRange(scenario: Scenario): { least: number; most: number } {
  const exposure = exposureOf(scenario);
  const { duties, risk } = exposure;
  const exnrAt = (extreme: typeof Math.min): number =>
    patternExnr(
      exposure,
      Uint8Array.from(scenario.calendar.open, (isOpen, day) => {
        const risks = risk.subarray(day * duties, (day + 1) * duties);
        return isOpen ? risks.indexOf(extreme(...risks)) : REST;
      }),
    );
  const { staff } = scenario;
  return {
    least: exnrAt(Math.min) * staff.filter(({ optional }) => !optional).length,
    most: exnrAt(Math.max) * staff.length,
  };
}

/** The infections that any roster has under a course: those from outside, at each day's lowest risk. */
export function leastInfections(
  { disease, shifts, staff }: Scenario,
  { infectiousness, cases }: Course,
): number {
  const { restRisk } = disease;
  const healthy = restRisk.reduce(
    (chance, rest, day) => chance * (1 - Math.min(rest, ...shifts.map(({ risk }) => risk[day]))),
    1,
  );
  const people = staff.filter(
    ({ optional }, index) => !optional && cases.every(({ person }) => person !== index),
  ).length;
  return people * (1 - restRisk[0]) ** infectiousness.length * (1 - healthy);
}

/** The new interactions that every roster has: one for each pair that must meet on its busiest day. */
export function unavoidableInteractions({ calendar, rooms }: Scenario): number {
  const pairsOn = (day: number): number =>
    rooms.reduce((total, { needs }) => {
      // A pair that shares two periods counts once, so only a room's fullest period is sure.
      const people = Math.max(...needs[day].map(fewestPeople));
      return total + (people * (people - 1)) / 2;
    }, 0);
  return Math.max(...range(calendar.days).map(pairsOn));
}
