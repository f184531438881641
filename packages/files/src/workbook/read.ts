import { InputError } from '../errors.js';
import { checkFileSize, type Source } from '../source.js';
import { type Cell, columnLetters, type Table } from '../table.js';

export interface Sheet extends Table {
  readonly name: string;
}

/** Tells a workbook by its first bytes. Throws `InputError` for the kinds that cannot be read. */
export function isWorkbook({ name, bytes }: Source): boolean {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf) {
    throw new InputError(name, {
      cause: 'this is an old .xls workbook, or has a password; save it as a plain .xlsx',
    });
  }
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;
}

export async function readWorkbook(source: Source): Promise<Sheet[]> {
  checkFileSize(source.name, source.bytes.length);
  const [{ unpackSafely }, { default: readSheets }] = await Promise.all([
    import('./unpack.js'),
    import('read-excel-file/universal'),
  ]);
  try {
    const sheets = await readSheets(new Uint8Array(unpackSafely(source)).buffer);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      file: source.name,
      rows: data.map((row) => row.map(cellOf)),
      place: (row, column) =>
        `sheet ${sheet}, ${column === undefined ? `row ${row + 1}` : `cell ${columnLetters(column)}${row + 1}`}`,
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(source.name, {
      cause: `this is not an .xlsx workbook, or it is damaged (${(error as Error).message.slice(0, 200)})`,
    });
  }
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'string') return value.normalize();
  if (!(value instanceof Date)) return (value ?? '') as Cell;
  if (Number.isNaN(value.getTime())) return '#DATE';
  const stamp = new Date(Math.round(value.getTime() / 60_000) * 60_000).toISOString();
  // A time of day is stored as a date at the start of the spreadsheet's calendar.
  return value.getUTCFullYear() <= 1904 ? stamp.slice(11, 16) : stamp.slice(0, 10);
}
