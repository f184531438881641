import { LIMITS } from '@rotaguard/scenario';
import { decode } from './encoding.js';
import { refuse, type Warning } from './errors.js';

/** A file's name and content. */
export interface Source {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** For a text file that is not Unicode, such as `windows-1250`. Without it, the code page is detected. */
  readonly encoding?: string;
  /** For a workbook with several rosters, the tab to read. */
  readonly sheet?: string;
  /** Told of all that is skipped or guessed in reading it. */
  readonly onWarning?: (warning: Warning) => void;
}

/** The same file, whose warnings are also added to a list. */
export function noting(source: Source, notes: Warning[]): Source {
  return { ...source, onWarning: (warning) => (notes.push(warning), source.onWarning?.(warning)) };
}

/** Refuses a file by its size alone, so that it need not be read. */
export function checkFileSize(name: string, bytes: number): void {
  if (bytes > LIMITS.fileBytes) refuse(name, undefined, 'file.tooLarge', { most: LIMITS.fileBytes });
}

/** In lower case, with its dot. */
export function extensionOf(name: string): string {
  return /\.[^./\\]+$/.exec(name)?.[0].toLowerCase() ?? '';
}

/** The text of a file in Unicode or in a legacy code page, with plain line feeds. */
export function decodeText(source: Source): string {
  const { name, bytes } = source;
  checkFileSize(name, bytes.length);
  const text = decode(source)
    .normalize()
    .replace(/^\ufeff+/, '')
    .replace(/\r+\n|\r/g, '\n')
    // Text that was pasted from a chat or a wiki may still have its fence.
    .replace(/^```\w*$/gm, '')
    // DOS ends a file with Ctrl-Z.
    .replace(/\p{Cc}$/u, (last) => (last === '\x1a' ? '' : last));
  if (text.includes('\0')) refuse(name, undefined, 'file.notText');
  if (text.trim() === '') refuse(name, undefined, 'file.empty');
  return text;
}
