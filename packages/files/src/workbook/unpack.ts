import { LIMITS } from '@rotaguard/scenario';
import { Unzip, UnzipInflate } from 'fflate';
import { refuse } from '../errors.js';
import type { Source } from '../source.js';
import { attributeOf, type Element, elementsOf } from './xml.js';

/** Little enough that one slice cannot unpack to more than a few megabytes. */
const SLICE = 8192;

export const BOOK = 'xl/workbook.xml';
export const BOOK_LINKS = 'xl/_rels/workbook.xml.rels';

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
  constructor({ name, bytes }: Source) {
    const parts = new Map<string, Uint8Array[]>();
    let total = 0;
    const archive = new Unzip((entry) => {
      const pieces: Uint8Array[] = [];
      if (!entry.name.endsWith('/')) parts.set(entry.name, pieces);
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

  /** A part that is missing is empty. */
  text(path: string): string {
    return new TextDecoder().decode(this.bytes.get(path));
  }

  change(path: string, change: (xml: string) => string): void {
    this.bytes.set(path, new TextEncoder().encode(change(this.text(path))));
  }

  tabs(): Tab[] {
    const links = elementsOf(this.text(BOOK_LINKS), 'Relationship');
    return elementsOf(this.text(BOOK), 'sheet').map((element) => {
      const link = links.find((each) => attributeOf(each, 'Id') === attributeOf(element, 'id'));
      const target =
        link && attributeOf(link, 'Type')?.endsWith('/worksheet') ? attributeOf(link, 'Target') : undefined;
      return {
        name: attributeOf(element, 'name') ?? '',
        element,
        path: target && (target.startsWith('/') ? target.slice(1) : `xl/${target}`),
        isHidden: (attributeOf(element, 'state') ?? 'visible') !== 'visible',
      };
    });
  }
}
