import { constants } from 'node:os';
import { InputError } from '@rotaguard/files';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied; is it open in another program?',
  EBUSY: 'it is open in another program',
  EISDIR: 'this is a folder, not a file',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a part of the path is not a folder',
  ENOSPC: 'the disk is full',
  EFBIG: 'the file would be larger than this system allows',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'the name is too long',
};

/** An error of the operating system, in plain words. */
export function causeOf({ code = '', errno = 0, message }: NodeJS.ErrnoException): string {
  // Node has no code for a quota.
  return -errno === constants.errno.EDQUOT ? 'your share of the disk is full' : (CAUSES[code] ?? message);
}

/** Does something to a file. An error of the operating system becomes an `InputError` that names the file. */
export async function touching<T>(name: string, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (thrown) {
    const error = thrown as NodeJS.ErrnoException;
    throw error.code === undefined ? error : new InputError(name, { cause: causeOf(error) });
  }
}
