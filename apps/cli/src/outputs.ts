import { extensionOf, InputError } from '@rotaguard/files';
import { checkWritable, writeFile } from './disk.js';

/** For each extension, how to write a command's result in that format. */
export type Formats<Result> = Readonly<
  Record<string, (result: Result) => Uint8Array | string | Promise<Uint8Array | string>>
>;

/** Checks the `--out` files before the work starts, and returns the function that writes them. */
export async function prepareOutputs<Result>(
  formats: Formats<Result>,
  names: readonly string[] = [],
  inputs: readonly string[],
): Promise<(result: Result) => Promise<void>> {
  for (const name of names) {
    if (!Object.hasOwn(formats, extensionOf(name))) {
      throw new InputError(name, {
        cause: `--out picks the format by the extension, which must be ${Object.keys(formats).join(', ')}`,
      });
    }
    await checkWritable(name, inputs);
  }
  return async (result) => {
    // One file that cannot be written must not cost the others.
    const outcomes = await Promise.allSettled(
      names.map(async (name) => writeFile(name, await formats[extensionOf(name)](result))),
    );
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  };
}
