// A grid's blocks, in a form that follows the sheet as it is changed.
import { foldName } from '@rotaguard/scenario';
import { groupBy } from '@rotaguard/scenario/internal';
import type { Block, Line } from '../grid/grid.js';
import { placeOfLine } from '../grid/turned.js';
import { isBlank, textOf } from '../table.js';
import type { Track, View } from './view.js';

/** The columns of one day. */
export interface Slot {
  readonly columns: readonly Track[];
  /** From the start of the horizon, which it may lie outside. Without one, the columns stay empty. */
  readonly day?: number;
}

/** A person or a post, with all their rows, or another row that holds something. */
export interface Holder extends Pick<Line, 'name' | 'section'> {
  readonly role: Exclude<Line['role'], 'more'>;
  readonly rows: Track[];
}

/** One block's rows. */
export interface Part {
  readonly headerRows: readonly Track[];
  readonly nameColumns: readonly Track[];
  readonly holders: Holder[];
}

/** Some days, and the blocks that show them. */
export interface Page {
  readonly slots: readonly Slot[];
  readonly parts: readonly Part[];
  /** The rows that go with it and are neither a header nor read, such as its title and its totals. */
  readonly others: readonly Track[];
}

export const lastOf = <Item>(items: readonly Item[]): Item => items[items.length - 1];
export const columnsOf = ({ slots }: Page): Track[] => slots.flatMap(({ columns }) => columns);
export const daysOf = ({ slots }: Page): number[] => slots.flatMap(({ day }) => day ?? []);
export const readIn = ({ holders }: Part): Holder[] => holders.filter(({ role }) => role === 'read');
export const readRowsOf = ({ parts }: Pick<Page, 'parts'>): Track[] =>
  parts.flatMap(readIn).flatMap(({ rows }) => rows);
/** The rows whose every day is written anew. */
export const writtenRowsOf = (page: Page): Track[] => [
  ...page.parts.flatMap(({ headerRows }) => headerRows),
  ...readRowsOf(page),
];

/** The value that most items have, or the first of those that tie. */
export function commonest<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => unknown = (item) => item,
): Item | undefined {
  const groups = [...groupBy(items, keyOf).values()];
  return groups.sort((a, b) => b.length - a.length).at(0)?.[0];
}

/** @param days For each of the grid's labels. */
export function pagesOf(view: View, days: readonly (number | undefined)[]): Page[] {
  const { blocks } = view.grid;
  const { row: rows, column: columns } = view.originals;
  const heights = new Map<string, number>();
  for (const { role, name, rows: own } of blocks.flatMap((block) => holdersOf(view, block)))
    if (role === 'read') heights.set(name, Math.max(heights.get(name) ?? 0, own.length));
  return [...groupBy(blocks, (block) => [...block.columns].join()).values()].map((same) => ({
    others: [],
    slots: [...groupBy([...same[0].columns], ([, label]) => label)].map(([label, own]) => ({
      columns: own.map(([column]) => columns[column]),
      day: days[label],
    })),
    parts: same.map((block) => ({
      // A row with something for only a few of the days, such as the weeks' numbers, does not name them.
      headerRows: block.headerRows
        .filter((row, level) => level === 0 || isFilled(view, block, row))
        .map((row) => rows[row]),
      nameColumns: block.nameColumns.map((column) => columns[column]),
      holders: withEmptyRows(view, holdersOf(view, block), heights),
    })),
  }));
}

function isFilled({ grid }: View, { columns }: Block, row: number): boolean {
  const filled = [...columns].filter(([column]) => textOf(grid.sheet.rows[row][column]) !== '');
  return new Set(filled.map(([, label]) => label)).size > new Set(columns.values()).size / 2;
}

function holdersOf(view: View, { lines }: Block): Holder[] {
  const holders: Holder[] = [];
  const { row: rows } = view.originals;
  const seen: string[] = [];
  for (const { row, role, name: own, section } of lines) {
    const isPerson = role === 'read' && view.grid.cells === 'duties';
    if (isPerson) seen.push(foldName(own));
    // As in reading, someone with no name is called by their place, and a namesake gets a number.
    const count = seen.filter((each) => each === foldName(own)).length;
    const name =
      isPerson && own === ''
        ? placeOfLine(view.grid.sheet, row)
        : isPerson && count > 1
          ? `${own} (${count})`
          : own;
    if (role === 'more') holders.findLast((each) => each.role === 'read')?.rows.push(rows[row]);
    else holders.push({ role, name, section, rows: [rows[row]] });
  }
  return holders;
}

/**
 * A further row that is empty is still its line's, if that name has it in another block, or if everyone has one.
 *
 * @param heights The most rows that each name has.
 */
function withEmptyRows(view: View, holders: Holder[], heights: ReadonlyMap<string, number>): Holder[] {
  const tallest = Math.max(...heights.values());
  const read = holders.filter(({ role }) => role === 'read');
  const room = read.map(({ rows }) => {
    const after = lastOf(rows).origin + 1;
    const free = view.originals.row.slice(after, after + tallest - rows.length);
    const end = free.findIndex(({ origin }) => !isBlank(view.grid.sheet.rows.at(origin) ?? []));
    return end < 0 ? free : free.slice(0, end);
  });
  const isUsual = read.every(({ rows }, index) => rows.length + room[index].length > 1);
  read.forEach(({ name, rows }, index) =>
    rows.push(...room[index].slice(0, isUsual ? undefined : (heights.get(name) ?? 0) - rows.length)),
  );
  return holders;
}

/** The same page where its rows or columns have been copied. */
export function pageIn(page: Page, models: readonly Track[], copies: readonly Track[]): Page {
  const moved = (tracks: readonly Track[]): Track[] =>
    tracks.map((track) => copies[models.indexOf(track)] ?? track);
  return {
    others: moved(page.others),
    slots: page.slots.map((slot) => ({ ...slot, columns: moved(slot.columns) })),
    parts: page.parts.map((part) => {
      const [headerRows, nameColumns] = [moved(part.headerRows), moved(part.nameColumns)];
      const isShared = [
        ...part.headerRows,
        ...part.nameColumns,
        ...part.holders.flatMap(({ rows }) => rows),
      ].every((track) => !models.includes(track));
      if (isShared) return part;
      const holders = part.holders.map((holder) => ({ ...holder, rows: moved(holder.rows) }));
      return { headerRows, nameColumns, holders };
    }),
  };
}
