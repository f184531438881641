import { builtInFormat } from './dates.js';
import type { Parts } from './unpack.js';
import {
  append,
  attributeOf,
  changed,
  type Element,
  elementsOf,
  escapeXml,
  isTrue,
  prefixOf,
  tidyLists,
} from './xml.js';

/** The formats with lower numbers are built in. */
const FIRST_OWN_FORMAT = 164;

export const isStruck = (xml: string): boolean =>
  xml.includes('strike') &&
  elementsOf(xml, 'strike').some((strike) => isTrue(attributeOf(strike, 'val') ?? '1'));

/** The styles of a workbook's cells, which name them by number. */
export class Styles {
  private readonly parts: Parts;
  private readonly path: string | undefined;
  private readonly formats: Map<number, string>;
  private readonly styles: { element: Element; format?: string; isStruck: boolean }[];
  private readonly made = new Map<string, string>();

  constructor(parts: Parts) {
    this.parts = parts;
    this.path = parts.linked(parts.main, 'styles').at(0);
    const xml = parts.text(this.path);
    const listed = (list: string, item: string): Element[] =>
      elementsOf(elementsOf(xml, list).at(0)?.inner, item);
    const fonts = listed('fonts', 'font').map(({ inner }) => isStruck(inner));
    this.formats = new Map(
      listed('numFmts', 'numFmt').map((each) => [
        Number(attributeOf(each, 'numFmtId')),
        attributeOf(each, 'formatCode') ?? '',
      ]),
    );
    this.styles = listed('cellXfs', 'xf').map((element) => {
      const id = Number(attributeOf(element, 'numFmtId'));
      const format = this.formats.get(id) ?? builtInFormat(id);
      return { element, format, isStruck: fonts.at(Number(attributeOf(element, 'fontId'))) ?? false };
    });
  }

  at(style = '0'): { readonly format?: string; readonly isStruck: boolean } | undefined {
    return this.styles.at(Number(style));
  }

  /** A style that looks like another, but has a format for numbers. A workbook without styles can be given none. */
  withFormat(style: string | undefined, format: string): string | undefined {
    const model = this.styles.at(Number(style ?? 0));
    if (!model || this.path === undefined || model.format === format) return style;
    const key = `${style ?? 0} ${format}`;
    if (this.made.has(key)) return this.made.get(key);

    const known = [...this.formats].find(([, code]) => code === format)?.[0];
    const id = known ?? Math.max(FIRST_OWN_FORMAT - 1, ...this.formats.keys()) + 1;
    const text = changed(model.element, { numFmtId: id, applyNumberFormat: 1 });
    this.parts.change(this.path, (xml) => {
      const prefix = prefixOf(xml);
      const listed =
        elementsOf(xml, 'numFmts').length > 0
          ? xml
          : xml.replace(/<(\w+:)?styleSheet\b[^>]*>/, `$&<${prefix}numFmts/>`);
      const entry =
        known === undefined ? `<${prefix}numFmt numFmtId="${id}" formatCode="${escapeXml(format)}"/>` : '';
      return tidyLists(append(append(listed, 'numFmts', entry), 'cellXfs', text), {
        numFmts: 'numFmt',
        cellXfs: 'xf',
      });
    });
    this.formats.set(id, format);
    this.made.set(
      key,
      String(this.styles.push({ ...model, element: elementsOf(text, 'xf')[0], format }) - 1),
    );
    return this.made.get(key);
  }
}
