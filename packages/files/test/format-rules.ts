// The rules of ECMA-376, and of Excel, that make it offer to repair a workbook. It shares no code with the writer.
import { posix } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';

const ORDER = {
  worksheet: `sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetCalcPr sheetProtection protectedRanges
    scenarios autoFilter sortState dataConsolidate customSheetViews mergeCells phoneticPr conditionalFormatting
    dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks customProperties
    cellWatches ignoredErrors smartTags drawing legacyDrawing legacyDrawingHF drawingHF picture oleObjects controls
    webPublishItems tableParts extLst`,
  workbook: `fileVersion fileSharing workbookPr workbookProtection bookViews sheets functionGroups externalReferences
    definedNames calcPr oleSize customWorkbookViews pivotCaches smartTagPr smartTagTypes webPublishing fileRecoveryPr
    webPublishObjects extLst`,
  styleSheet: 'numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles colors extLst',
  table: 'autoFilter sortState tableColumns tableStyleInfo extLst',
};
const NEVER_EMPTY =
  'cols mergeCells dataValidations hyperlinks protectedRanges ignoredErrors tableColumns sheets'.split(' ');
const COUNTED =
  'mergeCells dataValidations tableParts tableColumns rowBreaks colBreaks cellXfs numFmts'.split(' ');
const TYPED = ['worksheet', 'table', 'styles', 'sharedStrings', 'comments', 'drawing', 'chart', 'calcChain'];
const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

interface Node {
  name: string;
  attributes: Record<string, string>;
  children: Node[];
  text: string;
}

function decode(text: string) {
  if (/&(?!#\d+;|#x[\da-f]+;|(amp|lt|gt|quot|apos);)|[^\P{Cc}\t\n\r\x7f-\x9f]/iu.test(text))
    throw new Error(`bad text "${text}"`);
  return text.replace(/&(#?)(\w+);/g, (_, isCode, name) =>
    isCode ? String.fromCodePoint(Number(`0${name}`)) : ENTITIES[name],
  );
}

/** Throws unless the XML is well formed. Elements lose their prefixes, and any prefix of `id` becomes `r`. */
function parse(xml: string): Node {
  const open = [{ tag: '', prefixes: ['xml', 'xmlns'], node: { children: [], text: '' } as unknown as Node }];
  const token =
    /<\?[^]*?\?>|<!--[^]*?-->|<!\[CDATA\[([^]*?)\]\]>|<\/([\w:.-]+)\s*>|<([\w:.-]+)((?:\s+[\w:.-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*)\s*(\/?)>|([^<]+)/y;
  while (token.lastIndex < xml.length) {
    const at = token.lastIndex;
    const [all, data, end, tag, list, isEmpty, text] = token.exec(xml) ?? [];
    const parent = open.at(-1);
    if (!all || (end && open.pop().tag !== end)) throw new Error(`bad XML at "${xml.slice(at, at + 40)}"`);
    parent.node.text += data ?? decode(text ?? '');
    if (!tag) continue;
    const pairs = [...list.matchAll(/([\w:.-]+)\s*=\s*("[^"]*"|'[^']*')/g)].map(([, key, value]) => [
      key,
      decode(value.slice(1, -1)),
    ]);
    const keys = pairs.map(([key]) => key);
    const prefixes = [
      ...parent.prefixes,
      ...keys.filter((key) => key.startsWith('xmlns:')).map((key) => key.slice(6)),
    ];
    if (new Set(keys).size < keys.length) throw new Error(`${tag} repeats an attribute`);
    if ([tag, ...keys].some((name) => name.includes(':') && !prefixes.includes(name.split(':')[0])))
      throw new Error(`${tag} uses a prefix that is not declared`);
    const attributes = Object.fromEntries(
      pairs.map(([key, value]) => [key.replace(/^\w+:id$/, 'r:id'), value]),
    );
    const node = { name: tag.split(':').at(-1), attributes, children: [], text: '' };
    parent.node.children.push(node);
    if (!isEmpty) open.push({ tag, prefixes, node });
  }
  if (open.length > 1 || open[0].node.children.length !== 1) throw new Error('the XML has no single root');
  return open[0].node.children[0];
}

function all(node: Node | undefined, name?: string, found: Node[] = []) {
  for (const child of node?.children ?? []) {
    if (name === undefined || child.name === name) found.push(child);
    all(child, name, found);
  }
  return found;
}

function box(reference = '') {
  const ends = reference.split(':').map((end) => /^\$?([A-Z]{1,3})\$?([1-9]\d*)$/.exec(end));
  if (ends.length > 2 || ends.includes(null)) return undefined;
  const [[left, top], [right, bottom] = [left, top]] = ends.map(([, letters, digits]) => [
    [...letters].reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0),
    Number(digits),
  ]);
  return left <= right && top <= bottom && right <= 16_384 && bottom <= 1_048_576
    ? { left, top, right, bottom }
    : undefined;
}

const meet = (a, b) =>
  a && b && a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
const repeats = (items: string[]) => {
  const seen = new Set();
  return items.filter((item) => seen.size === seen.add(item.toLowerCase()).size);
};
const unescaped = (text: string) =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
const stringOf = (node?: Node) =>
  unescaped(
    (node?.children ?? [])
      .map((each) => (each.name === 'r' ? stringOf(each) : each.name === 't' ? each.text : ''))
      .join(''),
  );

/** What is wrong with an .xlsx or .xlsm file. With an extension, its content type must be the one for that. */
export function faultsInWorkbook(bytes: Uint8Array, extension?: '.xlsx' | '.xlsm'): string[] {
  const faults: string[] = [];
  const must = (isSo: unknown, fault: string) => void (isSo || faults.push(fault));
  const files = Object.fromEntries(Object.entries(unzipSync(bytes)).filter(([path]) => !path.endsWith('/')));
  const parts: Record<string, Node> = {};
  for (const path of Object.keys(files).filter((each) => /\.(xml|rels)$/.test(each))) {
    try {
      parts[path] = parse(strFromU8(files[path]).replace(/^\ufeff/, ''));
    } catch (error) {
      return [`${path}: ${error.message}`];
    }
  }
  const linksOf = (from: string) =>
    all(parts[from.replace(/[^/]*$/, (file) => `_rels/${file}.rels`)], 'Relationship').map(
      ({ attributes: { Id, Type, Target, TargetMode } }) => ({
        id: Id,
        kind: posix.basename(Type),
        path:
          TargetMode === 'External' ? undefined : posix.resolve('/', posix.dirname(from), Target).slice(1),
      }),
    );
  const linked = (from: string, kind: string) =>
    linksOf(from).flatMap((link) => (link.kind === kind ? link.path : []));

  const overrides = all(parts['[Content_Types].xml'], 'Override').map(({ attributes }) => attributes);
  const defaults = all(parts['[Content_Types].xml'], 'Default').map(({ attributes }) => attributes);
  const typeOf = (path: string) =>
    (
      overrides.find(({ PartName }) => PartName === `/${path}`) ??
      defaults.find(({ Extension }) => path.endsWith(`.${Extension}`))
    )?.ContentType;
  for (const list of [
    Object.keys(files),
    overrides.map(({ PartName }) => PartName),
    defaults.map(({ Extension }) => Extension),
  ])
    for (const name of repeats(list)) faults.push(`${name} is listed twice`);
  for (const { PartName } of overrides)
    must(files[PartName.slice(1)], `${PartName} has a type, but is missing`);
  for (const path of ['', ...Object.keys(files)]) {
    must(path === '' || path === '[Content_Types].xml' || typeOf(path), `${path} has no content type`);
    const links = linksOf(path);
    must(repeats(links.map(({ id }) => id)).length === 0, `${path} repeats the id of a link`);
    for (const link of links.filter((each) => each.path !== undefined)) {
      must(files[link.path], `${path} links to ${link.path}, which is missing`);
      must(
        !TYPED.includes(link.kind) || typeOf(link.path)?.endsWith(`.${link.kind}+xml`),
        `${link.path} has the wrong content type`,
      );
    }
    const root = parts[path];
    const order = ORDER[root?.name]?.split(/\s+/) ?? [];
    const places = (root?.children ?? [])
      .map(({ name }) => order.indexOf(name))
      .filter((place) => place >= 0);
    must(
      places.every(
        (place, at) =>
          at === 0 ||
          place > places[at - 1] ||
          (place === places[at - 1] && /^(cols|cond)/.test(order[place])),
      ),
      `${path} has its elements out of order`,
    );
    for (const { name, attributes, children } of all(root)) {
      const { count, ref, sqref, 'r:id': id } = attributes;
      must(!id || links.some((link) => link.id === id), `${path}: ${name} has no link ${id}`);
      must(!NEVER_EMPTY.includes(name) || children.length > 0, `${path}: ${name} is empty`);
      must(
        !COUNTED.includes(name) || !count || Number(count) === children.length,
        `${path}: ${name} is miscounted`,
      );
      for (const each of [ref ?? [], sqref?.split(' ') ?? []].flat())
        must(box(each), `${path}: ${name} has the range "${each}"`);
    }
  }
  for (const kind of ['worksheet', 'table', 'drawing', 'chart', 'comments'])
    for (const path of repeats(Object.keys(files).flatMap((from) => linked(from, kind))))
      faults.push(`${path} has two owners`);

  const [main] = linked('', 'officeDocument');
  const hasMacroType = typeOf(main) === 'application/vnd.ms-excel.sheet.macroEnabled.main+xml';
  must(
    hasMacroType || typeOf(main)?.endsWith('spreadsheetml.sheet.main+xml'),
    'the workbook has the wrong content type',
  );
  must(
    !extension || hasMacroType === (extension === '.xlsm'),
    `the content type is not that of ${extension}`,
  );
  must(
    hasMacroType || !Object.keys(files).some((path) => path.includes('vbaProject')),
    'an .xlsx workbook has macros',
  );

  const tabs = all(parts[main], 'sheet').map(({ attributes }) => attributes);
  for (const key of ['name', 'sheetId', 'r:id'])
    for (const each of repeats(tabs.map((tab) => tab[key]))) faults.push(`two tabs have the ${key} ${each}`);
  for (const { name } of tabs)
    must(/^(?!'|history$)[^\\/?*[\]:]{1,31}(?<!')$/i.test(name), `no tab can be named "${name}"`);
  const active = tabs[Number(all(parts[main], 'workbookView')[0]?.attributes.activeTab ?? 0)];
  must(active && (active.state ?? 'visible') === 'visible', 'the tab that opens is hidden or missing');

  const strings = all(parts[linked(main, 'sharedStrings')[0]], 'si').map(stringOf);
  const styles = all(parts[linked(main, 'styles')[0]], 'cellXfs')[0]?.children.length ?? 1;
  const tables: Node[] = [];
  const formulas = all(parts[main], 'definedName').map(({ text }) => text);
  let selected = 0;
  for (const tab of tabs) {
    const { path } = linksOf(main).find(({ id }) => id === tab['r:id']) ?? {};
    const own = linked(path ?? '', 'table').map((each) => parts[each]);
    must(own.length === all(parts[path], 'tablePart').length, `${tab.name} does not list its tables`);
    faults.push(...faultsInSheet(parts[path], own, strings, styles).map((fault) => `${tab.name}: ${fault}`));
    tables.push(...own);
    for (const root of [parts[path], ...own])
      for (const node of all(root)) if (/^f$|formula/i.test(node.name)) formulas.push(node.text);
    selected += Number(
      all(parts[path], 'sheetView').some(({ attributes }) => /1|true/.test(attributes.tabSelected)),
    );
    for (const each of linked(path ?? '', 'comments'))
      must(
        repeats(all(parts[each], 'comment').map(({ attributes }) => attributes.ref)).length === 0,
        `${tab.name}: a cell has two notes`,
      );
  }
  must(selected <= 1, 'several tabs are selected');

  const names = all(parts[main], 'definedName').map(({ attributes }) => attributes);
  const tableNames = tables.map(({ attributes }) => attributes.displayName);
  for (const { name, localSheetId } of names) {
    must(localSheetId === undefined || tabs[localSheetId], `the name ${name} belongs to no tab`);
    must(!/^_xlnm\.Print/.test(name) || localSheetId !== undefined, `${name} belongs to no tab`);
  }
  for (const {
    text,
    attributes: { name, localSheetId },
  } of all(parts[main], 'definedName'))
    if (/^_xlnm\.Print/.test(name) && !text.includes('#REF!'))
      must(
        text.replaceAll("'", '').startsWith(`${tabs[localSheetId]?.name.replaceAll("'", '')}!`),
        `${name} is another tab's: ${text}`,
      );
  for (const name of repeats([
    ...tableNames.map((each) => `${each} `),
    ...names.map((each) => `${each.name} ${each.localSheetId ?? ''}`),
  ]))
    faults.push(`the name ${name.trim()} is used twice`);
  for (const name of tableNames)
    must(
      /^[\p{L}_\\][\p{L}\p{N}_.]*$/u.test(name) && !box(name.toUpperCase()),
      `no table can be named ${name}`,
    );
  must(repeats(tables.map(({ attributes }) => attributes.id)).length === 0, 'two tables have one id');

  for (const formula of new Set(formulas)) {
    const code = formula.replace(/"[^"]*"/g, '""');
    for (const [, quoted, plain] of code.matchAll(
      /(?:'((?:[^']|'')+)'|(?<![#\]\p{L}\p{N}_.])([\p{L}\p{N}_.]+))!/gu,
    ))
      for (const name of (plain ?? quoted.replaceAll("''", "'")).split(':'))
        must(
          name.includes('[') || tabs.some((tab) => tab.name.toLowerCase() === name.toLowerCase()),
          `${formula} names no tab`,
        );
    for (const [, name, inside] of code.matchAll(
      /([\p{L}_][\p{L}\p{N}_.]*)(\[(?:'.|\[(?:'.|[^\]])*\]|[^\]])*\])/gu,
    )) {
      const columns = all(tables[tableNames.indexOf(name)], 'tableColumn').map(({ attributes }) =>
        unescaped(attributes.name),
      );
      must(columns.length > 0, `${formula} names no table`);
      for (const [, column] of inside.matchAll(/\[(?!#)((?:'.|[^[\]])+)\]/g))
        must(columns.includes(column.replace(/'(.)/g, '$1')), `${formula} names no column`);
    }
  }
  return [...new Set(faults)];
}

function faultsInSheet(sheet: Node, tables: Node[], strings: string[], styles: number) {
  const faults: string[] = [];
  const must = (isSo: unknown, fault: string) => void (isSo || faults.push(fault));
  const cells = new Map<string, { text?: string; hasFormula: boolean }>();
  const [arrays, shared] = [[], new Set()];
  let row = 0;
  for (const line of all(all(sheet, 'sheetData')[0], 'row')) {
    const number = Number(line.attributes.r ?? row + 1);
    must(number > row, `row ${number} is out of order`);
    row = number;
    let column = 0;
    for (const cell of all(line, 'c')) {
      const { r, s = 0, t = 'n' } = cell.attributes;
      const place = r ? box(r) : { top: row, left: column + 1 };
      must(place?.top === row && place.left > column, `${r} is out of order`);
      column = place?.left;
      const [[formula], [value], [inline]] = ['f', 'v', 'is'].map((name) => all(cell, name));
      must(
        /^(f,?)?(v,?)?(is,?)?(extLst)?$/.test(cell.children.map(({ name }) => name).join()),
        `${r} has its parts out of order`,
      );
      must(Number(s) < styles, `${r} has no style ${s}`);
      must(t !== 'n' || Number.isFinite(Number(value?.text ?? 0)), `${r} is not a number`);
      must(t !== 's' || strings[Number(value?.text ?? 0)] !== undefined, `${r} has no string`);
      must(!inline || t === 'inlineStr', `${r} has a text of the wrong type`);
      const { t: kind, ref, si } = formula?.attributes ?? {};
      if (kind === 'shared' && ref) shared.add(si);
      must(kind !== 'shared' || shared.has(si), `${r} shares a formula that is missing`);
      if (kind === 'array')
        must(arrays.push(box(ref)) && ref?.split(':')[0] === r, `the array in ${r} starts elsewhere`);
      const text = { s: strings[Number(value?.text)], inlineStr: stringOf(inline), str: value?.text }[t];
      cells.set(`${row} ${column}`, { text, hasFormula: formula !== undefined });
    }
  }

  all(sheet, 'col').reduce((end, { attributes: { min, max } }) => {
    must(
      Number(min) > end && Number(max) >= Number(min) && Number(max) <= 16_384,
      `the columns ${min} to ${max} are out of order`,
    );
    return Number(max);
  }, 0);
  const merges = all(sheet, 'mergeCell').map(({ attributes }) => attributes.ref);
  for (const ref of merges) must(new Set(ref.split(':')).size === 2, `the merge ${ref} is one cell`);
  const blocks = [...merges, ...tables.map(({ attributes }) => attributes.ref)].map((ref) => ({
    ref,
    ...box(ref),
  }));
  blocks.forEach((one, at) =>
    blocks.slice(0, at).forEach((other) => must(!meet(one, other), `${other.ref} and ${one.ref} overlap`)),
  );
  const wide = arrays.filter((each) => each && (each.top < each.bottom || each.left < each.right));
  for (const one of wide)
    must(!arrays.some((other) => other !== one && meet(one, other)), 'two arrays overlap');

  for (const table of tables) {
    const { displayName: name, ref, headerRowCount = 1, totalsRowCount = 0 } = table.attributes;
    const { top, left, bottom, right } = box(ref) ?? {};
    const columns = all(table, 'tableColumn').map(({ attributes }) => attributes);
    must(columns.length === right - left + 1, `${name} is not as wide as its columns`);
    must(bottom - top + 1 > Number(headerRowCount) + Number(totalsRowCount), `${name} has no rows`);
    for (const key of ['id', 'name'])
      must(repeats(columns.map((each) => each[key])).length === 0, `two columns of ${name} have one ${key}`);
    columns.forEach((column, at) => {
      const [header, total] = [top, bottom].map((line) => cells.get(`${line} ${left + at}`));
      must(
        headerRowCount === '0' || (header?.text === unescaped(column.name) && !header.hasFormula),
        `the column ${column.name} of ${name} is not its header's text`,
      );
      if (Number(totalsRowCount) > 0 && column.totalsRowLabel)
        must(
          total?.text === unescaped(column.totalsRowLabel),
          `the label ${column.totalsRowLabel} of ${name} is not its cell's text`,
        );
    });
    for (const filter of all(table, 'autoFilter')) {
      const expected = { left, top, right, bottom: bottom - Number(totalsRowCount) };
      must(
        JSON.stringify(box(filter.attributes.ref)) === JSON.stringify(expected),
        `the filter of ${name} is not its range`,
      );
      for (const each of all(filter, 'filterColumn'))
        must(columns[each.attributes.colId], `the filter of ${name} has a stray column`);
    }
    for (const { attributes } of [...all(table, 'sortState'), ...all(table, 'sortCondition')]) {
      const own = box(attributes.ref);
      must(
        own?.top >= top && own.bottom <= bottom && own.left >= left && own.right <= right,
        `${name} sorts cells outside it`,
      );
    }
  }
  return faults;
}
