import { constants } from 'node:os';
import type { Remark } from './catalogue.js';
import { refuseFile } from './exit.js';

const CAUSES: Partial<Record<string, Remark>> = {
  ENOENT: ['disk.missing'],
  EACCES: ['disk.denied'],
  EPERM: ['disk.locked'],
  EBUSY: ['disk.busy'],
  EISDIR: ['disk.folder'],
  ENOTDIR: ['disk.notAFolder'],
  EEXIST: ['disk.notAFolder'],
  ENOSPC: ['disk.full'],
  EFBIG: ['disk.tooLarge'],
  EROFS: ['disk.readOnly'],
  ENAMETOOLONG: ['disk.longName'],
};

/** What to say of an error of the operating system. */
export function causeOf({ code = '', errno = 0, message }: NodeJS.ErrnoException): Remark {
  // Node has no code for a quota.
  if (-errno === constants.errno.EDQUOT) return ['disk.quota'];
  return CAUSES[code] ?? ['disk.other', { detail: message }];
}

/** Does something to a file. An error of the operating system becomes an `InputError` that names the file. */
export async function touching<T>(name: string, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (thrown) {
    const error = thrown as NodeJS.ErrnoException;
    if (error.code === undefined) throw error;
    return refuseFile(name, ...causeOf(error));
  }
}
