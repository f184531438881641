import type { Month } from '../month/month.js';
import { exchange, leaveNote, readMonths, type Unsaved } from './database.js';
import { isEqual, merge } from './merge.js';
import { monthFromRelease, RELEASE_KEY } from './released.js';

interface Step {
  readonly before: Month;
  readonly after: Month;
  readonly source?: object;
}

const MOST_UNDOS = 200;
/** An edit is drawn before it is stored. */
const MILLISECONDS_BEFORE_SAVING = 120;

/** Every month, kept in step with the browser's database and with other tabs. Undo and redo are each tab's own. */
export class Store {
  readonly months = new Map<string, Month>();
  /** False while the browser refuses to keep the work. */
  isKept = true;
  onChange = (): void => undefined;

  /** Each month as the database last had it. */
  private readonly bases = new Map<string, Month>();
  private readonly histories = new Map<string, Record<'undo' | 'redo', Step[]>>();
  private readonly channel = new BroadcastChannel('rotaguard');
  private queue = Promise.resolve();

  async open(): Promise<void> {
    this.channel.onmessage = ({ data }: MessageEvent<string>) => this.sync(data);
    try {
      for (const month of await readMonths())
        for (const map of [this.months, this.bases]) map.set(month.id, month);
    } catch {
      this.isKept = false;
      try {
        const month = monthFromRelease(localStorage.getItem(RELEASE_KEY) ?? '');
        if (month) this.months.set(month.id, month);
      } catch {
        // Nothing can be read either.
      }
    }
  }

  /** Adds a month, or with none deletes it. Neither is a step to undo. */
  put(id: string, month: Month | undefined): void {
    setOrDelete(this.months, id, month);
    this.onChange();
    setTimeout(() => this.sync(id), MILLISECONDS_BEFORE_SAVING);
  }

  /** @param source Changes in a row from one source, such as a plan's ever better rosters, are one step to undo. */
  change(id: string, edit: (month: Month) => Month, source?: object): void {
    const before = this.months.get(id);
    const after = before && edit(before);
    if (!before || !after || isEqual(before, after)) return;
    const { undo } = this.historyOf(id);
    const joined =
      source && undo.at(-1)?.source === source && undo.at(-1)?.after === before ? undo.pop() : undefined;
    this.histories.set(id, {
      undo: [...undo.slice(-MOST_UNDOS), { before: joined?.before ?? before, after, source }],
      redo: [],
    });
    this.put(id, after);
  }

  can(id: string, way: 'undo' | 'redo'): boolean {
    return this.historyOf(id)[way].length > 0;
  }

  /** What another tab has done since stays. */
  go(id: string, way: 'undo' | 'redo'): void {
    const [history, month] = [this.historyOf(id), this.months.get(id)];
    const step = history[way].pop();
    if (!step || !month) return;
    history[way === 'undo' ? 'redo' : 'undo'].push({ before: step.after, after: step.before });
    this.put(id, merge(step.after, month, step.before));
  }

  unsaved(): Unsaved[] {
    return [...new Set([...this.months.keys(), ...this.bases.keys()])]
      .map((id) => ({ id, base: this.bases.get(id), mine: this.months.get(id) }))
      .filter(({ base, mine }) => base !== mine);
  }

  private historyOf(id: string): Record<'undo' | 'redo', Step[]> {
    return this.histories.get(id) ?? { undo: [], redo: [] };
  }

  private sync(id: string): void {
    this.queue = this.queue.then(async () => {
      const [base, mine] = [this.bases.get(id), this.months.get(id)];
      try {
        const stored = await exchange({ id, base, mine });
        // The user may have gone on while the database worked.
        const latest = merge(mine, this.months.get(id), stored);
        setOrDelete(this.bases, id, isEqual(latest, stored) ? latest : stored);
        setOrDelete(this.months, id, latest);
        if (base !== mine) this.channel.postMessage(id);
        if (this.unsaved().length === 0) leaveNote([]);
        this.isKept = true;
      } catch {
        this.isKept = false;
      }
      this.onChange();
    });
  }
}

function setOrDelete(months: Map<string, Month>, id: string, month: Month | undefined): void {
  if (month) months.set(id, month);
  else months.delete(id);
}

export const store = new Store();
