import type { Model } from '../model.js';
import { forEachEntry } from '../rows.js';
import { scaleBy, type Scaled } from './scale.js';

/**
 * How much each kind of number has to say about the units. A bound is often a stand-in for infinity, and an integer's
 * coefficient beside a continuous column is often a "big M", which must stay in sight.
 */
const WEIGHTS = {
  coefficient: 1,
  side: 0.5,
  cost: 0.25,
  bound: 0.1,
  integerAmongContinuous: 0.02,
  rest: 1e-6,
};
const ORDERS_UNTIL_TINY = 2;
const MOST_STEPS = 60;
const ROUNDS_AGAINST_OUTLIERS = 4;

/** One number of the model. Scaling adds the exponents of its two units to its logarithm. */
interface Term {
  readonly logarithm: number;
  readonly first: number;
  readonly second: number;
  readonly weight: number;
  /** For a side or a bound, the sign of the errors that leave it tiny. A solver loses those, and not the huge. */
  readonly tinyAt?: number;
}

/**
 * Finds the units that bring a model's numbers nearest to 1, by least squares on their logarithms (Curtis and Reid).
 * The result does not depend on the units that the model came in.
 *
 * @param outliers Whether a few odd numbers are left as they are, or evened out with the rest.
 */
export function balance(model: Model, outliers: 'left' | 'evened'): Scaled {
  const [height, width] = [model.rows.lower.length, model.columns.cost.length];
  const terms = termsOf(model);
  const exponents = new Float64Array(height + width + 2);
  fit(terms, exponents);
  for (let round = 0; outliers === 'left' && round < ROUNDS_AGAINST_OUTLIERS; round++) {
    fit(
      terms.map((term) => reweighted(term, exponents)),
      exponents,
    );
  }
  const units = exponents.map((exponent) => 10 ** Math.round(exponent));
  return scaleBy(model, units.slice(0, height), units.slice(height, height + width));
}

/** The units are those of the rows, the columns and the objective. The last is for what cannot be scaled. */
function termsOf(model: Model): Term[] {
  const { rows, columns } = model;
  const height = rows.lower.length;
  const objective = height + columns.cost.length;
  const fixed = objective + 1;
  const unitOf = (column: number): number => (columns.integer[column] ? fixed : height + column);
  const terms: Term[] = [];
  function add(number: number, first: number, second: number, weight: number, tinyAt?: number): void {
    const logarithm = Math.log10(Math.abs(number));
    if (Number.isFinite(logarithm) && first !== second)
      terms.push({ logarithm, first, second, weight, tinyAt });
  }

  const hasContinuous = new Uint8Array(height);
  forEachEntry(model, (_, row, column) => (hasContinuous[row] |= 1 - columns.integer[column]));
  const bigs = new Float64Array(height);
  forEachEntry(model, (coefficient, row, column) => {
    const isAmong = columns.integer[column] && hasContinuous[row];
    if (isAmong && Math.abs(coefficient) > Math.abs(bigs[row])) bigs[row] = coefficient;
    add(coefficient, row, unitOf(column), isAmong ? WEIGHTS.integerAmongContinuous : WEIGHTS.coefficient);
  });
  for (const sides of [rows.lower, rows.upper])
    sides.forEach((side, row) => add(withoutBig(side, bigs[row]), row, fixed, WEIGHTS.side, -1));
  for (const bounds of [columns.lower, columns.upper])
    bounds.forEach((bound, column) => add(1 / bound, unitOf(column), fixed, WEIGHTS.bound, 1));
  columns.cost.forEach((cost, column) => add(cost, objective, unitOf(column), WEIGHTS.cost));
  return terms;
}

function reweighted(term: Term, exponents: Float64Array): Term {
  const error = term.logarithm + exponents[term.first] + exponents[term.second];
  const isTiny = error * (term.tinyAt ?? 0) > ORDERS_UNTIL_TINY;
  return { ...term, weight: isTiny ? WEIGHTS.coefficient : term.weight / Math.max(1, Math.abs(error)) };
}

/** In `x + M·b ≤ M + 5`, it is the 5 that tells of the units. */
function withoutBig(side: number, big: number): number {
  const share = Math.abs(side - big) / Math.abs(side);
  return share < 1e-14 ? 0 : share < 0.1 ? side - big : side;
}

/** Improves the exponents by conjugate gradients. The last of them stays 0. */
function fit(terms: readonly Term[], exponents: Float64Array): void {
  const fixed = exponents.length - 1;
  const diagonal = exponents.map(() => WEIGHTS.rest);
  for (const { first, second, weight } of terms) {
    diagonal[first] += weight;
    diagonal[second] += weight;
  }
  function gradientAt(point: Float64Array, shareOfLogarithms: 0 | 1): Float64Array {
    const gradient = point.map((each) => WEIGHTS.rest * each);
    for (const { logarithm, first, second, weight } of terms) {
      const pull = weight * (shareOfLogarithms * logarithm + point[first] + point[second]);
      gradient[first] += pull;
      gradient[second] += pull;
    }
    gradient[fixed] = 0;
    return gradient;
  }

  const gradient = gradientAt(exponents, 1);
  const heading = new Float64Array(exponents.length);
  for (let step = 0, before = Infinity; step < MOST_STEPS; step++) {
    const left = gradient.reduce((sum, each, unit) => sum + each ** 2 / diagonal[unit], 0);
    if (left < 1e-8) return;
    heading.forEach(
      (each, unit) => (heading[unit] = (left / before) * each - gradient[unit] / diagonal[unit]),
    );
    const change = gradientAt(heading, 0);
    const length = left / heading.reduce((sum, each, unit) => sum + each * change[unit], 0);
    heading.forEach((each, unit) => {
      exponents[unit] += length * each;
      gradient[unit] += length * change[unit];
    });
    before = left;
  }
}
