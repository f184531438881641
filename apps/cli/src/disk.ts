import { constants, createReadStream } from 'node:fs';
import { access, copyFile, realpath, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { checkFileSize, type Source } from '@rotaguard/files';
import { touching } from './disk-faults.js';
import { refuseFile } from './exit.js';

/** Reads in chunks, so that even a pipe is refused as soon as it passes the limit. */
export function readSource(name: string): Promise<Source> {
  return touching(name, async () => {
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of createReadStream(name) as AsyncIterable<Buffer>) {
      checkFileSize(name, (size += chunk.length));
      chunks.push(chunk);
    }
    return { name, bytes: Buffer.concat(chunks) };
  });
}

/** Copies a file to a name that is still free, such as ward.backup.xlsx, and returns that name. */
export function backUp(name: string): Promise<string> {
  return touching(name, async () => {
    for (let number = 1; ; number++) {
      const copy = name.replace(
        /\.\w+$/,
        (extension) => `.backup${number > 1 ? `-${number}` : ''}${extension}`,
      );
      if (await exists(copy)) continue;
      await copyFile(name, copy, constants.COPYFILE_EXCL);
      return copy;
    }
  });
}

export async function exists(name: string): Promise<boolean> {
  return (await stat(name).catch(() => undefined)) !== undefined;
}

export async function isSameFile(a: string, b: string | undefined): Promise<boolean> {
  if (b === undefined) return false;
  const [one, other] = await Promise.all([a, b].map((name) => identityOf(name).catch(() => undefined)));
  return one !== undefined && one === other;
}

/** NTFS numbers its files with more digits than a double holds, and some network drives number them all 0. */
async function identityOf(name: string): Promise<string> {
  const { dev, ino } = await stat(name, { bigint: true });
  return ino === 0n ? realpath(name) : `${dev}:${ino}`;
}

/** Finds out before the work, not after it, whether its result can be saved without harm to `inputs`. */
export function checkWritable(name: string, inputs: readonly (string | undefined)[]): Promise<void> {
  return touching(name, async () => {
    const target = await stat(name).catch(() => undefined);
    if (target?.isDirectory()) refuseFile(name, 'disk.folder');
    if (target && !target.isFile()) refuseFile(name, 'disk.device');
    for (const input of target ? inputs : [])
      if (await isSameFile(name, input)) refuseFile(name, 'out.isInput');
    let folder = dirname(name);
    while (!(await exists(folder))) {
      if (folder === dirname(folder)) refuseFile(name, 'disk.noFolder', { folder });
      folder = dirname(folder);
    }
    if (!(await stat(folder)).isDirectory()) refuseFile(name, 'disk.notAFolder', { folder });
    await access(folder, constants.W_OK);
  });
}
