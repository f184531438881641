import { groupBy, SATURDAY } from '@rotaguard/scenario/internal';

import type { Look } from '../workbook/styles.js';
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

interface Sample extends Spot, Look {
  readonly style: string;
  /** Whether it has leave or sickness. */
  readonly isAway: boolean;
}

/** Fewer cells than this that differ from the rest are slips, or were marked for their dates. */
const FEWEST_OF_A_HABIT = 3;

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

/** Leaves out the odd cell that has the colour of leave or sickness, and says something else. */
function withoutStrays(samples: readonly Sample[]): readonly Sample[] {
  const strays = new Set<Sample>();
  for (const same of groupBy(samples, ({ fill }) => fill).values()) {
    const others = same.filter(({ isAway }) => !isAway);
    if (others.length < same.length / 2) for (const sample of others) strays.add(sample);
  }
  return strays.size < samples.length / 10 ? samples.filter((sample) => !strays.has(sample)) : samples;
}

/**
 * Those of a code's cells that have its commonest look, which may be another at weekends.
 *
 * @param shades The fills that the sheet has anyway. On those, a code's look is its font.
 */
function usualAmong(own: readonly Sample[], shades: ReadonlySet<string>): Sample[] {
  const trait = shades.has(commonest(own.map(({ fill }) => fill)) ?? '') ? 'font' : 'fill';
  const usualOf = (samples: readonly Sample[]): string | undefined =>
    commonest(samples.map((sample) => sample[trait]));
  return [...groupBy(own, ({ weekday }) => weekday >= SATURDAY).values()].flatMap((samples) => {
    const having = (look: string | undefined): Sample[] => samples.filter((sample) => sample[trait] === look);
    const alike = having(usualOf(samples));
    return alike.length >= FEWEST_OF_A_HABIT ? alike : having(usualOf(own));
  });
}

/** The colour of a code if it has one, and else the shading of its row and its day. */
export class Styles {
  private readonly coloured = new Map<string, (spot: Spot) => string | undefined>();
  private readonly plain: (spot: Spot) => string | undefined;

  /**
   * @param rest The key of the usual day off, whose cells show the sheet's own shading.
   * @param usual Another tab's, for the codes that this one lacks.
   */
  constructor(all: readonly Sample[], rest: string, usual?: Styles) {
    const samples = withoutStrays(all);
    const byKey = groupBy(samples, ({ key }) => key);
    const resting = byKey.get(rest) ?? samples;
    const ground = new Set(resting.map(styleFinder(resting)));
    const plain = samples.filter(({ style }) => ground.has(style));
    const shades = new Set(plain.map(({ fill }) => fill));
    for (const [key, own] of byKey)
      if (own.filter(({ style }) => !ground.has(style)).length > own.length / 2)
        this.coloured.set(key, styleFinder(usualAmong(own, shades)));
    for (const [key, finder] of usual?.coloured ?? []) if (!byKey.has(key)) this.coloured.set(key, finder);
    this.plain = styleFinder(plain);
  }

  isColoured(key: string): boolean {
    return this.coloured.has(key);
  }

  at(spot: Spot): string | undefined {
    return this.coloured.get(spot.key)?.(spot) ?? this.plain(spot);
  }
}
