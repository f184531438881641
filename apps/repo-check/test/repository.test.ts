import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test.each([
  ['the repository is in order', ['apps/repo-check/dist/main.js']],
  ["the kernel's bytes are those of its source", ['scripts/kernel.js', '--check']],
])('%s', (_, args) => {
  const cwd = new URL('../../..', import.meta.url);
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
  });
  expect(status, stdout + stderr).toBe(0);
});
