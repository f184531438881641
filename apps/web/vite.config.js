import { createRequire } from 'node:module';
import { defineConfig } from 'vite';
import { manual } from './manual.js';
import { offline } from './offline.js';

const highsWasm = createRequire(import.meta.resolve('@rotaguard/solver-highs')).resolve('highs/runtime');

export default defineConfig({
  // Relative addresses let the same files work from any folder of any static host.
  base: './',
  logLevel: 'error',
  plugins: [manual(), offline()],
  resolve: { alias: { '#highs.wasm?url': `${highsWasm}?url` } },
  oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
  worker: { format: 'es' },
  build: { target: 'es2023', modulePreload: false },
});
