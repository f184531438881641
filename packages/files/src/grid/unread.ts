// Says what a grid leaves out.
import { ACCOUNT, TOTALS } from '@rotaguard/scenario/internal';
import { columnLetters, oneLine, type Sheet, textOf, isBlank } from '../table.js';
import { type Block, type Grid, isRead, type Line } from './grid.js';
import { headingsOf } from './names.js';

/** Says which lines were not read. Those that run on for one reason, or come again in other blocks, are told once. */
export function noteLines({ sheet, blocks, superseded }: Grid): void {
  const told = new Set<string>();
  const readRows = new Set(blocks.flatMap(({ lines }) => lines.filter(isRead).map(({ row }) => row)));
  for (const { lines, columns } of blocks) {
    const groups: Line[][] = [];
    for (const line of lines) {
      const last = groups.at(-1)?.at(-1);
      // The counts of cover that we write ourselves need no mention.
      const isOurs = /^\d+ of \d+(\s+lacks .*)?$/s.test(
        [...columns.keys()].map((column) => textOf(sheet.rows[line.row][column])).find(Boolean) ?? '',
      );
      if (isRead(line) && sheet.marks?.hiddenRows.has(line.row) && line.role === 'read')
        sheet.warn(line.row, undefined, 'grid.hiddenRow', { person: line.name });
      // Blocks that stand side by side share their rows.
      if (isRead(line) || isOurs || (readRows.has(line.row) && line.name === '' && line.reason === 'notes'))
        continue;
      if (
        last?.reason &&
        last.reason === line.reason &&
        line.row - last.row <= 2 &&
        lines[lines.indexOf(last) + 1] === line
      )
        groups[groups.length - 1].push(line);
      else groups.push([line]);
    }
    for (const {
      0: { row, name, reason = 'heading' as const },
      length,
    } of groups) {
      const text = name || oneLine(sheet.rows[row].find((cell) => textOf(cell) !== ''));
      const given = text.length > 60 ? `${text.slice(0, 59)}…` : text;
      if (told.size < told.add(`${reason} ${name} ${length}`).size || blocks.length === 1)
        sheet.warn(
          row,
          undefined,
          ['idle', 'odd', 'again'].includes(reason) ? 'grid.unsureRows' : 'grid.skippedRows',
          { given, rows: length, reason, isTurned: sheet.isTurned },
        );
    }
  }
  const [first, last] = [superseded.at(0), superseded.at(-1)];
  if (first && last)
    sheet.warn(first.row, first.column, 'grid.superseded', { first: first.text, last: last.text });
}

export interface OtherColumn {
  readonly column: number;
  readonly block: Block;
  /** The lines that have anything in it. */
  readonly lines: readonly Line[];
}

/** The columns beside the names and the days that hold anything for someone. */
export function otherColumns({ sheet, blocks, superseded }: Grid): OtherColumn[] {
  const firsts = blocks.filter(
    (block, place) =>
      blocks.findIndex(
        ({ headerRows, lines }) =>
          headerRows[0] === block.headerRows[0] && lines[0]?.row === block.lines[0]?.row,
      ) === place,
  );
  return firsts.flatMap((block) => {
    const taken = new Set([
      ...blocks
        .filter(({ headerRows }) => headerRows[0] === block.headerRows[0])
        .flatMap(({ columns, nameColumns }) => [...columns.keys(), ...nameColumns]),
      ...superseded.map(({ column }) => column),
    ]);
    const columns = new Map<number, Line[]>();
    for (const line of block.lines.filter(({ role }) => role === 'read')) {
      sheet.rows[line.row].forEach((cell, column) => {
        if (!taken.has(column) && textOf(cell) !== '')
          columns
            .set(column, columns.get(column) ?? [])
            .get(column)
            ?.push(line);
      });
    }
    return [...columns].sort((a, b) => a[0] - b[0]).map(([column, lines]) => ({ column, block, lines }));
  });
}

const headingsBy = (sheet: Sheet, others: readonly OtherColumn[]): Map<number, string | undefined> =>
  new Map(
    others
      .toReversed()
      .map(({ column, block }) => [column, headingsOf(sheet, block.headerRows, column).at(0)]),
  );

/** Whether some columns are the totals that we write beside a roster. */
export function areOurTotals(sheet: Sheet, others: readonly OtherColumn[]): boolean {
  const headings = [...headingsBy(sheet, others).values()];
  const known: readonly (string | undefined)[] = [...TOTALS, ...ACCOUNT];
  return (
    headings.every((each) => known.includes(each)) && TOTALS.slice(1).every((each) => headings.includes(each))
  );
}

export function noteUnread({ sheet, blocks }: Grid, others: readonly OtherColumn[]): void {
  const headings = headingsBy(sheet, others);
  const columns = [...headings.keys()].sort((a, b) => a - b);
  // The totals that we write ourselves need no mention.
  if (columns.length === 0 || areOurTotals(sheet, others)) return;
  const { isTurned } = sheet;
  const names = columns.map((column) => {
    const heading = headings.get(column);
    return (
      (isTurned ? String(column + 1) : columnLetters(column)) +
      (heading ? ` ("${heading.slice(0, 30)}")` : '')
    );
  });
  sheet.warn(blocks[0].headerRows[0], isTurned ? columns[0] : undefined, 'grid.skippedColumns', {
    names,
    isTurned,
  });
}

/** Says which tabs were read, where there was a choice. */
export function noteTabs(sheets: readonly Sheet[], taken: readonly Sheet[]): void {
  const others = sheets.filter(
    (sheet) => !taken.some((each) => isSameTab(each, sheet)) && !sheet.rows.every(isBlank),
  );
  if (others.length === 0 || sheets.some(({ name }) => name === 'By room')) return;
  const [read, unread] = [taken, others].map((list) =>
    list.map(({ name, isHidden }) => ({ name, isHidden })),
  );
  taken[0].warn(0, undefined, 'grid.tabs', { read, unread });
}

/** Either may be turned. */
export const isSameTab = (a: Sheet, b: Sheet): boolean => a.name === b.name && a.file === b.file;
