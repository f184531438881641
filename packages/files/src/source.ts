import { LIMITS } from '@rotaguard/scenario';
import { InputError } from './errors.js';

/** A file's name and content. */
export interface Source {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Refuses a file by its size alone, so that it need not be read. */
export function checkFileSize(name: string, bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new InputError(name, { cause: `the file is over the limit of ${LIMITS.fileBytes / 1e6} MB` });
}

/** In lower case, with its dot. */
export function extensionOf(name: string): string {
  return /\.[^./\\]+$/.exec(name)?.[0].toLowerCase() ?? '';
}

/** The text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, with plain line feeds. */
export function decodeText({ name, bytes }: Source): string {
  checkFileSize(name, bytes.length);
  const text = decode(name, bytes)
    .normalize()
    .replace(/^\ufeff+/, '')
    .replace(/\r+\n|\r/g, '\n')
    // Text that was pasted from a chat or a wiki may still have its fence.
    .replace(/^```\w*$/gm, '')
    // DOS ends a file with Ctrl-Z.
    .replace(/\p{Cc}$/u, (last) => (last === '\x1a' ? '' : last));
  if (text.includes('\0')) throw new InputError(name, { cause: 'this is not a text file' });
  if (text.trim() === '') throw new InputError(name, { cause: 'the file is empty' });
  return text;
}

function decode(name: string, bytes: Uint8Array): string {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff))
    return decodeUtf32(bytes, bytes[0] === 0xff);
  // Without a mark, UTF-16 shows in the zero half of each Latin letter.
  const zerosAt = (parity: number): number =>
    bytes.subarray(0, 200).filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const many = Math.min(200, bytes.length) / 5;
  if (startsWith(0xff, 0xfe) || (zerosAt(1) > many && zerosAt(0) === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if (startsWith(0xfe, 0xff) || (zerosAt(0) > many && zerosAt(1) === 0))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    checkIsWestern(name, bytes);
    // Unless it streams, Node 20 decodes this as Latin-1, and loses € and Š.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

/** Any bytes are valid Windows-1252, so this looks for what its languages never have: UTF-8, or long runs of accents. */
function checkIsWestern(name: string, bytes: Uint8Array): void {
  const lines = new TextDecoder().decode(bytes).split('\n');
  const isMixed = lines.some((line) => /[^\p{ASCII}\ufffd]/u.test(line));
  const line = lines.findIndex((text) => text.includes('\ufffd'.repeat(isMixed ? 1 : 4)));
  if (line >= 0)
    throw new InputError(name, {
      place: `line ${line + 1}`,
      cause: 'this is neither UTF-8 nor Windows-1252; save the file as UTF-8',
    });
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return Array.from({ length: bytes.length >> 2 }, (_, index) => {
    const code = view.getUint32(4 * index, littleEndian);
    return code > 0x10ffff ? '\0' : String.fromCodePoint(code);
  }).join('');
}
