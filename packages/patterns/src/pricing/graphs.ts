import { range, REST, type Rule } from '@rotaguard/scenario';
import { isCounting } from '@rotaguard/scenario/internal';
import type { Group, Problem } from '../problem/problem.js';
import { freeGraph, type Graph, restrict } from './graph.js';

/**
 * For each group, the graph of all its rules with a memory. People with the same contract share one.
 * It gives nothing if one graph would have more than `mostArcs`.
 */
export function graphsOf(
  { scenario, groups, exposure }: Problem,
  mostArcs: number,
): Map<Group, Graph> | undefined {
  const { open } = scenario.calendar;
  const shared = new Map<string, Graph>();
  const graphs = new Map<Group, Graph>();
  for (const group of groups) {
    const duties = range(exposure.duties).filter((duty) =>
      open.some((_, day) => group.cellPoints[day * exposure.duties + duty] < Infinity),
    );
    const key = duties.join() + group.remembering.key;
    const graph =
      shared.get(key) ?? multiply(freeGraph(open.map((isOpen) => (isOpen ? duties : [REST]))), group);
    if (!graph) return undefined;
    shared.set(key, graph);
    graphs.set(group, graph);
  }
  return graphs;

  function multiply(free: Graph, { remembering }: Group): Graph | undefined {
    // Totals go last, since the other rules leave fewer of their values within reach.
    const rules = remembering.rules.toSorted((a, b) => rank(a) - rank(b));
    // A draft is larger than the graph that comes of it.
    const graph = rules.reduce<Graph | undefined>(
      (soFar, rule) => soFar && restrict(soFar, rule, 2 * mostArcs),
      free,
    );
    return graph && graph.duty.length <= mostArcs ? graph : undefined;
  }
}

function rank(rule: Rule): number {
  return isCounting(rule) ? (rule.count.window ? 1 : 2) : 0;
}
