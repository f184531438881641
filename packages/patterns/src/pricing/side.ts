import { BROKEN, type Rule } from '@rotaguard/scenario';
import type { Beginnings } from './beginnings.js';
import { type Graph, nodeCount } from './graph.js';

/** Steps a space's side rules along with a walk through its graph. */
export class SideRules {
  readonly count: number;
  private readonly rules: readonly Rule[];
  private readonly lastDay: number;
  /** For each rule that asks for a least total: the most that can still be added from each node. */
  private readonly mostToCome: readonly (Float64Array | undefined)[];

  constructor(rules: readonly Rule[], graph: Graph, cellCosts: Float64Array) {
    this.count = rules.length;
    this.rules = rules;
    this.lastDay = graph.layers.length - 3;
    this.mostToCome = rules.map(({ total }) =>
      total?.least === undefined ? undefined : longestPaths(graph, cellCosts, total.amounts),
    );
  }

  start(): number[] {
    return this.rules.map(({ start }) => start);
  }

  /**
   * Writes the states of a child whose duty and node are set. Returns the points of its step: `Infinity` if a rule
   * is broken or cannot be met.
   */
  step(from: Beginnings, parent: number, to: Beginnings, child: number, day: number): number {
    const { count } = this;
    let points = 0;
    for (let index = 0; index < count; index++) {
      const rule = this.rules[index];
      const before = from.sideStates[parent * count + index];
      const state = (to.sideStates[child * count + index] = rule.step(before, day, to.duty[child]));
      if (state === BROKEN || (day === this.lastDay && rule.accepts?.(state) === false)) return Infinity;
      if (state + (this.mostToCome[index]?.[to.node[child]] ?? 0) < (rule.total?.least ?? 0)) return Infinity;
      points += rule.penalty?.(before, day, to.duty[child]) ?? 0;
    }
    return points;
  }

  /** Equal for two beginnings exactly when the rules allow them the same endings. */
  keyOf({ node, sideStates }: Beginnings, beginning: number): number | string {
    const { count } = this;
    const first = beginning * count;
    let key = node[beginning];
    for (let index = 0; index < count; index++)
      key = key * this.rules[index].stateCount + sideStates[first + index];
    return Number.isSafeInteger(key)
      ? key
      : [node[beginning], ...sideStates.subarray(first, first + count)].join();
  }
}

function longestPaths(graph: Graph, cellCosts: Float64Array, amounts: readonly number[]): Float64Array {
  const { layers, firstArc, duty, head } = graph;
  const longest = new Float64Array(nodeCount(graph)).fill(-Infinity, 0, -1);
  for (let day = layers.length - 3; day >= 0; day--) {
    for (let node = layers[day]; node < layers[day + 1]; node++) {
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        if (cellCosts[day * amounts.length + duty[arc]] < Infinity)
          longest[node] = Math.max(longest[node], amounts[duty[arc]] + longest[head[arc]]);
      }
    }
  }
  return longest;
}
