import type { EditableSolver } from '@rotaguard/ir';
import { loadFromBytes, loadInstance } from './runtime.js';
import { type HighsOptions, solverOn } from './solver.js';

export type { HighsOptions } from './solver.js';

/**
 * Loads HiGHS. Its solves block the thread that they run on.
 *
 * @example
 * const solver = await loadHighs();
 * const result = await solver.solve(model, { timeLimit: 10 });
 */
export function loadHighs(options: HighsOptions = {}): Promise<EditableSolver> {
  const { wasm, wasmUrl } = options;
  return solverOn(
    (output) =>
      wasm
        ? loadFromBytes(wasm as BufferSource, output)
        : loadInstance({ ...output, ...(wasmUrl && { locateFile: () => wasmUrl }) }),
    options,
  );
}
