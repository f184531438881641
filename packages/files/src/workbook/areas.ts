import { type Area, columnLetters, columnOfLetters } from '../table.js';

export type Axis = 'row' | 'column';

/** The last row and column that a sheet can have, from 0. */
export const LAST = { row: 1_048_575, column: 16_383 };
export const SIDES = { row: ['top', 'bottom'], column: ['left', 'right'] } as const;

/** Reads the likes of `B2`, `$B$2:D4`, `B:D` and `2:4`. */
export function areaOf(reference = 'A1'): Area {
  const ends = reference.split(':').map((end) => {
    const [letters, digits] = [end.replace(/[^A-Z]/gi, ''), end.replace(/\D/g, '')];
    return {
      rows: digits ? [Number(digits) - 1] : [0, LAST.row],
      columns: letters ? [columnOfLetters(letters)] : [0, LAST.column],
    };
  });
  const [rows, columns] = [ends.flatMap((end) => end.rows), ends.flatMap((end) => end.columns)];
  return {
    top: Math.min(...rows),
    left: Math.min(...columns),
    bottom: Math.max(...rows),
    right: Math.max(...columns),
  };
}

export const addressOf = (row: number, column: number): string => `${columnLetters(column)}${row + 1}`;

export const cellArea = (row: number, column: number): Area => ({
  top: row,
  left: column,
  bottom: row,
  right: column,
});

export const isOneCell = ({ top, left, bottom, right }: Area): boolean => top === bottom && left === right;

export function areaText(area: Area): string {
  return addressOf(area.top, area.left) + (isOneCell(area) ? '' : `:${addressOf(area.bottom, area.right)}`);
}

export function overlap(one: Area, other: Area): boolean {
  return (
    one.top <= other.bottom && other.top <= one.bottom && one.left <= other.right && other.left <= one.right
  );
}
