import { MOST_WEEKLY_HOURS } from '../grid/layout.js';
import { personFinder } from '../grid/names.js';
import { detailHeaded } from '../grid/vocabulary.js';
import { CellError, KINDS } from '../scenario/cells.js';
import { type Cell, cellKey, columnLetters, faultOf, type Sheet, textOf } from '../table.js';

/** What a list of staff says of someone. */
export interface Details {
  fte?: number;
  weeklyHours?: number;
  skills?: string[];
}

const MOST_PER_CENT = 200;

/** Reads a cell into someone's details if its heading is known and it holds what that says, and says whether it did. */
export function readDetail(
  details: Details,
  heading: string,
  sheet: Sheet,
  row: number,
  column: number,
): boolean {
  const key = detailHeaded(heading);
  const cell: Cell = sheet.rows[row].at(column) ?? '';
  if (!key || textOf(cell) === '') return key !== undefined;
  if (faultOf(cell)) return false;
  try {
    if (key === 'skill') {
      const names = KINDS.names.read(cell).map((name) => (/^\d/.test(name) ? `${heading} ${name}` : name));
      details.skills = [...new Set([...(details.skills ?? []), ...names])];
    } else {
      const [, hours, minutes] = (/^(\d+):([0-5]\d)$/.exec(textOf(cell)) ?? []) as (string | undefined)[];
      const number = hours
        ? Number(hours) + Number(minutes) / 60
        : (key === 'share' ? KINDS.number : KINDS.hours).read(cell);
      // A contract may be given as a share, and a share in per cent.
      if (number > (key === 'share' ? MOST_PER_CENT : MOST_WEEKLY_HOURS) || number < 0) return false;
      if (key === 'share' || number <= 2) details.fte = number > 2 ? number / 100 : number;
      else details.weeklyHours = number;
    }
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
    return false;
  }
  return true;
}

/** Reads a sheet that lists the roster's people, and says whether it was one. */
export function readStaffSheet(
  sheet: Sheet,
  people: readonly { readonly given: string; readonly name: string; readonly details: Details }[],
): boolean {
  const [byName, byGiven] = (['name', 'given'] as const).map((key) =>
    personFinder(people.map((each) => each[key])),
  );
  const find = (name: string): number | undefined => byName(name) ?? byGiven(name);
  const width = Math.min(
    30,
    sheet.rows.reduce((most, { length }) => Math.max(most, length), 0),
  );
  const choices = Array.from({ length: width }, (_, column) => [[column], [column, column + 1]]).flat();
  const nameAt = (columns: readonly number[], row: number): string =>
    columns
      .map((column) => textOf(sheet.rows[row][column]))
      .join(' ')
      .trim();
  const counts = choices.map(
    (columns) => sheet.rows.filter((_, row) => find(nameAt(columns, row)) !== undefined).length,
  );
  if (Math.max(0, ...counts) < Math.max(1, people.length / 2)) return false;
  const columns = choices[counts.indexOf(Math.max(...counts))];

  const first = sheet.rows.findIndex((_, row) => find(nameAt(columns, row)) !== undefined);
  const top = sheet.rows
    .slice(0, first)
    .findLastIndex((cells) => new Set(cells.map(textOf).filter(Boolean)).size > 1);
  const unread = new Set<number>();
  sheet.rows.forEach((cells, row) => {
    const [name, person] = [nameAt(columns, row), find(nameAt(columns, row))];
    if (row <= top || name === '') return;
    if (person === undefined || sheet.marks?.struck.has(cellKey(row, columns[0]))) {
      sheet.warn(row, undefined, person === undefined ? 'import.stranger' : 'row.struck', {
        given: name.slice(0, 60),
      });
      return;
    }
    cells.forEach((cell, column) => {
      if (
        !columns.includes(column) &&
        textOf(cell) !== '' &&
        !readDetail(people[person].details, textOf(sheet.rows[top]?.[column]), sheet, row, column)
      )
        unread.add(column);
    });
  });
  sheet.warn(Math.max(0, top), undefined, 'import.staffList', { unread: [...unread].map(columnLetters) });
  return true;
}
