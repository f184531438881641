import { patternExnr } from '@rotaguard/risk';
import { range } from '@rotaguard/scenario';
import type { Problem } from './problem.js';

/** `optimal` promises 1e-6. The rest is a margin for rounding. */
const PROOF_GAP = 0.9e-6;

/** How finely costs must be told apart. The objective is nearly flat, so a solver's defaults are too coarse. */
export interface Precision {
  /** Costs are multiplied by this for a solver, so that its tolerances are far below what matters. */
  readonly scale: number;
  /** Every roster costs a multiple of this. It is 0 unless all costs are whole points. */
  readonly grain: number;
  /** About how far the true prices lie from a good guess. */
  readonly priceStep: number;
}

export function precisionOf({
  scenario,
  exposure,
  cover,
  pointCost,
  roughPricer,
}: Omit<Problem, 'precision'>): Precision {
  const weights = [
    ...cover.helpers.map(({ points }) => points),
    ...scenario.staff.flatMap(({ clauses }) =>
      clauses.flatMap((clause) => ('weight' in clause ? [clause.weight] : [])),
    ),
  ];
  const steady = range(exposure.duties).map((duty) =>
    patternExnr(exposure, new Uint8Array(scenario.calendar.days).fill(duty)),
  );
  const typical = Math.max(...steady, ...exposure.risk);
  if (typical === 0)
    return {
      scale: 1 / pointCost,
      grain: weights.every(Number.isInteger) ? pointCost : 0,
      priceStep: pointCost,
    };
  const heaviest = pointCost * weights.reduce((most, weight) => Math.max(most, weight), 0);
  const scale = Math.min(1e4 / typical, 1e7 / heaviest);
  // A guess gets the linear part of EXNR right, and knows nothing of points.
  const priceStep = Math.max(
    roughPricer.error / scenario.calendar.days / 2,
    Math.min(heaviest, pointCost),
    1e-3 / scale,
  );
  return { scale, grain: 0, priceStep };
}

/** A bound at or above this proves that a roster of this cost is optimal. Only cheaper rosters are worth finding. */
export function cutoffFor({ grain }: Precision, cost: number): number {
  return cost === Infinity ? cost : cost - Math.max(PROOF_GAP * cost, grain * (1 - 1e-4));
}

/** The bound to report: no roster costs less than nothing, or anything between two grains. */
export function sharpen({ grain }: Precision, bound: number): number {
  return Math.max(0, grain > 0 ? grain * Math.ceil(bound / grain - 1e-5) : bound);
}
