import type { Budget, Limit } from '@rotaguard/ir';
import { LIMITS } from '@rotaguard/scenario';
import type { MasterContext } from '../context.js';
import type { Incumbent } from '../incumbent.js';
import { solveInteger } from '../master/integer.js';
import { boundAt, cellCostsAt } from '../master/prices.js';
import { type Column, columnOf, isAllRest, leftOff } from '../problem/columns.js';
import type { Problem } from '../problem/problem.js';
import { subproblemOf } from '../problem/subproblem.js';
import { checkCount, spaceOf, writeEnding } from './space.js';

/** Every column. Throws `TooLargeError` before listing any, and gives up only if the budget runs out. */
export async function enumerate(problem: Problem, budget: Budget): Promise<Column[] | undefined> {
  checkCount(problem, LIMITS.enumeratedPatterns);
  const columns: Column[] = [];
  for (const [index, { optional }] of problem.groups.entries()) {
    if (optional) columns.push(leftOff(problem, index));
    const space = spaceOf(problem, index);
    for (let rank = 0; rank < space.paths[0]; rank++) {
      if (rank % 4096 === 0 && (await budget.poll())) return undefined;
      const pattern = new Uint8Array(problem.scenario.calendar.days);
      writeEnding(space, pattern, 0, 0, rank);
      if (!(optional && isAllRest(pattern))) columns.push(columnOf(problem, index, pattern));
    }
  }
  return columns;
}

/** The alternative formulation (equations 3.11 to 3.14) over every pattern. */
export async function solveByListing(
  context: MasterContext,
  incumbent: Incumbent,
): Promise<Limit | undefined> {
  const {
    problem,
    effort: { budget },
  } = context;
  const columns = await enumerate(problem, budget);
  if (!columns) return budget.reached();
  incumbent.columns = columns.length;

  const { prices } = incumbent.relaxed;
  const everyone = subproblemOf(problem);
  const groupPrices = new Float64Array(problem.groups.length);
  for (const [index, group] of problem.groups.entries()) {
    const { least } = await context.pricer.price(group, {
      cellCosts: cellCostsAt(problem, index, prices),
      count: 1,
    });
    groupPrices[index] = Math.min(least, group.optional ? 0 : Infinity);
  }
  const expectedCost = Math.max(0, boundAt(problem, everyone, prices, groupPrices));
  incumbent.raise(expectedCost);

  const result = await solveInteger(context, everyone, columns, {
    prices,
    groupPrices,
    expectedCost,
    presolve: false,
    onSolution: incumbent.offer,
  });
  incumbent.offer(result.solution);
  incumbent.raise(result.bound);
  return result.limit ?? 'numerics';
}
