import { readWard, type Ward, WardError } from '@rotaguard/ward';
import { InputError } from '../errors.js';
import { decodeText, type Source } from '../source.js';

/** No scenario or result has `changes` before any key of its own. */
const OPENING = /^[^\w{]*\{(\s*"(\$schema|version|id)"\s*:\s*("[^"]*"|\d+)\s*,)*\s*"changes"\s*:/;

/** By its name, or by how it begins, since a browser saves a second copy as "x.ward (1).json". */
export function isWardFile({ name, bytes }: Pick<Source, 'name'> & Partial<Pick<Source, 'bytes'>>): boolean {
  // UTF-16 has a zero beside each Latin letter.
  const opening = new TextDecoder().decode(bytes?.subarray(0, 1000).filter(Boolean));
  return /\.ward\.json$/i.test(name) || OPENING.test(opening);
}

/** Throws `InputError` for a file that is damaged, cut short or of a later version. */
export function readWardFile(source: Source): Ward {
  try {
    return readWard(decodeText(source));
  } catch (error) {
    throw error instanceof WardError ? locateInWard(source.name, error) : error;
  }
}

export function locateInWard(file: string, { place, message, code, params }: WardError): InputError {
  return new InputError(file, { place, cause: message, code, params });
}
