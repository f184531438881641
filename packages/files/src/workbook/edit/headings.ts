import { addressOf } from '../areas.js';
import type { OpenSheet } from './open-sheet.js';
import type { Contents } from './contents.js';
import { isSame, rewrite } from './references.js';
import { freeName, type ListTable } from './tables.js';

const LONGEST = 250;

/** Names a table's columns as its header cells do, which must be texts that differ. Formulas follow the new names. */
export function settleHeadings(book: Contents, sheet: OpenSheet, table: ListTable): void {
  const { area, names: old, name, hasHeader, hasTotals } = table;
  const taken = new Set<string>();
  const names = old.map((own, at) => {
    if (!hasHeader) return own;
    const [row, column] = [area.top, area.left + at];
    const [cell, text] = [sheet.cell(row, column), sheet.textAt(row, column)];
    const isText = !cell?.formula && ['s', 'inlineStr', 'str'].includes(cell?.type ?? '');
    // A number or a date that stood there from the start is spelled in the table as its format shows it.
    const wanted = cell?.state || isText ? text : own;
    const free = freeName(taken, wanted.trim() === '' ? 'Column' : wanted.slice(0, LONGEST));
    if (free !== text || !isText) sheet.write(row, column, free);
    if (free !== wanted)
      book.lose('book.tableHeading', { tab: sheet.name, cell: addressOf(row, column), text: free });
    return free;
  });
  const labels = old.map((_, at) => {
    const [row, column] = [area.bottom, area.left + at];
    const cell = sheet.cell(row, column);
    if (!hasTotals || !cell?.state || cell.formula) return undefined;
    const label = sheet.textAt(row, column);
    sheet.write(row, column, label);
    return label;
  });
  const isRenamed = names.some((each, at) => each !== old[at]);
  if (isRenamed || labels.some((label) => label !== undefined)) table.setHeadings(names, labels);
  if (!isRenamed) return;
  const renamed = (column: string): string => names[old.findIndex((each) => isSame(each, column))] ?? column;
  book.changeFormulas((formula) =>
    formula.includes('[')
      ? rewrite(formula, {
          columns: (other, columns) => (isSame(other, name) ? columns.map(renamed) : columns),
        })
      : formula,
  );
}
