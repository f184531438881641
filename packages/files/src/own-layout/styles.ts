import { groupBy, SATURDAY } from '@rotaguard/scenario/internal';

import { commonest } from './pages.js';

/** A cell of a day, and what it says. */
export interface Spot {
  readonly key: string;
  /** Its row, when the sheet was read. */
  readonly row: number;
  /** Which of a person's cells for that day it is. */
  readonly place: string;
  readonly weekday: number;
}

type Sample = Spot & { readonly style: string };

/** The sets of cells whose style one may take, from the most like it to the least. */
function likesOf({ row, place, weekday }: Spot): string[] {
  const kind = `${place} ${String(weekday >= SATURDAY)}`;
  return [`${kind} ${row} ${weekday}`, `${kind} ${row}`, kind, place];
}

/** How many cells of a row must have a style, and what share of them, for it to be that of a weekday, and of the row. */
const AGREEMENT = [
  [3, 1],
  [1, 0.75],
];

function styleFinder(samples: readonly Sample[]): (spot: Spot) => string | undefined {
  const entries = samples.flatMap((sample) =>
    likesOf(sample).map((like, rank) => ({ like, rank, ...sample })),
  );
  const usual = new Map<string, string | undefined>();
  for (const [like, own] of groupBy(entries, (entry) => entry.like)) {
    const style = commonest(own.map((entry) => entry.style));
    // A few cells may have been marked for their dates.
    const count = own.filter((entry) => entry.style === style).length;
    const [fewest, share] = AGREEMENT.at(own[0].rank) ?? [0, 0];
    if (count >= fewest && count >= share * own.length) usual.set(like, style);
  }
  return (spot) => usual.get(likesOf(spot).find((like) => usual.has(like)) ?? '');
}

/** The colour of a code if it has one, and else the shading of its row and its day. */
export class Styles {
  private readonly coloured = new Map<string, (spot: Spot) => string | undefined>();
  private readonly plain: (spot: Spot) => string | undefined;

  /**
   * @param rest The key of the usual day off, whose cells show the sheet's own shading.
   * @param usual Another tab's, for the codes that this one lacks.
   */
  constructor(samples: readonly Sample[], rest: string, usual?: Styles) {
    const byKey = groupBy(samples, ({ key }) => key);
    const resting = byKey.get(rest) ?? samples;
    const ground = new Set(resting.map(styleFinder(resting)));
    for (const [key, own] of byKey)
      if (own.filter(({ style }) => !ground.has(style)).length > own.length / 2)
        this.coloured.set(key, styleFinder(own));
    for (const [key, finder] of usual?.coloured ?? []) if (!byKey.has(key)) this.coloured.set(key, finder);
    this.plain = styleFinder(samples.filter(({ style }) => ground.has(style)));
  }

  isColoured(key: string): boolean {
    return this.coloured.has(key);
  }

  at(spot: Spot): string | undefined {
    return this.coloured.get(spot.key)?.(spot) ?? this.plain(spot);
  }
}
