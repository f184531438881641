import type { Exposure } from '@rotaguard/risk';
import type { Effort } from '@rotaguard/search/internal';
import { TUNING } from '../../tuning.js';
import { type Graph, nodeCount } from '../graph.js';
import { type Memory, memoryOf } from '../memory.js';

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
  readonly memory: Memory;
  /** After `grow`: by how much `toGo` may overstate the truth. It is 0 when the labels are exact. */
  error = 0;

  private readonly exposure: Exposure;
  private readonly effort: Effort;
  private readonly mostPairs: number;
  private readonly stride: number;
  private pool: Float64Array = new Float64Array(1024);
  /** A node's labels lie in the pool from `ends[node + 1]` up to `ends[node]`. */
  private ends = new Int32Array(0);
  private candidates: Float64Array = new Float64Array(1024);
  private order = new Int32Array(1024);

  constructor(exposure: Exposure, effort: Effort, mostPairs: number = TUNING.labels.mostPairs) {
    this.mostPairs = mostPairs;
    this.effort = effort;
    this.exposure = exposure;
    this.memory = memoryOf(exposure);
    this.stride = this.memory.depth + 1;
  }

  /**
   * @param cellCosts What each duty costs besides its risk, at `day * duties + duty`.
   * @param pointCost What one point on an arc costs.
   * @param allowance The `error` that may be traded for speed.
   */
  grow(graph: Graph, cellCosts: Float64Array, pointCost: number, allowance: number): void {
    const nodes = nodeCount(graph);
    if (this.ends.length <= nodes) this.ends = new Int32Array(nodes + 1);
    this.error = 0;

    const days = graph.layers.length - 2;
    const width = Math.ceil(
      Math.min(Math.sqrt(this.mostPairs / nodes), TUNING.labels.mostNumbers / this.stride / nodes),
    );
    this.pool.fill(0, 0, this.stride);
    this.ends[nodes] = 0;
    this.ends[nodes - 1] = this.stride;
    for (let day = days - 1; day >= 0; day--) {
      let slack = allowance / days;
      let worst = 0;
      for (let node = graph.layers[day + 1] - 1; node >= graph.layers[day]; node--) {
        const count = this.extend(graph, node, day, cellCosts, pointCost);
        this.effort.spent += TUNING.nanoseconds.labelEntry * (2 + count / 4) * count * this.stride;
        let loss: number | undefined;
        while ((loss = this.keepBest(node, day, count, width, slack)) === undefined)
          slack = Math.max(3 * slack, TUNING.labels.leastSlack);
        worst = Math.max(worst, loss);
      }
      this.error += worst;
    }
  }

  /** The cheapest ending from a node, for the memory that starts at `memories[at]`. */
  toGo(node: number, day: number, memories: Float64Array, at: number): number {
    const { pool, stride } = this;
    const { depth, centre } = this.memory;
    let best = Infinity;
    for (let label = this.ends[node + 1]; label < this.ends[node]; label += stride) {
      let cost = pool[label];
      for (let m = 0; m < depth; m++)
        cost -= (memories[at + m] - centre[day * depth + m]) * pool[label + 1 + m];
      if (cost < best) best = cost;
    }
    return best;
  }

  /** Puts one day in front of each label of each successor, and sorts the candidates by their cost at the centre. */
  private extend(
    graph: Graph,
    node: number,
    day: number,
    cellCosts: Float64Array,
    pointCost: number,
  ): number {
    const { pool, ends, stride } = this;
    const { depth, centre } = this.memory;
    const { duties, risk, lastDay } = this.exposure;
    const shielded = lastDay[day] - day;
    const here = day * depth;
    let count = 0;
    for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
      const cell = day * duties + graph.duty[arc];
      const arcCost = cellCosts[cell] + (graph.points.length > 0 ? pointCost * graph.points[arc] : 0);
      if (arcCost === Infinity) continue;
      const [from, to] = [ends[graph.head[arc] + 1], ends[graph.head[arc]]];
      if (count * stride + to - from > this.candidates.length) this.widen(count * stride + to - from);
      const { candidates, order } = this;
      const chance = risk[cell];
      for (let label = from; label < to; label += stride) {
        // V(day) − V(day + 1), by the recursion for EXNR.
        const step = chance * (shielded > 0 ? 1 - pool[label + shielded] : 1);
        const at = count * stride;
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
    }
    return count;
  }

  /**
   * Stores the candidates that no kept one comes within `slack` of beating, and returns the most that this can lose.
   * If they are more than `width`, it gives up and returns nothing.
   */
  private keepBest(
    node: number,
    day: number,
    count: number,
    width: number,
    slack: number,
  ): number | undefined {
    const { candidates, order, stride } = this;
    const { depth, radius } = this.memory;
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
      else if (end === first + width * stride) return undefined;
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
