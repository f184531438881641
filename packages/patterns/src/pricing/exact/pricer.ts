import type { Exposure } from '@rotaguard/risk';
import type { Pattern } from '@rotaguard/scenario';
import type { Effort } from '@rotaguard/search/internal';
import type { Group, Problem } from '../../problem/problem.js';
import { TUNING } from '../../tuning.js';
import { type Graph, nodeCount } from '../graph.js';
import { NO_PATTERN, type Pricer, type Pricing, type PricingRequest } from '../pricer.js';
import { Frontier } from './frontier.js';
import { Labels } from './labels.js';

/** What stays the same throughout one walk. */
interface Walk {
  readonly graph: Graph;
  readonly cellCosts: Float64Array;
  /** For each step that was chosen, on any day: its duty, and the step before it. */
  readonly trail: { readonly duty: number[]; readonly previous: number[] };
}

/**
 * Prices with the true EXNR, for rules that fit in a small graph.
 *
 * The labels say exactly what the best ending of any partial pattern costs. So a walk forward that keeps the `count`
 * best of those each day meets no dead end, and arrives at the `count` best patterns.
 */
export class ExactPricer implements Pricer {
  readonly isExact = true;
  private readonly exposure: Exposure;
  private readonly pointCost: number;
  private readonly graphs: ReadonlyMap<Group, Graph>;
  private readonly effort: Effort;
  private readonly labels: Labels;
  /** For even days and for odd days. */
  private readonly frontiers = [new Frontier(), new Frontier()];
  /** The cell costs from which exact labels were last grown. */
  private grownFrom: Float64Array | undefined;

  constructor({ exposure, pointCost }: Problem, graphs: ReadonlyMap<Group, Graph>, effort: Effort) {
    this.exposure = exposure;
    this.pointCost = pointCost;
    this.graphs = graphs;
    this.effort = effort;
    this.labels = new Labels(exposure, effort);
  }

  /** A second request with the same array of cell costs must be for the same group, and reuses the labels. */
  price(group: Group, { cellCosts, count, below = Infinity, allowance = 0 }: PricingRequest): Pricing {
    const graph = this.graphs.get(group) as Graph;
    if (nodeCount(graph) === 0) return NO_PATTERN;
    if (cellCosts !== this.grownFrom) this.labels.grow(graph, cellCosts, this.pointCost, allowance);
    this.grownFrom = allowance === 0 ? cellCosts : undefined;

    const days = this.exposure.lastDay.length;
    const walk: Walk = { graph, cellCosts, trail: { duty: [], previous: [] } };
    let reached = this.start();
    let chosen = [0];
    let cheapestDropped = Infinity;
    for (let day = 0; day < days; day++) {
      reached = this.extend(walk, chosen, day);
      this.effort.spent += TUNING.nanoseconds.exactWalkStep * reached.count;
      chosen = reached.cheapest(count, below);
      cheapestDropped = Math.min(cheapestDropped, reached.cheapestDropped);
    }

    const found = chosen
      .sort((a, b) => reached.cost[a] - reached.cost[b])
      .map((index) => ({ pattern: patternOf(walk, reached, index, days), cost: reached.cost[index] }));
    const completeBelow = cheapestDropped - this.labels.error;
    return { found, least: Math.min(found.at(0)?.cost ?? Infinity, completeBelow), completeBelow };
  }

  /** The one partial pattern that has no days yet. */
  private start(): Frontier {
    const { depth } = this.labels.memory;
    const [first] = this.frontiers;
    first.reset(1, depth);
    first.node[0] = first.cost[0] = 0;
    first.memories.fill(0, 0, depth);
    return first;
  }

  /** Adds each duty of `day` to each chosen partial pattern. */
  private extend({ graph, cellCosts, trail }: Walk, chosen: readonly number[], day: number): Frontier {
    const { labels, pointCost } = this;
    const { duties, risk, lastDay } = this.exposure;
    const { depth } = labels.memory;
    const [from, to] = [this.frontiers[day % 2], this.frontiers[(day + 1) % 2]];
    to.reset(chosen.length * duties, depth);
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
        const points = graph.points.length > 0 ? graph.points[arc] : 0;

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

function patternOf({ trail }: Walk, last: Frontier, index: number, days: number): Pattern {
  const pattern = new Uint8Array(days);
  pattern[days - 1] = last.duty[index];
  for (let day = days - 2, step = last.previous[index]; day >= 0; day--, step = trail.previous[step])
    pattern[day] = trail.duty[step];
  return pattern;
}
