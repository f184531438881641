import { foldName } from '@rotaguard/scenario';
import { type Grid, silent } from '../grid/grid.js';
import type { Layout } from '../grid/layout.js';
import { cellsOf } from '../import/cells.js';
import { codesIn } from '../import/codes.js';
import { periodOf } from '../import/period.js';
import type { Reading } from '../roster/from-grid.js';
import type { Sheet } from '../table.js';
import { keyOf, OFF } from './days.js';

/**
 * Gives a test for the codes that may be handed out. One that is taken for a day off only because nobody has said what
 * it means may not, and nor may one that is another code with a remark.
 */
export function soundCodes(
  grid: Grid,
  sheets: readonly Sheet[],
  reading: Reading,
  layout: Layout,
): (code: string) => boolean {
  const cells = cellsOf([periodOf(silent(grid), undefined)], layout);
  const keys = sheets.map((sheet) => ({ ...sheet, warn: () => undefined }));
  const [answered, proposed] = [layout, { ...layout, codes: undefined }].map(
    (each) => codesIn(silent(grid), [cells, undefined], keys, each).meanings,
  );
  const keyFor = (code: string): string | undefined => {
    const meaning = reading.meaningOf(code);
    return meaning && !(meaning.guess && 'bare' in meaning.guess) ? keyOf(meaning) : undefined;
  };
  return (code) => {
    const [key, meaning] = [keyFor(code), answered.get(foldName(code))?.meaning];
    const as = answered.get(foldName(code))?.as ?? proposed.get(foldName(code))?.as;
    return (
      key !== undefined && (key !== OFF || meaning !== undefined) && (as === undefined || keyFor(as) !== key)
    );
  };
}
