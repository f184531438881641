// The browser's database is one numbered log. A tab reads what is new to it and adds its own, in one transaction.
import type { Change } from '@rotaguard/ward';
import { newId } from '@rotaguard/ward/internal';
import { createStore, promisifyRequest } from 'idb-keyval';

const LOG = createStore('rotaguard-wards', 'log');

export type Entry =
  | { readonly ward: string; readonly changes: readonly Change[] }
  | { readonly deleted: string }
  /** Some work of an earlier release has been taken over. This outlives the wards that were made of it. */
  | { readonly taken: string };

/**
 * Gives the number of the log's last entry, once the browser has stored it.
 *
 * @param answer Takes the entries after `last` and the number of the latest, and gives those to add.
 */
export function exchange(
  last: number,
  answer: (news: readonly Entry[], last: number) => readonly Entry[],
): Promise<number> {
  return LOG('readwrite', async (log) => {
    const read = (after: number): Promise<[number[], Entry[]]> => {
      const range = IDBKeyRange.lowerBound(after, true);
      return Promise.all([
        promisifyRequest(log.getAllKeys(range) as IDBRequest<number[]>),
        promisifyRequest(log.getAll(range) as IDBRequest<Entry[]>),
      ]);
    };
    const [numbers, news] = await read(last);
    let number = numbers.at(-1) ?? last;
    const own = answer(news, number);
    const deleted = own.flatMap((entry) => ('deleted' in entry ? entry.deleted : []));
    try {
      if (deleted.length > 0) {
        const [keys, all] = await read(0);
        for (const [place, entry] of all.entries())
          if ('ward' in entry && deleted.includes(entry.ward)) log.delete(keys[place]);
      }
      for (const entry of own) log.put(entry, ++number);
    } catch (error) {
      log.transaction.abort();
      throw error;
    }
    await promisifyRequest(log.transaction);
    return number;
  });
}

/** Changes that the database has not got yet. */
export interface Unsaved {
  readonly ward: string;
  readonly changes: readonly Change[];
  /** Whether they are the whole ward. */
  readonly isNew: boolean;
}

const NOTE_PREFIX = 'rotaguard-note-';

export const isNote = (key: string | null): boolean => key?.startsWith(NOTE_PREFIX) ?? false;

/** A tab that closes cannot wait for the database, but it can leave a note in local storage. Gives the note's key. */
export function writeNote(unsaved: readonly Unsaved[]): string | undefined {
  const key = NOTE_PREFIX + newId();
  try {
    localStorage.setItem(key, JSON.stringify(unsaved));
    return key;
  } catch {
    return undefined;
  }
}

export function readNotes(): [key: string, unsaved: readonly Unsaved[]][] {
  try {
    return Object.keys(localStorage)
      .filter(isNote)
      .map((key) => [key, JSON.parse(localStorage.getItem(key) ?? '[]') as Unsaved[]]);
  } catch {
    return [];
  }
}

/** It outlives a reload, so that Undo does. */
export function tabId(): string {
  const fresh = `tab ${newId()}`;
  try {
    const id = sessionStorage.getItem('rotaguard-tab') ?? fresh;
    sessionStorage.setItem('rotaguard-tab', id);
    return id;
  } catch {
    return fresh;
  }
}
