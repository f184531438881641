import { refuse } from '../../errors.js';
import type { Source } from '../../source.js';
import { type Area, type Cell, cellKey, type Sheet, tableOf } from '../../table.js';
import { addressOf } from '../areas.js';
import { shownAs } from '../dates.js';

/** Rows times columns, over all sheets. A roster at the limits of staff and days is under half of this. */
const MOST_CELLS = 5_000_000;

/** A cell with a value or a formula. A date or a time is a serial number, with a format that says so. */
export interface Entry {
  readonly value: Cell;
  readonly format?: string;
  readonly isStruck?: boolean;
  readonly hasFormula?: boolean;
}

/** Counts the cells that the tabs of one workbook span. */
export class Allowance {
  private readonly file: string;
  private spent = 0;

  constructor({ name }: Pick<Source, 'name'>) {
    this.file = name;
  }

  spend(cells: number): void {
    if (!((this.spent += cells) <= MOST_CELLS))
      refuse(this.file, undefined, 'workbook.tooManyCells', { most: MOST_CELLS });
  }
}

/** What a tab holds, in whichever format it came. */
export class Page {
  readonly name: string;
  readonly isHidden: boolean;
  /** Both have gaps where there is nothing. */
  readonly rows: ((Entry | undefined)[] | undefined)[] = [];
  readonly merges: Area[] = [];
  /** Each is a first and a last line. */
  readonly hiddenRows: [number, number][] = [];
  readonly hiddenColumns: [number, number][] = [];
  width = 0;
  private readonly allowance: Allowance;

  constructor(name: string, isHidden: boolean, allowance: Allowance) {
    [this.name, this.isHidden, this.allowance] = [name, isHidden, allowance];
  }

  /** Formatting alone can reach a sheet's far corner, so blank cells do not count. */
  put(row: number, column: number, entry: Entry): void {
    if (entry.value === '' && !entry.hasFormula) return;
    if (!(row >= 0 && column >= 0)) throw new Error(`a cell of the tab "${this.name}" has no place`);
    const width = Math.max(this.width, column + 1);
    this.allowance.spend(Math.max(this.rows.length, row + 1) * width - this.rows.length * this.width);
    this.width = width;
    (this.rows[row] ??= [])[column] = entry;
  }

  forEach(visit: (entry: Entry, row: number, column: number) => void): void {
    this.rows.forEach((entries, row) =>
      entries?.forEach((entry, column) => entry && visit(entry, row, column)),
    );
  }
}

export function sheetOf(source: Source, page: Page): Sheet {
  const { name, isHidden, width } = page;
  const rows = Array.from(page.rows, () => new Array<Cell>(width).fill(''));
  const linesOf = (runs: readonly [number, number][], count: number): Set<number> => {
    const lines = new Set<number>();
    for (const [first, last] of runs)
      for (let line = first; line <= Math.min(last, count - 1); line++) lines.add(line);
    return lines;
  };
  const marks = {
    hiddenRows: linesOf(page.hiddenRows, rows.length),
    hiddenColumns: linesOf(page.hiddenColumns, width),
    struck: new Set<string>(),
    formulas: new Set<string>(),
    merged: new Map<string, Area>(),
  };
  page.forEach(({ value, format, isStruck, hasFormula }, row, column) => {
    rows[row][column] =
      typeof value === 'number'
        ? shownAs(value, format)
        : typeof value === 'string'
          ? value.normalize()
          : value;
    if (isStruck) marks.struck.add(cellKey(row, column));
    if (hasFormula) marks.formulas.add(cellKey(row, column));
  });

  let room = rows.length * width;
  for (const area of page.merges) {
    // Ranges do not overlap, unless the file is damaged.
    if (room < 0) break;
    const value = rows.at(area.top)?.at(area.left) ?? '';
    const isStruck = marks.struck.has(cellKey(area.top, area.left));
    for (let row = area.top; row <= Math.min(area.bottom, rows.length - 1); row++) {
      for (let column = area.left; column <= Math.min(area.right, width - 1); column++, room--) {
        rows[row][column] = value;
        marks.merged.set(cellKey(row, column), area);
        if (isStruck) marks.struck.add(cellKey(row, column));
      }
    }
  }
  const place = (row: number, column?: number): string =>
    `sheet ${name}, ${column === undefined ? `row ${row + 1}` : `cell ${addressOf(row, column)}`}`;
  return { ...tableOf(source, rows, place), name, isHidden, marks };
}
