import { patternExnr } from '@rotaguard/risk';
import { coversPeriod, range, REST } from '@rotaguard/scenario';
import type { Problem } from '../problem/problem.js';
import { isFull, type Subproblem } from '../problem/subproblem.js';

/** A price for each cover row: a dual solution, in replacements. */
export type Prices = Float64Array;

/** What each duty costs a group besides its risk: its points, less the prices of the rows that it enters. */
export function cellCostsAt(
  problem: Problem,
  group: number,
  prices: Prices,
  pointCost = problem.pointCost,
): Float64Array {
  const { cells, cellPoints, tallies } = problem.groups[group];
  const costs = new Float64Array(cellPoints.length);
  for (let cell = 0; cell < costs.length; cell++) {
    let cost = cellPoints[cell] === Infinity ? Infinity : pointCost * cellPoints[cell];
    const rows = cells[cell];
    for (let at = 0; rows && at < rows.length; at++) cost -= prices[rows[at]];
    costs[cell] = cost;
  }
  for (const { row, amounts } of tallies)
    amounts.forEach((amount, cell) => (costs[cell] -= amount * prices[row]));
  return costs;
}

/** The same prices, but forbidding each row that is full. */
export function withoutFullRows(problem: Problem, subproblem: Subproblem, prices: Prices): Prices {
  return prices.map((price, row) => (isFull(problem, subproblem, row) ? -Infinity : price));
}

/** The cost of one of the cover's variables, less the prices of its rows. */
export function variableCostAt(
  { cover }: Problem,
  variable: number,
  prices: Prices,
  pointCost: number,
): number {
  const { points, rows, coefficients } = cover.variables[variable];
  return rows.reduce((cost, row, index) => cost - coefficients[index] * prices[row], pointCost * points);
}

/**
 * The Lagrangian bound on a subproblem. It holds at any prices.
 *
 * @param least For each group, a lower bound on the cost of its patterns at these prices.
 */
export function boundAt(
  problem: Problem,
  { counts, demand }: Subproblem,
  prices: Prices,
  least: Float64Array,
  pointCost = problem.pointCost,
): number {
  let bound = demand.reduce((total, amount, row) => total + amount * prices[row], 0);
  counts.forEach((count, group) => (bound += count > 0 ? count * least[group] : 0));
  problem.cover.variables.forEach(({ upper }, variable) => {
    const cost = variableCostAt(problem, variable, prices, pointCost);
    if (cost < 0) bound += upper * cost;
  });
  return bound;
}

/**
 * A first guess at the prices: what one period of work adds to the EXNR of someone with an average pattern.
 * The objective is nearly linear in the days worked, so this is close, and costs less these prices are well scaled.
 */
export function guessPrices(problem: Problem): Prices {
  const { scenario, exposure, cover } = problem;
  const { calendar, shifts, staff, periods } = scenario;
  const { duties, risk, lastDay } = exposure;
  const shiftFor = range(periods.length).map((period) =>
    shifts.findIndex((shift) => coversPeriod(shift, period)),
  );
  const lengths = shifts.map(
    (shift) => range(periods.length).filter((period) => coversPeriod(shift, period)).length,
  );
  const extraRisk = (day: number, period: number): number =>
    (risk[day * duties + 1 + shiftFor[period]] - risk[day * duties + REST]) / lengths[shiftFor[period]];

  const average = Float64Array.from(cover.roomSets, (roomSets, day) => {
    const extra = roomSets.flatMap(({ needs }) =>
      needs.map(({ teamSize }, period) => teamSize * extraRisk(day, period)),
    );
    return Math.min(
      1,
      Math.max(0, risk[day * duties + REST] + extra.reduce((sum, each) => sum + each, 0) / staff.length),
    );
  });
  // EXNR is linear in any one day's risk, so its slope is the difference between the risks 1 and 0.
  const pattern = new Uint8Array(calendar.days);
  const exnrWith = (day: number, chance: number): number =>
    patternExnr({ duties: 1, risk: average.with(day, chance), lastDay }, pattern);
  const slopes = range(calendar.days).map((day) => exnrWith(day, 1) - exnrWith(day, 0));

  const prices = Float64Array.from(cover.rows, (row) =>
    range(periods.length).reduce(
      (price, period) =>
        price + (row.periods & (1 << period) ? slopes[row.day] * extraRisk(row.day, period) : 0),
      0,
    ),
  );
  return withoutProfits(problem, prices);
}

/** The nearest prices at which none of the cover's variables makes a profit, which would leave the LP unbounded. */
export function withoutProfits(problem: Problem, given: Prices): Prices {
  const prices = given.slice();
  const { variables } = problem.cover;
  // A row from which people are carried into room sets is worth as much as the best of those room sets.
  for (const { rows, roomSet } of variables) if (roomSet) prices[rows[0]] = 0;
  const isPriced = new Set<number>();
  // The variables that carry people come after those of their room set.
  variables.forEach(({ rows: [row], coefficients, roomSet }, variable) => {
    const cost = variableCostAt(problem, variable, prices, problem.pointCost);
    if (cost < 0 || (roomSet && !isPriced.has(row))) prices[row] += cost / coefficients[0];
    isPriced.add(row);
  });
  return prices;
}
