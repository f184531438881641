// Turns a reading back into what the user sees and keeps: marks on the sheet, and a layout for the next one.
import { foldName } from '@rotaguard/scenario';
import { type Block, type Grid, isRead, type Line } from '../grid/grid.js';
import { cellsNamed, type Layout, lookUp, nameOfCells, type Role } from '../grid/layout.js';
import type { Legend } from '../grid/legend.js';
import { areaFor, placeOfLine } from '../grid/turned.js';
import type { Area } from '../table.js';

/** In the file's own rows and columns. */
export interface Mark {
  readonly tab: string;
  readonly role: 'dates' | 'names' | 'duties' | 'key' | 'heading' | 'skipped';
  readonly area: Area;
}

export interface FoundLine {
  readonly tab: string;
  /** Its key in a layout's `lines`. */
  readonly place: string;
  /** Its row, or its column if the days run down. */
  readonly index: number;
  readonly name: string;
  readonly role: Role;
}

/** The first and the last of each run of numbers. */
function runsOf(numbers: readonly number[]): [number, number][] {
  const all = new Set(numbers);
  const lasts = numbers.filter((each) => !all.has(each + 1));
  return numbers.filter((each) => !all.has(each - 1)).map((first, run) => [first, lasts[run]]);
}

export function marksOf({ sheet, blocks }: Grid): Mark[] {
  return blocks.flatMap(({ headerRows, columns, nameColumns, lines }) => {
    const days = [...columns.keys()];
    const mark = (role: Mark['role'], rows: readonly number[], own: readonly number[]): Mark[] =>
      runsOf(rows.toSorted((a, b) => a - b)).flatMap(([top, bottom]) =>
        runsOf(own.toSorted((a, b) => a - b)).map(([left, right]) => ({
          tab: sheet.name,
          role,
          area: areaFor(sheet, { top, bottom, left, right }),
        })),
      );
    const rowsOf = (test: (line: Line) => boolean): number[] => lines.filter(test).map(({ row }) => row);
    return [
      ...mark('dates', headerRows, days),
      ...mark('names', rowsOf(isRead), nameColumns),
      ...mark('duties', rowsOf(isRead), days),
      ...mark(
        'heading',
        rowsOf(({ role }) => role === 'heading'),
        [...nameColumns, ...days],
      ),
      ...mark(
        'skipped',
        rowsOf(({ role }) => role === 'skip'),
        [...nameColumns, ...days],
      ),
    ];
  });
}

export const keyMarksOf = (legend: Legend): Mark[] =>
  [...legend.values()].map(({ sheet, area }) => ({ tab: sheet.name, role: 'key', area }));

export function linesOf({ sheet, blocks }: Grid): FoundLine[] {
  // Blocks that stand side by side share their lines.
  const lines = new Map(
    blocks
      .flatMap((block) => block.lines)
      .reverse()
      .sort((a, b) => Number(isRead(a)) - Number(isRead(b)))
      .map((line) => [line.row, line]),
  );
  return [...lines.values()]
    .sort((a, b) => a.row - b.row)
    .map(({ row, name, role }) => ({
      tab: sheet.name,
      place: placeOfLine(sheet, row),
      index: row,
      name,
      role,
    }));
}

/**
 * The layout as it holds for a later sheet, which may have other days and more people. So it has the first cell of each
 * range, and knows a line by its name where it can.
 */
export function lastingLayout(grid: Grid, given: Layout): Layout {
  const { sheet, labels, blocks, cells } = grid;
  const [{ nameColumns }]: readonly Block[] = blocks;
  const all = blocks.flatMap((block) => block.lines);
  const at = (row: number, left: number, right = left): string =>
    nameOfCells(areaFor(sheet, { top: row, bottom: row, left, right }));
  const roleOf = lookUp(given.lines);
  const told = all.filter(({ row, reason }) => reason === 'told' || roleOf(placeOfLine(sheet, row)));
  const isOwnName = ({ name, role }: Line): boolean =>
    name !== '' &&
    role !== 'more' &&
    all.every(
      (other) => foldName(other.name) !== foldName(name) || other.role === role || other.role === 'more',
    );
  const lines = {
    ...Object.fromEntries(
      Object.entries(given.lines ?? {}).filter(([key]) => !/^(row \d+|column [a-z]+)$/i.test(key)),
    ),
    ...Object.fromEntries(
      told.map((line) => [isOwnName(line) ? line.name : placeOfLine(sheet, line.row), line.role]),
    ),
  };
  const first = all.find(isRead) ?? all.at(0);
  const isForced = labels[0].isCount === true && cellsNamed(given.dates) !== undefined;
  return {
    days: sheet.isTurned ? 'down' : 'across',
    dates: isForced ? given.dates : at(labels[0].row, labels[0].column),
    names:
      first &&
      nameColumns.length > 0 &&
      Math.abs(nameColumns[0] - (nameColumns.at(-1) ?? 0)) < 2 &&
      nameColumns[0] <= (nameColumns.at(-1) ?? 0)
        ? at(first.row, nameColumns[0], nameColumns.at(-1))
        : undefined,
    cells,
    lines: Object.keys(lines).length > 0 ? lines : undefined,
    key: given.key,
    people: given.people,
  };
}
