import type { Exposure } from '@rotaguard/risk';
import type { Effort } from '@rotaguard/search/internal';
import { TUNING } from '../../tuning.js';
import { type Graph, nodeCount } from '../graph.js';
import { memoryOf } from '../memory.js';

/**
 * The cheapest way to finish a pattern from each node of a graph.
 *
 * One ending costs `value − Σ w[m]·relief[m]`, where `relief[m] = V(day) − V(day + m + 1)` is what an infection
 * under way saves by shielding the days until the replacement. That is linear in the memory `w`, so the
 * cheapest ending is the least of a few linear functions: the labels. They grow from the last day backwards, and
 * one is dropped when another is at least as cheap throughout the memory's box.
 *
 * A label is stored as its cost at the centre of the box, followed by its reliefs.
 */
export class Labels {
  /** The length of the memory. */
  readonly depth: number;
  /** After `grow`: by how much `toGo` may overstate the truth. It is 0 when the labels are exact. */
  error = 0;

  private readonly exposure: Exposure;
  private readonly effort: Effort;
  private readonly mostPairs: number;
  private readonly centre: Float64Array;
  private readonly radius: Float64Array;
  private pool: Float64Array = new Float64Array(1024);
  /** A node's labels lie in the pool from `ends[node + 1]` up to `ends[node]`. */
  private ends = new Int32Array(0);
  /** The labels that one node may get, and where each starts, in the order of their costs at the centre. */
  private candidates: Float64Array = new Float64Array(1024);
  private order = new Int32Array(1024);

  constructor(exposure: Exposure, effort: Effort, mostPairs: number = TUNING.labels.mostPairs) {
    this.mostPairs = mostPairs;
    this.effort = effort;
    this.exposure = exposure;
    ({ depth: this.depth, centre: this.centre, radius: this.radius } = memoryOf(exposure));
  }

  /**
   * @param cellCosts What each duty costs besides its risk, at `day * duties + duty`.
   * @param pointCost What one point on an arc costs.
   * @param allowance The `error` that may be traded for speed.
   * @param few Up to this many candidates at a node, that trade is not worth making.
   */
  grow(graph: Graph, cellCosts: Float64Array, pointCost: number, allowance: number, few = 0): void {
    const { layers, firstArc, duty, head, points } = graph;
    const { duties, risk, lastDay } = this.exposure;
    const nodes = nodeCount(graph);
    const stride = this.depth + 1;
    if (this.ends.length <= nodes) this.ends = new Int32Array(nodes + 1);
    this.error = 0;

    const width = Math.ceil(
      Math.min(Math.sqrt(this.mostPairs / nodes), TUNING.labels.mostNumbers / stride / nodes),
    );
    this.pool.fill(0, 0, stride);
    this.ends[nodes] = 0;
    this.ends[nodes - 1] = stride;
    let entries = 0;
    for (let day = lastDay.length - 1; day >= 0; day--) {
      let slack = allowance / lastDay.length;
      let worst = 0;
      for (let node = layers[day + 1] - 1; node >= layers[day]; node--) {
        let count = 0;
        for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
          const cell = day * duties + duty[arc];
          const cost = cellCosts[cell] + (points.length > 0 ? pointCost * points[arc] : 0);
          if (cost < Infinity)
            count = this.extend(head[arc], day, lastDay[day] - day, risk[cell], cost, count);
        }
        entries += (2 + count / 4) * count * stride;
        let loss = this.keepBest(node, day, count, width, count <= Math.min(few, width) ? 0 : slack);
        while (loss === Infinity) {
          slack = Math.max(3 * slack, TUNING.labels.leastSlack);
          loss = this.keepBest(node, day, count, width, slack);
        }
        worst = Math.max(worst, loss);
      }
      this.error += worst;
    }
    this.effort.spent += TUNING.nanoseconds.labelEntry * entries;
  }

  /** The cheapest ending from a node, for the memory that starts at `memories[day]`. */
  toGo(node: number, day: number, memories: Float64Array): number {
    const { pool, depth, centre } = this;
    let best = Infinity;
    for (let label = this.ends[node + 1], end = this.ends[node]; label < end; label += depth + 1) {
      let cost = pool[label];
      for (let m = 0; m < depth; m++)
        cost -= (memories[day + m] - centre[day * depth + m]) * pool[label + 1 + m];
      if (cost < best) best = cost;
    }
    return best;
  }

  /**
   * Puts one day in front of each label of a successor, adds those to the `count` candidates, and returns their new count.
   *
   * @param shielded For how many more days someone who is infected on this day stays on the roster.
   */
  private extend(
    successor: number,
    day: number,
    shielded: number,
    chance: number,
    arcCost: number,
    count: number,
  ): number {
    const { pool, depth, centre } = this;
    const from = this.ends[successor + 1];
    const to = this.ends[successor];
    const here = day * depth;
    let at = count * (depth + 1);
    if (at + to - from > this.candidates.length) this.widen(at + to - from);
    const { candidates, order } = this;
    for (let label = from; label < to; label += depth + 1, at += depth + 1) {
      // V(day) − V(day + 1), by the recursion for EXNR.
      const step = chance * (shielded > 0 ? 1 - pool[label + shielded] : 1);
      let cost = pool[label] + arcCost + step;
      let relief = step;
      for (let m = 0; m < depth; m++) {
        const later = pool[label + 1 + m];
        candidates[at + 1 + m] = relief;
        cost += centre[here + depth + m] * later - centre[here + m] * relief;
        relief = step + later;
      }
      candidates[at] = cost;
      let place = count++;
      for (; place > 0 && candidates[order[place - 1]] > cost; place--) order[place] = order[place - 1];
      order[place] = at;
    }
    return count;
  }

  /**
   * Stores the candidates that no kept one comes within `slack` of beating, and returns the most that this can lose.
   * If they are more than `width`, it gives up and returns `Infinity`.
   */
  private keepBest(node: number, day: number, count: number, width: number, slack: number): number {
    const { candidates, order, depth, radius } = this;
    const stride = depth + 1;
    const first = this.ends[node + 1];
    const pool = (this.pool = withRoom(this.pool, first + count * stride));
    let end = first;
    let worst = 0;
    for (let place = 0; place < count; place++) {
      const at = order[place];
      let excess = Infinity;
      for (let kept = first; kept < end && excess > slack; kept += stride) {
        excess = pool[kept] - candidates[at];
        // The longest reliefs differ most, so they rule a label out soonest.
        for (let m = depth; m > 0 && excess <= slack; m--)
          excess += radius[day * depth + m - 1] * Math.abs(pool[kept + m] - candidates[at + m]);
      }
      if (excess <= slack) worst = Math.max(worst, excess);
      else if (end === first + width * stride) return Infinity;
      else for (let m = 0; m < stride; m++) pool[end++] = candidates[at + m];
    }
    this.ends[node] = end;
    return worst;
  }

  private widen(size: number): void {
    this.candidates = withRoom(this.candidates, size);
    const order = new Int32Array(this.candidates.length);
    order.set(this.order);
    this.order = order;
  }
}

function withRoom(array: Float64Array, size: number): Float64Array {
  if (size <= array.length) return array;
  const larger = new Float64Array(2 * size);
  larger.set(array);
  return larger;
}
