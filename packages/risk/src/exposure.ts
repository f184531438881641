import type { Scenario } from '@rotaguard/scenario';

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
  const duties = 1 + shifts.length;
  const risk = new Float64Array(calendar.days * duties);
  const lastDay = new Int32Array(calendar.days);
  for (let day = 0; day < calendar.days; day++) {
    risk[day * duties] = disease.restRisk[day];
    for (let duty = 1; duty < duties; duty++) risk[day * duties + duty] = shifts[duty - 1].risk[day];
    const nextTest = testDays.find((test) => test >= day) ?? calendar.days - 1;
    lastDay[day] = Math.min(day + disease.incubationDays, nextTest);
  }
  return { duties, risk, lastDay };
}
