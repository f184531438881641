import type { Context, Stopped } from './context.js';
import { patternsPerGroup, priceRound } from './pricing/round.js';
import type { Column, Remainder } from './problem.js';
import { RestrictedMaster } from './restricted.js';

/** A bound this far above zero is no rounding error. */
const PROOF = 1e-6;

/**
 * The feasibility phase: column generation that minimises the unmet cover and nothing else.
 * Returns columns over which the LP is feasible, or proves that there are none.
 */
export async function findFeasibleColumns(
  context: Context,
  remainder: Remainder,
  seeds: readonly Column[],
): Promise<{ readonly limit?: undefined; readonly columns: readonly Column[] } | 'infeasible' | Stopped> {
  const master = new RestrictedMaster(context, remainder, undefined);
  const options = { count: patternsPerGroup(remainder), allowance: 0, ignoreCosts: true };
  try {
    master.add(seeds);
    let prices: Float64Array = new Float64Array(remainder.demand.length);
    let below: Float64Array | undefined;
    master.setBox(prices, 1);
    for (;;) {
      const round = await priceRound(context, remainder, prices, { ...options, below });
      if (round.limit) return round;
      if (round.bound > PROOF) return 'infeasible';
      if (round.estimate === Infinity || (master.add(round.columns) === 0 && below)) return { limit: 'size' };

      const solution = await master.solve();
      if (solution.limit) return solution;
      if (solution.isFeasible) return { columns: master.columns };
      prices = solution.prices;
      below = solution.groupPrices.map((price) => price - 1e-9);
    }
  } finally {
    master.dispose();
  }
}
