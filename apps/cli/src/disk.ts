import { constants, createReadStream } from 'node:fs';
import { access, copyFile, mkdir, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { checkFileSize, InputError, type Source } from '@rotaguard/files';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied; is it open in another program?',
  EBUSY: 'it is open in another program',
  EISDIR: 'this is a folder, not a file',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a part of the path is not a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'the name is too long',
};

async function touching<T>(name: string, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code === undefined ? error : new InputError(name, { cause: CAUSES[code] ?? message });
  }
}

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

/** The file is either wholly old or wholly new, whatever happens. */
export function writeFile(name: string, content: Uint8Array | string): Promise<void> {
  return touching(name, async () => {
    const { default: writeFileAtomic } = await import('write-file-atomic');
    await mkdir(dirname(name), { recursive: true });
    await writeFileAtomic(name, Buffer.from(content));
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
  const [one, other] = await Promise.all([a, b ?? ''].map((name) => stat(name).catch(() => undefined)));
  return one !== undefined && one.ino === other?.ino && one.dev === other.dev;
}

/** Finds out before the work, not after it, whether its result can be saved without harm to `inputs`. */
export function checkWritable(name: string, inputs: readonly string[]): Promise<void> {
  return touching(name, async () => {
    const target = await stat(name).catch(() => undefined);
    if (target?.isDirectory()) throw new InputError(name, { cause: 'this is a folder, not a file' });
    for (const input of target ? inputs : []) {
      if (await isSameFile(name, input))
        throw new InputError(name, { cause: 'this is an input, and writing to it would lose it' });
    }
    let folder = dirname(name);
    while (!(await exists(folder))) folder = dirname(folder);
    if (!(await stat(folder)).isDirectory())
      throw new InputError(name, { cause: `${folder} is not a folder` });
    await access(folder, constants.W_OK);
  });
}
