import { direction, type Model } from './model.js';

/** What each row comes to, and the size of its terms. */
export function activitiesOf(
  { columns, rows }: Model,
  values: ArrayLike<number>,
): { activities: Float64Array; sizes: Float64Array } {
  const { starts, rowIndices, coefficients } = columns;
  const [activities, sizes] = [new Float64Array(rows.lower.length), new Float64Array(rows.lower.length)];
  for (let column = 0; column < values.length; column++) {
    if (values[column] === 0) continue;
    for (let entry = starts[column]; entry < starts[column + 1]; entry++) {
      const term = coefficients[entry] * values[column];
      activities[rowIndices[entry]] += term;
      sizes[rowIndices[entry]] += Math.abs(term);
    }
  }
  return { activities, sizes };
}

/** Each column's reduced cost. One that is only the rounding error of its terms is 0. */
export function reducedCostsOf({ columns }: Model, duals: Float64Array): Float64Array {
  const { starts, rowIndices, coefficients } = columns;
  const reducedCosts = columns.cost.slice();
  for (let column = 0; column < reducedCosts.length; column++) {
    let reduced = reducedCosts[column];
    let size = Math.abs(reduced);
    for (let entry = starts[column]; entry < starts[column + 1]; entry++) {
      const term = coefficients[entry] * duals[rowIndices[entry]];
      reduced -= term;
      size += Math.abs(term);
    }
    reducedCosts[column] = Math.abs(reduced) <= 1e-11 * size ? 0 : reduced;
  }
  return reducedCosts;
}

/** A reduced cost of at least this share of the cost is one that the solver overlooked, and no rounding error. */
const OVERLOOKED = 1e-3;
/** As a share of the row's size. */
const NEAR = 1e-3;

/**
 * How much an LP's solution could still gain, by its duals: each price times the way that its column or row can go.
 * Rounding errors count only as far as the sizes of the rows suggest, since no duals would pass otherwise.
 *
 * @param leastCost A cost up to this size is taken for a rounding error too.
 */
export function dualityGap(model: Model, values: Float64Array, duals: Float64Array, leastCost = 0): number {
  const { columns, rows } = model;
  const { activities, sizes } = activitiesOf(model, values);
  const wayFrom = (price: number, value: number, lower: number, upper: number): number =>
    Math.max(0, direction(model) * price > 0 ? value - lower : upper - value);
  const finite = (side: number): number => (Math.abs(side) < 1e20 ? Math.abs(side) : 0);
  const reach = sizes.map((size, row) => Math.max(size, finite(rows.lower[row]), finite(rows.upper[row])));

  // A row's dual counts only if its side is near. Any other is dropped, which hands it back to the row's columns.
  let gap = 0;
  const kept = duals.map((dual, row) => {
    const way = wayFrom(dual, activities[row], rows.lower[row], rows.upper[row]);
    if (way > NEAR * reach[row]) return 0;
    gap += Math.abs(dual) * way;
    return dual;
  });
  const reducedCosts = reducedCostsOf(model, kept);
  for (let column = 0; column < reducedCosts.length; column++) {
    const price = reducedCosts[column];
    const way = price && wayFrom(price, values[column], columns.lower[column], columns.upper[column]);
    if (way === 0) continue;
    const cost = Math.abs(columns.cost[column]);
    let most = cost > leastCost && Math.abs(price) > OVERLOOKED * cost ? Infinity : Math.abs(values[column]);
    for (let entry = columns.starts[column]; entry < columns.starts[column + 1]; entry++)
      most = Math.max(
        most,
        reach[columns.rowIndices[entry]] / Math.abs(columns.coefficients[entry] || Infinity),
      );
    gap += Math.abs(price) * Math.min(way, most);
  }
  return gap;
}
