// OpenDocument 1.3 part 3, section 9. Rows may stand in groups or among the titles to print, and any line may be repeated.
import { NO_VALUE } from '../../table.js';
import { DATE_FORMAT, DURATION_FORMAT, serialOfIso, TIME_FORMAT } from '../dates.js';
import type { Parts } from '../unpack.js';
import { attributeOf, type Element, elementsOf, isTrue, replaceElements, unescapeXml } from '../xml.js';
import { type Allowance, type Entry, Page } from './page.js';

/** The most that a cell's text can have in Excel. */
const LONGEST_TEXT = 32_767;
const COVERED = ' covered="true"';

const countOf = (element: Element, name: string): number =>
  Math.max(1, Math.trunc(Number(attributeOf(element, name))) || 1);
const isHidden = (line: Element): boolean => (attributeOf(line, 'visibility') ?? 'visible') !== 'visible';

export function pagesOfOds(parts: Parts, allowance: Allowance): Page[] {
  const content = parts.text('content.xml');
  const body = elementsOf(content, 'spreadsheet').at(0);
  if (!body) throw new Error('it has no tabs');
  const styles = new Map(
    [parts.text('styles.xml'), content]
      .flatMap((xml) => elementsOf(xml, 'style'))
      .map((style) => [attributeOf(style, 'name'), style]),
  );
  const clocks = new Set(
    [parts.text('styles.xml'), content]
      .flatMap((xml) => elementsOf(xml, 'time-style'))
      .filter((style) => attributeOf(style, 'truncate-on-overflow') !== 'false')
      .map((style) => attributeOf(style, 'name')),
  );
  /** What a style says, or else the one that it is based on. */
  function setting(name: string | undefined, key: string, depth = 0): string | undefined {
    const style = name === undefined ? name : styles.get(name);
    if (!style || depth > 10) return undefined;
    return (
      new RegExp(`:${key}="([^"]*)`).exec(style.text)?.[1] ??
      setting(attributeOf(style, 'parent-style-name'), key, depth + 1)
    );
  }
  const strikes = new Set(
    [...styles.keys()].filter(
      (name) => name !== undefined && (setting(name, 'text-line-through-style') ?? 'none') !== 'none',
    ),
  );

  function valueOf(cell: Element, style: string | undefined): Entry {
    const type = attributeOf(cell, 'value-type');
    if (type === undefined || type === 'string' || cell.attributes.includes('value-type="error"'))
      return { value: textIn(cell.inner) || (attributeOf(cell, 'string-value') ?? '') };
    if (type === 'boolean') return { value: isTrue(attributeOf(cell, 'boolean-value')) };
    if (type === 'date' || type === 'time') {
      const value = serialOfIso(attributeOf(cell, `${type}-value`) ?? '') ?? '#DATE';
      const isClock =
        clocks.has(setting(style, 'data-style-name')) || (Number(value) >= 0 && Number(value) < 1);
      return { value, format: type === 'date' ? DATE_FORMAT : isClock ? TIME_FORMAT : DURATION_FORMAT };
    }
    const value = Number(attributeOf(cell, 'value'));
    return Number.isFinite(value)
      ? { value, format: type === 'percentage' ? '0%' : undefined }
      : { value: NO_VALUE };
  }

  // Notes and shapes have paragraphs too, and a linked file has tables.
  const plain = ['annotation', 'shapes', 'frame', 'custom-shape', 'dde-links'].reduce(
    (xml, name) => replaceElements(xml, name, () => ''),
    body.inner
      .replace(/<(\w+:)covered-table-cell\b/g, `<$1table-cell${COVERED}`)
      .replace(/<\/(\w+:)covered-/g, '</$1'),
  );
  return elementsOf(plain, 'table').map((table) => {
    const page = new Page(
      attributeOf(table, 'name') ?? '',
      setting(attributeOf(table, 'style-name'), 'display') === 'false',
      allowance,
    );
    let end = 0;
    const columns = elementsOf(table.inner, 'table-column').map((column) => {
      const start = end;
      end += countOf(column, 'number-columns-repeated');
      if (isHidden(column)) page.hiddenColumns.push([start, end - 1]);
      return { end, style: attributeOf(column, 'default-cell-style-name') };
    });

    let top = 0;
    for (const line of elementsOf(table.inner, 'table-row')) {
      const bottom = top + countOf(line, 'number-rows-repeated');
      if (isHidden(line)) page.hiddenRows.push([top, bottom - 1]);
      let right = 0;
      for (const cell of elementsOf(line.inner, 'table-cell')) {
        const left = right;
        right += countOf(cell, 'number-columns-repeated');
        const [height, width] = [
          countOf(cell, 'number-rows-spanned'),
          countOf(cell, 'number-columns-spanned'),
        ];
        const hasFormula = attributeOf(cell, 'formula') !== undefined;
        const isBlank = cell.inner === '' && !hasFormula && attributeOf(cell, 'value-type') === undefined;
        if (cell.attributes.startsWith(COVERED) || (isBlank && height * width === 1)) continue;
        const style = attributeOf(cell, 'style-name') ?? columns.find((each) => left < each.end)?.style;
        const isStruck = [
          style,
          ...elementsOf(cell.inner, 'span').map((span) => attributeOf(span, 'style-name')),
        ].some((name) => strikes.has(name));
        const entry = { ...valueOf(cell, style), hasFormula, isStruck };
        if (entry.value === '' && !hasFormula && height * width === 1) continue;
        for (let row = top; row < bottom; row++) {
          for (let column = left; column < right; column++) {
            page.put(row, column, entry);
            if (height * width === 1) continue;
            allowance.spend(1);
            page.merges.push({ top: row, left: column, bottom: row + height - 1, right: column + width - 1 });
          }
        }
      }
      top = bottom;
    }
    return page;
  });
}

function textIn(xml: string): string {
  let room = LONGEST_TEXT;
  const spaces = (element: Element): string => {
    const count = Math.min(room, countOf(element, 'c'));
    room -= count;
    return ' '.repeat(count);
  };
  const lines = elementsOf(xml, 'p').map(({ inner }) => {
    const spaced = replaceElements(
      replaceElements(replaceElements(inner, 's', spaces), 'tab', () => '\t'),
      'line-break',
      () => '\n',
    );
    return unescapeXml(spaced.replace(/<[^<>]*>/g, ''));
  });
  return lines.join('\n');
}
