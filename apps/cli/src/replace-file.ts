import { randomUUID } from 'node:crypto';
import { rmSync, type Stats } from 'node:fs';
import { mkdir, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { touching } from './disk-faults.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Writes a file so that it is either wholly old or wholly new, whatever happens. A link is followed, and the old file's
 * permissions are kept. The library write-file-atomic will not do, since it takes a short write for a whole one.
 *
 * @param beforeReplacing Runs once the content is safely on the disk, while the old file is still in its place.
 */
export function replaceFile(
  name: string,
  content: Uint8Array,
  beforeReplacing?: () => Promise<void>,
): Promise<void> {
  return touching(name, async () => {
    await mkdir(dirname(name), { recursive: true });
    const target = await realpath(name).catch(() => name);
    const temporary = join(dirname(target), `.rotaguard-${randomUUID()}.tmp`);
    const giveUp = (signal: NodeJS.Signals): void => {
      rmSync(temporary, { force: true });
      process.kill(process.pid, signal);
    };
    for (const signal of SIGNALS) process.once(signal, giveUp);
    try {
      await writeWhole(temporary, content, await stat(target).catch(() => undefined));
      await beforeReplacing?.();
      await rename(temporary, target);
    } catch (error) {
      await rm(temporary, { force: true });
      throw error;
    } finally {
      for (const signal of SIGNALS) process.off(signal, giveUp);
    }
  });
}

async function writeWhole(name: string, content: Uint8Array, like: Stats | undefined): Promise<void> {
  const file = await open(name, 'wx', like?.mode);
  try {
    await file.writeFile(content);
    // Only root may give a file away, and some disks have neither owners nor permissions.
    if (like) await Promise.allSettled([file.chown(like.uid, like.gid), file.chmod(like.mode)]);
    await file.sync();
  } finally {
    await file.close();
  }
}
