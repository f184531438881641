import { groupBy } from '@rotaguard/scenario/internal';
import { apply, type Change, type Edit, merge, undo, type Ward } from '@rotaguard/ward';
import { emptyWard, stepsOf } from '@rotaguard/ward/internal';
import { type Entry, exchange, isNote, readNotes, tabId, type Unsaved, writeNote } from './database.js';

/** An edit is drawn before it is stored. */
const MILLISECONDS_BEFORE_SAVING = 120;

/** Every ward, kept in step with the browser's database and with other tabs. Undo and redo are each tab's own. */
export class Store {
  readonly wards = new Map<string, Ward>();
  /** What this tab's changes are stamped with. */
  readonly by = tabId();
  /** The marks of the earlier releases' work that has been taken over. */
  readonly taken = new Set<string>();
  /** False while the browser refuses to keep the work. */
  isKept = true;
  onChange = (): void => undefined;
  /** After each turn with the database, even one that failed. */
  onSync = (): void => undefined;

  /** The number of the last entry read, and for each ward the ids of the changes that the database has. */
  private last = 0;
  private readonly stored = new Map<string, Set<string>>();
  /** What the database has yet to hear of, besides changes: deletions, and the wards made of each mark. */
  private deletions: { readonly deleted: string }[] = [];
  private readonly offers = new Map<string, readonly Ward[]>();
  /** The keys of the notes whose changes this tab has. */
  private readonly notes = new Set<string>();
  private channel?: BroadcastChannel;
  private queue = Promise.resolve();
  private timer?: ReturnType<typeof setTimeout>;

  open(): Promise<void> {
    this.channel = new BroadcastChannel('rotaguard-wards');
    this.channel.onmessage = () => void this.sync();
    addEventListener('storage', ({ key, newValue }) => isNote(key) && newValue && void this.sync());
    // A tab that was asleep has heard nothing.
    addEventListener('focus', () => void this.sync());
    return this.sync();
  }

  apply(id: string, edit: Edit): void {
    const ward = this.wards.get(id);
    if (ward) this.put(apply(ward, edit, { by: this.by }));
  }

  /** Adds a ward, or merges it with the copy that is here. */
  add(ward: Ward): void {
    const known = this.wards.get(ward.id);
    this.put(known ? merge(known, ward) : ward);
  }

  /** Takes a ward out of this browser, in every tab. It is no step to undo. */
  remove(id: string): void {
    this.forget(id);
    this.deletions.push({ deleted: id });
    this.onChange();
    void this.sync();
  }

  /** Adds the wards made of some earlier work, unless another tab turns out to have been first. */
  takeOver(mark: string, wards: readonly Ward[]): void {
    if (this.taken.has(mark)) return;
    this.taken.add(mark);
    this.offers.set(mark, wards);
    for (const ward of wards) this.put(ward);
  }

  can(id: string, way: 'undo' | 'redo'): boolean {
    const ward = this.wards.get(id);
    return ward !== undefined && stepsOf(ward, this.by)[way] !== undefined;
  }

  /** What another tab has done since stays. */
  go(id: string, way: 'undo' | 'redo'): void {
    const ward = this.wards.get(id);
    const step = ward && stepsOf(ward, this.by)[way];
    if (step) this.apply(id, undo(ward, step.id));
  }

  unsaved(): Unsaved[] {
    return [...this.wards.values()].flatMap(({ id, changes }) => {
      const stored = this.stored.get(id);
      const own = changes.filter((change) => !stored?.has(change.id));
      return own.length > 0 ? { ward: id, changes: own, isNew: !stored } : [];
    });
  }

  /** For a tab that may be closing. Says whether all its work is safe. */
  leaveNote(): boolean {
    // Earlier work that is untouched would be taken over again anyway.
    const offered = [...this.offers.values()].flat();
    const unsaved = this.unsaved().filter(
      ({ ward }) => !offered.some((each) => each === this.wards.get(ward)),
    );
    const key = unsaved.length > 0 ? writeNote(unsaved) : '';
    if (key === undefined) return false;
    this.dropNotes([...this.notes]);
    if (key) this.notes.add(key);
    return true;
  }

  /** Stores what is new here, and takes in what is new elsewhere. */
  sync(): Promise<void> {
    clearTimeout(this.timer);
    return (this.queue = this.queue.then(async () => {
      const [before, wasKept] = [[...this.wards.values()], this.isKept];
      let [own, notes]: [Entry[], string[]] = [[], []];
      try {
        this.last = await exchange(this.last, (news, last) => {
          this.last = last;
          this.learn(news);
          notes = [...this.notes];
          return (own = [
            ...this.deletions,
            ...[...this.offers.keys()].map((taken) => ({ taken })),
            ...this.unsaved().map(({ ward, changes }) => ({ ward, changes })),
          ]);
        });
        this.confirm(own, notes);
        this.isKept = true;
      } catch {
        this.learn([]);
        this.isKept = false;
      }
      const after = [...this.wards.values()];
      const isSame = before.length === after.length && before.every((ward, place) => ward === after[place]);
      if (!isSame || wasKept !== this.isKept) this.onChange();
      this.onSync();
    }));
  }

  private put(ward: Ward): void {
    if (this.wards.get(ward.id) === ward) return;
    this.wards.set(ward.id, ward);
    this.onChange();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.sync(), MILLISECONDS_BEFORE_SAVING);
  }

  private forget(id: string): void {
    this.wards.delete(id);
    this.stored.delete(id);
  }

  private isBeingDeleted(id: string): boolean {
    return this.deletions.some(({ deleted }) => deleted === id);
  }

  private join(id: string, given: readonly Change[]): void {
    // Two tabs may both have stored the changes of one note.
    const changes = [...new Map(given.map((change) => [change.id, change])).values()];
    this.wards.set(id, merge(this.wards.get(id) ?? emptyWard(id), { ...emptyWard(id), changes }));
  }

  private markStored(id: string, changes: readonly Change[]): void {
    const ids = this.stored.get(id) ?? new Set();
    for (const change of changes) ids.add(change.id);
    this.stored.set(id, ids);
  }

  private learn(news: readonly Entry[]): void {
    // A deletion takes the ward's entries out of the log, so any that are left came after it.
    for (const entry of news) {
      if ('deleted' in entry && this.stored.has(entry.deleted)) this.forget(entry.deleted);
      if (!('taken' in entry)) continue;
      for (const ward of this.offers.get(entry.taken) ?? [])
        if (this.wards.get(ward.id) === ward) this.forget(ward.id);
      this.offers.delete(entry.taken);
      this.taken.add(entry.taken);
    }
    const entries = news.filter((entry) => 'ward' in entry).filter(({ ward }) => !this.isBeingDeleted(ward));
    for (const [id, own] of groupBy(entries, ({ ward }) => ward)) {
      const changes = own.flatMap((entry) => entry.changes);
      this.join(id, changes);
      this.markStored(id, changes);
    }
    for (const [key, unsaved] of readNotes().filter(([each]) => !this.notes.has(each))) {
      // Without the database, a few changes make no ward, and must wait for it.
      if (this.last === 0 && unsaved.some(({ isNew }) => !isNew)) continue;
      for (const { ward, changes, isNew } of unsaved) {
        // The ward may since have been deleted, or read afresh from its sheet.
        const first = this.wards.get(ward)?.changes[0].id;
        if (isNew ? (first ?? changes[0].id) === changes[0].id : first) this.join(ward, changes);
      }
      this.notes.add(key);
    }
  }

  private confirm(own: readonly Entry[], notes: readonly string[]): void {
    for (const entry of own) {
      if ('deleted' in entry) this.deletions = this.deletions.filter((each) => each !== entry);
      else if ('taken' in entry) this.offers.delete(entry.taken);
      // It may have been deleted or replaced while the database worked.
      else if (!this.isBeingDeleted(entry.ward)) this.markStored(entry.ward, entry.changes);
    }
    this.dropNotes(notes);
    if (own.length > 0) this.channel?.postMessage('');
  }

  private dropNotes(keys: readonly string[]): void {
    for (const key of keys) {
      localStorage.removeItem(key);
      this.notes.delete(key);
    }
  }
}

export const store = new Store();
