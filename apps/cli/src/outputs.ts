import {
  extensionOf,
  InputError,
  type Source,
  writeScenarioWorkbook,
  writeScenarioYaml,
} from '@rotaguard/files';
import { range, type ScenarioInput } from '@rotaguard/scenario';
import { backUp, checkWritable, exists, readSource, writeFile } from './disk.js';
import { noteWarnings, toJson } from './terminal.js';

/** Most of a small file's time goes on waiting for the disk. */
const FILES_AT_ONCE = 8;

/** For each extension, how to write a command's result in that format. */
export type Formats<Result> = Readonly<
  Record<
    string,
    (result: Result, name: string, old?: Source) => Uint8Array | string | Promise<Uint8Array | string>
  >
>;

/**
 * Checks the `--out` files before the work starts, and returns the function that writes them.
 *
 * @param isWorthKeeping Whether a file that is to be written over holds more than will be written. It is then backed up.
 */
export async function prepareOutputs<Result>(
  formats: Formats<Result>,
  names: readonly string[] = [],
  inputs: readonly (string | undefined)[],
  isWorthKeeping?: (old: Source, content: Uint8Array) => boolean | Promise<boolean>,
): Promise<(result: Result) => Promise<void>> {
  for (const name of names) {
    if (!Object.hasOwn(formats, extensionOf(name))) {
      throw new InputError(name, {
        cause: `--out picks the format by the extension, which must be ${Object.keys(formats).join(', ')}`,
      });
    }
    await checkWritable(
      name,
      inputs.filter((input) => input !== undefined),
    );
  }
  async function write(name: string, result: Result): Promise<void> {
    // A file that is too large to read is not one of ours.
    const isThere = isWorthKeeping !== undefined && (await exists(name));
    const old = isThere ? await readSource(name).catch(() => undefined) : undefined;
    const content = Buffer.from(await formats[extensionOf(name)](result, name, old));
    if (isThere && (!old || (await isWorthKeeping(old, content)))) {
      const message = `It held more than has been written over it, so it was kept as ${await backUp(name)}.`;
      noteWarnings([{ file: name, place: 'the whole file', message }]);
    }
    await writeFile(name, content);
  }

  return async (result) => {
    // One file that cannot be written must not cost the others.
    const failures: unknown[] = [];
    const waiting = new Set(names).values();
    await Promise.all(
      range(FILES_AT_ONCE).map(async () => {
        for (const name of waiting) await write(name, result).catch((error: unknown) => failures.push(error));
      }),
    );
    if (failures.length > 0) throw failures[0];
  };
}

const SCENARIO_FORMATS: Formats<ScenarioInput> = {
  '.yaml': (input) => writeScenarioYaml(input),
  '.yml': (input) => writeScenarioYaml(input),
  '.json': toJson,
  '.xlsx': (input) => writeScenarioWorkbook(input),
};

export const SCENARIO_EXTENSIONS = Object.keys(SCENARIO_FORMATS);

/** A scenario that is already there may have been edited by hand, so it is backed up unless it is the same. */
export function prepareScenarioOutputs(
  names: readonly string[],
  inputs: readonly (string | undefined)[],
): Promise<(input: ScenarioInput) => Promise<void>> {
  return prepareOutputs(
    SCENARIO_FORMATS,
    names,
    inputs,
    (old, content) => old.bytes.length > 0 && Buffer.compare(old.bytes, content) !== 0,
  );
}
