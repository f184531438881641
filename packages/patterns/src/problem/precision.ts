import { type Exposure, patternExnr } from '@rotaguard/risk';
import { range, type Scenario } from '@rotaguard/scenario';
import { chargesOf, clausesOf } from '@rotaguard/scenario/internal';
import type { LinearExnr } from '../pricing/linear.js';
import { TUNING } from '../tuning.js';
import type { Cover } from './cover.js';

/** `optimal` promises 1e-6. The rest is a margin for rounding. */
const PROOF_GAP = 0.9e-6;

/** How finely costs must be told apart. The objective is nearly flat, so a solver's defaults are too coarse. */
export interface Precision {
  /** Costs are multiplied by this for a solver, so that its tolerances are far below what matters. */
  readonly scale: number;
  /** Every roster costs a multiple of this. It is 0 unless all costs are whole points. */
  readonly costStep: number;
  /** Whether every roster costs nothing, so that any bound above that proves that there is none. */
  readonly isFree: boolean;
  /** The part of the cost that is known already, and that `optimal` is not relative to. */
  readonly settled: number;
  /** About how far the true prices lie from a good guess. */
  readonly priceStep: number;
  /** The range of what one person more or fewer in a row can be worth, from the finest choice to the dearest rule. */
  readonly finest: number;
  readonly dearest: number;
  /** The geometric mean of the finest choice and the dearest soft rule. */
  readonly middle: number;
}

export function precisionOf(
  scenario: Scenario,
  exposure: Exposure,
  linear: LinearExnr,
  cover: Cover,
): Precision {
  const pointCost = 1 / scenario.pointsPerReplacement;
  const weights = new Set(cover.variables.map(({ points }) => points));
  let areWhole = true;
  for (const clauses of new Set(scenario.staff.map((person) => person.clauses))) {
    for (const clause of clausesOf(scenario, { clauses })) {
      const charges = chargesOf(scenario, clause);
      for (const points of charges.points) weights.add(points);
      areWhole &&= charges.areWhole;
    }
  }
  const points = [...weights].filter(Boolean).sort((a, b) => a - b);
  const [lightest, heaviest] = [points.at(0) ?? 0, points.at(-1) ?? 0].map((each) => pointCost * each);
  const steady = range(exposure.duties).map((duty) =>
    patternExnr(exposure, new Uint8Array(scenario.calendar.days).fill(duty)),
  );
  const typical = Math.max(...steady, ...exposure.risk);
  const stepsOf = (priceStep: number): Omit<Precision, 'scale' | 'costStep' | 'isFree'> => {
    const finest = Math.min(lightest || priceStep, typical > 0 ? priceStep : Infinity);
    const middle = Math.sqrt(finest * Math.max(finest, heaviest));
    return {
      settled: scenario.settledCost ?? 0,
      priceStep,
      finest,
      middle,
      dearest: Math.max(heaviest, TUNING.leastRangeOfRho * finest),
    };
  };
  if (typical === 0)
    return {
      scale: 1 / pointCost,
      costStep: areWhole && points.every(Number.isInteger) ? pointCost : 0,
      isFree: points.length === 0,
      ...stepsOf(pointCost),
    };
  const scale = Math.min(TUNING.solverCosts.typical / typical, TUNING.solverCosts.largest / heaviest);
  // A guess gets the linear part of EXNR right, and knows nothing of points.
  const priceStep = Math.max(
    linear.error / scenario.calendar.days / 2,
    Math.min(heaviest, pointCost),
    1e-3 / scale,
  );
  return { scale, costStep: 0, isFree: false, ...stepsOf(priceStep) };
}

/** A bound at or above this proves that a roster of this cost is optimal. Only cheaper rosters are worth finding. */
export function cutoffFor({ costStep, isFree, settled }: Precision, cost: number): number {
  if (cost === Infinity) return isFree ? costStep / 100 : cost;
  return cost - Math.max(PROOF_GAP * (cost - settled), 1e-11 * cost, costStep * (1 - 1e-4));
}

/** The bound to report: no roster costs less than nothing, or anything between two steps. */
export function sharpen({ costStep }: Precision, bound: number): number {
  return Math.max(0, costStep > 0 ? costStep * Math.ceil(bound / costStep - 1e-5) : bound);
}
