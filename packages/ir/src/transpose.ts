import type { Model } from './model.js';

/** A sparse matrix, line by line: line `i` owns the entries from `starts[i]` up to `starts[i + 1]`. */
export interface SparseLines {
  readonly starts: Int32Array;
  /** The position of each entry along its line, ascending. */
  readonly indices: Int32Array;
  readonly coefficients: Float64Array;
}

/** A model's matrix row by row, for solvers and files that want it so. */
export function byRows({ columns, rows }: Model): SparseLines {
  return transpose(columns.starts, columns.rowIndices, columns.coefficients, rows.lower.length);
}

/** Turns rows into columns or the reverse, by a counting sort. `width` is the number of lines to come out. */
export function transpose(
  starts: ArrayLike<number>,
  indices: ArrayLike<number>,
  coefficients: ArrayLike<number>,
  width: number,
): SparseLines {
  const result = {
    starts: new Int32Array(width + 1),
    indices: new Int32Array(indices.length),
    coefficients: new Float64Array(indices.length),
  };
  for (let entry = 0; entry < indices.length; entry++) result.starts[indices[entry] + 1]++;
  for (let line = 0; line < width; line++) result.starts[line + 1] += result.starts[line];
  const next = result.starts.slice();
  for (let line = 0; line + 1 < starts.length; line++) {
    for (let entry = starts[line]; entry < starts[line + 1]; entry++) {
      const place = next[indices[entry]]++;
      result.indices[place] = line;
      result.coefficients[place] = coefficients[entry];
    }
  }
  return result;
}
