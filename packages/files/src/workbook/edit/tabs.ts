import { addressOf } from '../areas.js';
import type { Link } from '../unpack.js';
import { Worksheet } from '../worksheet.js';
import { append, attributeOf, changed, elementsOf, escapeXml, prefixOf, replaceElements } from '../xml.js';
import type { Contents } from './contents.js';
import { copyPart, linkToCopy, removeLinks } from './links.js';
import { type Name, namesIn } from './names.js';
import { withoutEmptyExtensions } from './ranges.js';
import { isSame, rewrite, type Rewriter } from './references.js';
import { freeName } from './tables.js';

const LONGEST_NAME = 31;
/** The kinds of link that a copy can have of its own. */
const COPIED = ['table', 'hyperlink', 'printerSettings', 'image', 'drawing'];
/** What the others are to a user. Notes are about the old period's days, and the rest is tied to the whole workbook. */
const LEFT: Partial<Record<string, string>> = {
  comments: 'notes',
  threadedComment: 'notes',
  ctrlProp: 'buttons and other controls',
  control: 'buttons and other controls',
  oleObject: 'embedded files',
  package: 'embedded files',
  pivotTable: 'pivot tables',
  slicer: 'slicers',
  timeline: 'slicers',
  queryTable: 'queries',
  drawing: 'pictures and charts',
};
const LEFT_ELEMENTS = [
  'legacyDrawing',
  'controls',
  'oleObjects',
  'customProperties',
  'slicerList',
  'timelineRefs',
];

/** A name that a tab can have, and that none of some others has. */
export function tabName(wanted: string, others: readonly string[]): string {
  const cut = (text: string, length: number): string =>
    text
      .slice(0, length)
      .replace(/\p{Cs}$/u, '')
      .replace(/^'|'$/g, '-')
      .trim();
  const plain = cut(wanted.replace(/[\\/?*[\]:\p{Cc}]/gu, '-').trim(), LONGEST_NAME) || 'Roster';
  // Excel keeps "History" for itself.
  const taken = new Set(['history', ...others.map((name) => name.toLowerCase())]);
  return freeName(taken, plain, (number) => `${cut(plain, LONGEST_NAME - ` ${number}`.length)} ${number}`);
}

/** Copies a sheet as it is now to a last tab, which is the one that opens. */
export function copyTab(book: Contents<Worksheet>, model: Worksheet, wanted: string): Worksheet {
  const { parts } = book;
  const tabs = parts.tabs();
  const scope = tabs.findIndex(({ path }) => path === model.path);
  const name = tabName(
    wanted,
    tabs.map((tab) => tab.name),
  );
  model.save();

  // Controls and slicers have shapes in the drawing, which would be left without them.
  const links = parts.links(model.path);
  const isTied = parts
    .linked(model.path, 'drawing')
    .some((path) => /compatExt|slicer/i.test(parts.text(path)));
  const headerPicture = elementsOf(model.tail, 'legacyDrawingHF').map((each) => attributeOf(each, 'id'));
  const isKept = ({ id, kind }: Link): boolean =>
    headerPicture.includes(id) || (COPIED.includes(kind) && !(isTied && kind === 'drawing'));
  const path = copyPart(parts, model.path, isKept);
  const things = new Set(links.flatMap((link) => (isKept(link) ? [] : (LEFT[link.kind] ?? []))));
  if (things.size > 0) book.lose('book.notCopied', { tab: name, things: [...things] });

  const sheet = new Worksheet(book, name, path);
  [sheet.isCopy, sheet.isResized] = [true, model.isResized];
  model.forEachCell(({ state }, row, column) => state && sheet.update(row, column, { state }));
  sheet.head = sheet.head.replace(/\s(codeName|\w+:uid)="[^"]*"/g, '');
  const tail = [...LEFT_ELEMENTS, ...(isTied ? ['drawing'] : [])].reduce(
    (xml, each) => replaceElements(xml, each, () => ''),
    sheet.tail,
  );
  sheet.tail = withoutEmptyExtensions(
    replaceElements(tail, 'AlternateContent', ({ text, inner }) =>
      /<(?!\/|(\w+:)?(Choice|Fallback)\b)/.test(inner) ? text : '',
    ),
  );

  const tableNames = identifyTables(book, sheet);
  const toCopy: Rewriter = {
    sheet: (other) => (isSame(other, model.name) ? name : other),
    name: (other, file) => (file?.startsWith('[') ? other : (tableNames.get(other.toLowerCase()) ?? other)),
  };
  sheet.changeFormulas((formula) => rewrite(formula, toCopy));
  const words = [model.name, ...model.tables.map((table) => table.name)];
  let cell: string | undefined;
  sheet.forEachCell(({ formula }, row, column) => {
    const texts = formula && /\bINDIRECT\(/i.test(formula.text) ? formula.text.match(/"[^"]*"/g) : undefined;
    if (texts?.some((text) => words.some((word) => text.includes(word)))) cell ??= addressOf(row, column);
  });
  if (cell) book.lose('book.fixedFormula', { tab: name, cell });
  const names = namesFor(namesIn(parts), scope, toCopy).map(({ element, formula }) =>
    changed(element, { localSheetId: tabs.length }, escapeXml(rewrite(formula, toCopy))),
  );

  const { element } = tabs[scope];
  const entry = changed(element, {
    name,
    state: undefined,
    sheetId: Math.max(...tabs.map((tab) => Number(attributeOf(tab.element, 'sheetId')))) + 1,
    [/\w+:id(?=\s*=)/.exec(element.attributes)?.[0] ?? 'r:id']: linkToCopy(
      parts,
      parts.main,
      model.path,
      path,
    ),
  });
  parts.change(parts.main, (xml) => append(append(xml, 'sheets', entry), 'definedNames', names.join('')));
  select(book, sheet, tabs.length);
  return sheet;
}

/** Gives the tables of a copy their own ids and names. Says what each old name, in lower case, has become. */
function identifyTables({ parts, sheets }: Contents, copy: Worksheet): Map<string, string> {
  const others = sheets.flatMap(({ tables }) => tables);
  const taken = new Set([...others, ...namesIn(parts)].map(({ name }) => name.toLowerCase()));
  let id = Math.max(0, ...others.map((table) => table.id));
  return new Map(
    copy.tables.map((table) => {
      const old = table.name;
      // Without the underscore, a short name and its number would be a cell.
      table.identify(
        ++id,
        freeName(taken, old, (number) => `${old.replace(/_\d+$/, '')}_${number}`),
      );
      removeLinks(parts, table.path, () => true);
      return [old.toLowerCase(), table.name];
    }),
  );
}

/** The names that a copy needs of its own: those of its model's scope, and the workbook's that lead to its model. */
function namesFor(names: readonly Name[], scope: number, toCopy: Rewriter): Name[] {
  const own = names.filter((name) => name.scope === scope);
  const isOwn = (name: string): boolean => own.some((each) => isSame(each.name, name));
  const leadsThere = ({ formula }: Name): boolean =>
    rewrite(formula, toCopy) !== formula ||
    rewrite(formula, { name: (name) => (isOwn(name) ? undefined : name) }) !== formula;
  for (;;) {
    const next = names.find((each) => each.scope === undefined && !isOwn(each.name) && leadsThere(each));
    if (!next) return own;
    own.push(next);
  }
}

/** With two tabs selected, all that is typed would go into both. */
function select({ parts, sheets }: Contents, sheet: Worksheet, place: number): void {
  const selected = (xml: string, isSelected: boolean): string =>
    replaceElements(xml, 'sheetView', (view) =>
      isSelected || attributeOf(view, 'tabSelected')
        ? changed(view, { tabSelected: isSelected ? 1 : undefined })
        : view.text,
    );
  for (const each of sheets) each.head = selected(each.head, each === sheet);
  for (const path of parts.linked(parts.main, 'chartsheet'))
    parts.change(path, (xml) => selected(xml, false));
  parts.change(parts.main, (xml) => {
    const prefix = prefixOf(xml);
    const withView =
      elementsOf(xml, 'workbookView').length > 0
        ? xml
        : replaceElements(xml, 'bookViews', () => '').replace(
            `<${prefix}sheets`,
            `<${prefix}bookViews><${prefix}workbookView/></${prefix}bookViews>$&`,
          );
    return replaceElements(withView, 'workbookView', (view) => changed(view, { activeTab: place }));
  });
}
