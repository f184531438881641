import type { CellObject } from 'write-excel-file/universal';
import type { Cell } from '../table.js';
import { escapeCellText } from './xml.js';

export type Style = Pick<CellObject, 'backgroundColor' | 'align' | 'wrap' | 'textColor'>;

/** A sheet to write. Its first row is its header. */
export interface SheetContent {
  readonly name: string;
  readonly rows: readonly (readonly Cell[])[];
  readonly style?: (row: number, column: number) => Style | undefined;
}

const HEADER: CellObject = { fontWeight: 'bold', backgroundColor: '#1F3A4D', textColor: '#FFFFFF' };

/** In points. Not every spreadsheet program makes a row tall enough for its lines. */
const [LINE_HEIGHT, MOST_HEIGHT] = [15, 409];
const linesIn = (value: Cell): number => String(value).split('\n').length;

/** Every text is stored as text, so none can run as a formula. */
export async function writeWorkbook(sheets: readonly SheetContent[]): Promise<Uint8Array> {
  const { default: writeSheets } = await import('write-excel-file/universal');
  const content = sheets.map(({ name, rows, style }) => ({
    sheet: name,
    orientation: 'landscape' as const,
    stickyRowsCount: 1,
    stickyColumnsCount: 1,
    columns: rows[0].map((_, column) => ({ width: widthOf(rows, column) })),
    data: rows.map((cells, row) =>
      cells.map((value, column): CellObject => ({
        ...(value !== '' && { value: typeof value === 'string' ? escapeCellText(value) : value }),
        // Without the text format, Excel would turn the likes of =SUM(A1) into a formula once it is edited.
        ...(typeof value === 'string' && /^[=+\-@]/.test(value) && { format: '@' }),
        ...(linesIn(value) > 1 && { height: Math.min(MOST_HEIGHT, LINE_HEIGHT * linesIn(value)) }),
        alignVertical: 'top',
        align: 'left',
        ...(row === 0 && HEADER),
        ...style?.(row, column),
      })),
    ),
  }));
  const blob = await writeSheets(content, { fontFamily: 'Calibri', fontSize: 11 }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

function widthOf(rows: SheetContent['rows'], column: number): number {
  const lines = rows.flatMap((row) => String(row.at(column) ?? '').split('\n'));
  return Math.min(
    90,
    lines.reduce((most, { length }) => Math.max(most, 1.1 * length + 2), 6),
  );
}
