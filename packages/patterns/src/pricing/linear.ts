import type { Exposure } from '@rotaguard/risk';
import { range } from '@rotaguard/scenario';
import { memoryOf } from './memory.js';

/** EXNR as a constant plus a cost for each cell. */
export interface LinearExnr {
  readonly constant: number;
  /** At `day * duties + duty`. */
  readonly cells: Float64Array;
  /** The most by which this is off for any pattern. */
  readonly error: number;
}

/**
 * For any potentials W, EXNR is `W(0) + Σ healthy(day) × residual(day, duty)`, where the residual is by how much W
 * misses the recursion. Only the chance of being healthy depends on earlier days, and it is taken at its middle.
 */
export function linearExnr(exposure: Exposure): LinearExnr {
  const { duties, risk, lastDay } = exposure;
  const { healthy } = memoryOf(exposure);
  const cells = new Float64Array(risk.length);
  const potentials = new Float64Array(lastDay.length + 1);
  let error = 0;
  for (const day of range(lastDay.length).reverse()) {
    const risks = risk.subarray(day * duties, (day + 1) * duties);
    const { least, most } = healthy[day];
    const middle = (Math.min(...risks) + Math.max(...risks)) / 2;
    const stake = 1 + potentials[lastDay[day] + 1] - potentials[day + 1];
    potentials[day] = potentials[day + 1] + middle * stake;
    risks.forEach(
      (chance, duty) => (cells[day * duties + duty] = ((least + most) / 2) * (chance - middle) * stake),
    );
    error += ((most - least) / 2) * (Math.max(...risks) - middle) * Math.abs(stake);
  }
  return { constant: potentials[0], cells, error };
}
