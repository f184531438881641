import { type Area, type Cell, cellKey, columnOfLetters, type Marks, NO_VALUE } from '../table.js';
import type { Parts } from './unpack.js';
import { attributeOf, type Element, elementsOf, isTrue, unescapeXml } from './xml.js';

/** Visits the rows of a sheet, and their cells, with their places from 0. A file may leave out those that follow on. */
export function forEachRow(
  xml: string,
  visit: (row: number, element: Element, cells: () => [column: number, cell: Element][]) => void,
): void {
  let row = -1;
  for (const element of elementsOf(xml, 'row')) {
    row = Number(attributeOf(element, 'r') ?? row + 2) - 1;
    visit(row, element, () => {
      let column = -1;
      return elementsOf(element.inner, 'c').map((cell) => {
        const letters = attributeOf(cell, 'r')?.replace(/\d/g, '');
        return [(column = letters ? columnOfLetters(letters) : column + 1), cell];
      });
    });
  }
}

export function areaOf(reference: string): Area {
  const [first, last = first] = Array.from(reference.matchAll(/([A-Z]+)\$?(\d+)/gi), ([, letters, row]) => [
    Number(row) - 1,
    columnOfLetters(letters),
  ]);
  return { top: first[0], left: first[1], bottom: last[0], right: last[1] };
}

const isStruck = (xml: string): boolean =>
  elementsOf(xml, 'strike').some((strike) => isTrue(attributeOf(strike, 'val') ?? '1'));

/** Gives a function that finds a sheet's marks, and writes its errors and its merged values into its rows. */
export function markReader(parts: Parts): (xml: string, rows: Cell[][]) => Marks {
  const styles = parts.text('xl/styles.xml');
  const fonts = elementsOf(elementsOf(styles, 'fonts').at(0)?.inner, 'font').map(({ inner }) =>
    isStruck(inner),
  );
  const struckStyles = elementsOf(elementsOf(styles, 'cellXfs').at(0)?.inner, 'xf').map(
    (style) => fonts[Number(attributeOf(style, 'fontId'))],
  );
  const strings = parts.text('xl/sharedStrings.xml');
  const struckStrings = strings.includes('strike')
    ? elementsOf(strings, 'si').map(({ inner }) => isStruck(inner))
    : [];
  const hasStrikes = [...struckStyles, ...struckStrings].includes(true);

  return (xml, rows) => {
    const marks = {
      hiddenRows: new Set<number>(),
      struck: new Set<string>(),
      merged: new Map<string, Area>(),
    };
    const put = (row: number, column: number, value: Cell): void => {
      while (rows.length <= row) rows.push([]);
      while (rows[row].length < column) rows[row].push('');
      rows[row][column] = value;
    };
    forEachRow(xml, (row, element, cells) => {
      if (isTrue(attributeOf(element, 'hidden'))) marks.hiddenRows.add(row);
      if (!hasStrikes && !/t=["']e["']|<(\w+:)?(f|strike)\b/.test(element.inner)) return;
      for (const [column, cell] of cells()) {
        const [type, value] = [attributeOf(cell, 't'), elementsOf(cell.inner, 'v').at(0)?.inner];
        // A formula's result may be the empty text, but not the empty number.
        const isEmpty = type === 'str' ? value === undefined : !value && type !== 'inlineStr';
        if (type === 'e') put(row, column, unescapeXml(value ?? '') || NO_VALUE);
        else if (isEmpty && elementsOf(cell.inner, 'f').length > 0) put(row, column, NO_VALUE);
        if (
          struckStyles[Number(attributeOf(cell, 's'))] ||
          (type === 's' ? struckStrings[Number(value)] : isStruck(cell.inner))
        )
          marks.struck.add(cellKey(row, column));
      }
    });

    const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
    for (const merge of elementsOf(xml, 'mergeCell')) {
      const area = areaOf(attributeOf(merge, 'ref') ?? 'A1');
      const value = rows.at(area.top)?.at(area.left) ?? '';
      // Ranges do not overlap, unless the file is damaged.
      if (marks.merged.size > rows.length * width) break;
      for (let row = area.top; row <= Math.min(area.bottom, rows.length - 1); row++) {
        for (let column = area.left; column <= Math.min(area.right, width - 1); column++) {
          put(row, column, value);
          marks.merged.set(cellKey(row, column), area);
          if (marks.struck.has(cellKey(area.top, area.left))) marks.struck.add(cellKey(row, column));
        }
      }
    }
    return marks;
  };
}
