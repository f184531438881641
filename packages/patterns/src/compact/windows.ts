import { range } from '@rotaguard/scenario';
import { type Graph, nodeCount } from '../pricing/graph.js';

/** A stretch of days with some duties for each. No pattern may take one of them on every one of those days. */
export interface Window {
  readonly firstDay: number;
  readonly duties: readonly (readonly number[])[];
}

/**
 * The shortest windows that a graph forbids. A pattern is in the graph exactly if it avoids them all.
 * A rule about neighbouring days has few. One that counts may have too many, and gives nothing after `mostTries`.
 *
 * @param dutiesByDay The duties that patterns choose from.
 */
export function forbiddenWindows(
  graph: Graph,
  dutiesByDay: readonly (readonly number[])[],
  mostTries: number,
): Window[] | undefined {
  if (nodeCount(graph) === 0) return undefined;
  const nodesOn = (day: number): number[] =>
    range(graph.layers[day + 1] - graph.layers[day]).map((index) => graph.layers[day] + index);
  const alike = dutiesByDay.map((duties, day) => groupAlike(graph, nodesOn(day), duties));
  const windows: Window[] = [];

  // `ends` is where a window can lead, and `shorterEnds` where it can without its first day.
  const open = alike.flatMap((kinds, firstDay) =>
    kinds.map((duties) => ({
      window: { firstDay, duties: [duties] },
      ends: follow(graph, nodesOn(firstDay), duties[0]),
      shorterEnds: nodesOn(firstDay + 1),
    })),
  );
  for (const { window, ends, shorterEnds } of open) {
    if (open.length > mostTries) return undefined;
    // Its first day makes no difference, now or later.
    if (ends.length === shorterEnds.length) continue;
    if (ends.length === 0) {
      windows.push(window);
      continue;
    }
    for (const duties of alike.at(window.firstDay + window.duties.length) ?? []) {
      open.push({
        window: { ...window, duties: [...window.duties, duties] },
        ends: follow(graph, ends, duties[0]),
        shorterEnds: follow(graph, shorterEnds, duties[0]),
      });
    }
  }
  return windows;
}

/** Duties are alike on a day if each node leads to the same place by either. */
function groupAlike(graph: Graph, nodes: readonly number[], duties: readonly number[]): number[][] {
  const kinds = new Map<string, number[]>();
  for (const duty of duties) {
    const key = nodes.map((node) => follow(graph, [node], duty)).join();
    kinds.set(key, [...(kinds.get(key) ?? []), duty]);
  }
  return [...kinds.values()];
}

function follow({ firstArc, duty, head }: Graph, nodes: readonly number[], taken: number): number[] {
  const heads = new Set<number>();
  for (const node of nodes) {
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++)
      if (duty[arc] === taken) heads.add(head[arc]);
  }
  return [...heads];
}
