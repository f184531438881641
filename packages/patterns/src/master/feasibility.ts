import type { MasterContext, Stopped } from '../context.js';
import { TablePricer } from '../pricing/table/pricer.js';
import type { Column } from '../problem/columns.js';
import type { Subproblem } from '../problem/subproblem.js';
import { TUNING } from '../tuning.js';
import { RestrictedMaster } from './restricted.js';
import { patternsPerGroup, priceRound } from './round.js';

/** A bound this far above zero is no rounding error. */
const PROOF = 1e-6;

/**
 * The feasibility phase: column generation that minimises the unmet cover and nothing else.
 * Returns columns over which the LP is feasible, or proves that there are none.
 */
export async function findFeasibleColumns(
  given: MasterContext,
  subproblem: Subproblem,
  seeds: readonly Column[],
  seconds: number,
): Promise<{ readonly limit?: undefined; readonly columns: readonly Column[] } | 'infeasible' | Stopped> {
  const { problem, effort } = given;
  const pricer = new TablePricer(problem, effort, { ...TUNING.table.forColumns, ignoreCosts: true });
  const context = { ...given, pricer };
  const stopAt = effort.secondsLeft() - seconds;
  const master = new RestrictedMaster(context, subproblem, undefined);
  const options = { count: patternsPerGroup(subproblem, pricer), allowance: 0, ignoreCosts: true };
  try {
    master.add(seeds);
    let prices: Float64Array = new Float64Array(subproblem.demand.length);
    let below: Float64Array | undefined;
    master.setTrustRegion(prices, 1);
    for (;;) {
      const round = await priceRound(context, subproblem, prices, { ...options, below });
      if (round.limit) return round;
      if (round.bound > PROOF) return 'infeasible';
      if (round.estimate === Infinity || (master.add(round.columns) === 0 && below)) return { limit: 'size' };

      if (effort.secondsLeft() <= stopAt) return { limit: 'size' };

      const solution = await master.solve();
      if (solution.limit) return solution;
      if (solution.isFeasible) return { columns: master.columns };
      prices = solution.prices;
      below = solution.groupPrices.map((price) => price - PROOF);
    }
  } finally {
    master.dispose();
  }
}
