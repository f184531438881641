// Bundles the command with the workspace packages that it uses, so that the root package installs by itself.
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const { dependencies } = JSON.parse(readFileSync('../../package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });
cpSync('../web/dist', 'dist/web', { recursive: true });
await build({
  entryPoints: ['src/main.ts', 'src/worker.ts', 'src/tasks.ts'],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // The other two solvers are installed only by those who want them.
  external: [...Object.keys(dependencies), 'glpk.js', 'or-tools-wasm'],
  logLevel: 'warning',
});
