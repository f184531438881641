import type { Warning } from '@rotaguard/files';
import type { Notice } from '@rotaguard/scenario';
import { isDate } from '@rotaguard/ward/internal';
import type { JSX } from 'preact';
import { fullDateName } from '../ward/days.js';
import { say } from '../words.js';

export const isOfWholeSheet = ({ code }: Warning): boolean => code?.startsWith('guess.') ?? false;

/** A file's notes give their dates as a program would. */
export function sayOfFile(note: Notice): string {
  const params = Object.entries(note.params ?? {}).map(
    ([key, value]) => [key, key !== 'given' && isDate(value) ? fullDateName(value) : value] as const,
  );
  return say({ ...note, params: Object.fromEntries(params) });
}

/** What was guessed or skipped in a file. */
export function Notes({ notes }: { readonly notes: readonly Warning[] }): JSX.Element {
  return (
    <ul>
      {notes.map((note, index) => (
        <li key={index}>
          {sayOfFile(note)} {!isOfWholeSheet(note) && note.place && <span class="help">({note.place})</span>}
        </li>
      ))}
    </ul>
  );
}
