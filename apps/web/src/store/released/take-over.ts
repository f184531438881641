// Finds the work of the earlier releases, and takes it over once. All that they stored stays as it is.
import { groupBy } from '@rotaguard/scenario/internal';
import { promisifyRequest } from 'idb-keyval';
import { store } from '../store.js';
import { hashOf, type Month, monthOfWork, type Note } from './month.js';
import { withNote } from './notes.js';

const WORK_KEY = 'rotaguard';
const NOTE_PREFIX = 'rotaguard-unsaved-';
const IS_LEFT = 'It has been left in this browser as it was.';

/** What could not be taken over at all. It is tried again at each visit. */
export const unopened: string[] = [];

/** All of a store by its keys. A database that is not there is not made. */
async function readAll<Value>(database: string, name: string): Promise<Map<string, Value>> {
  const request = indexedDB.open(database);
  request.onupgradeneeded = () => request.transaction?.abort();
  const opened = await promisifyRequest(request).catch(() => undefined);
  if (!opened) return new Map();
  try {
    const objects = opened.transaction(name).objectStore(name);
    const [keys, values] = await Promise.all([
      promisifyRequest(objects.getAllKeys() as IDBRequest<string[]>),
      promisifyRequest(objects.getAll() as IDBRequest<Value[]>),
    ]);
    return new Map(keys.map((key, place) => [key, values[place]]));
  } finally {
    opened.close();
  }
}

function readLocal(): [string, string][] {
  try {
    return Object.entries<string>(localStorage).sort(([a], [b]) => (a < b ? -1 : 1));
  } catch {
    return [];
  }
}

/** Changes the months as the second release would have on opening. Gives the wards in which an edit had to give way. */
function addLocal(months: Map<string, Month>, takenText: unknown): Set<string> {
  const clashes = new Set<string>();
  for (const [key, text] of readLocal()) {
    try {
      if (key === WORK_KEY && text !== takenText) {
        const month = monthOfWork(text);
        if (!months.has(month.id)) months.set(month.id, month);
      }
      for (const { id, base, mine } of key.startsWith(NOTE_PREFIX) ? (JSON.parse(text) as Note[]) : []) {
        const stored = months.get(id);
        if (!mine) months.delete(id);
        else if (stored && base)
          months.set(id, withNote(base, mine, stored, () => clashes.add(stored.ward)) as Month);
        else if (!stored && !base) months.set(id, mine as Month);
      }
    } catch {
      unopened.push(
        `${key === WORK_KEY ? 'The work of the first release is' : 'The last edits of a closed tab are'} damaged.`,
      );
    }
  }
  return clashes;
}

/** Gives what the user should check. */
export async function takeOverEarlierWork(): Promise<string[]> {
  const [months, files] = await Promise.all([
    readAll<Month>('rotaguard', 'months'),
    readAll<Uint8Array | string>('rotaguard-files', 'files'),
  ]).catch(() => {
    if (store.isKept) unopened.push(`The browser could not read it. ${IS_LEFT}`);
    return [new Map<string, Month>(), new Map<string, Uint8Array | string>()] as const;
  });
  const clashes = addLocal(months, files.get(WORK_KEY));
  const told: string[] = [];
  for (const [id, own] of groupBy([...months.values()], ({ ward }) => ward)) {
    // A tab of the earlier release may still be open, and go on changing it.
    const mark = `${id} ${hashOf(JSON.stringify(own))}`;
    if (store.taken.has(mark)) continue;
    const { joinMonths } = await import('./join.js');
    const isAgain = [...store.taken].some((each) => each.startsWith(`${id} `));
    const workbook = files.get(id);
    const { wards, lines } = joinMonths(own, {
      workbook: typeof workbook === 'string' ? undefined : workbook,
      isAgain,
      hasClash: clashes.has(id),
    });
    if (wards.length > 0) store.takeOver(mark, wards);
    (wards.length > 0 ? told : unopened).push(...lines);
  }
  // The first screen goes on listing these, so any other screen says it only once.
  const mark = `unopened ${hashOf(unopened.join())}`;
  if (unopened.length > 0 && !store.taken.has(mark)) {
    store.takeOver(mark, []);
    told.push(...unopened);
  }
  await store.sync();
  if (unopened.length > 0) store.onChange();
  return told;
}
