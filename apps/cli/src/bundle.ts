import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import type * as Program from './program.js';
import type * as Work from './work.js';

/** The command's code is in two scripts: one for the main thread, and one for the threads that work. */
interface Bundles {
  readonly program: typeof Program;
  readonly work: typeof Work;
}

/** V8 would otherwise spend much of another core on code that runs for a millisecond, or never. */
export const V8_FLAGS = [
  '--wasm-tiering-budget=20000000',
  '--wasm-lazy-validation',
  // Later versions no longer know the first of these, and would say so on stderr.
  ...(process.versions.node.startsWith('20.')
    ? ['--interrupt-budget=250000', '--max-inlined-bytecode-size-cumulative=300']
    : []),
];

export function tuneEngine(): void {
  setFlagsFromString(V8_FLAGS.join(' '));
}

/** Runs a script from the bytecode that the build has kept. Another version of Node ignores that, and compiles it anew. */
export function loadBundle<Name extends keyof Bundles>(name: Name): Bundles[Name] {
  const filename = fileURLToPath(new URL(`./${name}.js`, import.meta.url));
  const script = scriptOf(filename, readFileSync(`${filename}.cache`));
  const module = { exports: {} };
  const run = script.runInThisContext() as (...parameters: unknown[]) => void;
  run(module, createRequire(filename), filename);
  return module.exports as Bundles[Name];
}

/** For the build. V8 takes bytecode only under the flags that it was kept under. */
export function bytecodeOf(filename: string): Buffer {
  tuneEngine();
  setFlagsFromString('--no-lazy');
  const script = scriptOf(filename);
  setFlagsFromString('--lazy');
  return script.createCachedData();
}

function scriptOf(filename: string, cachedData?: Buffer): Script {
  const source = `(function (module, require, __filename) {${readFileSync(filename, 'utf8')}\n})`;
  return new Script(source, { filename, cachedData });
}
