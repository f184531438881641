import { refuse } from '../../errors.js';
import type { Source } from '../../source.js';
import type { Sheet } from '../../table.js';
import { isCompoundFile } from '../containers.js';
import { Parts } from '../unpack.js';
import { pagesOfOds } from './ods.js';
import { Allowance, type Page, sheetOf } from './page.js';
import { pagesOfXlsx } from './xlsx.js';

/** The parts of an .xlsx workbook or one of its kin, which can be edited. For any other, what its tabs hold. */
export async function openWorkbook(source: Source): Promise<Parts | Page[]> {
  if (isCompoundFile(source.bytes))
    return (await import('./xls.js')).pagesOfXls(source, new Allowance(source));
  const parts = new Parts(source);
  if (parts.text('META-INF/manifest.xml').includes('encryption-data'))
    refuse(source.name, undefined, 'workbook.password');
  if (parts.bytes.has('content.xml')) return pagesOfOds(parts, new Allowance(source));
  if (parts.main.endsWith('.bin')) refuse(source.name, undefined, 'workbook.otherKind', { format: '.xlsb' });
  if (parts.bytes.has('Index/Document.iwa'))
    refuse(source.name, undefined, 'workbook.otherKind', { format: 'Numbers' });
  if (parts.tabs().length === 0) throw new Error('it has no tabs');
  return parts;
}

export async function sheetsIn(source: Source): Promise<Sheet[]> {
  const opened = await openWorkbook(source);
  const pages = opened instanceof Parts ? pagesOfXlsx(opened, new Allowance(source)) : opened;
  return pages.map((page) => sheetOf(source, page));
}
