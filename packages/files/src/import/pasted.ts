import Papa from 'papaparse';
import { isFirstNameHeading, isNameHeading, isSurnameHeading } from '../grid/vocabulary.js';
import { oneLine, tableOf } from '../table.js';
import { type Details, readDetail } from './details.js';

/** A smaller number without a heading is more likely a grade. */
const FEWEST_WEEKLY_HOURS = 10;
/** A single line with more cells than this is a row of names. */
const MOST_CELLS_OF_ONE_PERSON = 3;

const isText = (cell: string): boolean => /\p{L}/u.test(cell);
/** "Nurse 1" and "Noman" start like a heading too. */
const isHeading = (cell: string): boolean =>
  isFirstNameHeading(cell) ||
  isSurnameHeading(cell) ||
  /^((staff|full|employee) )?(names?|member)$|^(staff|person|employee|nurses?)$/i.test(cell);

/** What a cell without a known heading holds, by its looks. */
function headingFor(cell: string): string {
  const number = Number(cell.replace(',', '.'));
  if (/%$/.test(cell) || number <= 1.5) return 'fte';
  if (number >= FEWEST_WEEKLY_HOURS) return number <= 60 ? 'weekly hours' : number <= 100 ? 'fte' : '';
  return isText(cell) ? 'skills' : '';
}

/** A comma may be part of a name, as in "Lee, Ann", so it parts cells only under a row of headings. */
function separatorOf(text: string): string {
  const isHeaded = text
    .split(/[\r\n]+/, 3)
    .some((line) => line.includes(',') && line.split(',').some((cell) => isHeading(cell.trim())));
  return ['\t', ';'].find((each) => text.includes(each)) ?? (isHeaded ? ',' : '\t');
}

/** The people in cells copied from a spreadsheet, or in lines of text: a name, and perhaps a contract and skills. */
export function readPastedStaff(text: string): (Details & { readonly name: string })[] {
  const { data } = Papa.parse<string[]>(text.replace(/\r\n?/g, '\n'), {
    delimiter: separatorOf(text),
    newline: '\n',
    skipEmptyLines: 'greedy',
  });
  const given = data.map((cells) =>
    cells.map((cell) =>
      oneLine(cell)
        .replace(/\p{Cc}/gu, '')
        .slice(0, 200),
    ),
  );
  const isRowOfNames =
    given.length === 1 && given[0].length > MOST_CELLS_OF_ONE_PERSON && given[0].every(isText);
  const rows = isRowOfNames ? given[0].map((name) => [name]) : given;
  const top = rows.findIndex(
    (cells) =>
      cells.some(isHeading) ||
      (cells.length > 1 &&
        cells.every(isText) &&
        cells.some((cell) => isNameHeading(cell) && /name/i.test(cell))),
  );
  const headings = top >= 0 && top < 3 ? rows[top] : [];
  const [first, last] = [isFirstNameHeading, isSurnameHeading].map((test) => headings.findIndex(test));
  const named =
    first >= 0 && last >= 0
      ? [first, last]
      : headings.length > 0
        ? [headings.findIndex((cell) => isHeading(cell) || isNameHeading(cell))]
        : undefined;
  const sheet = { ...tableOf({ name: '', bytes: new Uint8Array() }, rows, () => ''), name: '' };

  return rows.flatMap((cells, row) => {
    const columns = named ?? [cells.length > 1 ? cells.findIndex(isText) : 0];
    const name = columns
      .map((column) => cells[column] ?? '')
      .join(' ')
      .trim();
    if (!/[\p{L}\d]/u.test(name) || /^(totals?|sum)\W*$/i.test(name) || (named && row <= top)) return [];
    const details: Details = {};
    cells.forEach((cell, column) => {
      if (columns.includes(column) || (!named && column < columns[0])) return;
      const heading = named
        ? (headings.at(column) ?? '').replace(/^(hours|hrs)$/i, 'weekly hours')
        : headingFor(cell);
      // The person is added whatever a cell holds, and the table of staff shows what they lack.
      readDetail(details, heading, sheet, row, column);
    });
    return [{ name, ...details }];
  });
}
