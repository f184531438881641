// The records of an .xls workbook ([MS-XLS] 2.4) that say what is hidden, struck, merged or a formula.
import { builtInFormat } from '../dates.js';
import { type Allowance, type Entry, Page } from './page.js';

const RECORD = {
  formula: 0x06,
  end: 0x0a,
  calendar: 0x22,
  password: 0x2f,
  font: 0x31,
  columns: 0x7d,
  tab: 0x85,
  numbers: 0xbd,
  style: 0xe0,
  merges: 0xe5,
  result: 0x207,
  row: 0x208,
  format: 0x41e,
  start: 0x809,
};
/** LabelSst, Number, Label, BoolErr and RK. */
const VALUES = [0xfd, 0x203, 0x204, 0x205, 0x27e];

/** Stands for a value that the survey does not read. */
export const UNREAD = '\0';

export interface Survey {
  readonly hasPassword: boolean;
  readonly startsIn1904: boolean;
  /** One for each tab, but none for a chart or macros. */
  readonly pages: readonly (Page | undefined)[];
}

interface BiffRecord {
  readonly id: number;
  readonly data: DataView;
}

export function surveyOf(stream: Uint8Array, allowance: Allowance): Survey {
  const [fonts, formats, tabs] = [[] as boolean[], new Map<number, string>(), [] as DataView[]];
  const styles: Omit<Entry, 'value'>[] = [];
  let startsIn1904 = false;
  for (const { id, data } of recordsFrom(stream, 0)) {
    if (id === RECORD.password) return { hasPassword: true, startsIn1904, pages: [] };
    if (id === RECORD.calendar) startsIn1904 = word(data, 0) === 1;
    else if (id === RECORD.font) fonts.push((word(data, 2) & 0x08) !== 0);
    else if (id === RECORD.format) formats.set(word(data, 0), textAt(data, 4, word(data, 2)));
    else if (id === RECORD.tab) tabs.push(data);
    else if (id === RECORD.style) {
      // No font has the number 4.
      const [font, format] = [word(data, 0), word(data, 2)];
      styles.push({
        isStruck: fonts[font > 4 ? font - 1 : font],
        format: formats.get(format) ?? builtInFormat(format),
      });
    }
  }
  const pages = tabs.map((tab) => {
    if (tab.getUint8(5) !== 0) return undefined;
    const page = new Page(textAt(tab, 7, tab.getUint8(6)), (tab.getUint8(4) & 0x03) !== 0, allowance);
    surveyTab(page, recordsFrom(stream, tab.getUint32(0, true)), styles);
    return page;
  });
  return { hasPassword: false, startsIn1904, pages };
}

function surveyTab(page: Page, records: Iterable<BiffRecord>, styles: readonly Omit<Entry, 'value'>[]): void {
  let formula: DataView | undefined;
  const put = (cell: DataView, entry: Entry, place = 0): void =>
    page.put(word(cell, 0), word(cell, 2) + place, { ...styles[word(cell, 4 + 6 * place)], ...entry });
  for (const { id, data } of records) {
    if (VALUES.includes(id)) put(data, { value: UNREAD });
    else if (id === RECORD.numbers)
      for (let place = 0; 6 * place + 12 <= data.byteLength; place++) put(data, { value: UNREAD }, place);
    else if (id === RECORD.formula) put((formula = data), { value: UNREAD, hasFormula: true });
    // The library misses the text of the first cell that shares a formula.
    else if (id === RECORD.result && formula)
      put(formula, { value: textAt(data, 2, word(data, 0)), hasFormula: true });
    else if (id === RECORD.row && word(data, 12) & 0x20) page.hiddenRows.push([word(data, 0), word(data, 0)]);
    else if (id === RECORD.columns && word(data, 8) & 0x01)
      page.hiddenColumns.push([word(data, 0), word(data, 2)]);
    else if (id === RECORD.merges)
      for (let at = 2; at + 8 <= data.byteLength; at += 8) {
        const [top, bottom, left, right] = [0, 2, 4, 6].map((field) => word(data, at + field));
        page.merges.push({ top, bottom, left, right });
      }
  }
}

/** The records of the workbook or of one tab, without those of the charts within it. */
function* recordsFrom(stream: Uint8Array, start: number): Generator<BiffRecord> {
  const all = new DataView(stream.buffer, stream.byteOffset, stream.length);
  let depth = 0;
  for (let at = start; at + 4 <= stream.length; at += 4 + word(all, at + 2)) {
    const [id, length] = [word(all, at), word(all, at + 2)];
    if (at + 4 + length > stream.length) break;
    if (id === RECORD.start) depth++;
    else if (id === RECORD.end && --depth === 0) return;
    else if (depth === 1) yield { id, data: new DataView(stream.buffer, stream.byteOffset + at + 4, length) };
  }
  throw new Error('it is cut short');
}

const word = (data: DataView, at: number): number => data.getUint16(at, true);

/** A text's first byte says whether each of its characters takes one more, or two. */
function textAt(data: DataView, start: number, length: number): string {
  const size = length > 0 && data.getUint8(start) & 0x01 ? 2 : 1;
  let text = '';
  for (let at = start + 1; text.length < length && at + size <= data.byteLength; at += size)
    text += String.fromCharCode(size === 2 ? word(data, at) : data.getUint8(at));
  return text;
}
