import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect } from 'vitest';
import { Book } from '../src/workbook/book.js';
import { faultsInWorkbook } from './format-rules.js';

export const fixture = (name: string) => ({
  name,
  bytes: new Uint8Array(readFileSync(new URL(`workbooks/${name}`, import.meta.url))),
});

export const partOf = (bytes: Uint8Array, path: string) => strFromU8(unzipSync(bytes)[path]);

/** A workbook with some of its parts changed, or added. */
export function altered({ name, bytes }, changes: Record<string, (xml: string) => string>) {
  const parts = unzipSync(bytes);
  for (const [path, change] of Object.entries(changes))
    parts[path] = strToU8(change(strFromU8(parts[path] ?? new Uint8Array())));
  return { name, bytes: zipSync(parts) };
}

/** The XML of cells by their addresses, which must be in order. A text that starts with `=` is a formula, and one with `<` is XML. */
export function sheetData(cells: Record<string, string | number>) {
  const rows = new Map<string, string>();
  for (const [address, value] of Object.entries(cells)) {
    const text = String(value).replaceAll('&', '&amp;');
    const inner =
      typeof value === 'number'
        ? `><v>${value}</v>`
        : text.startsWith('=')
          ? `><f>${text.slice(1).replaceAll('<', '&lt;')}</f><v>0</v>`
          : text.startsWith('<')
            ? `>${text}`
            : ` t="inlineStr"><is><t>${text}</t></is>`;
    const row = address.replace(/\D/g, '');
    rows.set(row, `${rows.get(row) ?? ''}<c r="${address}"${inner}</c>`);
  }
  return `<sheetData>${[...rows].map(([row, xml]) => `<row r="${row}">${xml}</row>`).join('')}</sheetData>`;
}

/** A workbook with the tabs Jan and Summary, given as what their `worksheet` elements hold. */
export function twoTabs(jan: string, summary = '<sheetData/>', names = '') {
  const holding = (inner: string) => (xml: string) => xml.replace(/<sheetData>.*<\/sheetData>/s, () => inner);
  return altered(fixture('names.xlsx'), {
    'xl/worksheets/sheet1.xml': holding(jan),
    'xl/worksheets/sheet2.xml': holding(summary),
    'xl/workbook.xml': (xml) =>
      xml.replace(/<definedNames>.*<\/definedNames>/, () => names && `<definedNames>${names}</definedNames>`),
  });
}

/** Edits a workbook, and checks what is written against the format's rules. `formula` reads that back. */
export async function edited(source, edit: (book: Book) => unknown) {
  const book = await Book.open(source);
  edit(book);
  const bytes = book.pack();
  expect(faultsInWorkbook(bytes)).toEqual([]);
  const written = await Book.open({ name: source.name, bytes });
  return {
    name: source.name,
    bytes,
    lost: book.lost,
    part: (path: string) => partOf(bytes, `xl/${path}.xml`).replaceAll('&#34;', '"'),
    formula(tab: string, address: string) {
      const [, letters, digits] = /(\D+)(\d+)/.exec(address);
      const column = [...letters].reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0);
      return written.sheet(tab).cell(Number(digits) - 1, column - 1)?.formula?.text;
    },
  };
}

/** Each value that an attribute has on the elements of a name. */
export const valuesOf = (xml: string, element: string, attribute: string) =>
  [...xml.matchAll(new RegExp(`<${element}(?= )[^>]*? ${attribute}="([^"]*)`, 'g'))].map(
    ([, value]) => value,
  );
