// A workbook's parts are searched and changed as text, so that all that is not touched stays exactly as it was.

export interface Element {
  /** All of it. */
  readonly text: string;
  readonly attributes: string;
  readonly inner: string;
}

/** Matches each element of a name, which must not nest in itself. Its groups are its attributes and its content. */
export function elementPattern(name: string): RegExp {
  const tag = `(?:\\w+:)?${name}`;
  return new RegExp(
    `<${tag}((?:\\s+[\\w:.-]+\\s*=\\s*(?:"[^"]*"|'[^']*'))*)\\s*(?:/>|>([^]*?)</${tag}>)`,
    'g',
  );
}

const patterns = new Map<string, RegExp>();

export function elementsOf(xml: string | undefined, name: string): Element[] {
  const pattern = patterns.get(name) ?? elementPattern(name);
  patterns.set(name, pattern);
  return Array.from(xml?.matchAll(pattern) ?? [], ([text, attributes, inner]) => ({
    text,
    attributes,
    inner: (inner as string | undefined) ?? '',
  }));
}

/** An attribute's text, whatever its prefix. */
export function attributeOf({ attributes }: Pick<Element, 'attributes'>, name: string): string | undefined {
  for (const [, key, quoted] of attributes.matchAll(/\s(?:\w+:)?([\w-]+)\s*=\s*("[^"]*"|'[^']*')/g))
    if (key === name) return unescapeXml(quoted.slice(1, -1));
  return undefined;
}

/** Attributes with one of them set, or taken out. */
export function withAttribute(attributes: string, name: string, value: string | number | undefined): string {
  const others = attributes.replace(new RegExp(`\\s${name}\\s*=\\s*("[^"]*"|'[^']*')`), '');
  return value === undefined ? others : ` ${name}="${escapeXml(String(value))}"${others}`;
}

export function isTrue(value: string | undefined): boolean {
  return value === '1' || value === 'true';
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function unescapeXml(text: string): string {
  return text.replace(
    /&(?:#(x?)([\da-f]{1,6})|(amp|lt|gt|quot|apos));/gi,
    (_, hex: string, code: string, name?: string) =>
      name
        ? ENTITIES[name.toLowerCase()]
        : String.fromCodePoint(Math.min(0x10ffff, parseInt(code, hex ? 16 : 10))),
  );
}

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** In a cell's text, `_x000D_` stands for a character. So text that looks like that has its underscore written so too. */
export function escapeCellText(text: string): string {
  return text.replace(/_(?=x[\dA-Fa-f]{4}_)|[^\P{Cc}\t\n\r]|[\ufffe\uffff]/gu, codeOf);
}

export function codeOf(character: string): string {
  return `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
}

export function unescapeCellText(text: string): string {
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Puts other text in the place of each element of a name. */
export function replaceElements(xml: string, name: string, change: (element: Element) => string): string {
  return xml.replace(elementPattern(name), (text, attributes: string, inner: string | undefined) =>
    change({ text, attributes, inner: inner ?? '' }),
  );
}

/** An element's text with some attributes set or taken out, and perhaps with other content. */
export function changed(
  { text, attributes, inner: own }: Element,
  values: Readonly<Record<string, string | number | undefined>>,
  inner = own,
): string {
  const tag = /[\w:.-]+/.exec(text)?.[0] ?? '';
  const all = Object.entries(values).reduce(
    (rest, [name, value]) => withAttribute(rest, name, value),
    attributes,
  );
  return inner === '' ? `<${tag}${all}/>` : `<${tag}${all}>${inner}</${tag}>`;
}

/** What the first element has before its name, with the colon. New elements beside it need the same. */
export function prefixOf(xml: string): string {
  return /<(\w+:)?\w/.exec(xml)?.[1] ?? '';
}

/** Adds to the end of the first element of a name. */
export function append(xml: string, list: string, item: string): string {
  const element = elementsOf(xml, list).at(0);
  return element ? xml.replace(element.text, () => changed(element, {}, element.inner + item)) : xml;
}

/** Corrects the counts of some lists, and takes out those that are empty, which the format does not allow. */
export function tidyLists(xml: string, lists: Readonly<Record<string, string>>): string {
  return Object.entries(lists).reduce(
    (rest, [list, item]) =>
      replaceElements(rest, list, (element) => {
        const count = elementsOf(element.inner, item).length;
        if (count === 0) return '';
        const stated = Number(attributeOf(element, 'count') ?? count);
        return stated === count ? element.text : changed(element, { count });
      }),
    xml,
  );
}
