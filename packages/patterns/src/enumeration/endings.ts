import type { Problem } from '../problem/problem.js';
import { TUNING } from '../tuning.js';
import { isOpen, type Space } from './space.js';

/** The scan's inner loop is written out for a memory of this length, which is the thesis's τ. */
export const LEAST_DEPTH = 5;

/**
 * Every way to finish a pattern from one day on. Given what came before, an ending costs `a + Σ w[m] · b[m]`, where
 * `w[m]` is the chance that a replacement starts `m + 1` days after that day.
 */
export interface Endings {
  readonly day: number;
  readonly depth: number;
  /** For each node of that day, its endings by rank, each as `a` and then `b`. */
  readonly tables: readonly Float64Array[];
}

export function endingsOf({ exposure: { risk, lastDay }, pointCost }: Problem, space: Space): Endings {
  const { graph, cellCosts, duties, paths } = space;
  const { layers, firstArc, head, duty, points } = graph;
  const { perRoot, most } = TUNING.enumeration.endings;
  const room = Math.min(most, perRoot * Math.sqrt(paths[0]));
  const depth = Math.max(LEAST_DEPTH, ...lastDay.map((last, day) => last - day));
  const pathsOn = (day: number): Float64Array => paths.subarray(layers[day], layers[day + 1]);

  // Until the last step, an ending is the cost of its cells, and then V for its first day and for `depth` days more.
  const width = depth + 2;
  let day = lastDay.length;
  let tables = [new Float64Array(width)];
  for (; day > 0 && pathsOn(day - 1).reduce((sum, count) => sum + count, 0) <= room; day--) {
    const [today, later] = [day - 1, tables];
    tables = Array.from(pathsOn(today), (count, place) => {
      const table = new Float64Array(count * width);
      const node = layers[today] + place;
      for (let [arc, to] = [firstArc[node], 0]; arc < firstArc[node + 1]; arc++) {
        if (!isOpen(space, today, arc)) continue;
        const cell = today * duties + duty[arc];
        const cost = cellCosts[cell] + (points.length > 0 ? pointCost * points[arc] : 0);
        const next = later[head[arc] - layers[today + 1]];
        for (let from = 0; from < next.length; from += width, to += width) {
          table[to] = cost + next[from];
          table[to + 1] =
            risk[cell] * (1 + next[from + 1 + lastDay[today] - today]) + (1 - risk[cell]) * next[from + 1];
          for (let ahead = 2; ahead < width; ahead++) table[to + ahead] = next[from + ahead - 1];
        }
      }
      return table;
    });
  }

  function linear(table: Float64Array): Float64Array {
    const terms = new Float64Array((table.length / width) * (depth + 1));
    for (let [from, to] = [0, 0]; from < table.length; from += width) {
      terms[to++] = table[from] + table[from + 1];
      for (let ahead = 2; ahead < width; ahead++) terms[to++] = table[from + ahead] - table[from + 1];
    }
    return terms;
  }
  return { day, depth, tables: tables.map(linear) };
}

/** The rank of the next ending, from `rank` on, that costs less than `limit` after a memory. If there is none, the number of endings. */
export function nextBelow(
  table: Float64Array,
  depth: number,
  memory: Float64Array,
  rank: number,
  limit: number,
): number {
  const [w0, w1, w2, w3, w4] = [memory[0], memory[1], memory[2], memory[3], memory[4]];
  const width = depth + 1;
  let at = rank * width;
  for (; at < table.length; at += width) {
    let cost =
      table[at] +
      w0 * table[at + 1] +
      w1 * table[at + 2] +
      (w2 * table[at + 3] + w3 * table[at + 4] + w4 * table[at + 5]);
    for (let ahead = LEAST_DEPTH; ahead < depth; ahead++) cost += memory[ahead] * table[at + 1 + ahead];
    if (cost < limit) break;
  }
  return at / width;
}

export function endingCost(table: Float64Array, depth: number, memory: Float64Array, rank: number): number {
  const at = rank * (depth + 1);
  let cost = table[at];
  for (let ahead = 0; ahead < depth; ahead++) cost += memory[ahead] * table[at + 1 + ahead];
  return cost;
}
