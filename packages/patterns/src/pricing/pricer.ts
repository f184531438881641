import type { Exposure } from '@rotaguard/risk';
import type { Pattern } from '@rotaguard/scenario';
import { Beginnings } from './beginnings.js';
import { type Graph, nodeCount } from './graph.js';
import { Labels, type Work } from './labels.js';
import { SideRules } from './side.js';
import type { Space } from './space.js';

export interface PricingRequest {
  /** What each duty costs besides its risk, at `day * duties + duty`. `Infinity` forbids it. */
  readonly cellCosts: Float64Array;
  /** How many patterns are wanted, at most. */
  readonly count: number;
  /** Besides the cheapest, only patterns that cost less than this are wanted. A beam pays it no heed. */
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

/** What stays the same throughout one walk. */
interface Walk {
  readonly graph: Graph;
  readonly cellCosts: Float64Array;
  readonly side: SideRules;
  /** For each step that was chosen, on any day: its duty, and the step before it. */
  readonly trail: { readonly duty: number[]; readonly previous: number[] };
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
  /** The beginnings of even days and of odd days. */
  private readonly beginnings = [new Beginnings(), new Beginnings()];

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
    const side = new SideRules(space.sideRules, space.graph, cellCosts);
    const walk: Walk = { graph: space.graph, cellCosts, side, trail: { duty: [], previous: [] } };
    let reached = this.start(side);
    let chosen = [0];
    let cheapestDropped = Infinity;

    for (let day = 0; day < days; day++) {
      const next = (reached = this.extend(walk, chosen, day));
      this.work.spent += 50 * next.count;
      // With no memory, a beginning in the same state as a cheaper one has no better ending.
      if (usesBeam) next.dropRepeats((index) => side.keyOf(next, index), depth === 0);
      chosen = usesBeam ? next.cheapest(beam, Infinity) : next.cheapest(count, below);
      cheapestDropped = Math.min(cheapestDropped, next.cheapestDropped);
    }

    const found = chosen
      .sort((a, b) => reached.cost[a] - reached.cost[b])
      .slice(0, count)
      .map((index) => ({ pattern: patternOf(walk, reached, index, days), cost: reached.cost[index] }));
    const completeBelow = cheapestDropped - this.labels.error;
    return { found, least: Math.min(found.at(0)?.cost ?? Infinity, completeBelow), completeBelow };
  }

  /** The one beginning that has no days yet. */
  private start(side: SideRules): Beginnings {
    const { depth } = this.labels.memory;
    const [first] = this.beginnings;
    first.reset(1, depth, side.count);
    first.node[0] = first.cost[0] = 0;
    first.memories.fill(0, 0, depth);
    first.sideStates.set(side.start());
    return first;
  }

  /** Adds each duty of `day` to each chosen beginning. */
  private extend(
    { graph, cellCosts, side, trail }: Walk,
    chosen: readonly number[],
    day: number,
  ): Beginnings {
    const { labels, pointCost } = this;
    const { duties, risk, lastDay } = this.exposure;
    const { depth } = labels.memory;
    const [from, to] = [this.beginnings[day % 2], this.beginnings[(day + 1) % 2]];
    to.reset(chosen.length * duties, depth, side.count);
    const [before, after] = [from.memories, to.memories];
    const shielded = lastDay[day] - day;

    for (const parent of chosen) {
      trail.duty.push(from.duty[parent]);
      const step = trail.previous.push(from.previous[parent]) - 1;
      let healthy = 1;
      for (let m = 0; m < depth; m++) healthy -= before[parent * depth + m];
      for (let arc = graph.firstArc[from.node[parent]]; arc < graph.firstArc[from.node[parent] + 1]; arc++) {
        const child = to.count;
        const duty = (to.duty[child] = graph.duty[arc]);
        const node = (to.node[child] = graph.head[arc]);
        const points =
          (graph.points.length > 0 ? graph.points[arc] : 0) + side.step(from, parent, to, child, day);
        if (points === Infinity) continue;

        const infected = healthy * risk[day * duties + duty];
        for (let m = 1; m <= depth; m++)
          after[child * depth + m - 1] =
            (m < depth ? before[parent * depth + m] : 0) + (m === shielded ? infected : 0);
        to.previous[child] = step;
        to.cost[child] = from.cost[parent] + infected + cellCosts[day * duties + duty] + pointCost * points;
        to.estimate[child] = to.cost[child] + labels.toGo(node, day + 1, after, child * depth);
        if (to.estimate[child] < Infinity) to.count++;
      }
    }
    return to;
  }
}

function patternOf({ trail }: Walk, last: Beginnings, index: number, days: number): Pattern {
  const pattern = new Uint8Array(days);
  pattern[days - 1] = last.duty[index];
  for (let day = days - 2, step = last.previous[index]; day >= 0; day--, step = trail.previous[step])
    pattern[day] = trail.duty[step];
  return pattern;
}
