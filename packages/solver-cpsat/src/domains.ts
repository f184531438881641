import { columnName, type Model, type SparseLines, UnsupportedError } from '@rotaguard/ir';

/** How far an integer may range on a side where nothing bounds it. */
export const BOX = 1e7;
const LARGEST_BOUND = 2 ** 50;

/** CP-SAT needs a finite range for each variable. */
export interface Domains {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The columns whose lower bound, or upper bound, is only the box. */
  readonly boxedBelow: readonly number[];
  readonly boxedAbove: readonly number[];
}

/** Takes missing bounds from the rows where they imply one, and from the box where they do not. */
export function domainsOf(model: Model, matrix: SparseLines): Domains {
  const lower = model.columns.lower.slice();
  const upper = model.columns.upper.slice();
  for (let pass = 0; pass < 10 && (lower.includes(-Infinity) || upper.includes(Infinity)); pass++) {
    if (!implyBounds(model, matrix, lower, upper)) break;
  }
  const columns = [...lower.keys()];
  const boxedBelow = columns.filter((column) => lower[column] === -Infinity);
  const boxedAbove = columns.filter((column) => upper[column] === Infinity);
  for (const column of boxedBelow) lower[column] = Math.min(0, upper[column]) - BOX;
  for (const column of boxedAbove) upper[column] = Math.max(0, lower[column]) + BOX;

  const huge = columns.find((column) => Math.max(-lower[column], upper[column]) > LARGEST_BOUND);
  if (huge !== undefined)
    throw new UnsupportedError(
      'numbers',
      `CP-SAT cannot hold the bounds of "${columnName(model.columns, huge)}", which are beyond 2^50`,
    );
  return { lower, upper, boxedBelow, boxedAbove };
}

/** One pass over the rows. It fills in infinite bounds only, and says whether it filled any. */
function implyBounds(
  { rows }: Model,
  { starts, indices, coefficients }: SparseLines,
  lower: Float64Array,
  upper: Float64Array,
): boolean {
  let hasChanged = false;
  for (let row = 0; row < rows.lower.length; row++) {
    // Each side of the row is read as `Σ a·x ≤ limit`.
    for (const [sign, limit] of [
      [1, rows.upper[row]],
      [-1, -rows.lower[row]],
    ]) {
      const leastOf = (entry: number): number => {
        const coefficient = sign * coefficients[entry];
        return coefficient === 0 ? 0 : coefficient * (coefficient > 0 ? lower : upper)[indices[entry]];
      };
      let [least, unbounded] = [0, 0];
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
        if (leastOf(entry) === -Infinity) unbounded++;
        else least += leastOf(entry);
      }
      for (let entry = starts[row]; entry < starts[row + 1] && limit < Infinity; entry++) {
        const [column, coefficient, own] = [indices[entry], sign * coefficients[entry], leastOf(entry)];
        const side = coefficient > 0 ? upper : lower;
        if (unbounded > Number(own === -Infinity) || coefficient === 0 || Number.isFinite(side[column]))
          continue;
        const implied = (limit - least + (own === -Infinity ? 0 : own)) / coefficient;
        if (Math.abs(implied) > LARGEST_BOUND) continue;
        // Rounding outwards keeps every solution, and the row itself still holds.
        side[column] =
          coefficient > 0
            ? Math.max(Math.ceil(implied), lower[column])
            : Math.min(Math.floor(implied), upper[column]);
        hasChanged = true;
      }
    }
  }
  return hasChanged;
}
