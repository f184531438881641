import type { Exposure } from '@rotaguard/risk';
import type { Pattern } from '@rotaguard/scenario';
import { type Graph, nodeCount } from './graph.js';
import { Labels, type Work } from './labels.js';
import { SideRules } from './side.js';
import type { Space } from './space.js';

export interface PricingRequest {
  /** What each duty costs besides its risk, at `day * duties + duty`. `Infinity` forbids it. */
  readonly cellCosts: Float64Array;
  /** How many patterns are wanted, at most. */
  readonly count: number;
  /** Only patterns that cost less than this are wanted. */
  readonly below?: number;
  /** How far the answer may be from exact, if that is quicker. */
  readonly allowance?: number;
  /** With side rules: follow this many beginnings, each in a different state, instead of the `count` cheapest. */
  readonly beam?: number;
}

export interface Pricing {
  /** Cheapest first. */
  readonly found: readonly { readonly pattern: Pattern; readonly cost: number }[];
  /** No pattern costs less than this. Pricing was exact if it equals the first cost. */
  readonly least: number;
  /** Every pattern that costs less than this was found, unless a beam was used. */
  readonly completeBelow: number;
}

/** The beginning of a pattern. */
interface Prefix {
  readonly parent: Prefix | undefined;
  readonly duty: number;
  readonly node: number;
  readonly cost: number;
  /** `cost` plus the cheapest ending. */
  readonly estimate: number;
  /** Where its memory starts in the day's array of memories. */
  readonly at: number;
  readonly sideStates: readonly number[];
}

/**
 * Finds the cheapest patterns of a space, where a pattern costs its EXNR, its points and its cells.
 *
 * The labels say exactly what the best ending of any beginning costs. So a walk forward that keeps the `count`
 * best beginnings each day meets no dead end, and arrives at the `count` best patterns.
 */
export class Pricer {
  private readonly exposure: Exposure;
  private readonly pointCost: number;
  private readonly work: Work;
  private readonly labels: Labels;
  private memories = [new Float64Array(0), new Float64Array(0)];

  constructor(exposure: Exposure, pointCost: number, work: Work) {
    this.work = work;
    this.exposure = exposure;
    this.pointCost = pointCost;
    this.labels = new Labels(exposure, work);
  }

  price(space: Space, request: PricingRequest): Pricing {
    if (nodeCount(space.graph) === 0) return { found: [], least: Infinity, completeBelow: Infinity };
    this.labels.grow(space.graph, request.cellCosts, this.pointCost, request.allowance ?? 0);
    return this.again(space, request);
  }

  /** Draws from the labels of the last `price`, which had the same space and cell costs. */
  again(space: Space, { cellCosts, count, below = Infinity, beam }: PricingRequest): Pricing {
    const { depth } = this.labels.memory;
    const days = this.exposure.lastDay.length;
    const usesBeam = beam !== undefined && space.sideRules.length > 0;
    const width = usesBeam ? beam : count;
    const side = new SideRules(space.sideRules, space.graph, cellCosts);
    const sideStates = side.start();
    let prefixes: Prefix[] = [
      { parent: undefined, duty: 0, node: 0, cost: 0, estimate: 0, at: 0, sideStates },
    ];
    let cheapestDropped = Infinity;
    this.reserve(0, depth).fill(0, 0, depth);

    for (let day = 0; day < days; day++) {
      const children = this.childrenOf(prefixes, space.graph, side, day, cellCosts);
      this.work.spent += 50 * children.length;
      if (children.length > width || usesBeam || day === days - 1)
        children.sort((a, b) => a.estimate - b.estimate);
      const states = usesBeam ? new Set<number | string>() : undefined;
      prefixes = [];
      for (const child of children) {
        const isRepeat =
          states !== undefined && states.size === states.add(side.keyOf(child.node, child.sideStates)).size;
        if (!isRepeat && prefixes.length < width && child.estimate < below) prefixes.push(child);
        // With no memory, a beginning in the same state as a cheaper one has no better ending.
        else if (!isRepeat || depth > 0) cheapestDropped = Math.min(cheapestDropped, child.estimate);
      }
    }

    const found = prefixes
      .slice(0, count)
      .map((last) => ({ pattern: patternOf(last, days), cost: last.cost }));
    const completeBelow = cheapestDropped - this.labels.error;
    return { found, least: Math.min(found.at(0)?.cost ?? Infinity, completeBelow), completeBelow };
  }

  private childrenOf(
    prefixes: readonly Prefix[],
    graph: Graph,
    side: SideRules,
    day: number,
    cellCosts: Float64Array,
  ): Prefix[] {
    const { duties, risk, lastDay } = this.exposure;
    const { depth } = this.labels.memory;
    const before = this.memories[day % 2];
    const after = this.reserve(day + 1, prefixes.length * duties * depth);
    const shielded = lastDay[day] - day;
    const children: Prefix[] = [];

    for (const parent of prefixes) {
      let healthy = 1;
      for (let m = 0; m < depth; m++) healthy -= before[parent.at + m];
      for (let arc = graph.firstArc[parent.node]; arc < graph.firstArc[parent.node + 1]; arc++) {
        const duty = graph.duty[arc];
        const infected = healthy * risk[day * duties + duty];
        const at = children.length * depth;
        for (let m = 0; m < depth; m++) {
          after[at + m] =
            (m + 1 < depth ? before[parent.at + m + 1] : 0) + (m + 1 === shielded ? infected : 0);
        }
        const node = graph.head[arc];
        const sideStates: number[] = [];
        const points =
          (graph.points.length > 0 ? graph.points[arc] : 0) +
          side.step(parent.sideStates, sideStates, day, duty, node);
        if (points === Infinity) continue;
        const cost = parent.cost + infected + cellCosts[day * duties + duty] + this.pointCost * points;
        const estimate = cost + this.labels.toGo(node, day + 1, after, at);
        if (estimate < Infinity) children.push({ parent, duty, node, cost, estimate, at, sideStates });
      }
    }
    return children;
  }

  private reserve(day: number, size: number): Float64Array {
    if (this.memories[day % 2].length < size) this.memories[day % 2] = new Float64Array(2 * size);
    return this.memories[day % 2];
  }
}

function patternOf(last: Prefix, days: number): Pattern {
  const pattern = new Uint8Array(days);
  for (let [prefix, day] = [last, days - 1]; prefix.parent; prefix = prefix.parent)
    pattern[day--] = prefix.duty;
  return pattern;
}
