import type { Area } from '../../table.js';
import { addressOf, areaOf, areaText, cellArea, isOneCell, overlap } from '../areas.js';
import { DATE_FORMAT, DAYS_TO_1904, from1904, kindOf, serialOfIso, shownAs } from '../dates.js';
import { arrayOf, readRows, type Rows, rowsXml, type StoredCell } from './cells.js';
import type { Shared } from './shared.js';
import { mergesIn, withMerges } from './merges.js';
import { changeFormulasIn } from './references.js';
import { ListTable } from './tables.js';
import { columnsOf, plainText, stringIn } from '../spelling.js';
import type { Look } from '../styles.js';
import {
  attributeOf,
  changed,
  elementsOf,
  escapeCellText,
  escapeXml,
  isTrue,
  prefixOf,
  replaceElements,
  withAttribute,
} from '../xml.js';

/** A sheet's XML, with its cells opened up for change. All else in it stays as it is. Rows and columns count from 0. */
export class OpenSheet {
  name: string;
  readonly path: string;
  /** What comes before the cells, and after them. */
  head: string;
  tail: string;
  rows: Rows;
  tables: ListTable[];
  /** Whether rows or columns have come or gone. */
  isResized = false;
  /** Whether it is a new tab. */
  isCopy = false;
  private isEdited = false;
  private arrays: Area[] | undefined;
  private readonly book: Shared;
  private readonly prefix: string;

  constructor(book: Shared, name: string, path: string) {
    [this.book, this.name, this.path] = [book, name, path];
    const xml = book.parts.text(path);
    const data = elementsOf(xml, 'sheetData').at(0);
    if (!data) throw new Error(`the tab "${name}" is missing or cut short`);
    const at = xml.indexOf(data.text);
    [this.head, this.tail] = [xml.slice(0, at), xml.slice(at + data.text.length)];
    this.prefix = prefixOf(data.text);
    this.rows = readRows(data.inner);
    this.tables = book.parts.linked(path, 'table').map((each) => new ListTable(book.parts, each));
  }

  cell(row: number, column: number): StoredCell | undefined {
    return this.rows.get(row)?.cells.get(column);
  }

  forEachCell(visit: (cell: StoredCell, row: number, column: number) => void): void {
    for (const [row, { cells }] of this.rows) for (const [column, cell] of cells) visit(cell, row, column);
  }

  /** The number that a cell stores, as a date does. */
  numberAt(row: number, column: number): number | undefined {
    const cell = this.cell(row, column);
    const value = elementsOf(cell?.value, 'v').at(0)?.inner;
    if (!value || cell?.type !== 'd') return value && (cell?.type ?? 'n') === 'n' ? Number(value) : undefined;
    const serial = serialOfIso(value);
    return serial !== undefined && this.book.startsIn1904 && serial >= DAYS_TO_1904
      ? serial - DAYS_TO_1904
      : serial;
  }

  /** What a cell holds now, with a date as `YYYY-MM-DD`. */
  textAt(row: number, column: number): string {
    const { type, style, value = '' } = this.cell(row, column) ?? {};
    const [number, format] = [this.numberAt(row, column), this.book.styles.at(style)?.format];
    if (number !== undefined)
      return String(shownAs(this.book.startsIn1904 ? from1904(number, format) : number, format));
    const stored = elementsOf(value, 'v').at(0)?.inner;
    if (stored === undefined) return stringIn(value);
    return type === 's' ? stringIn(this.book.strings.at(Number(stored)) ?? '') : plainText(stored);
  }

  update(row: number, column: number, change: Partial<StoredCell>): void {
    const stored = this.rows.get(row) ?? { attributes: '', cells: new Map<number, StoredCell>() };
    const cell = stored.cells.get(column) ?? { value: '', style: this.styleOfBlank(row, column) };
    this.rows.set(row, stored);
    stored.cells.set(column, { ...cell, ...('value' in change && { state: 'written' }), ...change });
    this.isEdited = true;
  }

  /** Text is stored as text, so it cannot run as a formula. With `keepsFormula`, this is only the result of the cell's own. */
  write(row: number, column: number, value: string | number | boolean, keepsFormula = false): void {
    if (typeof value !== 'string')
      return this.store(
        row,
        column,
        typeof value === 'boolean' ? 'b' : undefined,
        this.tag('v', String(Number(value))),
        keepsFormula,
      );
    const text = escapeXml(escapeCellText(value));
    if (keepsFormula && this.cell(row, column)?.formula)
      return this.store(row, column, 'str', this.tag('v', text), true);
    if (value === '') return this.store(row, column, undefined, '', keepsFormula);
    this.store(
      row,
      column,
      'inlineStr',
      this.tag('is', this.tag('t', text, ' xml:space="preserve"')),
      keepsFormula,
    );
    // Without the text format, Excel would turn the likes of =SUM(A1) into a formula once it is edited.
    if (/^(=|[+\-@].)/.test(value)) this.setFormat(row, column, '@');
  }

  /** Writes a date, given as `YYYY-MM-DD`. The cell keeps its style, which gets a format for dates if it has none. */
  writeDate(row: number, column: number, date: string, keepsFormula = false): void {
    const serial = serialOfIso(date);
    if (serial === undefined) throw new RangeError(`"${date}" is not a date.`);
    if (this.cell(row, column)?.type === 'd') this.store(row, column, 'd', this.tag('v', date), keepsFormula);
    else this.write(row, column, serial - (this.book.startsIn1904 ? DAYS_TO_1904 : 0), keepsFormula);
    const kind = kindOf(this.book.styles.at(this.cell(row, column)?.style)?.format);
    if (kind !== 'date' && kind !== 'weekday') this.setFormat(row, column, DATE_FORMAT);
  }

  /** Gives a cell a format for numbers, such as `hh:mm`. The rest of its style stays. */
  setFormat(row: number, column: number, format: string): void {
    const style = this.cell(row, column)?.style ?? this.styleOfBlank(row, column);
    this.update(row, column, { style: this.book.styles.withFormat(style, format) });
  }

  /** Makes a cell's text as small as it must be to fit. */
  shrink(row: number, column: number): void {
    this.update(row, column, { style: this.book.styles.shrinking(this.cell(row, column)?.style) });
  }

  lookOf(style: string): Look {
    return this.book.styles.lookOf(style);
  }

  /** Takes the old results off some formulas, so that whatever opens the workbook must work them out. */
  forgetResults(isStale: (row: number, column: number, formula: string) => boolean): boolean {
    let hasChanged = false;
    this.forEachCell((cell, row, column) => {
      if (!cell.formula || !isStale(row, column, cell.formula.text)) return;
      this.forEachIn(arrayOf(cell) ?? cellArea(row, column), (...place) =>
        this.store(...place, undefined, '', true),
      );
      hasChanged = true;
    });
    return hasChanged;
  }

  /** Takes the place of any merges that it overlaps, and empties all but its first cell. A table can have no merges. */
  merge(area: Area): void {
    if (this.tables.some((table) => overlap(table.area, area))) return;
    const others = mergesIn(this.tail).filter((each) => !overlap(each, area));
    this.tail = withMerges(this.tail, [...others, area], this.prefix);
    this.emptyCovered(area);
  }

  unmerge(isGone: (area: Area) => boolean): void {
    const merges = mergesIn(this.tail);
    const kept = merges.filter((area) => !isGone(area));
    if (kept.length < merges.length) this.tail = withMerges(this.tail, kept, this.prefix);
  }

  /** Empties the cells that a merge hides. */
  emptyCovered(area: Area): void {
    this.forEachIn(area, (row, column) => {
      if (row !== area.top || column !== area.left) this.write(row, column, '');
    });
  }

  /** Takes the rows that it has once some lines have come or gone. */
  moveTo(rows: Rows): void {
    [this.rows, this.arrays, this.isResized, this.isEdited] = [rows, undefined, true, true];
  }

  /** Changes the formulas of its cells, and of all that belongs to it, in a way that keeps their results. */
  changeFormulas(change: (formula: string) => string): void {
    this.forEachCell(({ formula }, row, column) => {
      const text = formula && change(formula.text);
      if (text && text !== formula.text) this.update(row, column, { formula: { ...formula, text } });
    });
    this.changeOtherFormulas(change);
  }

  /** The same for all but its cells. */
  changeOtherFormulas(change: (formula: string) => string): void {
    this.tail = changeFormulasIn(this.tail, change);
    for (const table of this.tables) table.changeFormulas(change);
    this.book.changeDrawnFormulas(this.path, change);
  }

  /** Puts it back among the workbook's parts. If it has not changed, its part stays exactly as it was. */
  save(): void {
    for (const table of this.tables) table.save();
    this.book.parts.change(this.path, (xml) => {
      if (!this.isEdited && xml.startsWith(this.head) && xml.endsWith(this.tail)) return xml;
      const used = { ...areaOf('A1') };
      this.forEachCell((_, row, column) => {
        [used.bottom, used.right] = [Math.max(used.bottom, row), Math.max(used.right, column)];
      });
      const head = replaceElements(this.head, 'dimension', (each) => changed(each, { ref: areaText(used) }));
      return head + rowsXml(this.rows, this.prefix) + this.tail;
    });
  }

  private tag(name: string, inner: string, attributes = ''): string {
    return `<${this.prefix}${name}${attributes}>${inner}</${this.prefix}${name}>`;
  }

  private store(
    row: number,
    column: number,
    type: string | undefined,
    value: string,
    keepsFormula: boolean,
  ): void {
    if (!keepsFormula) this.dissolveArrays((area) => overlap(area, cellArea(row, column)));
    const { formula, attributes = '' } = this.cell(row, column) ?? {};
    // `vm` describes the value, such as a picture in the cell, and `cm` the formula.
    const others = attributes && withAttribute(attributes, 'vm', undefined);
    if (keepsFormula) this.update(row, column, { type, value, formula, attributes: others });
    else
      this.update(row, column, {
        type,
        value,
        formula: undefined,
        attributes: others && withAttribute(others, 'cm', undefined),
      });
  }

  /** Leaves only the values of some formulas that fill several cells. */
  protected dissolveArrays(isCut: (area: Area) => boolean): void {
    if (!this.arrays) {
      const found: Area[] = (this.arrays = []);
      this.forEachCell((cell) => {
        const area = arrayOf(cell);
        if (area && !isOneCell(area)) found.push(area);
      });
    }
    for (const { top, left } of this.arrays.filter(isCut)) {
      const attributes = withAttribute(this.cell(top, left)?.attributes ?? '', 'cm', undefined);
      this.update(top, left, { formula: undefined, attributes });
      this.book.lose('book.arrayAsValues', { tab: this.name, cell: addressOf(top, left) });
      this.arrays = undefined;
    }
  }

  private forEachIn({ top, left, bottom, right }: Area, visit: (row: number, column: number) => void): void {
    for (let row = top; row <= bottom; row++) {
      const cells = this.rows.get(row)?.cells;
      for (let column = left; cells && column <= right; column++) if (cells.has(column)) visit(row, column);
    }
  }

  /** A cell that the file leaves out has the style of its row, or of its column. */
  private styleOfBlank(row: number, column: number): string | undefined {
    const stored = this.rows.get(row);
    if (stored && isTrue(attributeOf(stored, 'customFormat'))) return attributeOf(stored, 's');
    if (!this.head.includes('style=')) return undefined;
    const own = elementsOf(this.head, 'col').find(
      (each) => columnsOf(each)[0] <= column && column <= columnsOf(each)[1],
    );
    return own && attributeOf(own, 'style');
  }
}
