import type { Path } from '@rotaguard/scenario';

/** A file's content in the shape of a scenario or a roster, not yet validated. */
export interface Draft {
  readonly data: unknown;
  /** Where in the file a field is, or the nearest thing to it. */
  locate(path: Path): string | undefined;
}

export function valueAt(owner: unknown, path: Path): unknown {
  // A preset's name may stand in place of all that it has.
  return path.reduce(
    (item, step) =>
      typeof item === 'string' && step === 'preset'
        ? item
        : (item as Partial<Record<string | number, unknown>> | undefined)?.[step],
    owner,
  );
}
