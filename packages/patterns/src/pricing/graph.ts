import { BROKEN } from '@rotaguard/scenario';
import type { Steps } from '@rotaguard/scenario/internal';

/**
 * A set of patterns as a layered graph: each path from node 0 to the last node is one pattern, with one arc a day.
 * A node stands for the states that the rules are in. Every node lies on a path; an empty set has no nodes.
 */
export interface Graph {
  /** The nodes at the start of `day` are those from `layers[day]` up to `layers[day + 1]`. */
  readonly layers: Int32Array;
  /** The arcs out of `node` are those from `firstArc[node]` up to `firstArc[node + 1]`. */
  readonly firstArc: Int32Array;
  readonly duty: Uint8Array;
  readonly head: Int32Array;
  /** The points that soft rules charge on each arc. Empty if there are none. */
  readonly points: Float64Array;
}

export function nodeCount(graph: Graph): number {
  return graph.firstArc.length - 1;
}

/** A graph under construction, in which nodes may be dead ends or twins. */
interface Draft {
  readonly layers: number[];
  readonly firstArc: number[];
  readonly duty: number[];
  readonly head: number[];
  readonly points: number[];
}

/** Every pattern that takes one of each day's duties. */
export function freeGraph(dutiesByDay: readonly (readonly number[])[]): Graph {
  const draft = emptyDraft();
  dutiesByDay.forEach((duties, day) => {
    for (const duty of duties) addArc(draft, duty, day + 1, 0);
    draft.firstArc.push(draft.duty.length);
    draft.layers.push(day + 1);
  });
  draft.layers.push(dutiesByDay.length + 1);
  return tidy(draft, () => true);
}

/** The patterns of `graph` that also keep `rule`, or nothing if that takes more than `mostArcs`. */
export function restrict(graph: Graph, rule: Steps, mostArcs: number): Graph | undefined {
  if (nodeCount(graph) === 0) return graph;
  const draft = emptyDraft();
  const [oldNodes, states] = [[0], [rule.start]];
  const days = graph.layers.length - 2;
  for (let day = 0; day < days; day++) {
    const end = states.length;
    const reached = new Map<number, number>();
    for (let node = draft.layers[day]; node < end; node++) {
      for (let arc = graph.firstArc[oldNodes[node]]; arc < graph.firstArc[oldNodes[node] + 1]; arc++) {
        const duty = graph.duty[arc];
        const state = rule.step(states[node], day, duty);
        if (state === BROKEN) continue;
        const key = (graph.head[arc] - graph.layers[day + 1]) * rule.stateCount + state;
        let head = reached.get(key);
        if (head === undefined) {
          reached.set(key, (head = states.length));
          oldNodes.push(graph.head[arc]);
          states.push(state);
        }
        const points =
          (graph.points.length > 0 ? graph.points[arc] : 0) + (rule.penalty?.(states[node], day, duty) ?? 0);
        addArc(draft, duty, head, points);
      }
      draft.firstArc.push(draft.duty.length);
    }
    draft.layers.push(end);
    if (draft.duty.length > mostArcs) return undefined;
  }
  draft.layers.push(states.length);
  return tidy(draft, (node) => rule.accepts?.(states[node]) ?? true);
}

function emptyDraft(): Draft {
  return { layers: [0], firstArc: [0], duty: [], head: [], points: [] };
}

function addArc(draft: Draft, duty: number, head: number, points: number): void {
  draft.duty.push(duty);
  draft.head.push(head);
  draft.points.push(points);
}

const DEAD = -1;

/** Drops dead ends and merges twins, which leaves the smallest graph of the same patterns. */
function tidy(draft: Draft, accepts: (node: number) => boolean): Graph {
  const days = draft.layers.length - 2;
  const leaders = findLeaders(draft, accepts);
  const numbers = new Int32Array(leaders.length);
  const layers = new Int32Array(days + 2);
  const kept: number[] = [];
  for (let day = 0; day <= days; day++) {
    for (let node = draft.layers[day]; node < draft.layers[day + 1]; node++) {
      if (leaders[node] === node) numbers[node] = kept.push(node) - 1;
    }
    layers[day + 1] = kept.length;
  }

  const firstArc = new Int32Array(kept.length + 1);
  const arcs: number[] = [];
  kept.forEach((node, number) => {
    if (node < draft.layers[days]) {
      for (let arc = draft.firstArc[node]; arc < draft.firstArc[node + 1]; arc++) {
        if (leaders[draft.head[arc]] !== DEAD) arcs.push(arc);
      }
    }
    firstArc[number + 1] = arcs.length;
  });
  return {
    layers,
    firstArc,
    duty: new Uint8Array(arcs.map((arc) => draft.duty[arc])),
    head: new Int32Array(arcs.map((arc) => numbers[leaders[draft.head[arc]]])),
    points: new Float64Array(draft.points.some(Boolean) ? arcs.map((arc) => draft.points[arc]) : []),
  };
}

/** For each node, the first of its layer that has the same future, or `DEAD` if it has none. */
function findLeaders(draft: Draft, accepts: (node: number) => boolean): Int32Array {
  const { layers, firstArc, duty, head, points } = draft;
  const days = layers.length - 2;
  const leaders = new Int32Array(layers[days + 1]).fill(DEAD);
  let sink = DEAD;
  for (let node = layers[days]; node < layers[days + 1]; node++) {
    if (accepts(node)) leaders[node] = sink = sink === DEAD ? node : sink;
  }

  function areTwins(a: number, b: number): boolean {
    for (let arcA = firstArc[a], arcB = firstArc[b]; ; arcA++, arcB++) {
      while (arcA < firstArc[a + 1] && leaders[head[arcA]] === DEAD) arcA++;
      while (arcB < firstArc[b + 1] && leaders[head[arcB]] === DEAD) arcB++;
      if (arcA === firstArc[a + 1] || arcB === firstArc[b + 1])
        return arcA === firstArc[a + 1] && arcB === firstArc[b + 1];
      if (
        duty[arcA] !== duty[arcB] ||
        leaders[head[arcA]] !== leaders[head[arcB]] ||
        points[arcA] !== points[arcB]
      )
        return false;
    }
  }

  for (let day = days - 1; day >= 0; day--) {
    const byHash = new Map<number, number>();
    for (let node = layers[day]; node < layers[day + 1]; node++) {
      let hash = DEAD;
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        const leader = leaders[head[arc]];
        if (leader !== DEAD)
          hash = Math.imul(Math.imul(hash, 31) + 67 * leader + duty[arc], 0x9e3779b1) >>> 2;
      }
      if (hash === DEAD) continue;
      // When unlike nodes share a hash, a merge may be missed. That costs size, not correctness.
      const earlier = byHash.get(hash);
      leaders[node] = earlier !== undefined && areTwins(earlier, node) ? earlier : node;
      if (earlier === undefined) byHash.set(hash, node);
    }
  }
  return leaders;
}
