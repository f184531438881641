import type { Pattern } from '@rotaguard/scenario';
import type { MasterContext } from '../context.js';
import { type Column, columnOf, distinct, leftOff } from '../problem/columns.js';
import { type Subproblem, subproblemOf } from '../problem/subproblem.js';
import { TUNING } from '../tuning.js';
import { aggregatesOf } from './aggregates.js';
import { type IntegerOptions, type IntegerResult, solveInteger } from './integer.js';
import { boundAt, cellCostsAt, type Prices, withoutFullRows } from './prices.js';

/** The patterns of lowest reduced cost at some prices. */
export interface Shortlist {
  readonly columns: readonly Column[];
  readonly prices: Prices;
  /** For each group, the least that a pattern costs at the prices. */
  readonly least: Float64Array;
  /** The Lagrangian bound, with the fixed columns. */
  readonly floor: number;
  /** Every solution that costs less than this uses listed patterns alone. */
  readonly reach: number;
}

/**
 * A solution costs the Lagrangian bound plus the reduced costs of its patterns, or more. So only patterns whose
 * reduced cost is under the gap can be in a better one. This lists them, up to `size` besides each group's cheapest.
 * It gives nothing if time runs out, or if a horizon is too long for pricing to give a bound.
 */
export async function shortlist(
  { problem, pricer, effort }: MasterContext,
  subproblem: Subproblem,
  prices: Prices,
  cutoff: number,
  size: number,
): Promise<Shortlist | undefined> {
  const allowed = withoutFullRows(problem, subproblem, prices);
  const count = Math.min(
    size,
    1 + Math.ceil((TUNING.shortlist.mostOfAnEvenShare * size) / subproblem.counts.filter(Boolean).length),
  );
  const least = new Float64Array(problem.groups.length);
  const open = [...problem.groups.entries()].filter(([index]) => subproblem.counts[index] > 0);
  const cellCosts = problem.groups.map((_, index) => cellCostsAt(problem, index, allowed));
  for (const [index, group] of open) {
    if (await effort.budget.poll()) return undefined;
    const pricing = await pricer.price(group, { cellCosts: cellCosts[index], count: 1 });
    least[index] = Math.min(pricing.least, group.optional ? 0 : Infinity);
    if (least[index] === -Infinity) return undefined;
  }
  const floor = subproblem.fixedCost + boundAt(problem, subproblem, prices, least);
  const gap = cutoff - floor + 1e-6 / problem.precision.scale;

  const cheapest: Column[] = [];
  const others: { group: number; pattern: Pattern; reducedCost: number }[] = [];
  let margin = Infinity;
  for (const [index, group] of open) {
    if (await effort.budget.poll()) return undefined;
    const { found, completeBelow } = await pricer.price(group, {
      isListing: true,
      cellCosts: cellCosts[index],
      count,
      below: least[index] + gap,
    });
    margin = Math.min(margin, Math.max(0, completeBelow - least[index]));
    if (group.optional) cheapest.push(leftOff(problem, index));
    found.forEach(({ pattern, cost }, rank) => {
      if (rank === 0) cheapest.push(columnOf(problem, index, pattern));
      else others.push({ group: index, pattern, reducedCost: cost - least[index] });
    });
  }
  others.sort((a, b) => a.reducedCost - b.reducedCost);
  const columns = [
    ...cheapest,
    ...others.slice(0, size).map(({ group, pattern }) => columnOf(problem, group, pattern)),
  ];
  return {
    columns,
    prices,
    least,
    floor,
    reach: floor + Math.min(margin, others.at(size)?.reducedCost ?? Infinity),
  };
}

/** Solves the integer master over a shortlist and the start's columns. The bound holds for all patterns, listed or not. */
export async function closeGap(
  context: MasterContext,
  subproblem: Subproblem,
  list: Shortlist,
  options: Pick<IntegerOptions, 'start' | 'timeLimit' | 'onSolution'>,
): Promise<IntegerResult> {
  const { columns: listed, prices, least: groupPrices, floor, reach } = list;
  const columns = distinct([...(options.start?.columns ?? []), ...listed]);
  // In a large staff most people have one pattern on the list, and need not trouble the solver.
  const choices = new Int32Array(subproblem.counts.length);
  for (const { group } of columns) choices[group]++;
  const forced = columns.flatMap((column) =>
    Array<Column>(choices[column.group] === 1 ? subproblem.counts[column.group] : 0).fill(column),
  );
  const rest = subproblemOf(context.problem, forced, subproblem);
  const open = columns.filter(({ group }) => rest.counts[group] > 0);
  const aggregates = aggregatesOf(open, rest);

  const result = await solveInteger(context, rest, open, {
    ...options,
    prices,
    groupPrices,
    expectedCost: Math.max(0, floor),
    aggregates,
    // It would take the aggregates out again.
    presolve: aggregates.length === 0 && open.length < TUNING.shortlist.mostToPresolve,
  });
  return { ...result, bound: Math.max(floor, Math.min(reach, result.bound)) };
}
