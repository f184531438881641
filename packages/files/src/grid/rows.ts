import { foldName, range } from '@rotaguard/scenario';
import { TOTALS } from '@rotaguard/scenario/internal';
import type { Skip } from '../catalogue/rosters.js';
import { cellKey, columnLetters, faultOf, isBlank, oneLine, textOf } from '../table.js';
import type { Block, Grid } from './grid.js';
import {
  isFirstNameHeading,
  isNameHeading,
  isNotesHeading,
  isSectionHeading,
  isSurnameHeading,
  isTotalHeading,
} from './vocabulary.js';

/** A row that holds someone's days. */
export interface PersonRow {
  /** Empty if it is missing. */
  readonly name: string;
  readonly row: number;
  readonly block: Block;
  /** The heading that it stands under. */
  readonly section?: string;
}

export interface Body {
  readonly people: readonly PersonRow[];
  /** One, or two for a first name and a surname. */
  readonly nameColumns: readonly number[];
}

/** What a scenario knows. Without one, people and codes are told by their looks. */
export interface Knowledge {
  isPerson(name: string): boolean;
  isWork(code: string): boolean;
}

const isCount = (text: string): boolean =>
  /^[-+!]?\d+([.,]\d+)?%?( ?(of|\/) ?\d+)?$/.test(text) || faultOf(text) !== undefined;

/** The texts that head a column, from the header's rows and the one above them. */
export function headingsOf({ sheet }: Grid, { headerRows }: Block, column: number): string[] {
  const above = Math.min(...headerRows) - 1;
  const isTitle = (sheet.marks?.merged.get(cellKey(above, column))?.left ?? column) < column;
  return [
    ...new Set([...headerRows, ...(isTitle ? [] : [above])].map((row) => textOf(sheet.rows[row]?.[column]))),
  ].filter(Boolean);
}

/** Finds the people of a grid, and says which rows were left out. */
export function bodyOf(grid: Grid, known?: Knowledge): Body {
  const { sheet, blocks } = grid;
  const nameColumns = nameColumnsOf(grid, known);
  const textsOf = ({ columns }: Block, row: number): string[] =>
    [...columns.keys()].map((column) => textOf(sheet.rows[row][column])).filter(Boolean);
  let uses: Map<string, number> | undefined;
  function timesUsed(code: string): number {
    if (!uses) {
      uses = new Map();
      for (const block of blocks)
        for (const text of block.rows.flatMap((row) => textsOf(block, row)))
          uses.set(text, (uses.get(text) ?? 0) + 1);
    }
    return uses.get(code) ?? 0;
  }
  const isCode = (text: string): boolean =>
    known?.isWork(text) ?? (text.length <= 4 || (text.length <= 30 && timesUsed(text) > 1));
  const areNumbersCodes =
    !known &&
    blocks[0].rows
      .map((row) => textsOf(blocks[0], row))
      .filter(({ length }) => length > 0)
      .slice(0, 2)
      .every((texts) => texts.some(isCount));

  const people: PersonRow[] = [];
  const skipped: { kind: Skip; rows: number[]; text: string }[] = [];
  let section: string | undefined;
  for (const block of blocks) {
    let isAmongNotes = false;
    for (const row of block.rows.filter((each) => !isBlank(sheet.rows[each]))) {
      const cells = sheet.rows[row];
      const name = [...new Set(nameColumns.map((column) => oneLine(cells[column])))]
        .filter(Boolean)
        .join(' ');
      const first = oneLine(cells.find((cell) => textOf(cell) !== ''));
      const key = cellKey(row, nameColumns[0]);

      function kindOfRow(): Skip | undefined {
        if (sheet.marks?.struck.has(key) && name !== '') return 'struck';
        const isSecondRow = (sheet.marks?.merged.get(key)?.top ?? row) < row;
        if (known?.isPerson(name) && !isSecondRow) return undefined;
        if (known && sheet.marks?.hiddenRows.has(row)) return 'hidden';
        const isOwn = (column: number): boolean =>
          (sheet.marks?.merged.get(cellKey(row, column))?.top ?? row) === row;
        const isAcross = (sheet.marks?.merged.get(key)?.right ?? 0) >= Math.min(...block.columns.keys());
        const texts = isAcross
          ? []
          : [...block.columns.keys()]
              .filter(isOwn)
              .map((column) => textOf(cells[column]))
              .filter(Boolean);
        const codes = texts.filter(isCode).length;
        isAmongNotes ||= people.length > 0 && isNotesHeading(first);
        const hasDetails = new Set(cells.map(textOf).filter(Boolean)).size > nameColumns.length;
        const explainsCode =
          texts.length > 0 && texts.every(isCount)
            ? false
            : codes === 0
              ? hasDetails && [first, name].some((text) => !isCount(text) && timesUsed(text) > 0)
              : texts.length <= 4 && timesUsed(name || first) > 0 && (name !== '' || codes < texts.length);
        const isKey = explainsCode || cells.some((cell) => /\S\s*=\s*\S/.test(textOf(cell)));
        if (isNotesHeading(first) || (isKey && (codes < 4 || isAmongNotes))) return 'notes';
        if (
          texts.length > 0 &&
          texts.every(isCount) &&
          (!areNumbersCodes || name === '' || isTotalHeading(name)) &&
          (!known || codes === 0 || isTotalHeading(name))
        )
          return 'totals';
        if ((isAmongNotes && codes < 3) || (codes === 0 && (texts.length > 0 || isSecondRow))) return 'notes';
        return texts.length === 0 &&
          (known !== undefined || !hasDetails || name === '' || isSectionHeading(name))
          ? 'heading'
          : undefined;
      }

      const kind = kindOfRow();
      const last = skipped.at(-1);
      if (kind === 'heading') section = first;
      if (!kind) people.push({ name, row, block, section });
      else if (last?.kind === kind && last.rows.at(-1) === row - 1 && kind !== 'heading') last.rows.push(row);
      // The counts of cover that we write ourselves need no mention.
      else if (!(kind === 'totals' && /^\d+ of \d+$/.test(textsOf(block, row)[0])))
        skipped.push({ kind, rows: [row], text: name || first });
      if (!kind && sheet.marks?.hiddenRows.has(row))
        sheet.warn(row, undefined, 'grid.hiddenRow', { person: name });
    }
  }
  for (const { kind, rows, text } of skipped) {
    const headsNobody = kind === 'heading' && rows[0] > (people.at(-1)?.row ?? 0);
    const given = text.length > 60 ? `${text.slice(0, 59)}…` : text;
    const reason = headsNobody ? 'notes' : kind;
    sheet.warn(rows[0], undefined, 'grid.skippedRows', { given, rows: rows.length, reason });
  }
  return { people, nameColumns };
}

function nameColumnsOf(grid: Grid, known: Knowledge | undefined): number[] {
  const {
    sheet,
    blocks: [block],
  } = grid;
  const left = range(Math.min(...block.columns.keys()));
  const headed = (test: (text: string) => boolean): number[] =>
    left.filter((column) =>
      headingsOf(grid, block, column)
        .slice(0, 2)
        .some((text) => text.length < 30 && test(text)),
    );
  const [firstName, surname] = [isFirstNameHeading, isSurnameHeading].map((test) => headed(test).at(0));
  const choices = [
    ...(firstName !== undefined && surname !== undefined ? [[firstName, surname]] : []),
    ...left.map((column) => [column]),
  ];
  const scores = choices.map((columns) => {
    const names = new Set(
      block.rows.map((row) =>
        columns
          .map((column) => textOf(sheet.rows[row][column]))
          .join(' ')
          .trim(),
      ),
    );
    const words = [...names].filter((name) => /^\p{L}[^\d]+$/u.test(name));
    const matches = known ? [...names].filter((name) => known.isPerson(name)).length : 0;
    const isHeaded = columns.length > 1 || headed(isNameHeading).includes(columns[0]);
    return (
      1e6 * matches +
      1e4 * (columns.length - 1) +
      (isHeaded ? 3 : 1) * (words.length + names.size / 4) +
      words.join('').length / 1e3
    );
  });
  return choices[scores.indexOf(Math.max(...scores))];
}

/** The columns beside the names and the days that hold anything for someone. */
export function otherColumns(
  { sheet }: Grid,
  { people, nameColumns }: Body,
): { column: number; cells: PersonRow[] }[] {
  const columns = new Map<number, PersonRow[]>();
  for (const person of people) {
    sheet.rows[person.row].forEach((cell, column) => {
      if (person.block.columns.has(column) || nameColumns.includes(column) || textOf(cell) === '') return;
      columns
        .set(column, columns.get(column) ?? [])
        .get(column)
        ?.push(person);
    });
  }
  return [...columns].sort((a, b) => a[0] - b[0]).map(([column, cells]) => ({ column, cells }));
}

export function noteUnread(grid: Grid, columns: readonly number[]): void {
  const [block] = grid.blocks;
  const headings = columns.map((column) => headingsOf(grid, block, column).at(0));
  // The totals that we write ourselves need no mention.
  if (columns.length === 0 || headings.join() === TOTALS.join()) return;
  const { isTurned } = grid.sheet;
  const names = columns.map(
    (column, index) =>
      (isTurned ? String(column + 1) : columnLetters(column)) +
      (headings[index] ? ` ("${headings[index].slice(0, 30)}")` : ''),
  );
  grid.sheet.warn(block.headerRows[0], undefined, 'grid.skippedColumns', { names, isTurned });
}

/** Finds a name among the staff, also if its parts are in another order, as in "Reed, Ann". */
export function personFinder(names: readonly string[]): (name: string) => number | undefined {
  const inOrder = (name: string): string => foldName(name).split(/[ ,]+/).sort().join(' ');
  const exact = new Map(names.map((name, person) => [foldName(name), person]));
  const loose = new Map<string, number | undefined>();
  names.forEach((name, person) => loose.set(inOrder(name), loose.has(inOrder(name)) ? undefined : person));
  return (name) => exact.get(foldName(name)) ?? loose.get(inOrder(name));
}
