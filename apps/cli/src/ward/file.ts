import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError, type Source } from '@rotaguard/files';
import { isWardFile, locateInWard, readWardFile } from '@rotaguard/files/internal';
import { LIMITS, ScenarioError } from '@rotaguard/scenario';
import { apply, type Edit, merge, type Ward, WardError, writeWard } from '@rotaguard/ward';
import { today } from '@rotaguard/ward/internal';
import { checkWritable, exists, readSource } from '../disk.js';
import { touching } from '../disk-faults.js';
import { refuseFile } from '../exit.js';
import { loadSource, type ReadFlags } from '../inputs.js';
import { replaceFile } from '../replace-file.js';
import { dateIn, type DateFlags } from './dates.js';
import { withLock } from './lock.js';

/** Who the history says made a change. */
export const BY = 'command';

class Overtaken extends Error {}

/** A ward, with the file that it is kept in. */
export class WardFile {
  readonly name: string;
  /** The first day that a plan may change. */
  readonly today: string;
  ward: Ward;
  private readonly encoding?: string;

  constructor(source: Source, flags: DateFlags) {
    this.name = source.name;
    this.encoding = source.encoding;
    this.today = dateIn('--today', flags.today) ?? today();
    this.ward = readWardFile(source);
  }

  static async open(name: string, flags: ReadFlags & DateFlags): Promise<WardFile> {
    const source = await loadSource(name, flags);
    if (!isWardFile(source)) refuseFile(name, 'ward.needed');
    return new WardFile(source, flags);
  }

  /** An error of the ward or of its settings, as one that names the file. */
  locate(error: unknown): unknown {
    if (error instanceof WardError) return locateInWard(this.name, error);
    return error instanceof ScenarioError
      ? new InputError(this.name, { cause: error.message, ...error.problems[0] })
      : error;
  }

  /** Makes a change in memory only. A later `save` keeps it. */
  apply(edit: Edit): void {
    this.ward = apply(this.ward, edit, { by: BY });
  }

  /**
   * Reads the file again, merges it, makes a change and writes it. Returns the ward as it was just before that change.
   * The page takes no lock, so all this is done again if the file has changed by the time that it would be replaced.
   */
  save(make: (ward: Ward) => Edit = () => ({ name: '' })): Promise<Ward> {
    const { name, encoding } = this;
    return withLock(name, async () => {
      for (;;) {
        const source = await readSource(name);
        const stored = readWardFile({ ...source, encoding });
        const before = merge(stored, this.ward);
        const after = apply(before, make(before), { by: BY });
        try {
          if (after !== stored)
            await replaceFile(name, contentOf(name, after), async () => {
              if (Buffer.compare((await readSource(name)).bytes, source.bytes) !== 0) throw new Overtaken();
            });
          this.ward = after;
          return before;
        } catch (error) {
          if (!(error instanceof Overtaken)) throw error;
        }
      }
    }).catch((error: unknown) => Promise.reject(this.locate(error) as Error));
  }
}

function contentOf(name: string, ward: Ward): Uint8Array {
  const content = Buffer.from(writeWard(ward));
  if (content.length > LIMITS.fileBytes) refuseFile(name, 'ward.tooLarge', { most: LIMITS.fileBytes });
  return content;
}

/** Checks that new ward files can be made, and returns the function that makes them. None takes another's place. */
export async function prepareWardOutputs(names: readonly string[]): Promise<(ward: Ward) => Promise<void>> {
  async function checkFree(name: string): Promise<void> {
    await checkWritable(name, []);
    if (await exists(name)) refuseFile(name, 'out.isWard');
  }
  for (const name of names) await checkFree(name);
  return async (ward) => {
    for (const name of new Set(names)) {
      await touching(name, () => mkdir(dirname(name), { recursive: true }));
      await withLock(name, () => replaceFile(name, contentOf(name, ward), () => checkFree(name)));
    }
  };
}
