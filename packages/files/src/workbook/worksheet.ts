import type { Axis } from './areas.js';
import type { StoredCell } from './edit/cells.js';
import type { Contents } from './edit/contents.js';
import { OpenSheet } from './edit/open-sheet.js';
import { repeatLines } from './edit/repeat.js';
import { Shift } from './edit/shift.js';

export type { Axis, StoredCell };

/** A sheet that is being edited, in a workbook that follows when its rows or columns come or go. */
export class Worksheet extends OpenSheet {
  private readonly contents: Contents<Worksheet>;

  /** It joins the workbook's sheets. */
  constructor(contents: Contents<Worksheet>, name: string, path: string) {
    super(contents, name, path);
    this.contents = contents;
    contents.sheets.push(this);
  }

  /**
   * Puts copies of a row or a column in front of it, or with a negative count takes out those in front of it.
   * So each range that ended at it still does, as in a spreadsheet program. What named only that line goes with it.
   */
  resize(axis: Axis, last: number, count: number): void {
    this.repeat(axis, last, last, count);
  }

  /** As `resize`, for a group of rows or columns. A negative count takes out that many groups of its size. */
  repeat(axis: Axis, first: number, last: number, count: number): void {
    const shift = new Shift(axis, first, last, count);
    if (count === 0) return;
    // An array cannot be cut, nor copied in part.
    this.dissolveArrays((area) => {
      const [from, to] = shift.endsOf(area);
      return count < 0
        ? shift.isGone(from) && !shift.isGone(to)
        : shift.isInGroup(from) && to > last && from > first;
    });
    repeatLines(this.contents, this, shift);
  }
}
