// Adding and removing parts, with their relationships and content types (ECMA-376 part 2).
import { type Link, linksPathOf, type Parts } from '../unpack.js';
import { append, attributeOf, changed, type Element, elementsOf, replaceElements } from '../xml.js';
import { isSame } from './references.js';

export const TYPES = '[Content_Types].xml';

const isFor = (type: Element, path: string): boolean => isSame(attributeOf(type, 'PartName'), `/${path}`);

/** Copies a part, and those that only it uses. Pictures are shared. Gives the copy's path. */
export function copyPart(
  parts: Parts,
  path: string,
  isKept: (link: Link) => boolean = () => true,
  copies = new Map<string, string>(),
): string {
  const [, stem = path, extension = ''] = /^(.*?)\d*(\.\w+)$/.exec(path) ?? [];
  const taken = new Set([...parts.bytes.keys()].map((each) => each.toLowerCase()));
  let number = 1;
  while (taken.has(`${stem}${number}${extension}`.toLowerCase())) number++;
  const copy = `${stem}${number}${extension}`;
  copies.set(path, copy);
  parts.bytes.set(copy, parts.bytes.get(path) ?? new Uint8Array());
  parts.change(TYPES, (xml) =>
    replaceElements(
      xml,
      'Override',
      (type) => type.text + (isFor(type, path) ? changed(type, { PartName: `/${copy}` }) : ''),
    ),
  );

  const links = parts
    .links(path)
    .filter(isKept)
    .map(({ kind, path: target, element }) => {
      if (target === undefined || kind === 'image' || !parts.bytes.has(target)) return element.text;
      return linkTo(element, copies.get(target) ?? copyPart(parts, target, undefined, copies));
    });
  if (links.length > 0)
    parts.change(linksPathOf(copy), () =>
      replaceElements(parts.text(linksPathOf(path)), 'Relationships', (list) =>
        changed(list, {}, links.join('')),
      ),
    );
  return copy;
}

/** A link like another, to a part in the same folder. */
function linkTo(model: Element, path: string, values = {}): string {
  const folder = attributeOf(model, 'Target')?.replace(/[^/]*$/, '') ?? '';
  return changed(model, { Target: folder + path.slice(path.lastIndexOf('/') + 1), ...values });
}

/** Links a part to the copy of one that it links to. Gives the link's id. */
export function linkToCopy(parts: Parts, from: string, original: string, copy: string): string {
  const links = parts.links(from);
  let number = links.length + 1;
  while (links.some(({ id }) => id === `rId${number}`)) number++;
  const [{ element }] = links.filter(({ path }) => path === original);
  parts.change(linksPathOf(from), (xml) =>
    append(xml, 'Relationships', linkTo(element, copy, { Id: `rId${number}` })),
  );
  return `rId${number}`;
}

/** Takes out some of a part's links, and the parts that they lead to. Gives those links. */
export function removeLinks(parts: Parts, from: string, isGone: (link: Link) => boolean): Link[] {
  const gone = parts.links(from).filter(isGone);
  for (const { path, element } of gone) {
    parts.change(linksPathOf(from), (xml) => xml.replace(element.text, ''));
    if (path === undefined) continue;
    removeLinks(parts, path, () => true);
    for (const each of [path, linksPathOf(path)]) parts.bytes.delete(each);
    const type = elementsOf(parts.text(TYPES), 'Override').find((each) => isFor(each, path));
    if (type) parts.change(TYPES, (xml) => xml.replace(type.text, ''));
  }
  return gone;
}

export function setType(parts: Parts, path: string, type: string): void {
  parts.change(TYPES, (xml) => {
    const own = elementsOf(xml, 'Override').find((each) => isFor(each, path));
    if (!own) return append(xml, 'Types', `<Override PartName="/${path}" ContentType="${type}"/>`);
    return attributeOf(own, 'ContentType') === type
      ? xml
      : xml.replace(own.text, () => changed(own, { ContentType: type }));
  });
}
