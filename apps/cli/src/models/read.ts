import { decodeText, extensionOf, InputError } from '@rotaguard/files';
import { type Model, ModelFileError, readLp, readMps } from '@rotaguard/ir';
import { LIMITS } from '@rotaguard/scenario';
import { readSource } from '../disk.js';

const READERS: Partial<Record<string, (text: string) => Model>> = { '.mps': readMps, '.lp': readLp };

export async function loadModel(file: string): Promise<Model> {
  const read = READERS[extensionOf(file.replace(/\.gz$/i, ''))];
  if (!read)
    throw new InputError(file, {
      cause: 'a model must be an .mps or .lp file, or such a file with .gz after it',
    });
  const { bytes } = await readSource(file);
  try {
    return read(decodeText({ name: file, bytes: await unpacked(file, bytes) }));
  } catch (error) {
    throw error instanceof ModelFileError
      ? new InputError(file, { place: `line ${error.line}`, cause: error.fault })
      : error;
  }
}

/** It goes by the content, since a browser may unpack a download and keep its name. */
async function unpacked(file: string, bytes: Uint8Array): Promise<Uint8Array> {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const { gunzipSync } = await import('node:zlib');
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.unpackedBytes });
  } catch (error) {
    const isTooLarge = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    const cause = isTooLarge
      ? `it unpacks to more than the limit of ${Math.round(LIMITS.unpackedBytes / 1e6)} MB`
      : `it cannot be unpacked: ${(error as Error).message}`;
    throw new InputError(file, { cause });
  }
}
