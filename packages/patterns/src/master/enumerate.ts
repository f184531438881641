import type { Budget } from '@rotaguard/ir';
import { LIMITS, type Pattern, TooLargeError } from '@rotaguard/scenario';
import { type Graph, nodeCount } from '../pricing/graph.js';
import { graphsOf } from '../pricing/graphs.js';
import { type Column, columnOf, isAllRest, leftOff } from '../problem/columns.js';
import type { Problem } from '../problem/problem.js';
import { TUNING } from '../tuning.js';

interface Space {
  readonly graph: Graph;
  readonly cellPoints: Float64Array;
}

/** Every column. Throws `TooLargeError` before listing any, and gives up only if the budget runs out. */
export async function enumerate(problem: Problem, budget: Budget): Promise<Column[] | undefined> {
  const graphs = graphsOf(problem, TUNING.mostArcsToEnumerate);
  if (!graphs) {
    const limit = LIMITS.enumeratedPatterns.toLocaleString('en');
    throw new TooLargeError(
      `the patterns are too many to count, and over the limit of ${limit} for enumeration`,
    );
  }
  const spaces = problem.groups.map((group) => ({
    graph: graphs.get(group) as Graph,
    cellPoints: group.cellPoints,
  }));
  const count = spaces.reduce(
    (sum, space) => sum + Number(pathsFrom(space, problem.exposure.duties)[0] ?? 0),
    0,
  );
  if (count > LIMITS.enumeratedPatterns) {
    const [amount, limit] = [count, LIMITS.enumeratedPatterns].map((each) =>
      each < 1e15 ? each.toLocaleString('en') : each.toExponential(1),
    );
    throw new TooLargeError(
      `there are ${amount} patterns, which is over the limit of ${limit} for enumeration`,
    );
  }

  const columns: Column[] = [];
  for (const [index, group] of problem.groups.entries()) {
    if (group.optional) columns.push(leftOff(problem, index));
    for (const pattern of patternsOf(spaces[index], problem.exposure.duties)) {
      if (columns.length % 4096 === 0 && (await budget.poll())) return undefined;
      if (!(group.optional && isAllRest(pattern))) columns.push(columnOf(problem, index, pattern));
    }
  }
  return columns;
}

/** For each node, the number of ways to finish a pattern. */
function pathsFrom({ graph, cellPoints }: Space, duties: number): bigint[] {
  const paths = Array<bigint>(nodeCount(graph)).fill(0n).fill(1n, -1);
  for (let day = graph.layers.length - 3; day >= 0; day--) {
    for (let node = graph.layers[day]; node < graph.layers[day + 1]; node++) {
      for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
        if (cellPoints[day * duties + graph.duty[arc]] < Infinity) paths[node] += paths[graph.head[arc]];
      }
    }
  }
  return paths;
}

function* patternsOf(space: Space, duties: number): Generator<Pattern> {
  const { firstArc, duty, head, layers } = space.graph;
  const paths = pathsFrom(space, duties);
  if (!paths[0]) return;
  const pattern = new Uint8Array(layers.length - 2);
  // For each day, the node that the pattern is at and the next arc to try.
  const nodes = new Int32Array(pattern.length + 1);
  const arcs = new Int32Array(pattern.length + 1);
  for (let day = 0; day >= 0;) {
    if (day === pattern.length) yield pattern.slice();
    const arc = arcs[day]++;
    if (arc >= firstArc[nodes[day] + 1]) {
      day--;
    } else if (paths[head[arc]] && space.cellPoints[day * duties + duty[arc]] < Infinity) {
      pattern[day++] = duty[arc];
      nodes[day] = head[arc];
      arcs[day] = firstArc[head[arc]];
    }
  }
}
