import { range } from '@rotaguard/scenario';
import { type Area, cellKey, columnLetters, type Sheet } from '../table.js';

export const turnedArea = ({ top, left, bottom, right }: Area): Area => ({
  top: left,
  left: top,
  bottom: right,
  right: bottom,
});

/** A sheet with its rows as columns. Its places are still the file's. */
export function turned(sheet: Sheet): Sheet {
  const { rows, marks } = sheet;
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  const other = (key: string): string =>
    cellKey(...(key.split(' ').map(Number).reverse() as [number, number]));
  const headOf = (column: number): number =>
    Math.max(
      0,
      rows.findIndex((cells) => (cells.at(column) ?? '') !== ''),
    );
  return {
    ...sheet,
    isTurned: true,
    rows: range(width).map((column) => rows.map((cells) => cells.at(column) ?? '')),
    place: (row, column = headOf(row)) => sheet.place(column, row),
    warn: (row, column = headOf(row), ...remark) => sheet.warn(column, row, ...remark),
    fail: (row, column = headOf(row), ...remark) => sheet.fail(column, row, ...remark),
    marks: marks && {
      hiddenRows: marks.hiddenColumns,
      hiddenColumns: marks.hiddenRows,
      struck: new Set([...marks.struck].map(other)),
      formulas: new Set([...marks.formulas].map(other)),
      merged: new Map([...marks.merged].map(([key, area]) => [other(key), turnedArea(area)])),
    },
  };
}

/** An area of the file as a sheet has it, and the other way round. */
export const areaFor = ({ isTurned }: Sheet, area: Area): Area => (isTurned ? turnedArea(area) : area);

/** Such as "row 12", or "column W" if the sheet is turned. */
export const placeOfLine = ({ isTurned }: Sheet, row: number): string =>
  isTurned ? `column ${columnLetters(row)}` : `row ${row + 1}`;
