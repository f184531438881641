// Rectangles of cells, and their names as a spreadsheet has them.
import { type Area, cellsNamed } from '@rotaguard/files/internal';

export interface Spot {
  readonly row: number;
  readonly column: number;
}

export const areaBetween = (a: Spot, b: Spot = a): Area => ({
  top: Math.min(a.row, b.row),
  left: Math.min(a.column, b.column),
  bottom: Math.max(a.row, b.row),
  right: Math.max(a.column, b.column),
});

export const overlaps = (a: Area, b: Area): boolean =>
  a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right;

export const holds = ({ top, left, bottom, right }: Area, row: number, column: number): boolean =>
  row >= top && row <= bottom && column >= left && column <= right;

/** The corners of "C5" or "C5:AD5". */
export function cornersNamed(name: string): readonly [Spot, Spot] | undefined {
  const area = cellsNamed(name);
  return (
    area && [
      { row: area.bottom, column: area.right },
      { row: area.top, column: area.left },
    ]
  );
}

/** The cell of a warning's place, such as "sheet May, cell B4" or "line 4, column B". */
export function spotAt(place: string): (Spot & { readonly tab?: string }) | undefined {
  const { tab, cell, row, column } =
    (/^(?:sheet (?<tab>.*), )?(?:cell (?<cell>[A-Z]+\d+)|(?:(?:row|line) (?<row>\d+))?(?:(?:, )?column (?<column>[A-Z]+))?)$/s.exec(
      place,
    )?.groups ?? {}) as Partial<Record<string, string>>;
  const spot = (cell ?? row ?? column) && cornersNamed(cell ?? `${column ?? 'A'}${row ?? 1}`)?.[0];
  return spot ? { ...spot, tab } : undefined;
}
