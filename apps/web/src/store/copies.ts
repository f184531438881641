// Where else each ward is kept: in a file of the manager's own, or in a backup. Each computer knows that for itself.
import type { Ward } from '@rotaguard/ward';
import { createStore, del, entries, update } from 'idb-keyval';
import { newId } from '@rotaguard/ward/internal';
import { linesOf } from '../words.js';
import { helper } from '../worker/client.js';
import { type Handle, OwnFile } from './own-file.js';
import { store } from './store.js';

const PLACES = createStore('rotaguard-places', 'places');
const TO_WRITE = { mode: 'readwrite' } as const;
const MILLISECONDS_BETWEEN_LOOKS = 30_000;
/** Two computers that write at once each see that only afterwards. */
const MILLISECONDS_BEFORE_LOOKING_AGAIN = 3000;

interface Place {
  /** The id tells one choice of a file from the next, since a handle is a new object each time it is read. */
  readonly file?: { readonly id: string; readonly handle: Handle };
  /** When the last backup was made, and how many changes the ward had in it. */
  readonly backup?: { readonly at: number; readonly count: number };
}

export interface Link {
  readonly id: string;
  readonly file: OwnFile;
  /** After a reload, the browser wants a click before the file may be used again. */
  needsLeave?: boolean;
  /** Why the ward could not be saved in it. */
  faults?: readonly string[];
}

function faultsOf({ name }: Handle, error: unknown): string[] {
  if (!(error instanceof DOMException)) return linesOf(error);
  return error.name === 'NotFoundError'
    ? [`${name}: It has been moved or deleted, or its drive is not connected.`]
    : [`${name}: It could not be read or written. It may be read-only, in use, or on a drive that is full.`];
}

class Copies {
  readonly links = new Map<string, Link>();
  readonly backups = new Map<string, Place['backup']>();
  private readonly channel = new BroadcastChannel('rotaguard-places');
  private queue = Promise.resolve();
  private timer?: ReturnType<typeof setTimeout>;
  private hasAsked = false;

  async open(): Promise<void> {
    await this.read();
    this.channel.onmessage = () => void this.read().then(() => this.look());
    store.onSync = () => this.onStored();
    addEventListener('focus', () => void this.look());
    setInterval(() => void this.look(), MILLISECONDS_BETWEEN_LOOKS);
  }

  /** Whether a ward's file has all of it. */
  isInFile(id: string): boolean {
    const [link, ward] = [this.links.get(id), store.wards.get(id)];
    return Boolean(link && ward && !link.faults && link.file.has(ward));
  }

  /** Whether an edit of this tab's is still on its way to a file that will take it. */
  isSaving(): boolean {
    return [...this.links].some(
      ([id, { needsLeave, faults }]) =>
        needsLeave === false &&
        !faults &&
        !this.isInFile(id) &&
        store.wards.get(id)?.changes.at(-1)?.by === store.by,
    );
  }

  /** Keeps a ward in a file from now on. Rejects, and changes nothing, unless that is new or is this ward's. */
  async keepIn(id: string, handle: Handle, isNew: boolean): Promise<void> {
    const link = { id: newId(), file: new OwnFile(handle, isNew), needsLeave: false };
    await this.exchange(id, link.file, () => true).catch((error: unknown) => {
      throw error instanceof DOMException ? new Error(faultsOf(handle, error)[0]) : error;
    });
    this.links.set(id, link);
    await this.write(id, { file: { id: link.id, handle } });
  }

  /** It must follow a click. */
  async allow(handle: Handle): Promise<void> {
    if ((await handle.requestPermission(TO_WRITE)) !== 'granted')
      throw new Error(`${handle.name}: The browser was not allowed to save in it.`);
  }

  stopUsingFile(id: string): Promise<void> {
    this.links.delete(id);
    return this.write(id, { file: undefined });
  }

  noteBackup({ id, changes }: Ward, at = Date.now()): Promise<void> {
    const backup = { at, count: changes.length };
    this.backups.set(id, backup);
    return this.write(id, { backup });
  }

  /** For a ward that is deleted. Its file stays as it is. */
  forget(id: string): Promise<void> {
    this.links.delete(id);
    this.backups.delete(id);
    return this.write(id);
  }

  /** Takes a turn with each file, or with those that are wanted. */
  look(isWanted: (id: string) => boolean = () => true): Promise<void> {
    return (this.queue = this.queue.then(async () => {
      for (const [id, link] of this.links) if (isWanted(id)) await this.lookAt(id, link);
    }));
  }

  private onStored(): void {
    if (!this.hasAsked && store.wards.size > 0) {
      this.hasAsked = true;
      // It is missing on a host without HTTPS.
      void (navigator.storage as StorageManager | undefined)?.persist().catch(() => false);
    }
    const behind = [...this.links.keys()].filter((id) => !this.isInFile(id));
    if (behind.length === 0) return;
    void this.look((id) => behind.includes(id) && !this.isInFile(id));
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.look(), MILLISECONDS_BEFORE_LOOKING_AGAIN);
  }

  private async lookAt(id: string, link: Link): Promise<void> {
    const stateOf = (): string => JSON.stringify([link.needsLeave, link.faults, this.isInFile(id)]);
    const [before, { handle }] = [stateOf(), link.file];
    try {
      link.needsLeave = (await handle.queryPermission(TO_WRITE)) !== 'granted';
      if (!link.needsLeave) await this.exchange(id, link.file, () => this.links.get(id) === link);
      link.faults = undefined;
    } catch (error) {
      link.faults = faultsOf(handle, error);
    }
    if (stateOf() !== before) store.onChange();
  }

  /** The tabs of one browser take turns. */
  private async exchange(id: string, file: OwnFile, isInUse: () => boolean): Promise<void> {
    await navigator.locks.request(`rotaguard-${id}`, () =>
      file.exchange({
        get: () => (isInUse() ? store.wards.get(id) : undefined),
        add: (theirs) => store.add(theirs),
        parse: (source) => helper.call('openWard', source),
      }),
    );
  }

  /** Where the browser keeps nothing, a file and a backup are known until the tab closes. */
  private async read(): Promise<void> {
    const places = await entries<string, Place>(PLACES).catch(() => undefined);
    if (!places) return;
    const known = new Map(this.links);
    this.links.clear();
    this.backups.clear();
    for (const [id, { file, backup }] of places) {
      const link = known.get(id);
      if (file)
        this.links.set(id, link?.id === file.id ? link : { id: file.id, file: new OwnFile(file.handle) });
      this.backups.set(id, backup);
    }
    store.onChange();
  }

  private async write(id: string, change?: Place): Promise<void> {
    store.onChange();
    try {
      await (change ? update<Place>(id, (old) => ({ ...old, ...change }), PLACES) : del(id, PLACES));
      this.channel.postMessage('');
    } catch {
      // The next visit says that the only copy is in the browser, which errs on the safe side.
    }
  }
}

export const copies = new Copies();
