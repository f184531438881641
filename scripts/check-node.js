// Runs the command, as it has been built, on the releases of Node whose programs are named as arguments, and on this one.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';

const PLAN = ['plan', 'examples/clinic.yaml', '--objective', 'exnr', '--threads', '2', '--json'];

for (const node of [process.execPath, ...process.argv.slice(2)]) {
  const run = (...args) => execFileSync(node, args, { encoding: 'utf8' });
  assert.match(run('apps/cli/dist/main.js', '--help'), /^Usage: rotaguard/);
  assert.equal(JSON.parse(run('apps/cli/dist/main.js', ...PLAN)).exnr.value.toFixed(6), '13.153857');
  console.log(`rotaguard runs on Node ${run('--version').trim()}`);
}
