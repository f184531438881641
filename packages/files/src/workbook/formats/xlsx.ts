import { NO_VALUE } from '../../table.js';
import { areaOf } from '../areas.js';
import { DATE_FORMAT, DURATION_FORMAT, from1904, kindOf, serialOfIso, TIME_FORMAT } from '../dates.js';
import { columnsOf, forEachRow, plainText, sharedStrings, startsIn1904, stringIn } from '../spelling.js';
import { isStruck, Styles } from '../styles.js';
import type { Parts } from '../unpack.js';
import { attributeOf, type Element, elementsOf, isTrue } from '../xml.js';
import { type Allowance, type Entry, Page } from './page.js';

export function pagesOfXlsx(parts: Parts, allowance: Allowance): Page[] {
  const styles = new Styles(parts);
  const strings = sharedStrings(parts).map((xml) => ({ value: stringIn(xml), isStruck: isStruck(xml) }));
  const isFrom1904 = startsIn1904(parts);

  function valueOf(cell: Element, format: string | undefined, hasFormula: boolean): Entry {
    const type = attributeOf(cell, 't');
    const stored = elementsOf(cell.inner, 'v').at(0)?.inner;
    if (type === 'inlineStr' && !stored)
      return { value: stringIn(cell.inner), isStruck: isStruck(cell.inner) };
    // A formula's result may be the empty text, but not the empty number.
    if (stored === undefined || (stored === '' && type !== 'str'))
      return { value: hasFormula || type === 'e' ? NO_VALUE : '' };
    if (type === 's') {
      const text = strings.at(Number(stored));
      if (!text) throw new Error("some of its cells' texts are missing");
      return text;
    }
    if (type === 'b') return { value: isTrue(stored) };
    if (type === 'd') {
      const own = /^\d{4}-/.test(stored) ? DATE_FORMAT : stored.includes('P') ? DURATION_FORMAT : TIME_FORMAT;
      return { value: serialOfIso(stored) ?? '#DATE', format: kindOf(format) ? format : own };
    }
    const number = (type ?? 'n') === 'n' ? Number(stored) : NaN;
    if (!Number.isFinite(number)) return { value: plainText(stored) };
    return { value: isFrom1904 ? from1904(number, format) : number, format };
  }

  return parts.tabs().flatMap(({ name, path, isHidden }) => {
    if (path === undefined) return [];
    const xml = parts.text(path);
    const data = elementsOf(xml, 'sheetData').at(0);
    if (!data) throw new Error(`the tab "${name}" is missing or cut short`);
    const page = new Page(name, isHidden, allowance);
    forEachRow(data.inner, (row, element, cells) => {
      if (isTrue(attributeOf(element, 'hidden'))) page.hiddenRows.push([row, row]);
      for (const [column, cell] of cells) {
        if (cell.inner === '') continue;
        const style = styles.at(attributeOf(cell, 's'));
        const hasFormula = /<(\w+:)?f\b/.test(cell.inner);
        const { value, format, isStruck } = valueOf(cell, style?.format, hasFormula);
        page.put(row, column, { value, format, hasFormula, isStruck: isStruck === true || style?.isStruck });
      }
    });
    for (const each of elementsOf(xml, 'col'))
      if (isTrue(attributeOf(each, 'hidden'))) page.hiddenColumns.push(columnsOf(each));
    for (const each of elementsOf(xml, 'mergeCell')) page.merges.push(areaOf(attributeOf(each, 'ref')));
    return page;
  });
}
