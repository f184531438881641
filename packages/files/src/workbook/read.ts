import { tableFromCsv } from '../csv.js';
import { InputError, refuse } from '../errors.js';
import { checkFileSize, extensionOf, type Source } from '../source.js';
import type { Sheet } from '../table.js';
import { isCompoundFile, isZip } from './containers.js';

/** A zip file lists its parts at its end. This much holds thousands of them. */
const LIST_BYTES = 500_000;

/** Tells a workbook by its first bytes. */
export function isWorkbook({ bytes }: Source): boolean {
  return isZip(bytes) || isCompoundFile(bytes);
}

/** The extension that an edited copy of a file should have, so that it loses no macros. */
export function extensionFor({ name, bytes }: Source): '.xlsx' | '.xlsm' {
  if (!isZip(bytes)) return '.xlsx';
  const list = new TextDecoder().decode(bytes.subarray(-LIST_BYTES));
  return ['.xlsm', '.xltm'].includes(extensionOf(name)) || /vbaProject\.bin|xl\/macrosheets\//.test(list)
    ? '.xlsm'
    : '.xlsx';
}

/** Reads a workbook that is under the limit, and throws only `InputError` if it cannot. */
export async function guarded<Value>(source: Source, read: () => Promise<Value>): Promise<Value> {
  checkFileSize(source.name, source.bytes.length);
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    return refuse(source.name, undefined, 'workbook.damaged', {
      detail: (error as Error).message.slice(0, 200),
    });
  }
}

export async function readWorkbook(source: Source): Promise<Sheet[]> {
  const { sheetsIn } = await import('./formats/open.js');
  return guarded(source, () => sheetsIn(source));
}

/** The sheets of a workbook, or a CSV file as one. */
export async function readSheets(source: Source): Promise<Sheet[]> {
  return isWorkbook(source) ? readWorkbook(source) : [{ ...tableFromCsv(source), name: '' }];
}
