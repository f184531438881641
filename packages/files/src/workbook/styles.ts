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
  replaceElements,
  tidyLists,
} from './xml.js';

/** The formats with lower numbers are built in. */
const FIRST_OWN_FORMAT = 164;

export const isStruck = (xml: string): boolean =>
  xml.includes('strike') &&
  elementsOf(xml, 'strike').some((strike) => isTrue(attributeOf(strike, 'val') ?? '1'));

/** Styles that differ only in the likes of borders have the same. */
export type Look = Readonly<Record<'fill' | 'font', string>>;

interface Style {
  readonly element: Element;
  readonly format?: string;
  readonly isStruck: boolean;
}

/** The styles of a workbook's cells, which name them by number. */
export class Styles {
  private readonly parts: Parts;
  private readonly path: string | undefined;
  private readonly formats: Map<number, string>;
  private readonly styles: Style[];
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

    const known = [...this.formats].find(([, code]) => code === format)?.[0];
    const id = known ?? Math.max(FIRST_OWN_FORMAT - 1, ...this.formats.keys()) + 1;
    if (known === undefined)
      this.parts.change(this.path, (xml) => {
        const prefix = prefixOf(xml);
        const listed =
          elementsOf(xml, 'numFmts').length > 0
            ? xml
            : xml.replace(/<(\w+:)?styleSheet\b[^>]*>/, `$&<${prefix}numFmts/>`);
        const entry = `<${prefix}numFmt numFmtId="${id}" formatCode="${escapeXml(format)}"/>`;
        return tidyLists(append(listed, 'numFmts', entry), { numFmts: 'numFmt' });
      });
    this.formats.set(id, format);
    return this.add(this.path, changed(model.element, { numFmtId: id, applyNumberFormat: 1 }), {
      ...model,
      format,
    });
  }

  /** A style that looks like another, but makes its text as small as it must be to fit on one line. */
  shrinking(style: string | undefined): string | undefined {
    const model = this.styles.at(Number(style ?? 0));
    if (!model || this.path === undefined) return style;
    const { text, inner } = model.element;
    const aligned =
      elementsOf(inner, 'alignment').length > 0 ? inner : `<${prefixOf(text)}alignment/>${inner}`;
    const shrunk = replaceElements(aligned, 'alignment', (each) =>
      changed(each, { shrinkToFit: 1, wrapText: undefined }),
    );
    return this.add(this.path, changed(model.element, { applyAlignment: 1 }, shrunk), model);
  }

  lookOf(style: string): Look {
    const element = this.styles.at(Number(style))?.element;
    const [fill, font] = ['fillId', 'fontId'].map((name) => (element && attributeOf(element, name)) ?? '0');
    return { fill, font };
  }

  /** Gives the number of a new style, which is added only once. */
  private add(path: string, text: string, traits: Omit<Style, 'element'>): string {
    const made = this.made.get(text);
    if (made !== undefined) return made;
    this.parts.change(path, (xml) => tidyLists(append(xml, 'cellXfs', text), { cellXfs: 'xf' }));
    const style = String(this.styles.push({ ...traits, element: elementsOf(text, 'xf')[0] }) - 1);
    this.made.set(text, style);
    return style;
  }
}
