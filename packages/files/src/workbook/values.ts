import { zipSync } from 'fflate';
import readSheets from 'read-excel-file/universal';
import { refuse } from '../errors.js';
import type { Source } from '../source.js';
import { type Cell, columnLetters, columnOfLetters, type Sheet, tableOf } from '../table.js';
import { markReader } from './marks.js';
import { BOOK, Parts } from './unpack.js';

/** Rows times columns, over all sheets. A roster at the limits of staff and days is under half of this. */
const MOST_CELLS = 5_000_000;

export async function sheetsIn(source: Source): Promise<Sheet[]> {
  const parts = new Parts(source);
  const tabs = parts.tabs();
  const texts = new Map<string, string>();
  let cells = 0;
  for (const { name, path, element } of tabs) {
    if (path === undefined) {
      parts.change(BOOK, (xml) => xml.replace(element.text, ''));
      continue;
    }
    // Formatting alone can reach the sheet's far corner, and the reader would fill in everything before it.
    const xml = parts
      .text(path)
      .replace(/<(?:\w+:)?(?:c|dimension)\b[^<>]*\/>|<(?:\w+:)?c\b[^<>]*><\/(?:\w+:)?c>/g, (empty) =>
        /\sr(ef)?=/.test(empty) ? '' : empty,
      )
      .replace(/<(?:\w+:)?row\b[^<>]*(?:\/>|><\/(?:\w+:)?row>)/g, (empty) =>
        /\sr=/.test(empty) ? '' : empty,
      );
    if ((cells += cellsSpanned(xml)) > MOST_CELLS)
      refuse(source.name, undefined, 'workbook.tooManyCells', { most: MOST_CELLS });
    texts.set(name, xml);
    parts.change(path, () => xml);
  }

  // The reader sees only what has been measured.
  const measured = [...parts.bytes].filter(([path]) => /\.(xml|rels)$/i.test(path));
  const values = await readSheets(new Uint8Array(zipSync(Object.fromEntries(measured), { level: 0 })).buffer);
  const marksOf = markReader(parts);
  return tabs
    .filter(({ path }) => path)
    .map(({ name, isHidden }, index) => {
      const rows = values[index].data.map((row) => row.map(cellOf));
      const place = (row: number, column?: number): string =>
        `sheet ${name}, ${column === undefined ? `row ${row + 1}` : `cell ${columnLetters(column)}${row + 1}`}`;
      return { ...tableOf(source, rows, place), name, isHidden, marks: marksOf(texts.get(name) ?? '', rows) };
    });
}

function cellsSpanned(xml: string): number {
  let [rows, columns, count] = [0, 1, 0];
  for (const [, letters = '', row = 0] of xml.matchAll(
    /<(?:\w+:)?(?:c|row)\b(?:[^<>]*?\sr=["']([A-Za-z]*)(\d+))?/g,
  ) as Iterable<(string | undefined)[]>) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(columns, columnOfLetters(letters) + 1);
    if (++count > MOST_CELLS) break;
  }
  return Math.max(count, rows * columns);
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'string') return value.normalize();
  if (!(value instanceof Date)) return (value ?? '') as Cell;
  if (Number.isNaN(value.getTime())) return '#DATE';
  const stamp = new Date(Math.round(value.getTime() / 60_000) * 60_000).toISOString();
  // A time of day is stored as a date at the start of the spreadsheet's calendar.
  return value.getUTCFullYear() <= 1904 ? stamp.slice(11, 16) : stamp.slice(0, 10);
}
