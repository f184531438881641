import CFB from 'cfb';
import { readXls } from 'hucre/xlsx';
import { refuse } from '../../errors.js';
import type { Source } from '../../source.js';
import { DAYS_TO_1904, from1904, serialOfTime } from '../dates.js';
import type { Allowance, Page } from './page.js';
import { surveyOf, UNREAD } from './xls-marks.js';

/** The library gives the values. What it leaves out comes from a survey of the same records. */
export async function pagesOfXls({ name, bytes }: Source, allowance: Allowance): Promise<Page[]> {
  const container = CFB.parse(bytes);
  const streamOf = (path: string): Uint8Array | undefined => {
    const entry = CFB.find(container, `/${path}`);
    return entry ? Uint8Array.from(entry.content) : undefined;
  };
  if (streamOf('EncryptedPackage')) refuse(name, undefined, 'workbook.password');
  const stream = streamOf('Workbook');
  if (!stream && streamOf('Book')) refuse(name, undefined, 'workbook.otherKind', { format: 'Excel 95' });
  if (!stream) throw new Error('it has no tabs');
  const survey = surveyOf(stream, allowance);
  if (survey.hasPassword) refuse(name, undefined, 'workbook.password');

  // That calendar has no 29 February 1900, so its dates give back the stored numbers exactly.
  const { sheets } = await readXls(bytes, { dateSystem: '1904' });
  return survey.pages.flatMap((page, at) => {
    page?.forEach((entry, row, column) => {
      if (entry.value !== UNREAD) return;
      const given = sheets[at].rows.at(row)?.at(column) ?? '';
      const value = given instanceof Date ? serialOfTime(given.getTime()) - DAYS_TO_1904 : given;
      const isMoved = typeof value === 'number' && survey.startsIn1904;
      (page.rows[row] ?? [])[column] = { ...entry, value: isMoved ? from1904(value, entry.format) : value };
    });
    return page ?? [];
  });
}
