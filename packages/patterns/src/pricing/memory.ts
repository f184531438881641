import type { Exposure } from '@rotaguard/risk';
import { onceFor } from '@rotaguard/scenario/internal';

/**
 * All that the past means for the rest of a pattern is `w`: `w[m]` is the chance that the person is infected,
 * and that their replacement starts in `m + 1` days. This is a box that holds `w` whatever the pattern.
 */
export interface Memory {
  /** The length of `w`: τ at most, and 0 when nothing is at risk. */
  readonly depth: number;
  /** The centre of the box, at `day * depth + m`. */
  readonly centre: Float64Array;
  /** Half its width. */
  readonly radius: Float64Array;
  /** For each day, the least and the greatest chance of being healthy at its start. */
  readonly healthy: readonly { readonly least: number; readonly most: number }[];
}

export const memoryOf: (exposure: Exposure) => Memory = onceFor(measureMemory);

function measureMemory(exposure: Exposure): Memory {
  const { risk, lastDay } = exposure;
  const days = lastDay.length;
  const depth = risk.some(Boolean) ? Math.max(1, ...lastDay.map((last, day) => last - day)) : 0;
  const centre = new Float64Array((days + 1) * depth);
  const radius = new Float64Array((days + 1) * depth);
  const [safest, riskiest] = [extremeRisks(exposure, Math.min), extremeRisks(exposure, Math.max)];

  const from = new Float64Array(days + 1);
  const healthy = Array.from(lastDay, (_, day) => ({
    least: chanceHealthy(day, Math.min),
    most: chanceHealthy(day, Math.max),
  }));

  for (let infected = 0; infected < days && depth > 0; infected++) {
    const least = safest[infected] * healthy[infected].least;
    const most = riskiest[infected] * healthy[infected].most;
    for (let day = infected + 1; day <= lastDay[infected]; day++) {
      centre[day * depth + lastDay[infected] - day] += (most + least) / 2;
      radius[day * depth + lastDay[infected] - day] += (most - least) / 2;
    }
  }
  return { depth, centre, radius, healthy };

  /** The least or greatest chance, over all patterns, of being healthy at the start of `target`. */
  function chanceHealthy(target: number, extreme: typeof Math.min): number {
    from.fill(0)[target] = 1;
    for (let day = target - 1; day >= 0; day--) {
      const change = from[lastDay[day] + 1] - from[day + 1];
      from[day] = from[day + 1] + extreme(safest[day] * change, riskiest[day] * change);
    }
    return from[0];
  }
}

function extremeRisks({ duties, risk, lastDay }: Exposure, extreme: typeof Math.min): Float64Array {
  return Float64Array.from(lastDay, (_, day) => extreme(...risk.subarray(day * duties, (day + 1) * duties)));
}
