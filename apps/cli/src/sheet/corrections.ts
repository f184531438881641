// The short flags that correct how `import` reads a sheet.
import { type Layout, overlaid, type OwnSheet } from '@rotaguard/files/internal';
import { foldName } from '@rotaguard/scenario';
import { hintFor } from '@rotaguard/scenario/internal';
import { misuse } from '../exit.js';
import type { Pairs } from './values.js';

export interface Corrections extends Pick<Layout, 'dates' | 'names' | 'cells'> {
  readonly skip?: readonly string[];
  readonly read?: readonly string[];
  readonly hours?: Pairs<number>;
  readonly rename?: Pairs<string>;
}

/**
 * A layout with the flags over it. The lines and people that they name must be in the sheet.
 *
 * @param look Reads the sheet by a layout.
 */
export async function corrected(
  given: Layout | undefined,
  { dates, names, cells, skip = [], read = [], hours = [], rename = [] }: Corrections,
  look: (layout: Layout) => Promise<OwnSheet>,
): Promise<Layout> {
  let layout = overlaid(given, { dates, names, cells });
  if (skip.length + read.length > 0) {
    const own = await look(layout);
    const skipped = skip.map((text): Layout => {
      const line = lineNamed(own, text);
      return line === undefined
        ? { people: { [personNamed(own, '--skip', text)]: { skip: true } } }
        : { lines: { [line]: 'skip' } };
    });
    const kept = read.map(
      (text) => [lineNamed(own, text) ?? refuseName('--read', text, own.lines), 'read'] as const,
    );
    layout = overlaid(layout, { lines: Object.fromEntries(kept) }, ...skipped);
  }
  if (rename.length > 0) {
    const own = await look(layout);
    const people = rename.map(([given, name]) => [personNamed(own, '--rename', given), { name }] as const);
    layout = overlaid(layout, { people: Object.fromEntries(people) });
  }
  if (hours.length === 0) return layout;
  const own = await look(layout);
  const contracts = hours.map(
    ([name, each]) => [personNamed(own, '--hours', name), { hours: each }] as const,
  );
  return overlaid(layout, { people: Object.fromEntries(contracts) });
}

const isAmong = (names: readonly string[], text: string): boolean =>
  names.some((name) => foldName(name) === foldName(text));

/** Its key in a layout's `lines`. A number or a letter is enough for a place. */
function lineNamed({ lines }: OwnSheet, text: string): string | undefined {
  const known = lines.flatMap(({ place, name }) => [place, name]).filter(Boolean);
  return [text, `row ${text}`, `column ${text}`].find((form) => isAmong(known, form));
}

/** Their key in a layout's `people`. */
function personNamed({ lines, roster }: OwnSheet, flag: string, text: string): string {
  const people = roster?.people ?? [];
  const person = people.find(({ given, name }) => isAmong([given, name], text));
  return person?.given ?? refuseName(flag, text, flag === '--skip' ? [...people, ...lines] : people);
}

/** A sheet in which nothing was found is refused for that, and not for a name. */
function refuseName(flag: string, given: string, known: readonly { readonly name: string }[]): string {
  const names = [...new Set(known.map(({ name }) => name).filter(Boolean))];
  return known.length === 0 ? given : misuse('usage.line', { flag, given, hint: hintFor(given, names) });
}
