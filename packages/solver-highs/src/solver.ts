import { defineSolver, type EditableSolver } from '@rotaguard/ir';
import { type Loader, Runtime } from './runtime.js';
import { HighsSession } from './session.js';

export interface HighsOptions {
  /** Where `highs.wasm` is, if it cannot be found: a URL, or in Node a path. */
  readonly wasmUrl?: string;
  /** Its bytes, in place of `wasmUrl`. */
  readonly wasm?: Uint8Array | ArrayBuffer;
  /** HiGHS's own options, by its own names. They override the adapter's choices. */
  readonly parameters?: Readonly<Record<string, string | number | boolean>>;
}

export async function solverOn(load: Loader, { parameters = {} }: HighsOptions): Promise<EditableSolver> {
  const runtime = new Runtime(load);
  await runtime.get();
  return defineSolver({
    name: 'HiGHS',
    capabilities: {
      mixedInteger: true,
      warmStart: true,
      relativeGap: true,
      absoluteGap: true,
      // It reads the signal as it goes, but no timer can fire while it holds the thread.
      interrupt: false,
      progress: true,
      unfinishedBound: true,
      log: true,
      statistics: true,
    },
    open: (model) => new HighsSession(runtime, model, parameters),
    solve(model, options) {
      const session = new HighsSession(runtime, model, parameters);
      return session.solve(options).finally(() => session.dispose());
    },
  });
}
