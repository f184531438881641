import { LIMITS } from '@rotaguard/scenario';
import { Unzip, UnzipInflate, zipSync } from 'fflate';
import { InputError } from '../errors.js';
import type { Source } from '../source.js';

/** Rows times columns, over all sheets. A roster at the limits of staff and days is under half of this. */
const MOST_CELLS = 5_000_000;
/** Little enough that one slice cannot unpack to more than a few megabytes. */
const SLICE = 8192;

/**
 * Unpacks a workbook under the limits, counting real bytes since declared sizes can lie. It returns its XML parts
 * as an uncompressed archive, so that the reader sees only what has been measured.
 */
export function unpackSafely({ name, bytes }: Source): Uint8Array {
  const refuse = (cause: string): never => {
    throw new InputError(name, { cause });
  };
  const parts = new Map<string, Uint8Array[]>();
  let total = 0;
  const archive = new Unzip((entry) => {
    const pieces: Uint8Array[] = [];
    if (/\.(xml|rels)$/i.test(entry.name)) parts.set(entry.name, pieces);
    entry.ondata = (error, piece) => {
      if (error) throw error;
      if ((total += piece.length) > LIMITS.unpackedBytes)
        refuse(`the workbook unpacks to more than the limit of ${LIMITS.unpackedBytes / 1e6} MB`);
      pieces.push(piece);
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += SLICE)
    archive.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);

  let cells = 0;
  const files = [...parts].map(([path, pieces]): [string, Uint8Array] => {
    const decoder = new TextDecoder();
    let xml = pieces.map((piece) => decoder.decode(piece, { stream: true })).join('');
    if (/<(\w+:)?sheetData/.test(xml)) {
      // Formatting alone can reach the sheet's far corner, and the reader would fill in everything before it.
      xml = xml
        .replace(/<(?:\w+:)?(?:c|dimension)\b[^<>]*\/>/g, '')
        .replace(/<(?:\w+:)?row\b[^<>]*(?:\/>|><\/(?:\w+:)?row>)/g, '');
      if ((cells += areaOf(xml)) > MOST_CELLS)
        refuse(`the workbook spans more than the limit of ${MOST_CELLS.toLocaleString('en')} cells`);
    }
    return [path, new TextEncoder().encode(xml)];
  });
  return zipSync(Object.fromEntries(files), { level: 0 });
}

function areaOf(xml: string): number {
  let [rows, columns, count] = [0, 1, 0];
  for (const [, letters = '', row = 0] of xml.matchAll(
    /<(?:\w+:)?(?:c|row)\b(?:[^<>]*?\sr=["']([A-Za-z]*)(\d+))?/g,
  ) as Iterable<(string | undefined)[]>) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      Array.from(letters.toUpperCase()).reduce(
        (number, letter) => 26 * number + letter.charCodeAt(0) - 64,
        0,
      ),
    );
    if (++count > MOST_CELLS) break;
  }
  return Math.max(count, rows * columns);
}
