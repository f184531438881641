import type { Model, SparseLines } from '@rotaguard/ir';

const LARGEST_BOUND = 2 ** 50;

/** CP-SAT needs a finite range for each variable. This takes missing bounds from the rows, if they imply them all. */
export function domainsOf(
  model: Model,
  matrix: SparseLines,
): { lower: Float64Array; upper: Float64Array } | undefined {
  const lower = model.columns.lower.slice();
  const upper = model.columns.upper.slice();
  for (let pass = 0; pass < 10 && (lower.includes(-Infinity) || upper.includes(Infinity)); pass++) {
    if (!implyBounds(model, matrix, lower, upper)) break;
  }
  const areHeld = lower.every((least, column) => Math.max(-least, upper[column]) <= LARGEST_BOUND);
  return areHeld ? { lower, upper } : undefined;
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
