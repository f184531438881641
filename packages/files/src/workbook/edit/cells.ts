import type { Area } from '../../table.js';
import { addressOf, areaOf } from '../areas.js';
import { forEachRow } from '../spelling.js';
import { attributeOf, elementsOf, escapeXml, unescapeXml, withAttribute } from '../xml.js';
import { filledAlong } from './references.js';

export interface Formula {
  readonly text: string;
  readonly attributes: string;
}

/** A cell as its file has it. */
export interface StoredCell {
  readonly style?: string;
  readonly type?: string;
  /** The XML of its value, if it has one. */
  readonly value: string;
  readonly formula?: Formula;
  /** Its other attributes. */
  readonly attributes?: string;
  /** `written` once it has been given a value, and `stale` if its formula no longer gives the one that it has. */
  readonly state?: 'written' | 'stale';
}

export interface StoredRow {
  readonly attributes: string;
  readonly cells: Map<number, StoredCell>;
}

export type Rows = Map<number, StoredRow>;

/** The cells that an array formula fills. */
export function arrayOf({ formula }: StoredCell): Area | undefined {
  const reference = formula?.attributes ? attributeOf(formula, 'ref') : undefined;
  return reference === undefined ? undefined : areaOf(reference);
}

/** A shared formula is written once, in its first cell. Each of the others gets its own copy here. */
export function readRows(xml: string): Rows {
  const rows: Rows = new Map();
  const shared = new Map<string | undefined, { text: string; row: number; column: number }>();
  forEachRow(xml, (row, { attributes }, elements) => {
    const cells = elements.map(([column, cell]): [number, StoredCell] => {
      const element = cell.inner === '' ? undefined : elementsOf(cell.inner, 'f').at(0);
      let formula = element && { text: unescapeXml(element.inner), attributes: element.attributes };
      if (formula && attributeOf(formula, 't') === 'shared') {
        const id = attributeOf(formula, 'si');
        if (formula.text) shared.set(id, { text: formula.text, row, column });
        const first = shared.get(id);
        formula = first && {
          text: filledAlong(first.text, { row: row - first.row, column: column - first.column }),
          attributes: formula.attributes.replace(/\s(t|si|ref)\s*=\s*("[^"]*"|'[^']*')/g, ''),
        };
      }
      return [
        column,
        {
          style: attributeOf(cell, 's'),
          type: attributeOf(cell, 't'),
          value: element ? cell.inner.replace(element.text, '') : cell.inner,
          formula,
          attributes: cell.attributes.replace(/\s[rst]\s*=\s*("[^"]*"|'[^']*')/g, ''),
        },
      ];
    });
    rows.set(row, {
      attributes: withAttribute(withAttribute(attributes, 'r', undefined), 'spans', undefined),
      cells: new Map(cells),
    });
  });
  return rows;
}

export function rowsXml(rows: Rows, prefix: string): string {
  const inOrder = <Item>(items: ReadonlyMap<number, Item>): [number, Item][] =>
    [...items].sort((a, b) => a[0] - b[0]);
  const texts = inOrder(rows).map(([row, { attributes, cells }]) => {
    const inner = inOrder(cells).map(([column, { style, type, value, formula, attributes: others = '' }]) => {
      const own = ` r="${addressOf(row, column)}"${style ? ` s="${style}"` : ''}${type ? ` t="${type}"` : ''}${others}`;
      const content =
        (formula ? `<${prefix}f${formula.attributes}>${escapeXml(formula.text)}</${prefix}f>` : '') + value;
      return content === '' ? `<${prefix}c${own}/>` : `<${prefix}c${own}>${content}</${prefix}c>`;
    });
    return `<${prefix}row r="${row + 1}"${attributes}>${inner.join('')}</${prefix}row>`;
  });
  return `<${prefix}sheetData>${texts.join('')}</${prefix}sheetData>`;
}
