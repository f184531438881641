import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { type EditableSolver, SolverError } from '@rotaguard/ir';
import loadInstance from 'glpk.js/node';
import { type GlpkOptions, type Instance, type Log, solverOn } from '../solver.js';

export type { GlpkOptions } from '../solver.js';

/**
 * Loads GLPK, which is under the GPL. Its solves block the thread that they run on.
 *
 * @example
 * const solver = await loadGlpk();
 * const result = await solver.solve(model, { timeLimit: 10 });
 */
export function loadGlpk({ moduleUrl }: GlpkOptions = {}): Promise<EditableSolver> {
  return solverOn((logNow) => withConsole(logNow, () => load(moduleUrl)), true);
}

/** glpk.js looks for its WebAssembly beside itself, and cannot be told otherwise. So a bundled copy may be of no use. */
async function load(given: string | undefined): Promise<Instance> {
  async function loadFrom(place: string): Promise<Instance> {
    const url = place.startsWith('file:') ? place : pathToFileURL(place).href;
    return ((await import(/* @vite-ignore */ url)) as { default: typeof loadInstance }).default();
  }
  // A CommonJS bundle has no `import.meta`.
  const installed = (): string => createRequire(import.meta.url || __filename).resolve('glpk.js/node');
  try {
    return await (given ? loadFrom(given) : loadInstance().catch(() => loadFrom(installed())));
  } catch (cause) {
    const advice = 'Install glpk.js beside the bundle, or pass the place of a copy of it as moduleUrl';
    throw new SolverError(`GLPK could not be loaded. ${advice}. ${String(cause).split('\n')[0]}`, { cause });
  }
}

let loading: Promise<unknown> = Promise.resolve();

/** An instance keeps the `console.log` that it finds as it loads, and offers no other way to its output. */
function withConsole(logNow: () => Log, start: () => Promise<Instance>): Promise<Instance> {
  const instance = loading.then(() => {
    const { log } = console;
    console.log = (...parts: unknown[]) => (logNow() ? logNow()?.(String(parts[0])) : log(...parts));
    return start().finally(() => (console.log = log));
  });
  loading = instance.catch(() => undefined);
  return instance;
}
