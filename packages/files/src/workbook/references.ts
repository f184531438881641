import { columnLetters, columnOfLetters } from '../table.js';

export type Axis = 'row' | 'column';

/** One coordinate of a reference, from 0. */
export interface Coordinate {
  readonly axis: Axis;
  readonly index: number;
  /** Written with a dollar sign. */
  readonly isFixed: boolean;
  readonly isOnOtherSheet: boolean;
}

const CELL = String.raw`(\$?)([A-Z]{1,3})(\$?)(\d+)`;
const TOKEN = new RegExp(
  String.raw`"(?:[^"]|"")*"|((?:'(?:[^']|'')*'|[\p{L}\d_.]+)!)?(?<![\p{L}\d_.$])(\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?)(?![\p{L}\d_(])`,
  'gu',
);

/** A formula, or a list of ranges, with its references moved. */
export function moveReferences(formula: string, move: (coordinate: Coordinate) => number): string {
  return formula.replace(TOKEN, (token, sheet: string | undefined, cells: string | undefined) => {
    const isOnOtherSheet = sheet !== undefined;
    const moved = cells?.replace(
      new RegExp(CELL, 'g'),
      (_, columnMark: string, letters: string, rowMark: string, digits: string) => {
        const column = move({
          axis: 'column',
          index: columnOfLetters(letters),
          isFixed: columnMark !== '',
          isOnOtherSheet,
        });
        const row = move({ axis: 'row', index: Number(digits) - 1, isFixed: rowMark !== '', isOnOtherSheet });
        return `${columnMark}${columnLetters(Math.min(16_383, Math.max(0, column)))}${rowMark}${Math.min(1_048_575, Math.max(0, row)) + 1}`;
      },
    );
    return moved === undefined ? token : (sheet ?? '') + moved;
  });
}
