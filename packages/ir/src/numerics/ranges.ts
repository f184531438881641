import type { Model } from '../model.js';
import { forEachEntry } from '../rows.js';

/**
 * Solvers work to absolute tolerances near 1e-7. A model within the `ordinary` sizes goes to them as it is. Any other
 * is scaled, and what they claim of it counts only if it then lies within the `held` sizes.
 */
export const SIZES = {
  ordinary: { coefficients: [1e-4, 1e5], sides: [1e-4, 1e7] },
  held: { coefficients: [1e-6, 1e6], sides: [0, 1e12] },
  /** A larger ratio in one row lets an integer that is all but whole move the rest of the row. */
  integerRatio: 1e6,
  /** The largest cost, and the smallest that counts: by itself, and as a share of the largest. */
  costs: { largest: [1e-2, 1e9], least: 1e-6, leastShare: 1e-9 },
} as const;

export function isWithin({ columns, rows }: Model, kind: 'ordinary' | 'held'): boolean {
  const { coefficients, sides } = SIZES[kind];
  return (
    areWithin(columns.coefficients, coefficients) &&
    [columns.lower, columns.upper, rows.lower, rows.upper].every((each) => areWithin(each, sides))
  );
}

function areWithin(numbers: Float64Array, [least, most]: readonly [number, number]): boolean {
  const { smallest, largest } = extentOf(numbers);
  return smallest >= least && largest <= most;
}

/** The sizes of some numbers, leaving out zeros and infinities. */
export function extentOf(numbers: Float64Array): { smallest: number; largest: number } {
  let smallest = Infinity;
  let largest = 0;
  for (let at = numbers.length - 1; at >= 0; at--) {
    const size = Math.abs(numbers[at]);
    if (size < smallest && size > 0) smallest = size;
    if (size > largest && size < Infinity) largest = size;
  }
  return { smallest, largest };
}

/** The rows of a scaled integer model that a solver cannot hold. */
export function unheldRows(model: Model): Set<number> {
  const [least, most] = SIZES.held.coefficients;
  const smallest = model.rows.lower.map(() => Infinity);
  const unheld = new Set<number>();
  forEachEntry(model, (coefficient, row) => (smallest[row] = Math.min(smallest[row], Math.abs(coefficient))));
  forEachEntry(model, (coefficient, row, column) => {
    const limit = model.columns.integer[column] ? SIZES.integerRatio * smallest[row] : Infinity;
    if (Math.abs(coefficient) > Math.min(most, limit) || Math.abs(coefficient) < least) unheld.add(row);
  });
  return unheld;
}

/** The columns whose costs a solver may take for zero. */
export function unheldCosts({ columns: { cost, lower, upper } }: Model): number[] {
  const { least, leastShare } = SIZES.costs;
  const resolution = Math.max(least, leastShare * extentOf(cost).largest);
  const unheld: number[] = [];
  for (let column = 0; column < cost.length; column++) {
    const size = Math.abs(cost[column]);
    if (size > 0 && size < resolution && lower[column] < upper[column]) unheld.push(column);
  }
  return unheld;
}
