import Papa from 'papaparse';
import { isSectionHeading } from '../grid/vocabulary.js';
import { oneLine } from '../table.js';
import type { Details } from './details.js';
import {
  type ColumnUse,
  headingRowsOf,
  hoursIn,
  isContract,
  isText,
  shareIn,
  usesOf,
} from './pasted-columns.js';

/** What the user says of a pasted list. Whatever is missing is guessed. */
export interface PasteChoices {
  readonly hasHeadings?: boolean;
  readonly splitsAtCommas?: boolean;
  /** By the column's place, from 0. */
  readonly uses?: Readonly<Partial<Record<number, ColumnUse>>>;
}

export interface PastedRow {
  readonly cells: readonly string[];
  /** Missing for a title, a heading, a total and a row without a name. */
  readonly person?: Details & { readonly name: string };
  /** The cells that should hold hours or a share of full time, and do not. */
  readonly unread: readonly string[];
}

export interface PastedStaff {
  readonly rows: readonly PastedRow[];
  /** The number of rows down to the headings, or 0. */
  readonly headingRows: number;
  readonly uses: readonly ColumnUse[];
  /** Missing unless commas may be what parts the cells. */
  readonly splitsAtCommas?: boolean;
}

/** A single line with more cells than this is a row of names. */
const MOST_CELLS_OF_ONE_PERSON = 3;

const hasSpace = (cell: string): boolean => cell.includes(' ');

function cellsOf(text: string, delimiter: string): string[][] {
  // Where a space follows each comma between cells, one between digits is a decimal mark.
  const plain =
    delimiter === ',' && text.includes(', ')
      ? text.replace(/(?<=\d),(?=\d)/g, '.').replace(/, +"/g, ',"')
      : text;
  const { data } = Papa.parse<string[]>(plain.replace(/\r\n?/g, '\n'), {
    delimiter,
    newline: '\n',
    skipEmptyLines: 'greedy',
  });
  return data.map((cells) => cells.map((cell) => oneLine(cell).slice(0, 200)));
}

/** A comma may be part of a name, as in "Lee, Ann". */
const seemsParted = (rows: readonly string[][]): boolean =>
  headingRowsOf(rows.filter(({ length }) => length > 1)) > 0 ||
  rows.some((cells) => cells.length > 2 || cells.slice(1).some(isContract)) ||
  rows.every(([first]) => hasSpace(first));

function isRowOfNames(rows: readonly string[][]): boolean {
  const [cells] = rows;
  return (
    rows.length === 1 &&
    cells.every((cell) => isText(cell) && !isContract(cell)) &&
    headingRowsOf(rows) === 0 &&
    (cells.length > MOST_CELLS_OF_ONE_PERSON || cells.every((cell) => hasSpace(cell) && !/\d/.test(cell)))
  );
}

function rowOf(cells: readonly string[], uses: readonly ColumnUse[], headings: readonly string[]): PastedRow {
  const under = (use: ColumnUse): string[] => cells.filter((cell, column) => cell && uses[column] === use);
  const name = [...under('firstName'), ...under('name'), ...under('surname')].join(' ').slice(0, 200);
  if (!/[\p{L}\d]/u.test(name) || /^(totals?|sum)\W*$/i.test(name)) return { cells, unread: [] };
  if (uses.length > 1 && cells.filter(Boolean).length === 1 && isSectionHeading(name))
    return { cells, unread: [] };

  const [details, unread]: [Details, string[]] = [{}, []];
  for (const [use, key, read] of [
    ['hours', 'weeklyHours', hoursIn],
    ['share', 'fte', shareIn],
  ] as const) {
    for (const cell of under(use)) {
      // Someone has one contract, so a second figure is not read either.
      const value = key in details ? undefined : read(cell);
      if (value === undefined) unread.push(cell);
      else details[key] = value;
    }
  }
  const skills = cells.flatMap((cell, column) =>
    (uses[column] === 'skill' ? cell.split(/ ?[,;] ?/).filter(Boolean) : []).map((skill) =>
      /^\d/.test(skill) ? `${headings.at(column) ?? ''} ${skill}`.trim() : skill,
    ),
  );
  if (skills.length > 0) details.skills = [...new Set(skills)];
  return { cells, person: { name, ...details }, unread };
}

/** Cells copied from a spreadsheet, or lines of text, with the person in each row: a name, and perhaps a contract and skills. */
export function readPastedStaff(text: string, choices: PasteChoices = {}): PastedStaff {
  const separator = ['\t', ';'].find((each) => text.includes(each));
  const splitsAtCommas =
    !separator && text.includes(',')
      ? (choices.splitsAtCommas ?? seemsParted(cellsOf(text, ',')))
      : undefined;
  const given = cellsOf(text, separator ?? (splitsAtCommas ? ',' : '\t'));
  const rows = isRowOfNames(given) ? given[0].map((name) => [name]) : given;

  const headingRows =
    choices.hasHeadings === false ? 0 : headingRowsOf(rows) || (choices.hasHeadings ? 1 : 0);
  const headings = rows.slice(0, headingRows).at(-1) ?? [];
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  const uses = usesOf(headings, rows.slice(headingRows), width).map(
    (use, column) => choices.uses?.[column] ?? use,
  );
  return {
    rows: rows.map((cells, row) =>
      row < headingRows ? { cells, unread: [] } : rowOf(cells, uses, headings),
    ),
    headingRows,
    uses,
    splitsAtCommas,
  };
}
