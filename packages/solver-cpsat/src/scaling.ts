/** Whole numbers that stand for some real ones. */
export interface Scaled {
  readonly factor: number;
  readonly wholes: number[];
  /** The most by which `Σ wholes·x` differs from `factor × Σ numbers·x`. It is 0 when the scaling is exact. */
  readonly error: number;
}

/** Sums stay below this, so that a double holds them exactly. */
const LARGEST_SUM = 2 ** 52;
const LARGEST_DENOMINATOR = 1e9;

/**
 * Scales the coefficients of a sum to whole numbers: exactly if they are fractions with a modest common
 * denominator, as decimals and thirds are, and otherwise by the largest power of two that the sum has room for.
 *
 * @param sizes For each term, the largest that its variable can be in size.
 */
export function scaleToWholes(numbers: readonly number[], sizes: readonly number[]): Scaled {
  const room =
    LARGEST_SUM /
    numbers.reduce((sum, number, index) => sum + Math.abs(number) * Math.max(1, sizes[index]), 0);
  let denominator = 1;
  for (const number of numbers) {
    if (denominator <= LARGEST_DENOMINATOR) denominator *= denominatorOf(number * denominator);
  }
  const isExact = denominator <= Math.min(LARGEST_DENOMINATOR, room);
  const factor = isExact ? denominator : 2 ** Math.floor(Math.log2(room / 16));
  const wholes = numbers.map((number) => Math.round(factor * number));
  const error = isExact
    ? 0
    : numbers.reduce(
        (sum, number, index) => sum + Math.abs(factor * number - wholes[index]) * sizes[index],
        0,
      );
  return { factor, wholes, error };
}

/** The least whole number that makes this one whole, but for the rounding of a double. By continued fractions. */
function denominatorOf(number: number): number {
  let [rest, previous, denominator] = [Math.abs(number) % 1, 0, 1];
  while (
    Math.abs(number * denominator - Math.round(number * denominator)) >
    1e-15 * Math.abs(number * denominator)
  ) {
    [previous, denominator] = [denominator, Math.floor(1 / rest) * denominator + previous];
    rest = (1 / rest) % 1;
    if (!(denominator <= LARGEST_DENOMINATOR)) return Infinity;
  }
  return denominator;
}
