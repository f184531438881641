// How the parts of an .xlsx workbook spell rows, cells and text.
import { columnOfLetters } from '../table.js';
import type { Parts } from './unpack.js';
import { attributeOf, type Element, elementsOf, isTrue, unescapeCellText, unescapeXml } from './xml.js';

/** Visits the rows of a sheet, and their cells, with their places from 0. A file may leave out those that follow on. */
export function forEachRow(
  xml: string,
  visit: (row: number, element: Element, cells: [column: number, cell: Element][]) => void,
): void {
  let row = -1;
  for (const element of elementsOf(xml, 'row')) {
    row = Number(attributeOf(element, 'r') ?? row + 2) - 1;
    let column = -1;
    visit(
      row,
      element,
      elementsOf(element.inner, 'c').map((cell) => {
        const letters = attributeOf(cell, 'r')?.replace(/\d/g, '');
        return [(column = letters ? columnOfLetters(letters) : column + 1), cell];
      }),
    );
  }
}

/** The text of a shared or an inline string, without the guide to its sound that Japanese names have. */
export function stringIn(xml: string): string {
  const runs = elementsOf(xml.replace(/<(\w+:)?rPh\b[^]*?<\/(\w+:)?rPh>/g, ''), 't');
  return runs.map(({ inner }) => plainText(inner)).join('');
}

export function plainText(xml: string): string {
  const data = /^<!\[CDATA\[([^]*)\]\]>$/.exec(xml)?.[1];
  return unescapeCellText(data ?? unescapeXml(xml.replace(/\r\n?/g, '\n')));
}

/** The XML of each string that cells name by number. */
export function sharedStrings(parts: Parts): string[] {
  return elementsOf(parts.text(parts.linked(parts.main, 'sharedStrings').at(0)), 'si').map(
    ({ inner }) => inner,
  );
}

export function startsIn1904(parts: Parts): boolean {
  return elementsOf(parts.text(parts.main), 'workbookPr').some((each) =>
    isTrue(attributeOf(each, 'date1904')),
  );
}

/** The first and the last column, from 0, that a `col` element is for. */
export function columnsOf(element: Element): [number, number] {
  return [Number(attributeOf(element, 'min')) - 1, Number(attributeOf(element, 'max')) - 1];
}
