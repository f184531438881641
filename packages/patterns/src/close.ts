import type { Pattern } from '@rotaguard/scenario';
import { cohortsOf } from './cohorts.js';
import type { Context } from './context.js';
import { type IntegerOptions, type IntegerResult, solveInteger } from './integer.js';
import { boundAt, cellCostsAt, type Prices, withoutFullRows } from './prices.js';
import { type Column, columnOf, distinct, leftOff, type Remainder, remainderOf } from './problem.js';

/** On a wider model, presolve costs more than it saves. */
const MOST_TO_PRESOLVE = 2000;

/** The patterns of lowest reduced cost at some prices. */
export interface Shortlist {
  readonly columns: readonly Column[];
  readonly prices: Prices;
  /** For each group, the least that a pattern costs at the prices. */
  readonly least: Float64Array;
  /** The Lagrangian bound, with the fixed columns. */
  readonly floor: number;
  /** Every selection that costs less than this uses listed patterns alone. */
  readonly reach: number;
}

/**
 * A selection costs the Lagrangian bound plus the reduced costs of its patterns, or more. So only patterns whose
 * reduced cost is under the gap can be in a better one. This lists them, up to `size` besides each group's cheapest.
 */
export async function shortlist(
  { problem, budget }: Context,
  remainder: Remainder,
  prices: Prices,
  gap: number,
  size: number,
): Promise<Shortlist | undefined> {
  const allowed = withoutFullRows(problem, remainder, prices);
  const count = Math.min(size, 1 + Math.ceil((4 * size) / remainder.counts.filter(Boolean).length));
  const least = new Float64Array(problem.groups.length);
  const cheapest: Column[] = [];
  const others: { group: number; pattern: Pattern; reducedCost: number }[] = [];
  let margin = Infinity;
  for (const [index, group] of problem.groups.entries()) {
    if (remainder.counts[index] === 0) continue;
    if (await budget.poll()) return undefined;
    const cellCosts = cellCostsAt(problem, index, allowed);
    least[index] = Math.min(
      problem.pricer.price(group, { cellCosts, count: 1, beam: 100 }).least,
      group.optional ? 0 : Infinity,
    );
    const { found, completeBelow } = problem.pricer.again(group, {
      cellCosts,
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
  const floor = remainder.fixedCost + boundAt(problem, remainder, prices, least);
  return {
    columns,
    prices,
    least,
    floor,
    reach: floor + Math.min(margin, others.at(size)?.reducedCost ?? Infinity),
  };
}

/** Solves the integer master over a shortlist. The bound holds for all patterns, listed or not. */
export async function closeGap(
  context: Context,
  remainder: Remainder,
  list: Shortlist,
  options: Pick<IntegerOptions, 'start' | 'timeLimit' | 'onSelection'>,
): Promise<IntegerResult> {
  const { prices, least: groupPrices, floor, reach } = list;
  const columns = distinct([...(options.start?.columns ?? []), ...list.columns]);
  // In a large staff most people have one pattern on the list, and need not trouble the solver.
  const choices = new Int32Array(remainder.counts.length);
  for (const { group } of columns) choices[group]++;
  const forced = columns.flatMap((column) =>
    Array<Column>(choices[column.group] === 1 ? remainder.counts[column.group] : 0).fill(column),
  );
  const rest = remainderOf(context.problem, forced, remainder);
  const open = columns.filter(({ group }) => rest.counts[group] > 0);
  const cohorts = cohortsOf(open, rest);

  const result = await solveInteger(context, rest, open, {
    ...options,
    prices,
    groupPrices,
    expectedCost: Math.max(0, floor),
    cohorts,
    // It would take the cohorts out again.
    presolve: cohorts.length === 0 && open.length < MOST_TO_PRESOLVE,
  });
  return { ...result, bound: Math.max(floor, Math.min(reach, result.bound)) };
}
