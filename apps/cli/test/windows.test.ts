// What only Windows and network drives do, on a disk that is made up.
import { expect, test, vi } from 'vitest';
import { checkWritable, isSameFile } from '../src/disk.js';

const NUMBERS = vi.hoisted(() => ({
  'C:\\a.json': 2n ** 60n,
  'C:\\link-to-a.json': 2n ** 60n,
  'C:\\b.json': 2n ** 60n + 1n,
  'N:\\a.json': 0n,
  'N:\\b.json': 0n,
}));

vi.mock('node:path', async (original) => (await original<typeof import('node:path')>()).win32);
vi.mock('node:fs/promises', () => ({
  realpath: (name) => Promise.resolve(name),
  stat: (name, { bigint = false } = {}) =>
    name in NUMBERS
      ? Promise.resolve({ dev: 1, ino: bigint ? NUMBERS[name] : Number(NUMBERS[name]) })
      : new Promise((_, reject) => setTimeout(reject, 0, new Error('ENOENT'))),
}));

test('a missing drive is refused by name', async () => {
  await expect(checkWritable('Q:\\rosters\\may.json', [])).rejects.toThrow(
    'Q:\\rosters\\may.json: there is no drive or folder Q:\\',
  );
});

test.each([
  ['C:\\a.json', 'C:\\link-to-a.json', true],
  ['C:\\a.json', 'C:\\b.json', false],
  ['N:\\a.json', 'N:\\a.json', true],
  ['N:\\a.json', 'N:\\b.json', false],
])('%s is %s: %s', async (a, b, isSame) => {
  expect(await isSameFile(a, b)).toBe(isSame);
});
