import { zipSync } from 'fflate';
import { Parts } from '../unpack.js';
import { attributeOf, changed, elementsOf, prefixOf, replaceElements } from '../xml.js';
import type { Contents } from './contents.js';
import { settleHeadings } from './headings.js';
import { removeLinks, setType, TYPES } from './links.js';
import { forgetStaleResults } from './results.js';

export const MAIN_TYPES = {
  '.xlsx': 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml',
  '.xlsm': 'application/vnd.ms-excel.sheet.macroEnabled.main+xml',
};
/** What the format puts after the settings for calculation (ECMA-376 part 1, 18.2.27). */
const AFTER_CALCULATION =
  /<(\w+:)?(oleSize|customWorkbookViews|pivotCaches|smartTagPr|smartTagTypes|webPublishing|fileRecoveryPr|webPublishObjects|extLst)\b|<\/(\w+:)?workbook>/;

/** The workbook, marked to be calculated when it is opened. Its list of formulas is out of date, and is made anew then. */
export function pack(book: Contents, extension: keyof typeof MAIN_TYPES): Uint8Array {
  for (const sheet of book.sheets) for (const table of sheet.tables) settleHeadings(book, sheet, table);
  forgetStaleResults(book);
  for (const sheet of book.sheets) sheet.save();

  const parts = new Parts();
  // Some programs tell the format by the first part.
  for (const path of [TYPES, ...book.parts.bytes.keys()])
    parts.bytes.set(path, book.parts.bytes.get(path) ?? new Uint8Array());
  const { main } = parts;
  removeLinks(parts, main, ({ kind }) => kind === 'calcChain');
  setType(parts, main, MAIN_TYPES[extension]);
  if (extension === '.xlsx') {
    if (removeLinks(parts, main, ({ kind }) => kind === 'vbaProject').length > 0) book.lose('book.macros');
    parts.change(TYPES, (xml) =>
      replaceElements(xml, 'Default', (type) =>
        attributeOf(type, 'ContentType')?.endsWith('vbaProject')
          ? changed(type, { ContentType: 'application/octet-stream' })
          : type.text,
      ),
    );
  }
  parts.change(main, (xml) => {
    if (elementsOf(xml, 'calcPr').length > 0)
      return replaceElements(xml, 'calcPr', (each) => changed(each, { fullCalcOnLoad: 1 }));
    const start = xml.search(/<\/(\w+:)?sheets>/);
    return (
      xml.slice(0, start) +
      xml.slice(start).replace(AFTER_CALCULATION, `<${prefixOf(xml)}calcPr fullCalcOnLoad="1"/>$&`)
    );
  });
  // A pivot table keeps its own copy of its source.
  for (const path of parts.linked(main, 'pivotCacheDefinition'))
    parts.change(path, (xml) =>
      elementsOf(xml, 'worksheetSource').length === 0
        ? xml
        : replaceElements(xml, 'pivotCacheDefinition', (each) => changed(each, { refreshOnLoad: 1 })),
    );
  return zipSync(Object.fromEntries(parts.bytes));
}
