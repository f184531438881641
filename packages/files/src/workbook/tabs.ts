import { foldName } from '@rotaguard/scenario';
import { zipSync } from 'fflate';
import { BOOK, BOOK_LINKS, type Parts, type Tab } from './unpack.js';
import { Worksheet } from './worksheet.js';
import { attributeOf, elementPattern, elementsOf, escapeXml, withAttribute } from './xml.js';

const TYPES = '[Content_Types].xml';
const WORKSHEET = {
  link: 'http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet',
  type: 'application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml',
};
/** These live in parts of their own, which belong to one sheet. */
const ATTACHED = [
  'drawing',
  'legacyDrawing',
  'legacyDrawingHF',
  'tableParts',
  'hyperlinks',
  'picture',
  'oleObjects',
  'controls',
];

const append = (xml: string, list: string, item: string): string =>
  xml.replace(new RegExp(`</(\\w+:)?${list}>`), (end) => item + end);

/** Adds a sheet as the last tab, which is the one that opens. Says its name, and whether it had attachments to leave behind. */
export function addTab(
  parts: Parts,
  model: Tab,
  wanted: string,
  sheet: Worksheet,
): { name: string; hasLost: boolean } {
  const tabs = parts.tabs();
  const plain = wanted.replace(/[\\/?*[\]:']/g, '-').slice(0, 27);
  let name = plain;
  for (let copy = 2; tabs.some((tab) => foldName(tab.name) === foldName(name)); copy++)
    name = `${plain} ${copy}`;
  let number = Math.max(...tabs.map(({ element }) => Number(attributeOf(element, 'sheetId')))) + 1;
  while (
    parts.bytes.has(`xl/worksheets/sheet${number}.xml`) ||
    parts.text(BOOK_LINKS).includes(`"rIdTab${number}"`)
  )
    number++;
  const [path, id] = [`worksheets/sheet${number}.xml`, `rIdTab${number}`];

  const { tail } = sheet;
  sheet.tail = ATTACHED.reduce((xml, element) => xml.replace(elementPattern(element), ''), tail);
  const hasLost = sheet.tail !== tail;
  sheet.tail = sheet.tail.replace(/\s\w+:id="[^"]*"/g, '');
  sheet.head = sheet.head.replace(/\s(codeName|\w+:uid)="[^"]*"/g, '');
  for (const tab of tabs)
    if (tab.path)
      parts.change(tab.path, (xml) =>
        xml.replace(/(<(?:\w+:)?sheetView\b[^>]*?)\stabSelected="(?:1|true)"/, '$1'),
      );
  parts.change(`xl/${path}`, () => sheet.toXml());

  const entry = model.element.text
    .replace(/\sstate="[^"]*"/, '')
    .replace(/(\sname=)("[^"]*"|'[^']*')/, (_, key: string) => `${key}"${escapeXml(name)}"`)
    .replace(/(\ssheetId=)("[^"]*"|'[^']*')/, `$1"${number}"`)
    .replace(/(\s\w+:id=)("[^"]*"|'[^']*')/, `$1"${id}"`);
  parts.change(BOOK, (xml) =>
    append(xml, 'sheets', entry).replace(elementPattern('workbookView'), (text, attributes: string) =>
      text.replace(
        /workbookView[^]*?(?=\s*\/?>)/,
        () => `workbookView${withAttribute(attributes, 'activeTab', tabs.length)}`,
      ),
    ),
  );
  parts.change(BOOK_LINKS, (xml) =>
    append(xml, 'Relationships', `<Relationship Id="${id}" Type="${WORKSHEET.link}" Target="${path}"/>`),
  );
  parts.change(TYPES, (xml) =>
    append(xml, 'Types', `<Override PartName="/xl/${path}" ContentType="${WORKSHEET.type}"/>`),
  );
  return { name, hasLost };
}

/** Takes the results off the formulas that other tabs have for a changed one. */
export function forgetResultsFrom(parts: Parts, changed: Tab, isKept: (tab: Tab) => boolean): void {
  const names = [`${changed.name}!`, `${changed.name.replaceAll("'", "''")}'!`];
  for (const tab of parts.tabs()) {
    if (
      !tab.path ||
      tab.name === changed.name ||
      isKept(tab) ||
      elementsOf(parts.text(tab.path), 'f').length === 0
    )
      continue;
    const sheet = new Worksheet(parts.text(tab.path));
    if (sheet.forgetResults((_row, _column, formula) => names.some((name) => formula.includes(name))))
      parts.change(tab.path, () => sheet.toXml());
  }
}

/** The workbook, marked to be calculated when it is opened. Its list of formulas is out of date, and is made anew then. */
export function pack(parts: Parts): Uint8Array {
  parts.bytes.delete('xl/calcChain.xml');
  for (const path of [TYPES, BOOK_LINKS])
    parts.change(path, (xml) => xml.replace(/<[^<>]*calcChain\.xml[^<>]*\/>/g, ''));
  parts.change(BOOK, (xml) =>
    xml.replace(
      /(<(?:\w+:)?calcPr)([^<>]*?)(\s*\/?>)/,
      (_, start: string, attributes: string, end: string) =>
        start + withAttribute(attributes, 'fullCalcOnLoad', 1) + end,
    ),
  );
  return zipSync(Object.fromEntries(parts.bytes));
}
