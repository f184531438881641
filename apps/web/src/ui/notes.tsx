import type { Warning } from '@rotaguard/files';
import type { JSX } from 'preact';
import { say } from '../words.js';

export const isOfWholeSheet = ({ code }: Warning): boolean => code?.startsWith('guess.') ?? false;

/** What was guessed or skipped in a file. */
export function Notes({ notes }: { readonly notes: readonly Warning[] }): JSX.Element {
  return (
    <ul>
      {notes.map((note, index) => (
        <li key={index}>
          {say(note)} {!isOfWholeSheet(note) && note.place && <span class="help">({note.place})</span>}
        </li>
      ))}
    </ul>
  );
}
