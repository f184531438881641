// Installs the packed adapters and the packed command in empty folders, as their users would. Run it after a build.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkInNode, checkWithEsbuild, checkWithVite, examplesOf, run } from './bundles.js';

const SOLVERS = { highs: 'highs', glpk: 'glpk.js', cpsat: 'or-tools-wasm' };
/** The ways to run a bundle where nothing is installed. OR-Tools has none. */
const AWAY = {
  highs: [
    { files: { 'highs/build/highs.wasm': 'highs.wasm' } },
    { files: { 'highs/build/highs.wasm': 'assets/a.wasm' }, options: "{ wasmUrl: 'assets/a.wasm' }" },
  ],
  glpk: [
    {
      files: { 'glpk.js/dist/glpk.js': 'assets/glpk.mjs', 'glpk.js/dist/glpk.wasm': 'assets/glpk.wasm' },
      options: "{ moduleUrl: 'assets/glpk.mjs' }",
    },
  ],
};
const scratch = mkdtempSync(join(tmpdir(), 'rotaguard-'));
const pack = (folder) =>
  join(
    scratch,
    run(folder, 'npm', 'pack', '--silent', '--pack-destination', scratch).trim().split('\n').at(-1),
  );

function install(name, solver, ...packages) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--loglevel=error', ...packages);
  assert.deepEqual(
    Object.values(SOLVERS).filter((each) => existsSync(join(folder, 'node_modules', each))),
    [solver],
  );
  return folder;
}

const ir = pack('packages/ir');
for (const [name, solver] of Object.entries(SOLVERS)) {
  const folder = install(name, solver, ir, pack(`packages/solver-${name}`));
  const [example] = examplesOf(`packages/solver-${name}`);
  checkInNode(folder, example, 'optimal 1100');
  for (const away of [undefined, ...(AWAY[name] ?? [])])
    checkWithEsbuild(folder, example, 'optimal 1100', away);
  await checkWithVite(folder, example, 'optimal 1100');
  console.log(
    `solver-${name}: installs by itself, and solves in Node, in esbuild's bundles and in Vite's page`,
  );
}

for (const [name, source] of Object.entries({ tarball: pack('.'), git: `git+${pathToFileURL('.')}` })) {
  const folder = install(name, 'highs', source);
  const command = join(folder, 'node_modules/.bin/rotaguard');
  const plan = ['plan', 'node_modules/rotaguard/examples/clinic.yaml', '--objective', 'exnr', '--json'];
  assert.equal(
    JSON.parse(run(folder, command, ...plan, '--out', 'r.xlsx', '--out', 'r.html')).exnr.value.toFixed(6),
    '13.153857',
  );
  for (const missing of ['glpk', 'cpsat']) {
    const { status, stderr } = spawnSync(command, [...plan, '--solver', missing], {
      cwd: folder,
      encoding: 'utf8',
    });
    assert.ok(status === 2 && stderr.includes(`npm install ${SOLVERS[missing]}`), stderr);
  }
  const examples = examplesOf('packages/planner');
  for (const example of [...examples, ...examplesOf('packages/ward')]) {
    const printed = /console\.log.*; \/\/ (.*)/.exec(example);
    if (printed) checkInNode(folder, example, printed[1]);
  }
  checkWithEsbuild(folder, examples[0], 'optimal 13.154');
  const server = spawn(command, ['serve', '--port', '0', '--json'], { cwd: folder });
  const { url } = JSON.parse((await once(server.stdout, 'data'))[0]);
  assert.match(await (await fetch(url)).text(), /<title>Rotaguard/);
  server.kill();
  console.log(
    `rotaguard from a ${name === 'git' ? 'git URL' : name}: plans, serves and works as a library, with HiGHS alone`,
  );
}
rmSync(scratch, { recursive: true });
