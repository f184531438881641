import { coverPoints, type Need, NO_ROOM, occupants, range, type Scenario } from '@rotaguard/scenario';
import { countsAsCover, countsTowards, type Quota, quotasOf, onceFor } from '@rotaguard/scenario/internal';
import type { Grid, RosterState } from '../state.js';
import type { Score } from './score.js';

/** By room, day and period. Like rooms share theirs. */
const quotasFor = onceFor((scenario: Scenario) => {
  const ofNeeds = [...new Set(scenario.rooms.map(({ needs }) => needs))].map(
    (needs) => [needs, needs.map((day) => day.map((need) => quotasOf(scenario, need)))] as const,
  );
  const shared = new Map(ofNeeds);
  let most = 0;
  for (const [, days] of ofNeeds) for (const quotas of days.flat()) most = Math.max(most, quotas.length);
  return { most, byRoom: scenario.rooms.map(({ needs }) => shared.get(needs) as Quota[][][]) };
});

/** The points for too few or too many people, or too few for a quota, in each room. A broken rule is `Infinity`. */
export class CoverScore implements Score {
  private readonly state: RosterState;
  private readonly pointCost: number;
  /** For each day, room and period: its head count, then the count for each of its quotas. */
  private readonly counts: Int16Array;
  private readonly quotas: readonly Quota[][][][];
  private readonly stride: number;
  /** What the counts that have changed add: their points, and how many of them break a rule. */
  private points = 0;
  private broken = 0;

  constructor(state: RosterState, pointCost: number) {
    const { rooms, periods } = state.scenario;
    const { most, byRoom } = quotasFor(state.scenario);
    this.state = state;
    this.pointCost = pointCost;
    this.quotas = byRoom;
    this.stride = 1 + most;
    this.counts = new Int16Array(state.days * rooms.length * periods.length * this.stride);
    for (let cell = 0; cell < state.now.duties.length; cell++) this.count(state.now, cell, 1);
  }

  added(): number {
    this.points = this.broken = 0;
    this.recount(1);
    return this.broken > 0 ? Infinity : this.pointCost * this.points;
  }

  keep(): void {
    // The counts are up to date.
  }

  undo(): void {
    this.recount(-1);
  }

  rescore(): number {
    const { scenario, lines, days } = this.state;
    const points = range(days).flatMap((day) =>
      occupants(scenario, lines, day).map((team, room) => coverPoints(scenario, lines, day, room, team)),
    );
    return this.pointCost * points.reduce((total, each) => total + each, 0);
  }

  private recount(sign: number): void {
    const { edited, now, kept } = this.state;
    for (const cell of edited) {
      this.count(kept, cell, -sign);
      this.count(now, cell, sign);
    }
  }

  private count(grid: Grid, cell: number, change: number): void {
    const room = grid.rooms[cell];
    if (room === NO_ROOM) return;
    const { scenario, days, covers } = this.state;
    const person = (cell / days) | 0;
    const day = cell - person * days;
    const needs = scenario.rooms[room].needs[day];
    for (let bits = covers[grid.duties[cell]]; bits !== 0; bits &= bits - 1) {
      const period = 31 - Math.clz32(bits & -bits);
      const { teamSize, underCover, overCover }: Need = needs[period];
      const at = ((day * scenario.rooms.length + room) * needs.length + period) * this.stride;
      if (countsAsCover(scenario.staff[person], needs[period]))
        this.shift(at, change, teamSize, underCover, overCover);
      const quotas = this.quotas[room][day][period];
      for (let index = 0; index < quotas.length; index++) {
        const quota = quotas[index];
        if (countsTowards(scenario.staff[person], quota))
          this.shift(at + 1 + index, change, quota.count, quota.underCover, 0);
      }
    }
  }

  private shift(at: number, change: number, need: number, under?: number, over?: number): void {
    // The place that is filled or emptied is within the need, or beyond it.
    const isNeeded = Math.max(this.counts[at], (this.counts[at] += change)) <= need;
    const points = isNeeded ? under : over;
    const excess = isNeeded ? -change : change;
    if (points === undefined) this.broken += excess;
    else this.points += excess * points;
  }
}
