import { range, type Scenario } from '@rotaguard/scenario';

/** What the scores need to know about the disease, as tables. */
export interface Exposure {
  /** The number of duties: rest, and each shift. */
  readonly duties: number;
  /** π: the chance of infection from outside the team, at `day * duties + duty`. */
  readonly risk: Float64Array;
  /** For an infection on each day, the last day on which that person is still on the roster. */
  readonly lastDay: Int32Array;
}

export function exposureOf({ calendar, disease, shifts, testDays }: Scenario): Exposure {
  const days = range(calendar.days);
  const nextTest = (day: number): number => testDays.find((test) => test >= day) ?? calendar.days - 1;
  const byDuty = [disease.restRisk, ...shifts.map(({ risk }) => risk)];
  const duties = byDuty.length;
  const risk = new Float64Array(calendar.days * duties);
  for (let cell = 0; cell < risk.length; cell++)
    risk[cell] = byDuty[cell % duties][Math.floor(cell / duties)];
  return {
    duties,
    risk,
    lastDay: new Int32Array(days.map((day) => Math.min(day + disease.incubationDays, nextTest(day)))),
  };
}
