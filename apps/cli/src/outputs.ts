import { extensionOf, type Source, writeScenarioWorkbook, writeScenarioYaml } from '@rotaguard/files';
import { isWardFile } from '@rotaguard/files/internal';
import type { ScenarioInput } from '@rotaguard/scenario';
import { withoutNoDisease } from '@rotaguard/scenario/internal';
import { backUp, checkWritable, exists, readSource } from './disk.js';
import { failureOf, refuseFile } from './exit.js';
import { replaceFile } from './replace-file.js';
import { noteOfFile, noteUnwritten, toJson } from './terminal.js';

/** Most of a small file's time goes on waiting for the disk. */
const FILES_AT_ONCE = 8;

/** For each extension, how to write a command's result in that format. */
export type Formats<Result> = Readonly<
  Record<
    string,
    (result: Result, name: string, old?: Source) => Uint8Array | string | Promise<Uint8Array | string>
  >
>;

export const resultJson = (result: object): string => toJson({ version: 1, ...result });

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
  const choices = Object.keys(formats);
  for (const name of names) {
    if (!choices.includes(extensionOf(name))) refuseFile(name, 'out.extension', { choices });
    await checkWritable(name, inputs);
    const old = extensionOf(name) === '.json' ? await readSource(name).catch(() => undefined) : undefined;
    if (isWardFile(old ?? { name })) refuseFile(name, 'out.isWard');
  }
  /** Makes a file's content and starts to write it. An old file that holds more than that is backed up. */
  async function start(name: string, result: Result): Promise<{ readonly written?: Promise<void> }> {
    // A file that is too large to read is not one of ours.
    const isThere = isWorthKeeping !== undefined && (await exists(name));
    const old = isThere ? await readSource(name).catch(() => undefined) : undefined;
    const content = Buffer.from(await formats[extensionOf(name)](result, name, old));
    if (!isThere || (old && !(await isWorthKeeping(old, content))))
      return { written: replaceFile(name, content) };
    await replaceFile(name, content, async () =>
      noteOfFile(name, 'out.backedUp', { copy: await backUp(name) }),
    );
    return {};
  }

  return async (result) => {
    // Files are started in turn, so that warnings keep their order. One that cannot be written must not cost the others.
    const files = [...new Set(names)];
    const writes: Promise<PromiseSettledResult<void>[]>[] = [];
    for (const name of files) {
      const started = start(name, result);
      writes.push(Promise.allSettled([started.then(({ written }) => written)]));
      await Promise.allSettled([started, writes.at(-FILES_AT_ONCE)]);
    }
    const failures = (await Promise.all(writes))
      .flat()
      .flatMap((write, index) =>
        write.status === 'rejected' ? [{ file: files[index], error: write.reason as Error }] : [],
      );
    if (failures.length > 1) noteOfFile(failures[1].file, 'out.alsoFailed', { others: failures.length - 2 });
    if (failures.length === 0) return;
    noteUnwritten(failureOf(failures[0].error));
    throw failures[0].error;
  };
}

const SCENARIO_FORMATS: Formats<ScenarioInput> = {
  '.yaml': writeScenarioYaml,
  '.yml': writeScenarioYaml,
  '.json': (input) => toJson(withoutNoDisease(input)),
  '.xlsx': writeScenarioWorkbook,
};

export const SCENARIO_EXTENSIONS = Object.keys(SCENARIO_FORMATS);

/** A scenario that is already there may have been edited by hand, so it is backed up unless it is the same. */
export const holdsOther = (old: Source, content: Uint8Array): boolean =>
  old.bytes.length > 0 && Buffer.compare(old.bytes, content) !== 0;

export function prepareScenarioOutputs(
  names: readonly string[],
  inputs: readonly (string | undefined)[],
): Promise<(input: ScenarioInput) => Promise<void>> {
  return prepareOutputs(SCENARIO_FORMATS, names, inputs, holdsOther);
}
