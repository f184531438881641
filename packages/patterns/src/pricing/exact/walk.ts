import type { Exposure } from '@rotaguard/risk';
import type { Pattern } from '@rotaguard/scenario';
import TinyQueue from 'tinyqueue';
import type { Problem } from '../../problem/problem.js';
import type { Graph } from '../graph.js';
import type { Pricing, PricingRequest } from '../pricer.js';
import type { Labels } from './labels.js';

/** The patterns that follow another up to `day`, and then take a different duty. */
interface Deviation {
  readonly from: Pattern;
  readonly day: number;
  readonly duty: number;
  /** What the cheapest of them costs, by the labels. */
  readonly estimate: number;
}

const byEstimate = (a: Deviation, b: Deviation): number => a.estimate - b.estimate;

/**
 * The cheapest patterns of a graph, by Lawler's method. The labels say what the best ending of any partial pattern
 * costs, so a walk forward finds the cheapest pattern with no dead end. Each arc that it passes by is a deviation, and
 * the next walk takes the cheapest of those.
 *
 * @returns Also the lowest estimate of any pattern that was left out.
 */
export function cheapestPatterns(
  { exposure, pointCost }: Problem,
  graph: Graph,
  labels: Labels,
  { cellCosts, count, below = Infinity }: PricingRequest,
): Pick<Pricing, 'found'> & { readonly cheapestLeft: number } {
  const walker = new Walker(exposure, graph, labels, cellCosts, pointCost, below);
  const found: Pricing['found'][number][] = [];
  let next: Deviation | undefined = walker.start();
  while (next && next.estimate < Infinity && found.length < count) {
    const pattern = next.from.slice();
    if (next.day >= 0) pattern[next.day] = next.duty;
    found.push({ pattern, cost: walker.finish(pattern, next.day + 1) });
    walker.keep(count - found.length);
    next = walker.deviations.pop();
  }
  return {
    found: found.sort((a, b) => a.cost - b.cost),
    cheapestLeft: Math.min(walker.cheapestDropped, next?.estimate ?? Infinity),
  };
}

class Walker {
  deviations = new TinyQueue<Deviation>([], byEstimate);
  cheapestDropped = Infinity;
  private readonly labels: Labels;
  private readonly lastDay: Int32Array;
  private readonly firstArc: Int32Array;
  private readonly duty: Uint8Array;
  private readonly head: Int32Array;
  private readonly points: Float64Array;
  private readonly risk: Float64Array;
  private readonly duties: number;
  private readonly cellCosts: Float64Array;
  private readonly pointCost: number;
  /** For each day, the chance that an infection on the way so far makes it the person's last. */
  private readonly leaving: Float64Array;
  /** Only a deviation that costs less than this is worth keeping. */
  private below: number;

  constructor(
    exposure: Exposure,
    graph: Graph,
    labels: Labels,
    cellCosts: Float64Array,
    pointCost: number,
    below: number,
  ) {
    ({ duties: this.duties, risk: this.risk, lastDay: this.lastDay } = exposure);
    ({ firstArc: this.firstArc, duty: this.duty, head: this.head, points: this.points } = graph);
    this.labels = labels;
    this.cellCosts = cellCosts;
    this.pointCost = pointCost;
    this.below = below;
    this.leaving = new Float64Array(this.lastDay.length + labels.depth + 1);
  }

  /** The deviation that stands for every pattern. */
  start(): Deviation {
    const estimate = this.labels.toGo(0, 0, this.leaving);
    return { from: new Uint8Array(this.lastDay.length), day: -1, duty: 0, estimate };
  }

  /** Gives a pattern its cheapest ending from the day `from` on, notes the deviations from that, and returns its cost. */
  finish(pattern: Pattern, from: number): number {
    const { firstArc, duty, head, duties, risk, lastDay, leaving } = this;
    leaving.fill(0);
    let healthy = 1;
    let cost = 0;
    for (let day = 0, node = 0; day < pattern.length; day++) {
      let arc = firstArc[node];
      if (day < from) while (duty[arc] !== pattern[day]) arc++;
      else if (arc + 1 < firstArc[node + 1]) arc = this.choose(pattern, node, day, healthy, cost);
      pattern[day] = duty[arc];
      const infected = healthy * risk[day * duties + duty[arc]];
      cost += infected + this.costOf(arc, day);
      leaving[lastDay[day]] += infected;
      healthy += leaving[day] - infected;
      node = head[arc];
    }
    return cost;
  }

  /** Forgets the deviations beyond the cheapest `count`, once they are many. */
  keep(count: number): void {
    if (this.deviations.length <= 4 * count + this.leaving.length) return;
    const sorted = this.deviations.data.sort(byEstimate);
    this.below = sorted[count].estimate;
    this.cheapestDropped = Math.min(this.cheapestDropped, this.below);
    this.deviations = new TinyQueue(sorted.slice(0, count), byEstimate);
  }

  /** The best arc out of a node. The others become deviations. */
  private choose(pattern: Pattern, node: number, day: number, healthy: number, cost: number): number {
    const { firstArc, duty, head, duties, risk, lastDay, leaving } = this;
    const leavingBefore = leaving[lastDay[day]];
    let best = firstArc[node];
    let lowest = Infinity;
    for (let arc = best; arc < firstArc[node + 1]; arc++) {
      const infected = healthy * risk[day * duties + duty[arc]];
      leaving[lastDay[day]] = leavingBefore + infected;
      const estimate =
        cost + infected + this.costOf(arc, day) + this.labels.toGo(head[arc], day + 1, leaving);
      const passed = estimate < lowest ? best : arc;
      const dearer = Math.max(estimate, lowest);
      if (dearer < this.below)
        this.deviations.push({ from: pattern, day, duty: duty[passed], estimate: dearer });
      else this.cheapestDropped = Math.min(this.cheapestDropped, dearer);
      if (estimate < lowest) {
        best = arc;
        lowest = estimate;
      }
    }
    leaving[lastDay[day]] = leavingBefore;
    return best;
  }

  /** What an arc costs besides its risk. */
  private costOf(arc: number, day: number): number {
    const { points } = this;
    const cost = this.cellCosts[day * this.duties + this.duty[arc]];
    return points.length > 0 ? cost + this.pointCost * points[arc] : cost;
  }
}
