import type { Path } from '@rotaguard/scenario';

/** A file's content in the shape of a scenario or a roster, not yet validated. */
export interface Draft {
  readonly data: unknown;
  /** Where in the file a field is, or the nearest thing to it. */
  locate(path: Path): string | undefined;
}
