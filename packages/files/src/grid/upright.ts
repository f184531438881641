import { range } from '@rotaguard/scenario';
import { cellKey, type Sheet } from '../table.js';
import { gridOf } from './grid.js';
import { numberedLabels } from './labels.js';

const FEWEST_DAYS = 7;

/** A sheet with a row for each day and a column for each person, turned so that it reads as any other. */
export function upright(sheet: Sheet): Sheet {
  const { rows, marks } = sheet;
  const columnAt = (column: number): Sheet['rows'][number] => rows.map((cells) => cells.at(column) ?? '');
  // Numbers alone may be the staff's.
  const isOfDates = (column: number): boolean =>
    numberedLabels(columnAt(column), FEWEST_DAYS).some(
      ({ numbers, month, weekday }) => numbers.length > 1 || (month ?? weekday) !== undefined,
    );
  if (rows.length > 1000 || (gridOf(sheet)?.labels.length ?? 0) >= 5 || ![0, 1].some(isOfDates)) return sheet;

  const turned = (key: string): string =>
    cellKey(...(key.split(' ').map(Number).reverse() as [number, number]));
  return {
    ...sheet,
    isTurned: true,
    rows: range(Math.max(...rows.map(({ length }) => length))).map(columnAt),
    place: (row, column = 0) => sheet.place(column, row),
    warn: (row, column = 0, ...remark) => sheet.warn(column, row, ...remark),
    fail: (row, column = 0, ...remark) => sheet.fail(column, row, ...remark),
    marks: marks && {
      hiddenRows: new Set(),
      hiddenColumns: marks.hiddenRows,
      formulas: new Set([...marks.formulas].map(turned)),
      struck: new Set([...marks.struck].map(turned)),
      merged: new Map(
        [...marks.merged].map(([key, { top, left, bottom, right }]) => [
          turned(key),
          { top: left, left: top, bottom: right, right: bottom },
        ]),
      ),
    },
  };
}
