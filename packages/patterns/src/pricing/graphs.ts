import { BROKEN, range, REST } from '@rotaguard/scenario';
import { isCounting, type Steps } from '@rotaguard/scenario/internal';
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
    const others = remembering.rules.filter(({ total }) => !total).sort((a, b) => rank(a) - rank(b));
    const rules = [...others, ...plainTotals(remembering.rules)];
    // A draft is larger than the graph that comes of it.
    const graph = rules.reduce<Graph | undefined>(
      (soFar, rule) => soFar && restrict(soFar, rule, 2 * mostArcs),
      free,
    );
    return graph && graph.duty.length <= mostArcs ? graph : undefined;
  }
}

function rank(rule: Steps): number {
  return isCounting(rule) ? (rule.count.window ? 1 : 2) : 0;
}

/** The hard limits on a plain total, such as the least and the most days, as one rule for each total. */
function plainTotals(rules: readonly Steps[]): Steps[] {
  const totals = new Map<string, Required<NonNullable<Steps['total']>>>();
  for (const { amounts, least = 0, most = Infinity } of rules.flatMap(({ total }) => total ?? [])) {
    const known = totals.get(amounts.join()) ?? { least, most };
    totals.set(amounts.join(), {
      amounts,
      least: Math.max(least, known.least),
      most: Math.min(most, known.most),
    });
  }
  return [...totals.values()].map(({ amounts, least, most }) => {
    const cap = most < Infinity ? most : least;
    return {
      stateCount: cap + 1,
      start: 0,
      step: (total, _day, duty) =>
        total + amounts[duty] > most ? BROKEN : Math.min(cap, total + amounts[duty]),
      accepts: (total) => total >= least,
    };
  });
}
