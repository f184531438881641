import type { Group } from '../../problem/problem.js';
import { amountsOn, type Network, networkOf } from './network.js';
import { type Band, bandOf, type Resource, resourcesOf } from './resources.js';

/** How a group's rules are shared out between its table and its multipliers. */
export interface Layout {
  readonly network: Network;
  /** The totals that the table holds exactly. */
  readonly tabled: readonly Resource[];
  /** Their bands, unless those are too wide, so that the table holds only a corridor through them. */
  readonly bands?: readonly Band[];
  /** The others. */
  readonly dualised: readonly Resource[];
  /** For each day, those of them that it can add to. */
  readonly dualisedOn: readonly OpenTotals[];
  /** For each of them, its place in a label. Windows that do not overlap share one. */
  readonly slots: readonly number[];
}

/** The dualised totals of one day, as lists side by side. */
interface OpenTotals {
  readonly indices: Int32Array;
  readonly slots: Int32Array;
  readonly amounts: readonly Float64Array[];
  /** Up to this much at the day's end, it can still cost nothing. It is -1 for one that has a least. */
  readonly caps: Float64Array;
  /** 1 for a window whose last day this is. */
  readonly ends: Uint8Array;
}

/** The layouts of one group, for a table of some size. */
export interface Layouts {
  /** It leaves out no pattern, so it gives a bound. */
  readonly whole: Layout;
  /** It holds every shaping total, so it finds patterns. This is the same layout if the table has room. */
  readonly finding: Layout;
}

/** The most arcs times lanes times days that a table may take: for the totals that shape a pattern, and for any others. */
export interface TableSize {
  readonly mostSteps: number;
  readonly mostForOtherTotals: number;
}

export function layoutsOf(group: Group, { mostSteps, mostForOtherTotals }: TableSize): Layouts {
  const resources = resourcesOf(group);
  // Windows are too many for a table.
  const totals = resources.filter(({ counter }) => !counter.window);
  const bands = new Map(totals.map((resource) => [resource, bandOf(resource)]));
  const layoutWith = (tabled: readonly Resource[], isWhole: boolean): Layout => ({
    network: networkOf(
      group,
      tabled.map(({ counter }) => counter),
    ),
    tabled,
    bands: isWhole ? tabled.map((resource) => bands.get(resource) as Band) : undefined,
    ...multipliersFor(
      resources.filter((resource) => !tabled.includes(resource)),
      group.automaton.kinds.length,
    ),
  });

  const shaping = resources.filter(({ isShaping }) => isShaping);
  const corridor = layoutWith(shaping, false);
  const tabled: Resource[] = [];
  let steps = corridor.network.mostArcs * corridor.network.kinds.length;
  for (const resource of totals) {
    const { widths } = bands.get(resource) as Band;
    const lanes =
      tabled.length === 0
        ? widths.reduce((a, b) => a + b) / widths.length
        : Math.max(...widths) + resource.step;
    if (steps * lanes > (resource.isShaping ? mostSteps : mostForOtherTotals)) continue;
    steps *= lanes;
    tabled.push(resource);
  }
  const whole = layoutWith(tabled, true);
  return { whole, finding: shaping.every((resource) => tabled.includes(resource)) ? whole : corridor };
}

function multipliersFor(
  dualised: readonly Resource[],
  days: number,
): Pick<Layout, 'dualised' | 'dualisedOn' | 'slots'> {
  const open = Array.from({ length: days }, (): number[] => []);
  const slots: number[] = [];
  const ends: number[] = [];
  const spans = dualised.map(({ counter }, index) => ({ index, from: 0, to: days, ...counter.window }));
  for (const { index, from, to } of spans.sort((a, b) => a.from - b.from)) {
    const free = ends.findIndex((end) => end <= from);
    slots[index] = free >= 0 ? free : ends.length;
    ends[slots[index]] = to;
    for (let day = Math.max(0, from); day < to; day++) open[day].push(index);
  }
  const caps = dualised.map(({ counter: { least, most, softLimits } }) =>
    least > 0 ? -1 : Math.min(most, ...softLimits.map(({ sign, limit }) => (sign > 0 ? limit : -1))),
  );
  const dualisedOn = open.map((indices, day) => ({
    indices: Int32Array.from(indices),
    slots: Int32Array.from(indices, (index) => slots[index]),
    amounts: indices.map((index) => amountsOn(dualised[index].counter, day)),
    caps: Float64Array.from(indices, (index) => {
      const { leastSoFar } = dualised[index];
      return caps[index] - leastSoFar[days] + leastSoFar[day + 1];
    }),
    ends: Uint8Array.from(indices, (index) => Number(dualised[index].counter.window?.to === day + 1)),
  }));
  return { dualised, dualisedOn, slots };
}
