import { LIMITS } from '@rotaguard/scenario';
import { Unzip, UnzipInflate } from 'fflate';
import { refuse } from '../errors.js';
import type { Source } from '../source.js';
import { attributeOf, type Element, elementsOf, unescapeCellText } from './xml.js';

/** Little enough that one slice cannot unpack to more than a few megabytes. */
const SLICE = 8192;

/** A relationship from one part to another, or to an address outside. */
export interface Link {
  readonly id: string;
  /** The last word of its type, such as `worksheet`, which strict workbooks share with the others. */
  readonly kind: string;
  /** The part that it leads to. */
  readonly path?: string;
  readonly element: Element;
}

/** The part that lists the links of another. The links of the whole file are those of the empty path. */
export const linksPathOf = (path: string): string => path.replace(/[^/]*$/, (file) => `_rels/${file}.rels`);

/** One tab of a workbook. */
export interface Tab {
  readonly name: string;
  /** Its entry in the workbook's list. */
  readonly element: Element;
  /** The part that holds its cells. A chart on a tab of its own has none. */
  readonly path?: string;
  readonly isHidden: boolean;
}

/** The parts of a workbook, by their paths. */
export class Parts {
  readonly bytes = new Map<string, Uint8Array>();

  /** Unpacks a workbook under the limit, counting real bytes since declared sizes can lie. */
  constructor(source?: Source) {
    if (!source) return;
    const { name, bytes } = source;
    const parts = new Map<string, Uint8Array[]>();
    let total = 0;
    const archive = new Unzip((entry) => {
      const pieces: Uint8Array[] = [];
      if (!entry.name.endsWith('/')) parts.set(entry.name.replaceAll('\\', '/'), pieces);
      entry.ondata = (error, piece) => {
        if (error) throw error;
        if ((total += piece.length) > LIMITS.unpackedBytes)
          refuse(name, undefined, 'workbook.tooLarge', { most: LIMITS.unpackedBytes });
        pieces.push(piece);
      };
      entry.start();
    });
    archive.register(UnzipInflate);
    for (let at = 0; at < bytes.length; at += SLICE)
      archive.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);

    for (const [path, pieces] of parts) {
      const whole = new Uint8Array(pieces.reduce((size, { length }) => size + length, 0));
      pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
      this.bytes.set(path, whole);
    }
  }

  /** The workbook's main part, which lists its tabs. */
  get main(): string {
    return this.linked('', 'officeDocument').at(0) ?? 'xl/workbook.xml';
  }

  /** A part that is missing is empty. */
  text(path: string | undefined): string {
    const bytes = this.bytes.get(path ?? '');
    return new TextDecoder(bytes?.[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
  }

  change(path: string, change: (xml: string) => string): void {
    const before = this.text(path);
    const after = change(before);
    if (after !== before)
      this.bytes.set(path, new TextEncoder().encode(after.replace(/^(<\?xml[^>]*)utf-16/i, '$1UTF-8')));
  }

  links(from: string): Link[] {
    return elementsOf(this.text(linksPathOf(from)), 'Relationship').map((element) => ({
      id: attributeOf(element, 'Id') ?? '',
      kind: attributeOf(element, 'Type')?.split('/').at(-1) ?? '',
      path:
        attributeOf(element, 'TargetMode') === 'External'
          ? undefined
          : this.resolve(from, attributeOf(element, 'Target') ?? ''),
      element,
    }));
  }

  /** The parts of some kinds that a part links to. */
  linked(from: string, ...kinds: string[]): string[] {
    return this.links(from).flatMap(({ kind, path }) =>
      path !== undefined && kinds.includes(kind) && this.bytes.has(path) ? path : [],
    );
  }

  tabs(): Tab[] {
    const links = new Map(this.links(this.main).map((link) => [link.id, link]));
    return elementsOf(this.text(this.main), 'sheet').map((element) => {
      const link = links.get(attributeOf(element, 'id') ?? '');
      return {
        name: unescapeCellText(attributeOf(element, 'name') ?? ''),
        element,
        path: link?.kind === 'worksheet' ? link.path : undefined,
        isHidden: (attributeOf(element, 'state') ?? 'visible') !== 'visible',
      };
    });
  }

  private resolve(from: string, target: string): string {
    const steps = target.startsWith('/') ? [] : from.split('/').slice(0, -1);
    for (const step of target.split('/')) {
      if (step === '..') steps.pop();
      else if (step !== '' && step !== '.') steps.push(step);
    }
    const path = steps.join('/');
    // The format takes no notice of case.
    return this.bytes.has(path)
      ? path
      : ([...this.bytes.keys()].find((each) => each.toLowerCase() === path.toLowerCase()) ?? path);
  }
}
