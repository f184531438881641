import { NO_ROOM } from '@rotaguard/scenario';
import type { Effort } from '../effort.js';
import type { Grid, RosterState } from '../state.js';
import { TUNING } from '../tuning.js';
import type { Score } from './score.js';

/** A cost for each pair of people, which depends on the days on which they meet. */
export interface PairCost {
  /** How many days before and after a meeting can matter to it: 30 at most. */
  readonly reach: number;
  /** What one more meeting adds. Bit `i` is set if the two also meet `i + 1` days before it, or after it.
   * `a` and `b` are their cells. */ ofMeeting(
    day: number,
    before: number,
    after: number,
    a: number,
    b: number,
  ): number;
}

/** The sum of a cost over all pairs. */
export class PairScore implements Score {
  private readonly state: RosterState;
  private readonly cost: PairCost;
  private readonly effort: Effort;
  private readonly weight: number;

  constructor(state: RosterState, cost: PairCost, effort: Effort, weight = 1) {
    this.state = state;
    this.cost = cost;
    this.effort = effort;
    this.weight = weight;
  }

  /** Each meeting that came or went is costed between the new days before it and the old days after it. */
  added(): number {
    const { edited, now, kept, days } = this.state;
    this.state.updateTeams();
    let added = 0;
    for (let index = 0; index < edited.length; index++) {
      const cell = edited[index];
      const day = cell % days;
      added += this.withUnedited(cell, day, now.rooms[cell]);
      if (kept.rooms[cell] !== now.rooms[cell]) added += this.withUnedited(cell, day, kept.rooms[cell]);
      for (let other = 0; other < index; other++)
        if ((edited[other] - day) % days === 0) added += this.between(cell, edited[other], day);
    }
    return this.weight * added;
  }

  keep(): void {
    // It keeps nothing of its own.
  }

  undo(): void {
    // It keeps nothing of its own.
  }

  rescore(): number {
    const { now, days } = this.state;
    let total = 0;
    this.state.forEachMeeting((a, b, day) => {
      const before = this.meetings(now, a * days + day, b * days + day, -1, day);
      total += this.cost.ofMeeting(day, before, 0, a * days + day, b * days + day);
    });
    return this.weight * total;
  }

  private withUnedited(cell: number, day: number, room: number): number {
    if (room === NO_ROOM) return 0;
    const { teams, days, isEdited, now, kept, periods } = this.state;
    const team = teams[day][room];
    const present = now.rooms[cell] === room ? periods[now.duties[cell]] : 0;
    const wasPresent = kept.rooms[cell] === room ? periods[kept.duties[cell]] : 0;
    let added = 0;
    for (let place = 0; place < team.length; place++) {
      const other = team[place] * days + day;
      const theirs = periods[now.duties[other]];
      const meets = (present & theirs) !== 0;
      if (meets === ((wasPresent & theirs) !== 0) || isEdited[other] === 1) continue;
      added += meets ? this.ofMeeting(cell, other, day) : -this.ofMeeting(cell, other, day);
    }
    this.effort.spent += TUNING.nanoseconds.teammate * team.length;
    return added;
  }

  private between(a: number, b: number, day: number): number {
    const { now, kept } = this.state;
    const change = this.meet(now, a, b) - this.meet(kept, a, b);
    return change === 0 ? 0 : change * this.ofMeeting(a, b, day);
  }

  private ofMeeting(a: number, b: number, day: number): number {
    const { now, kept, days } = this.state;
    this.effort.spent += TUNING.nanoseconds.dayOfAPair * 2 * Math.min(days / 2, this.cost.reach);
    return this.cost.ofMeeting(
      day,
      this.meetings(now, a, b, -1, day),
      this.meetings(kept, a, b, 1, days - 1 - day),
      a,
      b,
    );
  }

  /** On which of the days beside two cells their people meet, as bits. */
  private meetings(grid: Grid, a: number, b: number, direction: number, daysThere: number): number {
    let bits = 0;
    for (let away = Math.min(daysThere, this.cost.reach); away > 0; away--)
      bits = (bits << 1) | this.meet(grid, a + direction * away, b + direction * away);
    return bits;
  }

  /** 1 or 0. It has no branch, since whether two people meet is hard to predict. */
  private meet({ duties, rooms }: Grid, a: number, b: number): number {
    const { periods } = this.state;
    const shared = periods[duties[a]] & periods[duties[b]];
    const apart = rooms[a] ^ rooms[b];
    return ((shared | -shared) & ~(apart | -apart)) >>> 31;
  }
}
