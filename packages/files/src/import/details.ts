import { foldName } from '@rotaguard/scenario';
import { InputError } from '../errors.js';
import { personFinder } from '../grid/rows.js';
import { KINDS } from '../scenario/cells.js';
import { type Cell, cellKey, columnLetters, faultOf, type Sheet, textOf } from '../table.js';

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
  try {
    const fault = faultOf(cell);
    if (fault) throw new RangeError(fault);
    if (key === 'skills') {
      const names = KINDS.names.read(cell).map((name) => (/^\d/.test(name) ? `${heading} ${name}` : name));
      details.skills = [...new Set([...(details.skills ?? []), ...names])];
    } else {
      const number = (key === 'fte' ? KINDS.number : KINDS.hours).read(cell);
      details[key] = key === 'fte' && number > 2 ? number / 100 : number;
    }
  } catch (error) {
    throw error instanceof RangeError
      ? new InputError(sheet.file, { place: sheet.place(row, column), cause: error.message })
      : error;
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
      sheet.warn(
        row,
        undefined,
        `"${name.slice(0, 60)}" is ${person === undefined ? 'not in the roster' : 'struck through'}, so the row was not read.`,
      );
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
  const skipped =
    unread.size > 0
      ? ` Its ${unread.size > 1 ? 'columns' : 'column'} ${[...unread].map(columnLetters).join(', ')} could not be used.`
      : '';
  sheet.warn(Math.max(0, top), undefined, `This was taken for the list of staff.${skipped}`);
  return true;
}
