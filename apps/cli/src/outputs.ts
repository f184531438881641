import { extensionOf, InputError } from '@rotaguard/files';
import { checkWritable, writeFile } from './disk.js';

/** For each extension, how to write a command's result in that format. */
export type Formats<Result> = Readonly<
  Record<string, (result: Result, name: string) => Uint8Array | string | Promise<Uint8Array | string>>
>;

/** Checks the `--out` files before the work starts, and returns the function that writes them. */
export async function prepareOutputs<Result>(
  formats: Formats<Result>,
  names: readonly string[] = [],
  inputs: readonly (string | undefined)[],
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
  return async (result) => {
    // One file that cannot be written must not cost the others.
    const failures: unknown[] = [];
    for (const name of names)
      await writeFile(name, await formats[extensionOf(name)](result, name)).catch((error: unknown) =>
        failures.push(error),
      );
    if (failures.length > 0) throw failures[0];
  };
}
