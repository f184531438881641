// Bundles the command with the workspace packages that it uses, so that the root package installs by itself.
// The libraries that every command loads are inlined too (see `inlined` in package.json), which halves its start.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const { dependencies } = JSON.parse(readFileSync('../../package.json', 'utf8'));
const { inlined } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });
cpSync('../web/dist', 'dist/web', { recursive: true });
const { metafile } = await build({
  entryPoints: {
    main: 'src/main.ts',
    worker: 'src/worker.ts',
    tasks: 'src/tasks.ts',
    helper: 'src/helper.ts',
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // The other two solvers are installed only by those who want them.
  external: [
    ...Object.keys(dependencies).filter((name) => !inlined.includes(name)),
    'glpk.js',
    'or-tools-wasm',
  ],
  // Inlined CommonJS libraries ask for Node's own modules in this way.
  banner: {
    js: "import { createRequire as requireFor } from 'node:module'; const require = requireFor(import.meta.url);",
  },
  metafile: true,
  logLevel: 'warning',
});

const libraries = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
);
const licences = [...libraries].sort().map((folder) => {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `# ${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`;
});
writeFileSync('dist/LICENSES.txt', licences.join('\n'));
