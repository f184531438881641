// Bundles the command with the workspace packages that it uses, so that the root package installs by itself.
// The libraries that every command loads are inlined too (see `inlined` in package.json), and V8's bytecode is kept
// beside the scripts, since both shorten the start.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const { dependencies } = JSON.parse(readFileSync('../../package.json', 'utf8'));
const { inlined } = JSON.parse(readFileSync('package.json', 'utf8'));
const BUNDLES = ['program', 'work'];

// The other two solvers are installed only by those who want them.
const installed = [...Object.keys(dependencies), 'glpk.js', 'or-tools-wasm'].filter(
  (name) => !inlined.includes(name),
);

/** Leaves them out. A module in between finds the default export, whether `require` gives a script or a module. */
const installedLibraries = {
  name: 'installed',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: new RegExp(`^(${installed.join('|')})(/|$)`) }, ({ path, namespace }) =>
      namespace === 'installed' ? { path, external: true } : { path, namespace: 'installed' },
    );
    onLoad({ filter: /./, namespace: 'installed' }, ({ path }) => ({
      contents: `export * from '${path}'; export { default } from '${path}';`,
    }));
  },
};

rmSync('dist', { recursive: true, force: true });
cpSync('../web/dist', 'dist/web', { recursive: true });
// Node 20 keeps bytecode for scripts only, and not for modules.
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
mkdirSync('dist/lib');
writeFileSync('dist/lib/package.json', '{ "type": "module", "sideEffects": false }\n');
const { metafile } = await build({
  entryPoints: ['main', 'thread', 'tasks', 'bundle', ...BUNDLES].map((name) => `src/${name}.ts`),
  outdir: 'dist',
  bundle: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20',
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': '__url' },
  banner: { js: "'use strict'; const __url = require('node:url').pathToFileURL(__filename).href;" },
  plugins: [installedLibraries],
  metafile: true,
  logLevel: 'warning',
});

const { bytecodeOf } = await import('./dist/bundle.js');
for (const name of BUNDLES) writeFileSync(`dist/${name}.js.cache`, bytecodeOf(`dist/${name}.js`));
rmSync('dist/bundle.js');

const libraries = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
);
const licences = [...libraries].sort().map((folder) => {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `# ${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`;
});
writeFileSync('dist/LICENSES.txt', licences.join('\n'));
