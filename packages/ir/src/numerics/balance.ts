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
const MOST_STEPS = 60;
const ROUNDS_AGAINST_OUTLIERS = 4;

/** One number of the model. Scaling adds the exponents of its two units to its logarithm. */
interface Term {
  readonly logarithm: number;
  readonly first: number;
  readonly second: number;
  readonly weight: number;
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
    const error = ({ logarithm, first, second }: Term): number =>
      Math.abs(logarithm + exponents[first] + exponents[second]);
    fit(
      terms.map((term) => ({ ...term, weight: term.weight / Math.max(1, error(term)) })),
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
  function add(number: number, first: number, second: number, weight: number): void {
    const logarithm = Math.log10(Math.abs(number));
    if (Number.isFinite(logarithm) && first !== second) terms.push({ logarithm, first, second, weight });
  }

  const hasContinuous = new Uint8Array(height);
  forEachEntry(model, (_, row, column) => (hasContinuous[row] |= 1 - columns.integer[column]));
  forEachEntry(model, (coefficient, row, column) => {
    const isAmong = columns.integer[column] && hasContinuous[row];
    add(coefficient, row, unitOf(column), isAmong ? WEIGHTS.integerAmongContinuous : WEIGHTS.coefficient);
  });
  for (const sides of [rows.lower, rows.upper])
    sides.forEach((side, row) => add(side, row, fixed, WEIGHTS.side));
  for (const bounds of [columns.lower, columns.upper])
    bounds.forEach((bound, column) => add(1 / bound, unitOf(column), fixed, WEIGHTS.bound));
  columns.cost.forEach((cost, column) => add(cost, objective, unitOf(column), WEIGHTS.cost));
  return terms;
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
