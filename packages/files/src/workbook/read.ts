import { tableFromCsv } from '../csv.js';
import { InputError, refuse } from '../errors.js';
import { checkFileSize, type Source } from '../source.js';
import type { Sheet } from '../table.js';

/** Tells a workbook by its first bytes. Throws `InputError` for the kinds that cannot be read. */
export function isWorkbook({ name, bytes }: Source): boolean {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf) refuse(name, undefined, 'workbook.old');
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;
}

export async function readWorkbook(source: Source): Promise<Sheet[]> {
  checkFileSize(source.name, source.bytes.length);
  const { sheetsIn } = await import('./values.js');
  try {
    return await sheetsIn(source);
  } catch (error) {
    if (error instanceof InputError) throw error;
    return refuse(source.name, undefined, 'workbook.damaged', {
      detail: (error as Error).message.slice(0, 200),
    });
  }
}

/** The sheets of a workbook, or a CSV file as one. */
export async function readSheets(source: Source): Promise<Sheet[]> {
  return isWorkbook(source) ? readWorkbook(source) : [{ ...tableFromCsv(source), name: '' }];
}
