// Installs the packed adapters and the packed command in empty folders, as their users would. Run it after a build.
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const SOLVERS = { highs: 'highs', glpk: 'glpk.js', cpsat: 'or-tools-wasm' };
const scratch = mkdtempSync(join(tmpdir(), 'rotaguard-'));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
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
  const [, example] = /```ts\n([^]*?)```/.exec(readFileSync(`packages/solver-${name}/README.md`, 'utf8'));
  writeFileSync(join(folder, 'main.ts'), example);
  run(
    folder,
    'node',
    resolve('node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'main.ts',
  );
  assert.equal(run(folder, 'node', 'main.js').trim(), 'optimal 1100');
  console.log(`solver-${name}: installs by itself, and its README's example type-checks and solves`);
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
  const server = spawn(command, ['serve', '--port', '0', '--json'], { cwd: folder });
  const { url } = JSON.parse((await once(server.stdout, 'data'))[0]);
  assert.match(await (await fetch(url)).text(), /<title>Rotaguard/);
  server.kill();
  console.log(`rotaguard from a ${name === 'git' ? 'git URL' : name}: plans and serves with HiGHS alone`);
}
rmSync(scratch, { recursive: true });
