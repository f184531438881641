// A ward in a file of the manager's own, which another computer may write to at any moment.
import type { Source } from '@rotaguard/files';
import { type Ward, writeWard } from '@rotaguard/ward';

/** The part of the browser's file handle that is used. */
export interface Handle {
  readonly name: string;
  getFile(): Promise<Blob>;
  /** What is written takes the file's place only at `close`. */
  createWritable(): Promise<{
    write(text: string): Promise<void>;
    close(): Promise<void>;
    abort(): Promise<void>;
  }>;
  queryPermission(options: { mode: 'readwrite' }): Promise<PermissionState>;
  requestPermission(options: { mode: 'readwrite' }): Promise<PermissionState>;
}

/** This computer's copy of the ward. */
export interface Copy {
  /** It is missing once the ward has been deleted, or is no longer kept in this file. */
  get(): Ward | undefined;
  add(theirs: Ward): void;
  /** Rejects what is not a whole ward file of a known version. */
  parse(source: Source): Promise<Ward>;
}

const MOST_TRIES = 5;

export class OwnFile {
  readonly handle: Handle;
  /** The file as it was last read or written, and how many changes it had. The copy has them all. */
  private known?: { readonly text: string; readonly count: number };

  /** @param isNew Whether the file has just been made, and so may be empty. Any other empty file has been cut short. */
  constructor(handle: Handle, isNew = false) {
    this.handle = handle;
    if (isNew) this.known = { text: '', count: 0 };
  }

  /**
   * Takes in what the file has, and then writes what it lacks. So a write that another computer has overwritten is made
   * again at the next turn. Rejects, with the file as it was, if that is not a whole file of this ward.
   */
  async exchange(copy: Copy): Promise<void> {
    const { handle } = this;
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const text = await this.read();
      if (text !== this.known?.text) {
        const theirs = await copy.parse({ name: handle.name, bytes: new TextEncoder().encode(text) });
        const own = copy.get();
        if (!own) return;
        if (theirs.id !== own.id) throw new Error(`${handle.name}: It is the file of another ward.`);
        copy.add(theirs);
        this.known = { text, count: theirs.changes.length };
      }
      const ward = copy.get();
      if (!ward || ward.changes.length === this.known.count) return;
      const [fresh, stream] = [writeWard(ward), await handle.createWritable()];
      try {
        await stream.write(fresh);
        if ((await this.read()) !== text) {
          await stream.abort();
          continue;
        }
        await stream.close();
      } catch (error) {
        await stream.abort().catch(() => undefined);
        throw error;
      }
      this.known = { text: fresh, count: ward.changes.length };
      return;
    }
    throw new Error(`${handle.name}: Something else keeps changing it.`);
  }

  /** Whether it had the whole of a ward when it was last seen. */
  has(ward: Ward): boolean {
    return this.known?.count === ward.changes.length;
  }

  private async read(): Promise<string> {
    return (await this.handle.getFile()).text();
  }
}
