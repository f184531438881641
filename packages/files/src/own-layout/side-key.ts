// A table of codes that stands at the side of the people's rows, and is not theirs.
import type { Job } from './job.js';
import { lastOf } from './pages.js';
import type { Track } from './view.js';

/**
 * Closes the gap that some new rows have made in such a table. It is told by an empty column before it, and by a first
 * column that has a code in each row and none twice, since what belongs to a person must stay in their row.
 *
 * @param lastDay The last column of the roster's days.
 */
export function closeSideKey({ view, reading }: Job, added: readonly Track[], lastDay: Track): void {
  if (view.grid.sheet.isTurned) return;
  const { row: rows, column: columns } = view.tracks;
  const [above, below] = [rows[added[0].index - 1], rows.slice(lastOf(added).index + 1)];
  const isFilled = (row: Track, column: Track): boolean =>
    view.textAt(row, column) !== '' || view.cell(row, column)?.formula !== undefined;
  const isGap = (column: Track): boolean => !isFilled(above, column) && !isFilled(below[0], column);
  const codeAt = (row: Track, column: Track): string => view.textAt(row, column).split(/\s*[=:]\s/)[0];

  for (const first of columns.slice(lastDay.index + 2)) {
    if (!isGap(columns[first.index - 1]) || !isFilled(above, first)) continue;
    const rest = below.slice(
      0,
      below.findIndex((row) => !isFilled(row, first)),
    );
    const start = rows.slice(0, above.index).findLastIndex((row) => !isFilled(row, first)) + 1;
    // Its first row may be a heading.
    const codes = [...rows.slice(start + 1, above.index + 1), ...rest].map((row) => codeAt(row, first));
    const isKey =
      rest.length > 0 &&
      new Set(codes).size === codes.length &&
      codes.filter((code) => /\p{L}/u.test(code) && reading.meaningOf(code)).length >
        Math.max(1, codes.length / 2);
    const end = columns.findIndex(
      (column) => column.index > first.index && [above, ...rest].every((row) => !isFilled(row, column)),
    );
    if (isKey)
      view.raise(
        { top: rest[0].index, bottom: lastOf(rest).index, left: first.index, right: end - 1 },
        added.length,
      );
  }
}
