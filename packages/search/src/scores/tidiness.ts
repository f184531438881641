import { range, REST, type RosterLine } from '@rotaguard/scenario';
import {
  amountsFinder,
  clausesOf,
  contractSize,
  type Measure,
  ownMeasure,
} from '@rotaguard/scenario/internal';
import type { Grid, RosterState } from '../state.js';
import type { Score } from './score.js';

/**
 * How untidy a roster is: one for each change of shift, and for each change of room, between two days of work running,
 * plus the squares of everyone's totals, which are lowest when the totals go by the sizes of their contracts,
 * and the squares of the wishes that each is refused.
 */
export class TidinessScore implements Score {
  private readonly state: RosterState;
  private readonly worths: readonly number[];
  /** For each person: what the square of their total weighs, and that total as last kept. */
  private readonly weights: readonly number[];
  private readonly totals: Float64Array;
  /** For each person who has wishes: how many each duty misses on a day. Then how many were missed, as last kept. */
  private readonly misses: readonly (ReturnType<typeof amountsFinder> | undefined)[];
  private readonly refusals: Float64Array;
  private readonly wasLeftOff: readonly boolean[];

  constructor(state: RosterState) {
    const { scenario, lines } = state;
    const sizes = scenario.staff.map((person) =>
      Math.max(1, contractSize(scenario, clausesOf(scenario, person))),
    );
    const mean = sizes.reduce((a, b) => a + b) / sizes.length;
    this.state = state;
    this.wasLeftOff = lines.map(({ person }) => state.isLeftOff(person));
    this.worths = [0, ...scenario.shifts.map(({ worth }) => worth)];
    this.weights = sizes.map((size) => mean / size);
    this.totals = Float64Array.from(lines, ({ pattern }) => this.totalOf(pattern));
    this.misses = scenario.staff.map((person) => {
      const measure = ownMeasure<Measure>({ count: 'missedWishes' }, clausesOf(scenario, person));
      return measure.wishes?.length ? amountsFinder(scenario, measure) : undefined;
    });
    this.refusals = Float64Array.from(lines, (line) => this.refusalsOf(line));
  }

  added(): number {
    const { edited, isEdited, now, kept, days } = this.state;
    let added = 0;
    for (const cell of edited) {
      const person = (cell / days) | 0;
      // Even totals are no reason to call in someone who was left off.
      if (this.wasLeftOff[person]) return Infinity;
      added += this.changesAt(now, cell) - this.changesAt(kept, cell);
      if ((cell + 1) % days > 0 && isEdited[cell + 1] === 0)
        added += this.changesAt(now, cell + 1) - this.changesAt(kept, cell + 1);
    }
    added += this.shiftTotals(1);
    this.shiftTotals(-1);
    return added;
  }

  keep(): void {
    this.shiftTotals(1);
  }

  undo(): void {
    // The totals are as they were.
  }

  rescore(): number {
    const { now, lines } = this.state;
    const changes = range(now.duties.length).reduce((total, cell) => total + this.changesAt(now, cell), 0);
    return lines.reduce(
      (total, line) =>
        total + this.weights[line.person] * this.totalOf(line.pattern) ** 2 + this.refusalsOf(line) ** 2,
      changes,
    );
  }

  /** The changes between a cell and the day before it. */
  private changesAt({ duties, rooms }: Grid, cell: number): number {
    const { days, scenario } = this.state;
    const isFirst = cell % days === 0;
    const before = isFirst ? (scenario.staff[cell / days].history.at(-1) ?? REST) : duties[cell - 1];
    if (before === REST || duties[cell] === REST) return 0;
    return Number(before !== duties[cell]) + Number(!isFirst && rooms[cell - 1] !== rooms[cell]);
  }

  /** Puts the move's edits into the totals, or takes them out, and returns what that adds. */
  private shiftTotals(sign: number): number {
    const { edited, now, kept, days } = this.state;
    let added = 0;
    for (const cell of edited) {
      const person = (cell / days) | 0;
      const before = this.totals[person];
      this.totals[person] += sign * (this.worths[now.duties[cell]] - this.worths[kept.duties[cell]]);
      added += this.weights[person] * (this.totals[person] ** 2 - before ** 2);
      const missed = this.misses[person]?.(cell - person * days);
      if (!missed) continue;
      added -= this.refusals[person] ** 2;
      this.refusals[person] += sign * (missed[now.duties[cell]] - missed[kept.duties[cell]]);
      added += this.refusals[person] ** 2;
    }
    return added;
  }

  private refusalsOf({ person, pattern }: RosterLine): number {
    return pattern.reduce((total, duty, day) => total + (this.misses[person]?.(day)[duty] ?? 0), 0);
  }

  private totalOf(pattern: Uint8Array): number {
    return pattern.reduce((total, duty) => total + this.worths[duty], 0);
  }
}
