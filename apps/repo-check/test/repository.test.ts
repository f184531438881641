import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test.each([
  ['the repository is in order', ['apps/repo-check/dist/main.js']],
  ["the kernels' bytes are those of their sources", ['scripts/kernel.js', '--check']],
])('%s', (_, args) => {
  const cwd = new URL('../../..', import.meta.url);
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
  });
  expect(status, stdout + stderr).toBe(0);
});
