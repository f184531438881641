import type { Area } from '../table.js';
import type { Axis } from './areas.js';
import type { StoredCell } from './edit/cells.js';
import type { Contents } from './edit/contents.js';
import { OpenSheet } from './edit/open-sheet.js';
import { raiseCells } from './edit/raise.js';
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
    this.move(new Shift(axis, first, last, count));
  }

  /**
   * Puts copies of a group of rows or columns after it, as for a new person. Ranges that ended at it take them in.
   * What named only the group stays with it, as do its notes and links.
   */
  extend(axis: Axis, first: number, last: number, count: number): void {
    if (count < 0) throw new RangeError('Lines are taken out with `remove`.');
    this.move(new Shift(axis, first, last, count, true));
  }

  /** Takes out some rows or columns. Formulas go on naming the same cells, and a series such as dates closes up. */
  remove(axis: Axis, first: number, last: number): void {
    this.move(new Shift(axis, last + 1, last + 1, first - last - 1, true));
  }

  /** Moves some cells up over those above them, unless that would cut a table or a merge. */
  raise(area: Area, by: number): void {
    raiseCells(this.contents, this, area, by);
  }

  private move(shift: Shift): void {
    const { first, last, by } = shift;
    if (by === 0) return;
    // An array cannot be cut, nor copied in part.
    this.dissolveArrays((area) => {
      const [from, to] = shift.endsOf(area);
      return by < 0
        ? shift.isGone(from) && !shift.isGone(to)
        : shift.isInGroup(from) && to > last && from > first;
    });
    repeatLines(this.contents, this, shift);
  }
}
