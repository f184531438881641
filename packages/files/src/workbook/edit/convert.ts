import { cellKey, type Table } from '../../table.js';
import { overlap } from '../areas.js';
import { DATE_FORMAT, kindOf, serialOfIso, shownAs } from '../dates.js';
import { Allowance, type Entry, Page } from '../formats/page.js';
import { linksPathOf, Parts } from '../unpack.js';
import { Worksheet } from '../worksheet.js';
import { escapeXml } from '../xml.js';
import { Contents } from './contents.js';
import { setType, TYPES } from './links.js';
import { withMerges } from './merges.js';
import { tabName } from './tabs.js';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const LINK = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const BOOK = 'xl/workbook.xml';
/** Plain, and struck through. */
const STYLES = `<styleSheet ${MAIN}><fonts count="2">${['', '<strike/>'].map((mark) => `<font>${mark}<sz val="11"/><name val="Calibri"/></font>`).join('')}</fonts><fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="2"><xf numFmtId="0" fontId="0"/><xf numFmtId="0" fontId="1" applyFont="1"/></cellXfs></styleSheet>`;
const WIDTHS = { least: 5, most: 30 };
/** A longer text is taken for a note. */
const LONGEST_NAME = 24;

/** A CSV file's cells. Only text that reads back the same becomes a number or a date, so `007` stays as it is. */
export function pageOfTable({ file, rows }: Table): Page {
  const page = new Page('', false, new Allowance({ name: file }));
  const entryOf = (text: string): Entry => {
    if (/^-?\d{1,15}(\.\d+)?$/.test(text) && String(Number(text)) === text) return { value: Number(text) };
    const serial = serialOfIso(text) ?? 0;
    return shownAs(serial, DATE_FORMAT) === text && text.length === DATE_FORMAT.length
      ? { value: serial, format: DATE_FORMAT }
      : { value: text };
  };
  rows.forEach((cells, row) => cells.forEach((cell, column) => page.put(row, column, entryOf(String(cell)))));
  return page;
}

/** A new .xlsx workbook with what some tabs hold. */
export function convert(pages: readonly Page[]): Contents<Worksheet> {
  const names: string[] = [];
  for (const { name } of pages) names.push(tabName(name, names));
  const book = new Contents<Worksheet>(emptyParts(pages, names));
  pages.forEach((page, at) => {
    const sheet = new Worksheet(book, names[at], `xl/worksheets/sheet${at + 1}.xml`);
    for (const [first, last] of page.hiddenRows)
      for (let row = first; row <= Math.min(last, page.rows.length - 1); row++)
        sheet.rows.set(row, { attributes: ' hidden="1"', cells: new Map() });
    let count = 0;
    page.forEach(({ value, format, isStruck, hasFormula }, row, column) => {
      if (isStruck) sheet.update(row, column, { style: '1' });
      sheet.write(row, column, value);
      if (format && typeof value === 'number' && format !== 'General') sheet.setFormat(row, column, format);
      if (hasFormula) count++;
    });
    const merges = page.merges.filter(
      (area, place) => page.merges.findIndex((other) => overlap(area, other)) === place,
    );
    sheet.tail = withMerges(sheet.tail, merges, '');
    if (count > 0) book.lose('book.formulasAsValues', { tab: sheet.name, count });
  });
  return book;
}

function emptyParts(pages: readonly Page[], names: readonly string[]): Parts {
  const parts = new Parts();
  const put = (path: string, xml: string): void =>
    parts.change(path, () => `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`);
  const link = (from: string, targets: readonly (readonly [kind: string, path: string])[]): void => {
    const links = targets.map(
      ([kind, path], at) => `<Relationship Id="rId${at + 1}" Type="${LINK}/${kind}" Target="${path}"/>`,
    );
    put(
      linksPathOf(from),
      `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join('')}</Relationships>`,
    );
  };
  put(
    TYPES,
    `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/></Types>`,
  );
  const shown = Math.max(
    0,
    pages.findIndex(({ isHidden }) => !isHidden),
  );
  const tabs = pages.map(
    ({ isHidden }, at) =>
      `<sheet name="${escapeXml(names[at])}" sheetId="${at + 1}"${isHidden && at !== shown ? ' state="hidden"' : ''} r:id="rId${at + 1}"/>`,
  );
  put(
    BOOK,
    `<workbook ${MAIN} xmlns:r="${LINK}"><bookViews><workbookView activeTab="${shown}"/></bookViews><sheets>${tabs.join('')}</sheets></workbook>`,
  );
  link('', [['officeDocument', BOOK]]);
  const own = [
    ...pages.map(
      (page, at) =>
        [
          'worksheet',
          `worksheets/sheet${at + 1}.xml`,
          `<worksheet ${MAIN}>${columnsXml(page)}<sheetData/></worksheet>`,
        ] as const,
    ),
    ['styles', 'styles.xml', STYLES] as const,
  ];
  link(
    BOOK,
    own.map(([kind, path]) => [kind, path]),
  );
  for (const [kind, path, xml] of own) {
    put(`xl/${path}`, xml);
    setType(parts, `xl/${path}`, `${TYPE}.${kind}+xml`);
  }
  return parts;
}

/** Columns that are wide enough for their values, since a date that does not fit shows as ####. */
function columnsXml(page: Page): string {
  const widths = new Array<number>(page.width).fill(WIDTHS.least);
  const dated = new Set<number>();
  page.forEach(({ format }, _row, column) => kindOf(format) === 'date' && dated.add(column));
  const merged = new Set(
    page.merges.flatMap(({ top, left, right }) => (right > left ? cellKey(top, left) : [])),
  );
  page.forEach(({ value, format = '' }, row, column) => {
    const letters = format.split(';')[0].replace(/\[[^\]]*\]|[\\"]|[_*]./g, '');
    const length =
      typeof value === 'number'
        ? Math.max(letters.length, String(shownAs(value, format)).length)
        : String(value).length;
    // A title or a note runs on over the empty cells beside it.
    const runsOn =
      typeof value === 'string' &&
      !page.rows[row]?.[column + 1] &&
      (dated.has(column) || length > LONGEST_NAME);
    if (runsOn || merged.has(cellKey(row, column))) return;
    widths[column] = Math.min(WIDTHS.most, Math.max(widths[column], length + 2));
  });
  const columns = widths.map((width, at) => {
    const isHidden = page.hiddenColumns.some(([first, last]) => first <= at && at <= last);
    return `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"${isHidden ? ' hidden="1"' : ''}/>`;
  });
  return columns.length > 0 ? `<cols>${columns.join('')}</cols>` : '';
}
