import { NO_ROOM, type Random, range, type Roster } from '@rotaguard/scenario';
import type { Part } from '../parts.js';
import type { RosterState } from '../state.js';

/** Makes random edits to a state. It need not keep the rules, since the scores refuse what breaks them. */
export type Move = () => void;

/** A roster to stay near. Only a move that undoes or alters a change to it can gain, so moves start at the changes. */
export interface Published {
  /** It has a line for everyone, in their order. */
  readonly roster: Roster;
  /** The first day that may change. */
  readonly from: number;
  /** The day of each change so far. */
  readonly changeDays: readonly number[];
}

/** What moves draw from: a state, and the days that they may change. */
export class Picker {
  readonly state: RosterState;
  readonly random: Random;
  /** The open days that may change, and a flag for each day. */
  readonly days: readonly number[];
  readonly isFree: Uint8Array;

  private readonly published: Roster | undefined;
  private readonly startDays: readonly number[];

  constructor(state: RosterState, random: Random, part?: Part, published?: Published) {
    const { open } = state.scenario.calendar;
    this.state = state;
    this.random = random;
    this.isFree = Uint8Array.from(open, (isOpen, day) =>
      Number(isOpen && part?.isOwn[day] !== 0 && day >= (published?.from ?? 0)),
    );
    this.days = range(state.days).filter((day) => this.isFree[day]);
    this.published = published?.roster;
    this.startDays = published?.changeDays.length ? published.changeDays : this.days;
  }

  /** The day that a move starts from. */
  startDay(): number {
    return this.startDays[this.random.below(this.startDays.length)];
  }

  /** The person whom it starts from. */
  startPerson(day: number): number {
    const first = this.person();
    const count = this.published?.length ?? 0;
    for (let step = 0; step < count; step++)
      if (this.isChanged((first + step) % count, day)) return (first + step) % count;
    return first;
  }

  day(): number {
    return this.days[this.random.below(this.days.length)];
  }

  person(): number {
    return this.random.below(this.state.lines.length);
  }

  /** Everyone who shares a room and a period with a person on a day, themselves included. On a day off that is nobody. */
  teamOf(person: number, day: number): number[] {
    const { kept, teams, days } = this.state;
    const room = kept.rooms[person * days + day];
    const team: number[] = [];
    if (room === NO_ROOM) return team;
    for (const other of teams[day][room]) if (this.overlap(person, other, day)) team.push(other);
    return team;
  }

  /** One of `teamOf`, or else the person themselves. */
  teammateOf(person: number, day: number): number {
    const { kept, teams, days } = this.state;
    const room = kept.rooms[person * days + day];
    if (room === NO_ROOM) return person;
    const team = teams[day][room];
    for (;;) {
      const other = team[this.random.below(team.length)];
      if (this.overlap(person, other, day)) return other;
    }
  }

  /** A teammate from a day within the incubation time. */
  acquaintanceOf(person: number, day: number): number {
    const { days, scenario } = this.state;
    const { incubationDays } = scenario.disease;
    const nearby = day + this.random.below(2 * incubationDays + 1) - incubationDays;
    return this.teammateOf(person, nearby >= 0 && nearby < days ? nearby : this.day());
  }

  private isChanged(person: number, day: number): boolean {
    const line = this.state.keptLines[person];
    const old = this.published?.[person] ?? line;
    return line.pattern[day] !== old.pattern[day] || line.rooms[day] !== old.rooms[day];
  }

  private overlap(a: number, b: number, day: number): boolean {
    const { kept, covers, days } = this.state;
    return (covers[kept.duties[a * days + day]] & covers[kept.duties[b * days + day]]) !== 0;
  }
}
