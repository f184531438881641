import { foldName } from '@rotaguard/scenario';
import { personFinder } from '../grid/rows.js';
import { CellError, KINDS } from '../scenario/cells.js';
import { type Cell, cellKey, columnLetters, refuseErrors, type Sheet, textOf } from '../table.js';

/** What a list of staff says of someone. */
export interface Details {
  fte?: number;
  weeklyHours?: number;
  skills?: string[];
}

const HEADINGS: readonly (readonly [RegExp, keyof Details])[] = [
  [/^([fw]te|%|pensum|stellenanteil|etp|quotité|share)\b|^%$/, 'fte'],
  [/^(contract(ed)?|weekly) ?(hours|hrs)|^(hours|hrs|h) ?(a|per|\/) ?w(ee)?k|^wochenstunden/, 'weeklyHours'],
  [/^(grade|band|role|skills?|position|job( title)?|qualifi.*|funktion|fonction|categor.*)$/, 'skills'],
];

/** Reads a cell into someone's details if its heading is known, and says whether it was. Throws `InputError`. */
export function readDetail(
  details: Details,
  heading: string,
  sheet: Sheet,
  row: number,
  column: number,
): boolean {
  const key = HEADINGS.find(([pattern]) => pattern.test(foldName(heading)))?.[1];
  const cell: Cell = sheet.rows[row].at(column) ?? '';
  if (!key || textOf(cell) === '') return key !== undefined;
  refuseErrors(sheet, row, [column]);
  try {
    if (key === 'skills') {
      const names = KINDS.names.read(cell).map((name) => (/^\d/.test(name) ? `${heading} ${name}` : name));
      details.skills = [...new Set([...(details.skills ?? []), ...names])];
    } else {
      const number = (key === 'fte' ? KINDS.number : KINDS.hours).read(cell);
      details[key] = key === 'fte' && number > 2 ? number / 100 : number;
    }
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
    sheet.fail(row, column, ...error.remark);
  }
  return true;
}

/** Reads a sheet that lists the roster's people, and says whether it was one. */
export function readStaffSheet(sheet: Sheet, names: readonly string[], details: readonly Details[]): boolean {
  const find = personFinder(names);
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
  if (Math.max(0, ...counts) < names.length / 2) return false;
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
        !readDetail(details[person], textOf(sheet.rows[top]?.[column]), sheet, row, column)
      )
        unread.add(column);
    });
  });
  sheet.warn(Math.max(0, top), undefined, 'import.staffList', { unread: [...unread].map(columnLetters) });
  return true;
}
