import { open, realpath, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { touching } from '../disk-faults.js';

/** A lock that has not changed for so many milliseconds was left by a command that was killed. */
const STALE = 10_000;
const PAUSE = 25;

/** Does some work while no other command, on any computer, does such work on the same file. */
export async function withLock<Value>(name: string, work: () => Promise<Value>): Promise<Value> {
  const target = await realpath(name).catch(() => name);
  const lock = join(dirname(target), `.${basename(target)}.lock`);
  await touching(name, () => take(lock));
  try {
    return await work();
  } finally {
    await rm(lock, { force: true });
  }
}

/** A shared drive has a clock of its own, so a lock's age is how long it has been watched. */
async function take(lock: string): Promise<void> {
  let seen: { stamp?: number; since: number } = { since: Date.now() };
  for (;;) {
    try {
      await (await open(lock, 'wx')).close();
      return;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    const stamp = (await stat(lock).catch(() => undefined))?.mtimeMs;
    if (stamp !== seen.stamp) seen = { stamp, since: Date.now() };
    else if (Date.now() - seen.since > STALE) await rm(lock, { force: true });
    await setTimeout(PAUSE);
  }
}
