import type { Limit } from '@rotaguard/ir';
import type { MasterContext } from '../context.js';
import type { Column } from '../problem/columns.js';
import { sharpen } from '../problem/precision.js';
import { headCount, type Subproblem } from '../problem/subproblem.js';
import { TUNING } from '../tuning.js';
import type { Prices } from './prices.js';
import { type LpSolution, RestrictedMaster } from './restricted.js';
import { patternsPerGroup, priceRound, type Round } from './round.js';
import { TrustRegion } from './trust-region.js';

/** The linear relaxation of a subproblem, as far as it was solved. */
export interface Relaxation {
  readonly limit?: Limit;
  /** The round of pricing that gave the best bound. */
  readonly proof?: Round;
  /** The best prices and the columns, from which a related relaxation can start. */
  readonly prices: Prices;
  readonly columns: readonly Column[];
  /** The last LP solution. There is none if the bound reached the cutoff. */
  readonly solution?: LpSolution;
}

export interface RelaxOptions extends Pick<Relaxation, 'prices' | 'columns'> {
  /** Stop once the bound, with the fixed columns, reaches this. */
  readonly cutoff: number;
  /** Stop once the bound is this close to the LP's value, relative to it. */
  readonly tolerance: number;
  /** Stop with the LP solution at hand once this much of the effort is used. */
  readonly seconds: number;
  readonly onBound?: (bound: number) => void;
}

/** Solves the relaxation by column generation (section 3.1.4). */
export async function relax(
  context: MasterContext,
  subproblem: Subproblem,
  options: RelaxOptions,
): Promise<Relaxation> {
  const { problem, pricer, effort } = context;
  const { precision } = problem;
  const { scale, priceStep } = precision;
  const people = headCount(subproblem);
  const count = patternsPerGroup(subproblem, pricer);
  const cutoff = options.cutoff - subproblem.fixedCost;
  const stopAt = effort.secondsLeft() - options.seconds;
  // Pricing starts rough, and becomes exact as the gap closes.
  let allowance = TUNING.allowance.firstPriceSteps * priceStep;

  const first = await priceRound(context, subproblem, options.prices, { count, allowance });
  if (first.limit) return { ...options, limit: first.limit };
  if (first.bound >= cutoff) return { ...options, proof: first };
  if (first.estimate === Infinity) return { ...options, proof: first, limit: 'size' };

  const region = new TrustRegion(first, priceStep);
  const master = new RestrictedMaster(context, subproblem, first.prices);
  let proof = first;
  let solution: LpSolution | undefined;
  const finish = (limit?: Limit): Relaxation => ({
    limit,
    proof,
    prices: region.centre.prices,
    columns: master.columns,
    solution,
  });

  try {
    master.add([...options.columns, ...first.columns]);
    while (region.radius * scale < TUNING.trustRegion.widest) {
      master.setTrustRegion(region.centre.prices, region.radius);
      const latest = await master.solve();
      if (latest.limit) return finish(latest.limit);
      solution = latest;
      const tolerance =
        Math.max(options.tolerance, pricer.isExact ? 0 : TUNING.tolerance.inexact) * Math.abs(latest.value) +
        1e-6 / scale;
      const isSolved = (): boolean =>
        latest.isFeasible &&
        latest.value - sharpen(precision, pricer.isExact ? proof.bound : region.centre.estimate) <= tolerance;
      if (isSolved()) return finish();
      if (effort.secondsLeft() <= stopAt) return finish('size');

      const finest = tolerance / 2 / people;
      allowance = Math.min(
        allowance,
        Math.max(finest, (TUNING.allowance.perPromise * region.promise(latest)) / people),
      );
      const below = latest.groupPrices.map((price) => price - 1e-6 / scale);
      const round = await priceRound(context, subproblem, latest.prices, { count, allowance, below });
      if (round.limit) return finish(round.limit);
      if (round.bound > proof.bound) proof = round;
      options.onBound?.(proof.bound);
      if (proof.bound >= cutoff) return { ...finish(), solution: undefined };
      if (isSolved()) return finish();

      const foundColumns = master.add(round.columns) > 0;
      if (foundColumns && round.isPartial) continue;
      if (!foundColumns && latest.isFeasible) {
        if (allowance <= finest || !pricer.isExact) return finish();
        allowance = finest;
      }
      region.update(latest, round, !foundColumns || region.promise(latest) <= tolerance);
    }
    return { ...finish('numerics'), solution: undefined };
  } finally {
    master.dispose();
  }
}
