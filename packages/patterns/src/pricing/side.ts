import { BROKEN, type Rule } from '@rotaguard/scenario';
import { type Graph, nodeCount } from './graph.js';

/** Steps a space's side rules along with a walk through its graph. */
export class SideRules {
  private readonly rules: readonly Rule[];
  private readonly lastDay: number;
  /** For each rule that asks for a least total: the most that can still be added from each node. */
  private readonly mostToCome: readonly (Float64Array | undefined)[];

  constructor(rules: readonly Rule[], graph: Graph, cellCosts: Float64Array) {
    this.rules = rules;
    this.lastDay = graph.layers.length - 3;
    this.mostToCome = rules.map(({ total }) =>
      total?.least === undefined ? undefined : longestPaths(graph, cellCosts, total.amounts),
    );
  }

  start(): number[] {
    return this.rules.map(({ start }) => start);
  }

  /** Writes the next states, and returns the points of the step: `Infinity` if a rule is broken or cannot be met. */
  step(states: readonly number[], next: number[], day: number, duty: number, node: number): number {
    let points = 0;
    for (let index = 0; index < this.rules.length; index++) {
      const rule = this.rules[index];
      const state = (next[index] = rule.step(states[index], day, duty));
      if (state === BROKEN || (day === this.lastDay && rule.accepts?.(state) === false)) return Infinity;
      if (state + (this.mostToCome[index]?.[node] ?? 0) < (rule.total?.least ?? 0)) return Infinity;
      points += rule.penalty?.(states[index], day, duty) ?? 0;
    }
    return points;
  }

  /** Equal for two beginnings exactly when the rules allow them the same endings. */
  keyOf(node: number, states: readonly number[]): number | string {
    let key = node;
    for (let index = 0; index < states.length; index++)
      key = key * this.rules[index].stateCount + states[index];
    return Number.isSafeInteger(key) ? key : [node, ...states].join();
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
