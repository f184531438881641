import type { Path } from '@rotaguard/scenario';

/** A file's content in the shape of a scenario or a roster, not yet validated. */
export interface Draft {
  readonly data: unknown;
  /** Where in the file a field is, or the nearest thing to it. */
  locate(path: Path): string | undefined;
}

export function valueAt(owner: unknown, path: Path): unknown {
  return path.reduce(
    (item, step) => (item as Partial<Record<string | number, unknown>> | undefined)?.[step],
    owner,
  );
}
