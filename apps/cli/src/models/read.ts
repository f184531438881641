import { decodeText, extensionOf, InputError } from '@rotaguard/files';
import { type Model, ModelFileError, readLp, readMps } from '@rotaguard/ir';
import { LIMITS } from '@rotaguard/scenario';
import { COMMAND_WORDS } from '../catalogue.js';
import { readSource } from '../disk.js';
import { refuseFile } from '../exit.js';

const READERS: Partial<Record<string, (text: string) => Model>> = { '.mps': readMps, '.lp': readLp };

export async function loadModel(file: string): Promise<Model> {
  const read = READERS[extensionOf(file.replace(/\.gz$/i, ''))];
  if (!read) refuseFile(file, 'model.extension');
  const { bytes } = await readSource(file);
  try {
    return read(decodeText({ name: file, bytes: await unpacked(file, bytes) }));
  } catch (error) {
    if (!(error instanceof ModelFileError)) throw error;
    const { message, ...coded } = COMMAND_WORDS.notice('model.malformed', { detail: error.fault });
    throw new InputError(file, { place: `line ${error.line}`, cause: message, ...coded });
  }
}

/** It goes by the content, since a browser may unpack a download and keep its name. */
async function unpacked(file: string, bytes: Uint8Array): Promise<Uint8Array> {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  const { gunzipSync } = await import('node:zlib');
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS.unpackedBytes });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') refuseFile(file, 'model.tooLarge', { most: LIMITS.unpackedBytes });
    return refuseFile(file, 'model.damaged', { detail: message });
  }
}
