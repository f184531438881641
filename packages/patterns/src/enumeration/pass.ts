import { Budget } from '@rotaguard/ir';
import { type Pattern, range } from '@rotaguard/scenario';
import type { Task } from '@rotaguard/search/internal';
import { problemOf } from '../problem/problem.js';
import { TUNING } from '../tuning.js';
import { endingCost, endingsOf, nextBelow } from './endings.js';
import { isOpen, spaceOf, writeEnding } from './space.js';

export interface PassOrder {
  readonly group: number;
  readonly cellCosts: Float64Array;
  /** How many of the cheapest patterns to keep. */
  readonly keep: number;
  /** Of every `parts` beginnings, this thread takes one. */
  readonly part: number;
  readonly parts: number;
  /** In milliseconds since 1970. */
  readonly deadline: number;
}

export interface Kept {
  /** One after another, cheapest first. */
  readonly patterns: Uint8Array;
  readonly costs: Float64Array;
  /** Every pattern of the part that costs less than this was kept. */
  readonly completeBelow: number;
  readonly visited: number;
}

interface Find {
  readonly cost: number;
  readonly beginning: Pattern;
  readonly node: number;
  readonly rank: number;
}

/**
 * Visits and costs every allowed pattern of a group. It walks through the beginnings depth first, so that they share
 * their common days, and tries every ending on each. Nothing is skipped by a bound. It gives nothing if it is stopped.
 */
export const PASS_TASK: Task<PassOrder, Kept | undefined> = {
  name: 'pass',
  async run(scenario, { group, cellCosts, keep, part, parts, deadline }, signal) {
    const budget = new Budget({ signal, timeLimit: (deadline - Date.now()) / 1000 });
    const problem = problemOf(scenario);
    const { risk, lastDay, duties } = problem.exposure;
    const space = spaceOf(problem, group, cellCosts);
    if (!space.paths[0])
      return { patterns: new Uint8Array(), costs: new Float64Array(), completeBelow: Infinity, visited: 0 };
    const { firstArc, head, duty, points, layers } = space.graph;
    const { day: split, depth, tables } = endingsOf(problem, space);

    // For each day of the beginning: its node, its next arc, the cost so far, and the memory.
    const [nodes, arcs, costs] = [
      new Int32Array(split + 1),
      new Int32Array(split + 1),
      new Float64Array(split + 1),
    ];
    const memories = range(split + 1).map(() => new Float64Array(depth));
    const pattern = new Uint8Array(lastDay.length);
    const finds: Find[] = [];
    let [limit, visited, beginnings] = [Infinity, 0, 0];

    function prune(): void {
      finds.sort((a, b) => a.cost - b.cost);
      limit = Math.min(limit, finds.at(keep)?.cost ?? Infinity);
      finds.length = Math.min(keep, finds.length);
    }

    function tryEndings(): void {
      const [node, memory, cost] = [nodes[split], memories[split], costs[split]];
      const [table, count] = [tables[node - layers[split]], space.paths[node]];
      let beginning: Pattern | undefined;
      for (let rank = 0; (rank = nextBelow(table, depth, memory, rank, limit - cost)) < count; rank++) {
        beginning ??= pattern.slice();
        finds.push({ cost: cost + endingCost(table, depth, memory, rank), beginning, node, rank });
        if (finds.length > 2 * keep) prune();
      }
      visited += count;
    }

    function extend(day: number, arc: number): void {
      const [before, after] = [memories[day], memories[day + 1]];
      const cell = day * duties + duty[arc];
      let healthy = 1;
      for (let ahead = 0; ahead < depth; ahead++) {
        healthy -= before[ahead];
        after[ahead] = ahead + 1 < depth ? before[ahead + 1] : 0;
      }
      const infected = healthy * risk[cell];
      if (lastDay[day] > day) after[lastDay[day] - day - 1] += infected;
      costs[day + 1] =
        costs[day] + infected + cellCosts[cell] + (points.length > 0 ? problem.pointCost * points[arc] : 0);
      pattern[day] = duty[arc];
      nodes[day + 1] = head[arc];
      arcs[day + 1] = firstArc[head[arc]];
    }

    /** Walks on from a day until enough has been visited, and returns the day at which it stands. */
    function walk(from: number): number {
      let day = from;
      for (const pause = visited + TUNING.enumeration.patternsBetweenPolls; day >= 0 && visited < pause;) {
        if (day === split && beginnings++ % parts === part) tryEndings();
        const arc = arcs[day]++;
        if (day === split || arc >= firstArc[nodes[day] + 1]) day--;
        else if (isOpen(space, day, arc)) extend(day++, arc);
      }
      return day;
    }

    for (let day = 0; day >= 0; day = walk(day)) if (await budget.poll()) return undefined;
    prune();
    const patterns = new Uint8Array(finds.length * pattern.length);
    finds.forEach(({ beginning, node, rank }, place) => {
      pattern.set(beginning);
      writeEnding(space, pattern, split, node, rank);
      patterns.set(pattern, place * pattern.length);
    });
    return { patterns, costs: Float64Array.from(finds, ({ cost }) => cost), completeBelow: limit, visited };
  },
};
