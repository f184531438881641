// Puts values into the cells of people's days, with their styles and merges.
import { foldName } from '@rotaguard/scenario';
import { type Area, type Cell, cellKey, textOf } from '../table.js';
import { isInside } from '../grid/placing.js';
import { keyOf, OFF } from './days.js';
import type { Job } from './job.js';
import { commonest, type Holder, type Page, readIn, type Slot } from './pages.js';
import { Styles } from './styles.js';
import type { Track } from './view.js';

/** The cells of one person's day, or one post's. */
export interface Patch {
  readonly rows: readonly Track[];
  readonly slot: Slot;
}

export interface Filling extends Patch {
  /** By row, then by column. Those that are missing are empty. */
  readonly values: readonly (readonly Cell[])[];
  /** Counted from its first cell. */
  readonly merges?: readonly Area[];
  /** Set if it has words for want of a code, for which its cells may be too narrow. */
  readonly isInWords?: boolean;
}

/** The cells of every dated slot of the lines that are read. */
export function patchesOf(pages: readonly Page[]): (Patch & { holder: Holder; day: number })[] {
  return pages.flatMap(({ parts, slots }) =>
    parts
      .flatMap(readIn)
      .flatMap((holder) =>
        slots.flatMap((slot) =>
          slot.day === undefined ? [] : { holder, rows: [...holder.rows], slot, day: slot.day },
        ),
      ),
  );
}

export function cellsOf({
  rows,
  slot,
}: Patch): { row: Track; column: Track; down: number; across: number }[] {
  return rows.flatMap((row, down) => slot.columns.map((column, across) => ({ row, column, down, across })));
}

/** Whether a slot's cells are to be written. In a tab that showed them already, only those of the horizon are. */
export const isWritten = ({ isNew, scenario }: Job, { day }: Slot): boolean =>
  isNew || isInside(scenario.calendar, day);

export const isStruck = ({ view }: Job, row: Track, column: Track): boolean =>
  view.grid.sheet.marks?.struck.has(cellKey(row.origin, column.origin)) ?? false;

const colourOf = (value: Cell): string => foldName(textOf(value));

export function stylesOf(job: Job, old: readonly Page[], usual?: Styles): Styles {
  const { view, time, reading } = job;
  const samples = patchesOf(old).flatMap((patch) =>
    cellsOf(patch).flatMap(({ row, column, down, across }) => {
      if (isStruck(job, row, column)) return [];
      const spot = { row: row.origin, place: cellKey(down, across), weekday: time.weekday(patch.day) };
      const [key, style] = [colourOf(view.oldValue(row, column)), view.oldStyle(row, column)];
      const isAway = (reading.meaningOf(key)?.absence ?? OFF) !== OFF;
      return { ...spot, key, style, isAway, ...view.lookOf(style) };
    }),
  );
  const keys = samples.map(({ key }) => key);
  const isRest = (key: string): boolean => keyOf(reading.meaningOf(key) ?? { duty: 1 }) === OFF;
  return new Styles(
    samples,
    keys.filter((key) => key === '').length > keys.length / 20 ? '' : (commonest(keys.filter(isRest)) ?? ''),
    usual,
  );
}

export function writeCells(job: Job, styles: Styles, fillings: readonly Filling[]): void {
  const { view, time, isNew } = job;
  const cells = fillings.flatMap(cellsOf);
  if (!isNew) takeApart(job, cells);
  const replaced = cells.find(
    ({ row, column }) =>
      !row.isCopy &&
      !column.isCopy &&
      view.oldCell(row, column)?.formula &&
      (isNew || view.cell(row, column)?.formula),
  );
  if (replaced) view.say(replaced.row, replaced.column, 'layout.formulasReplaced');

  for (const filling of fillings) {
    const { rows, slot, values, merges = [], isInWords } = filling;
    for (const { row, column, down, across } of cellsOf(filling)) {
      const value = values.at(down)?.at(across) ?? '';
      const key = colourOf(value);
      // A tab that was laid out ahead has its holidays shaded.
      const keepsStyle =
        !isNew &&
        !isStruck(job, row, column) &&
        ![key, colourOf(view.oldValue(row, column))].some((each) => styles.isColoured(each));
      const weekday = slot.day === undefined ? 0 : time.weekday(slot.day);
      if (!keepsStyle)
        view.restyle(row, column, styles.at({ key, row: row.origin, place: cellKey(down, across), weekday }));
      view.write(row, column, value);
      if (isInWords && /\p{L}{3}/u.test(key)) view.shrink(row, column);
    }
    const [top, left] = [rows[0].index, slot.columns[0].index];
    for (const area of merges)
      view.merge({
        top: top + area.top,
        bottom: top + area.bottom,
        left: left + area.left,
        right: left + area.right,
      });
  }
}

/** Takes apart the merged ranges that have any of some cells. Each of their other cells keeps the value. */
function takeApart({ view }: Job, cells: readonly { row: Track; column: Track }[]): void {
  const { row: rows, column: columns } = view.originals;
  const starts = new Set(cells.map(({ row, column }) => cellKey(row.index, column.index)));
  const own = new Set(
    cells.flatMap(({ row, column }) => (row.isCopy ? [] : (view.oldMerge(row, column) ?? []))),
  );
  for (const { top, left } of own) starts.add(cellKey(rows[top].index, columns[left].index));
  view.unmerge(({ top, left }) => starts.has(cellKey(top, left)));
  for (const { top, left, bottom, right } of own)
    for (const row of rows.slice(top, bottom + 1))
      for (const column of columns.slice(left, right + 1))
        if (view.isCovered(row, column)) view.write(row, column, view.old(row, column));
}
