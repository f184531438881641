import { BROKEN, type Pattern } from '@rotaguard/scenario';
import type { Steps } from '@rotaguard/scenario/internal';
import { Candidates } from './candidates.js';
import type { Layout } from './layout.js';

import type { Multipliers } from './multipliers.js';
import type { StepCosts, Table } from './table.js';

/** A table that has just been filled, and what it was filled from. */
export interface Filled {
  readonly layout: Layout;
  readonly table: Table;
  readonly costs: StepCosts;
  readonly multipliers: Multipliers;
  readonly sideRules: readonly Steps[];
}

/** The first days of some patterns. A label's state is its node, its lane, each side rule's state and each dualised total. */
class Labels {
  count = 0;
  readonly states: Int32Array;
  /** What each has cost so far, and the least that its dualised totals can still owe. */
  readonly costs: Float64Array;
  readonly owed: Float64Array;

  constructor(width: number, stateSize: number) {
    this.states = new Int32Array(width * stateSize);
    this.costs = new Float64Array(width);
    this.owed = new Float64Array(width);
  }
}

/**
 * A beam search forward through a table, which also keeps the dualised totals and the side rules. A label's estimate is
 * its cost plus the table's cheapest ending, so no pattern through a label costs less than its estimate.
 */
export class Walk {
  /** The lowest estimate of a label that was left behind. */
  cheapestDropped = Infinity;
  /** How many extensions were tried. */
  steps = 0;

  private readonly filled: Filled;
  private readonly width: number;
  private readonly isListing: boolean;
  private readonly stateSize: number;
  /** For each day, the least that the windows which start after it can owe. */
  private readonly owedLater: Float64Array;
  private readonly candidates = new Candidates();
  private readonly seen = new Map<number, number>();
  private from: Labels;
  private to: Labels;

  /** @param isListing Without it, only the cheapest label in each state goes on. */
  constructor(filled: Filled, width: number, isListing: boolean) {
    this.filled = filled;
    this.width = width;
    this.isListing = isListing;
    const { layout, multipliers, sideRules } = filled;
    this.stateSize = 3 + sideRules.length + layout.slots.reduce((most, slot) => Math.max(most, slot), -1);
    this.owedLater = new Float64Array(layout.dualisedOn.length);
    layout.dualised.forEach(({ counter }, index) => {
      const from = counter.window?.from ?? 0;
      if (from > 0) this.owedLater[from - 1] += multipliers.leastOwed(index, 0, 0);
    });
    for (let day = this.owedLater.length - 2; day >= 0; day--) this.owedLater[day] += this.owedLater[day + 1];
    [this.from, this.to] = [new Labels(width, this.stateSize), new Labels(width, this.stateSize)];
  }

  /** Up to `count` patterns that keep every rule. Besides the best, a label goes on only if it is `below`. */
  run(count: number, below: number): Pattern[] {
    const { layout, multipliers, sideRules } = this.filled;
    const { kinds, classOf } = layout.network;
    this.from.count = 1;
    this.from.owed[0] = multipliers.leastOwedInAll();
    sideRules.forEach(({ start }, index) => (this.from.states[2 + index] = start));

    // For each label of each day: its parent times the number of duties, plus its duty.
    const trail: number[] = [];
    const firsts: number[] = [];
    for (let day = 0; day < kinds.length; day++) {
      firsts.push(trail.length);
      this.extend(day);
      this.select(day, below, trail);
      [this.from, this.to] = [this.to, this.from];
    }
    return Array.from({ length: Math.min(count, this.from.count) }, (_, last) => {
      const pattern = new Uint8Array(kinds.length);
      for (let day = kinds.length - 1, label = last; day >= 0; day--) {
        const id = trail[firsts[day] + label];
        pattern[day] = id % classOf.length;
        label = Math.floor(id / classOf.length);
      }
      return pattern;
    });
  }

  /** Lists each extension at an estimate that leaves out what its step does to the dualised totals and side rules. */
  private extend(day: number): void {
    const { from, candidates, stateSize } = this;
    const { layout, table, costs } = this.filled;
    const { kinds, steps, duties, followsWork, classOf } = layout.network;
    const { next, points } = steps[kinds[day]];
    const [multipliers, shifts] = [costs.multipliers[day], table.dutyShifts[kinds[day]]];
    const width = classOf.length;
    candidates.reset(from.count * duties.length);
    for (let parent = 0; parent < from.count; parent++) {
      const node = from.states[parent * stateSize];
      const lane = from.states[parent * stateSize + 1] - table.dayShifts[day];
      const flag = followsWork[node] * width;
      const soFar = from.costs[parent] + from.owed[parent];
      for (let index = 0; index < duties.length; index++) {
        const duty = duties[index];
        const head = next[node * width + duty];
        const cell = costs.cells[day * width + duty];
        if (head === BROKEN || cell === Infinity) continue;
        const step = cell + multipliers[flag + duty] + costs.pointCost * points[node * width + duty];
        const estimate = soFar + step + table.toGo(day + 1, head, lane + shifts[flag + duty]);
        if (estimate < Infinity) candidates.add(parent * width + duty, estimate);
      }
    }
    this.steps += candidates.size + from.count * stateSize;
    candidates.order();
  }

  /** Takes the best extensions. Each is made in full only when it comes to the top, and goes back if that raises it. */
  private select(day: number, below: number, trail: number[]): void {
    const { to, candidates } = this;
    to.count = 0;
    if (this.seen.size > 0) this.seen.clear();
    while (to.count < this.width && candidates.estimate < (to.count === 0 ? Infinity : below)) {
      const { id } = candidates;
      const estimate = this.make(day, id);
      if (estimate < Infinity && estimate > candidates.estimate + this.filled.table.unit / 16) {
        candidates.raise(estimate);
        continue;
      }
      candidates.pop();
      if (estimate === Infinity || (!this.isListing && this.isRepeat())) continue;
      to.count++;
      trail.push(id);
    }
    this.cheapestDropped = Math.min(this.cheapestDropped, candidates.estimate);
  }

  /** Writes an extension after the labels that have been chosen, and returns its estimate. */
  private make(day: number, id: number): number {
    const { from, to, stateSize } = this;
    const { layout, table, costs, multipliers, sideRules } = this.filled;
    const { kinds, steps, followsWork, classOf } = layout.network;
    const { next, points } = steps[kinds[day]];
    const width = classOf.length;
    const parent = Math.floor(id / width);
    const duty = id - parent * width;
    let old = parent * stateSize;
    let at = to.count * stateSize;
    const node = from.states[old++];
    const flag = followsWork[node] * width;
    const head = (to.states[at++] = next[node * width + duty]);
    const lane = (to.states[at++] =
      from.states[old++] + table.dutyShifts[kinds[day]][flag + duty] - table.dayShifts[day]);

    let stepPoints = points[node * width + duty];
    for (const rule of sideRules) {
      stepPoints += rule.penalty?.(from.states[old], day, duty) ?? 0;
      const state = (to.states[at++] = rule.step(from.states[old++], day, duty));
      if (state === BROKEN || (day === kinds.length - 1 && rule.accepts?.(state) === false)) return Infinity;
    }

    let step =
      costs.cells[day * width + duty] + costs.multipliers[day][flag + duty] + costs.pointCost * stepPoints;
    let owed = this.owedLater[day];
    const { indices, slots, amounts, caps, ends } = layout.dualisedOn[day];
    if (indices.length < layout.dualised.length) to.states.fill(0, at, (to.count + 1) * stateSize);
    const { rates } = multipliers;
    for (let place = 0; place < indices.length; place++) {
      const total = from.states[old + slots[place]] + amounts[place][flag + duty];
      // A window that ends is paid for, and leaves its slot empty.
      to.states[at + slots[place]] = ends[place] ? 0 : total;
      // Most windows are far from their limit, and cost nothing.
      if (total <= caps[place] && rates[indices[place]] === 0) continue;
      const least = multipliers.leastOwed(indices[place], total, day + 1);
      if (least === Infinity) return least;
      if (ends[place]) step += least;
      else owed += least;
    }
    to.costs[to.count] = from.costs[parent] + step;
    to.owed[to.count] = owed;
    return to.costs[to.count] + owed + table.toGo(day + 1, head, lane);
  }

  /** Whether the label just made is in the state of a cheaper one, and so has no better ending. */
  private isRepeat(): boolean {
    const { stateSize } = this;
    const { states, count } = this.to;
    let hash = 0;
    for (let at = 0; at < stateSize; at++)
      hash = Math.imul(hash + states[count * stateSize + at], 0x9e3779b1) >> 2;
    const earlier = this.seen.get(hash);
    if (earlier === undefined) {
      this.seen.set(hash, count);
      return false;
    }
    for (let at = 0; at < stateSize; at++)
      if (states[earlier * stateSize + at] !== states[count * stateSize + at]) return false;
    return true;
  }
}
