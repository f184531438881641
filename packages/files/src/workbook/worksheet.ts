import { range } from '@rotaguard/scenario';
import { type Area, columnLetters } from '../table.js';
import { areaOf, forEachRow } from './marks.js';
import { type Axis, moveReferences } from './references.js';
import {
  attributeOf,
  elementPattern,
  elementsOf,
  escapeCellText,
  escapeXml,
  unescapeXml,
  withAttribute,
} from './xml.js';

/** A cell as its file has it. */
export interface StoredCell {
  readonly style?: string;
  readonly type?: string;
  /** The XML of its value, if it has one. */
  readonly value: string;
  readonly formula?: { readonly text: string; readonly attributes: string };
}

interface StoredRow {
  readonly attributes: string;
  cells: Map<number, StoredCell>;
}

/** A sheet's XML, with its cells opened up for change. All else in it stays as it is. */
export class Worksheet {
  /** What comes before the cells, and after them. */
  head: string;
  tail: string;
  private rows = new Map<number, StoredRow>();
  private readonly prefix: string;

  constructor(xml: string) {
    const [data] = elementsOf(xml, 'sheetData');
    const at = xml.indexOf(data.text);
    [this.head, this.tail] = [xml.slice(0, at), xml.slice(at + data.text.length)];
    this.prefix = /^<(\w+:)?/.exec(data.text)?.[1] ?? '';

    // A shared formula is written once, in its first cell. Each of the others gets its own copy here.
    const shared = new Map<string | undefined, { text: string; row: number; column: number }>();
    forEachRow(data.inner, (row, { attributes }, cellsOf) => {
      const cells = cellsOf().map(([column, cell]): [number, StoredCell] => {
        const element = elementsOf(cell.inner, 'f').at(0);
        const stored = {
          style: attributeOf(cell, 's'),
          type: attributeOf(cell, 't'),
          value: cell.inner.replace(element?.text ?? '', ''),
        };
        if (!element || attributeOf(element, 't') !== 'shared')
          return [
            column,
            {
              ...stored,
              formula: element && { text: unescapeXml(element.inner), attributes: element.attributes },
            },
          ];
        if (element.inner)
          shared.set(attributeOf(element, 'si'), { text: unescapeXml(element.inner), row, column });
        const first = shared.get(attributeOf(element, 'si')) ?? { text: '', row, column };
        const text = moveReferences(first.text, ({ axis, index, isFixed }) =>
          isFixed ? index : index + { row, column }[axis] - first[axis],
        );
        return [column, { ...stored, formula: { text, attributes: '' } }];
      });
      this.rows.set(row, {
        attributes: withAttribute(withAttribute(attributes, 'r', undefined), 'spans', undefined),
        cells: new Map(cells),
      });
    });
  }

  cell(row: number, column: number): StoredCell | undefined {
    return this.rows.get(row)?.cells.get(column);
  }

  /** The number that a cell stores, as a date does. */
  numberAt(row: number, column: number): number | undefined {
    const cell = this.cell(row, column);
    const value = elementsOf(cell?.value, 'v').at(0)?.inner;
    return value && (cell?.type ?? 'n') === 'n' ? Number(value) : undefined;
  }

  update(row: number, column: number, change: Partial<StoredCell>): void {
    const stored = this.rows.get(row) ?? { attributes: '', cells: new Map<number, StoredCell>() };
    this.rows.set(row, stored);
    stored.cells.set(column, { value: '', ...stored.cells.get(column), ...change });
  }

  /** Text is stored as text, so it cannot run as a formula. With `keepsFormula`, this is only the result of the cell's own. */
  write(row: number, column: number, value: string | number, keepsFormula = false): void {
    const formula = keepsFormula ? this.cell(row, column)?.formula : undefined;
    const tag = (name: string, inner: string, attributes = ''): string =>
      `<${this.prefix}${name}${attributes}>${inner}</${this.prefix}${name}>`;
    if (typeof value === 'number' || formula)
      this.update(row, column, {
        formula,
        type: typeof value === 'number' ? undefined : 'str',
        value: tag('v', escapeXml(String(value))),
      });
    else if (value === '') this.update(row, column, { formula, type: undefined, value });
    else
      this.update(row, column, {
        formula,
        type: 'inlineStr',
        value: tag('is', tag('t', escapeXml(escapeCellText(value)), ' xml:space="preserve"')),
      });
  }

  /** Takes the old results off some formulas, so that whatever opens the workbook must work them out. */
  forgetResults(isStale: (row: number, column: number, formula: string) => boolean): boolean {
    let hasChanged = false;
    for (const [row, { cells }] of this.rows) {
      for (const [column, { formula }] of cells) {
        if (!formula || !isStale(row, column, formula.text)) continue;
        this.update(row, column, { type: undefined, value: '' });
        hasChanged = true;
      }
    }
    return hasChanged;
  }

  unmerge(isGone: (area: Area) => boolean): void {
    const tail = this.tail.replace(elementPattern('mergeCell'), (text, attributes: string) =>
      isGone(areaOf(attributeOf({ attributes }, 'ref') ?? 'A1')) ? '' : text,
    );
    this.tail = tail.replace(elementPattern('mergeCells'), (text, _attributes, inner = '') =>
      String(inner).includes('<') ? text.replace(/\scount="\d+"/, '') : '',
    );
  }

  /**
   * Puts copies of a row or a column in front of it, or with a negative count takes out those in front of it.
   * So each range that ended at it still does, as in a spreadsheet program.
   */
  resize(axis: Axis, last: number, count: number): void {
    const moved = (index: number): number => (index >= last ? index + count : Math.min(index, last + count));
    const isGone = (index: number): boolean => index < last && index >= last + count;
    const adjust = (text: string, offset?: number): string =>
      moveReferences(text, (each) => {
        if (each.axis !== axis) return each.index;
        // The last one and its copies keep their formulas as they would if they were filled along.
        return offset !== undefined && !each.isFixed
          ? each.index + offset
          : each.isOnOtherSheet
            ? each.index
            : moved(each.index);
      });
    const adjustAttributes = (xml: string): string =>
      xml.replace(/(\s(?:sq)?ref=")([^"]*)/g, (_, start: string, cells: string) => start + adjust(cells));
    function adjusted(cell: StoredCell, offset?: number): StoredCell {
      const { formula } = cell;
      const attributes =
        formula?.attributes.replace(
          /(\sref=")([^"]*)/,
          (_, start: string, cells: string) => start + adjust(cells, offset),
        ) ?? '';
      return formula ? { ...cell, formula: { text: adjust(formula.text, offset), attributes } } : cell;
    }
    function spread<Item>(
      items: ReadonlyMap<number, Item>,
      change: (item: Item, offset?: number) => Item,
    ): Map<number, Item> {
      const offsets = count > 0 ? range(count + 1) : [count];
      return new Map(
        [...items].flatMap(([index, item]): [number, Item][] => {
          if (index === last) return offsets.map((offset) => [last + offset, change(item, offset)]);
          return isGone(index) ? [] : [[moved(index), change(item)]];
        }),
      );
    }
    const each = (row: StoredRow, offset?: number): StoredRow => ({
      ...row,
      cells: new Map([...row.cells].map(([column, cell]) => [column, adjusted(cell, offset)])),
    });
    if (axis === 'row') this.rows = spread(this.rows, each);
    else for (const row of this.rows.values()) row.cells = spread(row.cells, adjusted);

    const [start, end] = axis === 'row' ? (['top', 'bottom'] as const) : (['left', 'right'] as const);
    this.unmerge((area) => isGone(area[start]) && (area[end] < last || area[end] - area[start] < 2));
    this.tail = adjustAttributes(this.tail).replace(
      /(<(?:\w+:)?(?:formula\d?|sqref|f)>)([^<]*)/g,
      (_, tag: string, text: string) => tag + escapeXml(adjust(unescapeXml(text))),
    );
    this.head = this.head.replace(elementPattern('dimension'), '');
    if (axis === 'row') return;
    this.head = this.head.replace(elementPattern('col'), (text, attributes: string) => {
      const [from, to] = ['min', 'max'].map((name) => Number(attributeOf({ attributes }, name)) - 1);
      const [min, max] = [
        count > 0 && from === last ? from : moved(from),
        isGone(to) ? last + count - 1 : Math.min(16_383, moved(to)),
      ];
      return min > max
        ? ''
        : text.replace(attributes, withAttribute(withAttribute(attributes, 'min', min + 1), 'max', max + 1));
    });
  }

  toXml(): string {
    const { prefix } = this;
    const inOrder = <Item>(items: ReadonlyMap<number, Item>): [number, Item][] =>
      [...items].sort((a, b) => a[0] - b[0]);
    const rows = inOrder(this.rows).map(([row, { attributes, cells }]) => {
      const texts = inOrder(cells).map(([column, { style, type, value, formula }]) => {
        const own = withAttribute(
          withAttribute(withAttribute('', 't', type), 's', style),
          'r',
          `${columnLetters(column)}${row + 1}`,
        );
        const text = formula
          ? `<${prefix}f${formula.attributes}>${escapeXml(formula.text)}</${prefix}f>`
          : '';
        return `<${prefix}c${own}>${text}${value}</${prefix}c>`;
      });
      return `<${prefix}row r="${row + 1}"${attributes}>${texts.join('')}</${prefix}row>`;
    });
    return `${this.head}<${prefix}sheetData>${rows.join('')}</${prefix}sheetData>${this.tail}`;
  }
}
