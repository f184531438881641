import type { MasterContext, Stopped } from '../context.js';
import type { Pricer } from '../pricing/pricer.js';
import { type Column, columnOf } from '../problem/columns.js';
import type { Subproblem } from '../problem/subproblem.js';
import { TUNING } from '../tuning.js';
import { boundAt, cellCostsAt, type Prices, withoutFullRows } from './prices.js';

/** One round of pricing (equations 3.18 to 3.20) over every group with anyone left. */
export interface Round {
  readonly limit?: undefined;
  readonly prices: Prices;
  readonly columns: readonly Column[];
  /** For each group, a lower bound on the cost of its patterns at the prices. */
  readonly least: Float64Array;
  /** The Lagrangian bound on the subproblem. */
  readonly bound: number;
  /** What that bound would be if the patterns found were the cheapest. They are equal when pricing was exact. */
  readonly estimate: number;
  /** If set, the estimate says little. */
  readonly isPartial: boolean;
}

export interface RoundOptions {
  /** Patterns for each group, at most. */
  readonly count: number;
  /** For each group, the cost below which a pattern is wanted. */
  readonly below?: Float64Array;
  /** For each person. */
  readonly allowance: number;
  /** Count nothing but the prices, as the feasibility phase does. The pricer must do the same. */
  readonly ignoreCosts?: boolean;
}

/** Enough for a round to bring one or two columns for each cover row, within reason. */
export function patternsPerGroup({ counts, demand }: Subproblem, { isExact }: Pricer): number {
  const { aRow, aGroup } = TUNING.patternsARound[isExact ? 'exact' : 'inexact'];
  const inAll = Math.min(TUNING.patternsARound.inAll, Math.max(1, aRow * demand.length));
  return Math.min(aGroup, Math.ceil(inAll / Math.max(1, counts.filter(Boolean).length)));
}

export async function priceRound(
  { problem, pricer, effort }: MasterContext,
  subproblem: Subproblem,
  prices: Prices,
  { count, below, allowance, ignoreCosts }: RoundOptions,
): Promise<Round | Stopped> {
  const pointCost = ignoreCosts ? 0 : problem.pointCost;
  const allowed = withoutFullRows(problem, subproblem, prices);
  const least = new Float64Array(problem.groups.length);
  const cheapest = new Float64Array(problem.groups.length);
  const columns: Column[] = [];
  let isPartial = false;
  effort.spent += TUNING.nanoseconds.round;

  for (const [index, group] of problem.groups.entries()) {
    if (subproblem.counts[index] === 0) continue;
    const limit = await effort.budget.poll();
    if (limit) return { limit };

    const cellCosts = cellCostsAt(problem, index, allowed, pointCost);
    const pricing = await pricer.price(group, { cellCosts, count, allowance, below: below?.[index] });
    isPartial ||= pricing.isPartial === true;
    const found = [...pricing.found];
    if (group.optional) found.push({ pattern: new Uint8Array(problem.scenario.calendar.days), cost: 0 });
    least[index] = Math.min(pricing.least, group.optional ? 0 : Infinity);
    cheapest[index] = Math.min(...found.map(({ cost }) => cost));
    for (const { pattern, cost } of found) {
      if (!below || cost < below[index]) columns.push(columnOf(problem, index, pattern));
    }
  }
  const [bound, estimate] = [least, cheapest].map((costs) =>
    boundAt(problem, subproblem, prices, costs, pointCost),
  );
  const limit = isPartial && effort.budget.reached();
  return limit ? { limit } : { prices, columns, least, bound, estimate, isPartial };
}
