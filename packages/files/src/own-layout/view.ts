import { range } from '@rotaguard/scenario';
import { groupBy } from '@rotaguard/scenario/internal';
import type { Remark } from '../catalogue/index.js';
import type { Grid } from '../grid/grid.js';
import { labelText } from '../grid/labels.js';
import { areaFor } from '../grid/turned.js';
import { type Area, type Cell, cellKey, textOf } from '../table.js';
import { areaOfReference, rewrite } from '../workbook/edit/references.js';
import type { Look } from '../workbook/styles.js';
import type { Axis, StoredCell, Worksheet } from '../workbook/worksheet.js';

/** A row or a column, which stays itself while others come and go. */
export interface Track {
  /** Where it is now. */
  index: number;
  /** Where it was when the sheet was read, or where the one was that it is a copy of. */
  readonly origin: number;
  readonly isCopy?: boolean;
}

/** How far a sheet's formats are followed past its last value. */
const MARGIN = 8;

/** A tab that is being written, seen as its grid is: with a column for each day, whichever way they run in the file. */
export class View {
  readonly grid: Grid;
  /** In their present order. */
  readonly tracks: Record<Axis, Track[]>;
  /** By their place in the sheet that was read. */
  readonly originals: Record<Axis, readonly Track[]>;
  private readonly sheet: Worksheet;
  private readonly original: Worksheet;
  private readonly said: Set<string>;

  /**
   * @param original The tab that was read, of which `sheet` may be a copy.
   * @param said What has been said of the workbook so far.
   */
  constructor(grid: Grid, sheet: Worksheet, original: Worksheet, said: Set<string>) {
    [this.grid, this.sheet, this.original, this.said] = [grid, sheet, original, said];
    const { rows } = grid.sheet;
    const tracksOf = (count: number): Track[] =>
      range(count + MARGIN).map((index) => ({ index, origin: index }));
    const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
    this.originals = { row: tracksOf(rows.length), column: tracksOf(width) };
    this.tracks = { row: [...this.originals.row], column: [...this.originals.column] };
  }

  /** Warns, unless the same has been said of another cell. */
  say(row: Track, column: Track | undefined, ...remark: Remark): void {
    if (this.said.size < this.said.add(JSON.stringify(remark)).size)
      this.grid.sheet.warn(row.origin, column?.origin, ...remark);
  }

  /** A cell as it was read. All the cells of a merged range have its value. */
  old(row: Track, column: Track): Cell {
    return this.grid.sheet.rows.at(row.origin)?.at(column.origin) ?? '';
  }

  /** The same as text, but empty where a merged range covers the cell. */
  oldText(row: Track, column: Track): string {
    return this.isCovered(row, column) ? '' : textOf(this.old(row, column));
  }

  /** What to write for it to be as it was. A time is stored as a number. */
  oldValue(row: Track, column: Track): Cell {
    return this.original.numberAt(...this.turn(row.origin, column.origin)) ?? this.old(row, column);
  }

  oldCell(row: Track, column: Track): StoredCell | undefined {
    return this.original.cell(...this.turn(row.origin, column.origin));
  }

  oldStyle(row: Track, column: Track): string {
    return this.oldCell(row, column)?.style ?? '0';
  }

  /** Whether the cell held a date as such, and not as text. */
  wasDate(row: Track, column: Track): boolean {
    const isStored = ['n', 'd'].includes(this.oldCell(row, column)?.type ?? 'n');
    return isStored && /^\d{4}-\d\d-\d\d$/.test(labelText(this.old(row, column)));
  }

  /** It may be one no longer, if the file has been converted. */
  wasFormula(row: Track, column: Track): boolean {
    return this.grid.sheet.marks?.formulas.has(cellKey(row.origin, column.origin)) ?? false;
  }

  oldMerge(row: Track, column: Track): Area | undefined {
    return this.grid.sheet.marks?.merged.get(cellKey(row.origin, column.origin));
  }

  isCovered(row: Track, column: Track): boolean {
    const area = this.oldMerge(row, column);
    return area !== undefined && (area.top < row.origin || area.left < column.origin);
  }

  /** A cell as it is now. */
  cell(row: Track, column: Track): StoredCell | undefined {
    return this.sheet.cell(...this.turn(row.index, column.index));
  }

  textAt(row: Track, column: Track): string {
    return this.sheet.textAt(...this.turn(row.index, column.index));
  }

  numberAt(row: Pick<Track, 'index'>, column: Pick<Track, 'index'>): number | undefined {
    return this.sheet.numberAt(...this.turn(row.index, column.index));
  }

  write(row: Track, column: Track, value: Cell, keepsFormula = false): void {
    if (value === '' && !this.cell(row, column)) return;
    this.sheet.write(...this.turn(row.index, column.index), value, keepsFormula);
  }

  writeDate(row: Track, column: Track, date: string, keepsFormula = false): void {
    this.sheet.writeDate(...this.turn(row.index, column.index), date, keepsFormula);
  }

  /** Empties some cells, and takes apart the merged ranges that start in them. */
  clear(rows: readonly Track[], columns: readonly Track[]): void {
    const [tops, lefts] = [rows, columns].map((tracks) => new Set(tracks.map(({ index }) => index)));
    this.unmerge(({ top, left }) => tops.has(top) && lefts.has(left));
    for (const row of rows) for (const column of columns) this.write(row, column, '');
  }

  /** Leaves a formula's result in its place. */
  dropFormula(row: Track, column: Track): void {
    this.write(row, column, this.numberAt(row, column) ?? this.textAt(row, column));
  }

  restyle(row: Track, column: Track, style: string | undefined): void {
    if (style !== undefined && style !== (this.cell(row, column)?.style ?? '0'))
      this.sheet.update(...this.turn(row.index, column.index), { style });
  }

  shrink(row: Track, column: Track): void {
    this.sheet.shrink(...this.turn(row.index, column.index));
  }

  lookOf(style: string): Look {
    return this.sheet.lookOf(style);
  }

  merge(area: Area): void {
    if (area.top < area.bottom || area.left < area.right) this.sheet.merge(this.turnArea(area));
  }

  unmerge(isGone: (area: Area) => boolean): void {
    this.sheet.unmerge((area) => isGone(this.turnArea(area)));
  }

  /** Makes copies of some rows or columns, which come right after them, and gives the tracks of each copy. */
  repeat(axis: Axis, first: Track, last: Track, count: number): Track[][] {
    const models = this.between(axis, first, last);
    const copies = range(count).map(() => models.map(({ origin }) => ({ index: 0, origin, isCopy: true })));
    if (count > 0) this.sheet.extend(this.turnAxis(axis), first.index, last.index, count);
    this.splice(axis, last.index + 1, 0, copies.flat());
    return copies;
  }

  /** Removes some rows or columns, with as few moves as can be. */
  remove(axis: Axis, tracks: readonly Track[]): void {
    const inOrder = tracks.toSorted((a, b) => a.index - b.index);
    const runs = groupBy([...inOrder.entries()], ([place, { index }]) => index - place);
    for (const run of [...runs.values()].reverse()) {
      const [[, first]] = run;
      this.sheet.remove(this.turnAxis(axis), first.index, first.index + run.length - 1);
      this.splice(axis, first.index, run.length, []);
    }
  }

  /** Only for a sheet whose days run across. */
  raise(area: Area, by: number): void {
    this.sheet.raise(area, by);
  }

  between(axis: Axis, first: Track, last: Track): Track[] {
    return this.tracks[axis].slice(first.index, last.index + 1);
  }

  /** The cells and ranges of this tab that a formula names. */
  referencesIn(formula: string): Area[] {
    const areas: Area[] = [];
    rewrite(formula, {
      reference: (reference) => {
        if (reference.sheet === undefined) areas.push(this.turnArea(areaOfReference(reference)));
        return reference;
      },
    });
    return areas;
  }

  /** What the formulas name that stand in some cells. */
  referencesFrom(isAsked: (row: Track, column: Track) => boolean): Area[] {
    return this.tracks.row.flatMap((row) =>
      this.tracks.column.flatMap((column) => {
        const formula = this.cell(row, column)?.formula;
        return formula && isAsked(row, column) ? this.referencesIn(formula.text) : [];
      }),
    );
  }

  private splice(axis: Axis, at: number, count: number, added: readonly Track[]): void {
    const all = this.tracks[axis];
    this.tracks[axis] = [...all.slice(0, at), ...added, ...all.slice(at + count)];
    this.tracks[axis].forEach((track, index) => (track.index = index));
  }

  private turn(row: number, column: number): [number, number] {
    return this.grid.sheet.isTurned ? [column, row] : [row, column];
  }

  private turnAxis(axis: Axis): Axis {
    return (axis === 'row') === Boolean(this.grid.sheet.isTurned) ? 'column' : 'row';
  }

  private turnArea(area: Area): Area {
    return areaFor(this.grid.sheet, area);
  }
}

/** Whether a range lies wholly within some rows or columns, and so would be lost with them. */
export function isWithin(area: Area, axis: Axis, first: Track, last: Track): boolean {
  const [from, to] = axis === 'row' ? [area.top, area.bottom] : [area.left, area.right];
  return from >= first.index && to <= last.index;
}
