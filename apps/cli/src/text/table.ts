import { createRequire } from 'node:module';
import type measure from 'string-width';

/** Latin letters and signs take one column each. */
const NARROW = /^[ -~\u00a1-\u00ac\u00ae-\u02ff]*$/;
const widths = new Map<string, number>();

/** The library is loaded only when needed, since that takes a fifth of a command's start. Measuring is slow too. */
function stringWidth(text: string): number {
  if (NARROW.test(text)) return text.length;
  const width =
    widths.get(text) ??
    (createRequire(import.meta.url)('string-width') as { default: typeof measure }).default(text);
  widths.set(text, width);
  return width;
}

export function padEnd(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - stringWidth(text)));
}

export function padStart(text: string, width: number): string {
  return ' '.repeat(Math.max(0, width - stringWidth(text))) + text;
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, stringWidth(text)), 0);
}

/** Lines up cells in columns. `alignment` has an `l` or an `r` for each column, and its last letter serves for the rest. */
export function table(rows: readonly (readonly string[])[], alignment = 'lr'): string {
  const columns = rows[0].map((_, column) => widest(rows.map((row) => row.at(column) ?? '')));
  const pad = (cell: string, column: number): string =>
    ((alignment.at(column) ?? alignment.at(-1)) === 'l' ? padEnd : padStart)(cell, columns[column]);
  return rows.map((row) => row.map(pad).join('   ').trimEnd()).join('\n');
}
