import type { Parts } from '../unpack.js';
import {
  attributeOf,
  changed,
  type Element,
  elementsOf,
  escapeXml,
  replaceElements,
  unescapeXml,
} from '../xml.js';

/** A defined name. A print area is one too. */
export interface Name {
  readonly name: string;
  readonly formula: string;
  /** The place of the only tab that knows it. Without one, all do. */
  readonly scope?: number;
  readonly element: Element;
}

function nameOf(element: Element): Name {
  const scope = attributeOf(element, 'localSheetId');
  return {
    name: attributeOf(element, 'name') ?? '',
    formula: unescapeXml(element.inner),
    scope: scope === undefined ? scope : Number(scope),
    element,
  };
}

export function namesIn(parts: Parts): Name[] {
  return elementsOf(parts.text(parts.main), 'definedName').map(nameOf);
}

export function changeNames(parts: Parts, change: (name: Name) => string): void {
  parts.change(parts.main, (xml) =>
    replaceElements(xml, 'definedName', (element) => {
      const name = nameOf(element);
      const formula = change(name);
      return formula === name.formula ? element.text : changed(element, {}, escapeXml(formula));
    }),
  );
}
