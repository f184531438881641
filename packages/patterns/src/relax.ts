import type { Limit } from '@rotaguard/ir';
import { Box } from './box.js';
import type { Context } from './context.js';
import { sharpen } from './precision.js';
import type { Prices } from './prices.js';
import { patternsPerGroup, priceRound, type Round } from './pricing/round.js';
import { type Column, headCount, type Remainder } from './problem.js';
import { RestrictedMaster, type RestrictedSolution } from './restricted.js';

/** The linear relaxation of a remainder, as far as it was solved. */
export interface Relaxation {
  readonly limit?: Limit;
  /** The round of pricing that gave the best bound. */
  readonly proof?: Round;
  /** The best prices and the columns, from which a related relaxation can start. */
  readonly prices: Prices;
  readonly columns: readonly Column[];
  /** The last LP solution. There is none if the bound reached the cutoff. */
  readonly solution?: RestrictedSolution;
}

export interface RelaxOptions extends Pick<Relaxation, 'prices' | 'columns'> {
  /** Stop once the bound, with the fixed columns, reaches this. */
  readonly cutoff: number;
  /** Stop once the bound is this close to the LP's value, relative to it. */
  readonly tolerance: number;
  /** Stop with the LP solution at hand once this much of `secondsLeft` is used. */
  readonly seconds: number;
  readonly onBound?: (bound: number) => void;
}

/** In the solver's units. A box this wide that is still in the way means that the rows cannot be met. */
const WIDEST_BOX = 1e9;

/** Rough pricing has no use for more. */
const ROUGH_TOLERANCE = 2e-4;

/** What pricing may be off by is a worst case, far above what it is off by. So it can exceed the gap that is left. */
const ALLOWANCE_A_PROMISE = 30;

/** Solves the relaxation by column generation (section 3.1.4). */
export async function relax(
  context: Context,
  remainder: Remainder,
  options: RelaxOptions,
): Promise<Relaxation> {
  const { precision, isHeavy } = context.problem;
  const { scale, priceStep } = precision;
  const people = headCount(remainder);
  const count = patternsPerGroup(remainder);
  const cutoff = options.cutoff - remainder.fixedCost;
  const stopAt = context.secondsLeft() - options.seconds;
  // Pricing starts rough, and becomes exact as the gap closes.
  let allowance = 50 * priceStep;

  const first = await priceRound(context, remainder, options.prices, { count, allowance });
  if (first.limit) return { ...options, limit: first.limit };
  if (first.bound >= cutoff) return { ...options, proof: first };
  if (first.estimate === Infinity) return { ...options, proof: first, limit: 'size' };

  const box = new Box(first, priceStep);
  const master = new RestrictedMaster(context, remainder, first.prices);
  let proof = first;
  let solution: RestrictedSolution | undefined;
  const finish = (limit?: Limit): Relaxation => ({
    limit,
    proof,
    prices: box.centre.prices,
    columns: master.columns,
    solution,
  });

  try {
    master.add([...options.columns, ...first.columns]);
    while (box.radius * scale < WIDEST_BOX) {
      master.setBox(box.centre.prices, box.radius);
      const latest = await master.solve();
      if (latest.limit) return finish(latest.limit);
      solution = latest;
      const tolerance =
        Math.max(options.tolerance, isHeavy ? ROUGH_TOLERANCE : 0) * Math.abs(latest.value) + 1e-6 / scale;
      const isSolved = (): boolean =>
        latest.isFeasible &&
        latest.value - sharpen(precision, isHeavy ? box.centre.estimate : proof.bound) <= tolerance;
      if (isSolved()) return finish();
      if (context.secondsLeft() <= stopAt) return finish('size');

      const finest = tolerance / 2 / people;
      allowance = Math.min(allowance, Math.max(finest, (ALLOWANCE_A_PROMISE * box.promise(latest)) / people));
      const below = latest.groupPrices.map((price) => price - 1e-6 / scale);
      const round = await priceRound(context, remainder, latest.prices, { count, allowance, below });
      if (round.limit) return finish(round.limit);
      if (round.bound > proof.bound) proof = round;
      options.onBound?.(proof.bound);
      if (proof.bound >= cutoff) return { ...finish(), solution: undefined };
      if (isSolved()) return finish();

      const foundColumns = master.add(round.columns) > 0;
      if (!foundColumns && latest.isFeasible) {
        if (allowance <= finest || isHeavy) return finish();
        allowance = finest;
      }
      box.update(latest, round, !foundColumns || box.promise(latest) <= tolerance);
    }
    return { ...finish('numerics'), solution: undefined };
  } finally {
    master.dispose();
  }
}
