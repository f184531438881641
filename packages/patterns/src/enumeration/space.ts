import { onceFor, tooLarge } from '@rotaguard/scenario/internal';

import { type Graph, nodeCount } from '../pricing/graph.js';
import { graphsOf } from '../pricing/graphs.js';
import type { Problem } from '../problem/problem.js';
import { TUNING } from '../tuning.js';

/** A group's allowed patterns: the paths of its graph on which no cell costs `Infinity`. */
export interface Space {
  readonly graph: Graph;
  readonly cellCosts: Float64Array;
  readonly duties: number;
  /** For each node, the number of ways to finish a pattern. */
  readonly paths: Float64Array;
}

const graphsFor = onceFor((problem: Problem) => graphsOf(problem, TUNING.enumeration.mostArcs));

export function spaceOf(
  problem: Problem,
  group: number,
  cellCosts = problem.groups[group].cellPoints,
): Space {
  const graph = graphsFor(problem)?.get(problem.groups[group]) as Graph;
  const { duties } = problem.exposure;
  const paths = new Float64Array(nodeCount(graph)).fill(1, -1);
  for (let day = graph.layers.length - 3; day >= 0; day--) {
    for (let node = graph.layers[day]; node < graph.layers[day + 1]; node++) {
      for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
        if (cellCosts[day * duties + graph.duty[arc]] < Infinity) paths[node] += paths[graph.head[arc]];
      }
    }
  }
  return { graph, cellCosts, duties, paths };
}

/** Throws `TooLargeError` if the groups have more patterns in all than `most`. */
export function checkCount(problem: Problem, most: number): void {
  if (!graphsFor(problem)) throw tooLarge('size.patterns', { most });
  const count = problem.groups.reduce((sum, _, group) => sum + (spaceOf(problem, group).paths.at(0) ?? 0), 0);
  if (count > most) throw tooLarge('size.patterns', { count, most });
}

/** Whether an arc on some day leads on to any pattern. */
export function isOpen({ graph, cellCosts, duties, paths }: Space, day: number, arc: number): boolean {
  return paths[graph.head[arc]] > 0 && cellCosts[day * duties + graph.duty[arc]] < Infinity;
}

/** Fills in a pattern from some day on, with the ending of a given rank among those of a node. */
export function writeEnding(
  space: Space,
  pattern: Uint8Array,
  from: number,
  start: number,
  given: number,
): void {
  const { firstArc, duty, head } = space.graph;
  for (let [day, node, rank] = [from, start, given]; day < pattern.length; day++) {
    let arc = firstArc[node];
    for (; !isOpen(space, day, arc) || rank >= space.paths[head[arc]]; arc++)
      if (isOpen(space, day, arc)) rank -= space.paths[head[arc]];
    pattern[day] = duty[arc];
    node = head[arc];
  }
}
