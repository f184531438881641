import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { EditableSolver } from '@rotaguard/ir';
import { loadFromBytes } from '../runtime.js';
import { type HighsOptions, solverOn } from '../solver.js';

export type { HighsOptions } from '../solver.js';

/** This file, or the bundle that it has become part of. A CommonJS bundle has no `import.meta`. */
const moduleUrl = import.meta.url as string | undefined;

/**
 * Loads HiGHS. Its solves block the thread that they run on.
 *
 * @example
 * const solver = await loadHighs();
 * const result = await solver.solve(model, { timeLimit: 10 });
 */
export function loadHighs(options: HighsOptions = {}): Promise<EditableSolver> {
  return solverOn(async (output) => {
    const bytes = (options.wasm ?? (await readFile(locate(options.wasmUrl)))) as BufferSource;
    return moduleUrl ? loadFromBytes(bytes, output) : outsideNode(() => loadFromBytes(bytes, output));
  }, options);
}

/** Where it was said to be, or else beside this file, or else in the installed package. */
function locate(given: string | undefined): string | URL {
  if (given) return given.startsWith('file:') ? new URL(given) : given;
  const here = moduleUrl ?? pathToFileURL(__filename);
  const beside = new URL(['.', 'highs.wasm'].join('/'), here);
  return existsSync(beside) ? beside : createRequire(here).resolve('highs/runtime');
}

/**
 * In Node the package's loader starts by asking for `import.meta.url`, though with the bytes at hand it needs nothing of
 * Node's. It skips that in an Electron page, so for its first, synchronous steps this process says that it is one.
 */
function outsideNode<Result>(start: () => Result): Result {
  const host = process as { type?: string };
  const { type } = host;
  host.type = 'renderer';
  try {
    return start();
  } finally {
    if (type === undefined) delete host.type;
    else host.type = type;
  }
}
