// The months in the browser's own database. Several tabs may write at once, so each write is a merge in one transaction.
import { createStore, del, entries, get, promisifyRequest, set } from 'idb-keyval';
import { type Month, newId } from '../month/month.js';
import { isEqual, merge } from './merge.js';
import { monthFromRelease, RELEASE_KEY } from './released.js';

const MONTHS = createStore('rotaguard', 'months');
/** Each ward's own workbook, by the ward's id, and the work of the release that has been taken over. */
const FILES = createStore('rotaguard-files', 'files');

/** What a tab has done to a month since it last read it. A month that is missing is new, or deleted. */
export interface Unsaved {
  readonly id: string;
  readonly base?: Month;
  readonly mine?: Month;
}

/** Gives the month as it then stands, with what other tabs have done. With no changes, that is a mere read. */
export function exchange({ id, base, mine }: Unsaved): Promise<Month | undefined> {
  return MONTHS('readwrite', async (months) => {
    const theirs = await promisifyRequest(months.get(id) as IDBRequest<Month | undefined>);
    if (base === mine) return theirs;
    const merged = merge(base, mine, theirs);
    if (merged) months.put(merged, id);
    else months.delete(id);
    await promisifyRequest(months.transaction);
    return merged;
  });
}

const NOTE_PREFIX = 'rotaguard-unsaved-';
const OWN_NOTE = NOTE_PREFIX + newId();

/** A tab that closes cannot wait for the database, but it can leave a note in local storage for the next one to act on. */
export function leaveNote(changes: readonly Unsaved[]): void {
  const slim = changes.map(({ id, base, mine }) => {
    if (!base || !mine) return { id, base, mine };
    const keys = (Object.keys({ ...base, ...mine }) as (keyof Month)[]).filter(
      (key) => !isEqual(base[key], mine[key]),
    );
    const [before, after] = [base, mine].map((month) =>
      Object.fromEntries(keys.map((key) => [key, month[key]])),
    );
    return { id, base: before, mine: after };
  });
  try {
    if (slim.length > 0) localStorage.setItem(OWN_NOTE, JSON.stringify(slim));
    else localStorage.removeItem(OWN_NOTE);
  } catch {
    // The database may still get it in time.
  }
}

export async function readMonths(): Promise<Month[]> {
  const released = localStorage.getItem(RELEASE_KEY);
  // The release's own key stays as it is, so that the release could still open it.
  if (released !== null && released !== (await get<string>(RELEASE_KEY, FILES))) {
    const month = monthFromRelease(released);
    if (month) await exchange({ id: month.id, mine: month });
    await set(RELEASE_KEY, released, FILES);
  }
  for (const key of Object.keys(localStorage).filter((each) => each.startsWith(NOTE_PREFIX))) {
    for (const { id, base, mine } of JSON.parse(localStorage.getItem(key) ?? '[]') as Unsaved[]) {
      // A note has only the parts that changed, which make no month if it has since been deleted.
      if (!base || (await exchange({ id }))) await exchange({ id, base, mine });
    }
    localStorage.removeItem(key);
  }
  return (await entries<string, Month>(MONTHS)).map(([, month]) => month);
}

const sheets = new Map<string, Uint8Array>();

export async function readSheet(ward: string): Promise<Uint8Array | undefined> {
  return sheets.get(ward) ?? get<Uint8Array>(ward, FILES);
}

/** Without bytes, it is deleted. If the browser refuses, so it does the month, and the user hears of that. */
export async function writeSheet(ward: string, bytes?: Uint8Array): Promise<void> {
  if (bytes) sheets.set(ward, bytes);
  try {
    await (bytes ? set(ward, bytes, FILES) : del(ward, FILES));
  } catch {
    // It is at hand until the tab closes.
  }
}
