import type { Layout } from '@rotaguard/files/internal';
import type { Reading } from '../../worker/sheets.js';

/** All that a part of the sheet's screen has. */
export interface Study {
  /** It lags a moment behind a correction. */
  readonly reading: Reading;
  readonly corrections: Layout;
  /** Makes one step that can be undone, from the corrections as they are by then. */
  readonly correct: (make: (corrections: Layout) => Layout) => undefined;
}
