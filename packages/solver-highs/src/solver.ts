import { defineSolver, type Solver } from '@rotaguard/ir';
import { Runtime } from './runtime.js';
import { HighsSession } from './session.js';

export interface HighsOptions {
  /** Where `highs.wasm` is served from, if a bundler has moved it. */
  readonly wasmUrl?: string;
  /** HiGHS's own options, by its own names. They override the adapter's choices. */
  readonly parameters?: Readonly<Record<string, string | number | boolean>>;
}

/**
 * Loads HiGHS. Its solves block the thread that they run on.
 *
 * @example
 * const solver = await loadHighs();
 * const result = await solver.solve(model, { timeLimit: 10 });
 */
export async function loadHighs({ wasmUrl, parameters = {} }: HighsOptions = {}): Promise<Solver> {
  const runtime = new Runtime(wasmUrl ? { locateFile: () => wasmUrl } : {});
  await runtime.get();
  return defineSolver({
    name: 'HiGHS',
    capabilities: {
      mixedInteger: true,
      warmStart: true,
      relativeGap: true,
      absoluteGap: true,
      interrupt: true,
      progress: true,
      unfinishedBound: true,
    },
    open: (model) => new HighsSession(runtime, model, parameters),
    async solve(model, options) {
      const session = new HighsSession(runtime, model, parameters);
      try {
        return await session.solve(options);
      } finally {
        session.dispose();
      }
    },
  });
}
