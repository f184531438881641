import { coverPoints, type Random, range, type Roster, type Scenario } from '@rotaguard/scenario';
import type { Layout } from './layout.js';
import type { Seating } from './seating.js';

/** Proposes that two people trade rooms over a range of days, and can take the proposal back. */
export class Moves {
  private readonly scenario: Scenario;
  private readonly roster: Roster;
  private readonly pins: Layout['pins'];
  private readonly seating: Seating;
  private readonly random: Random;
  private readonly needsSkills: boolean;
  /** Each `line * days + day` that is worked. */
  private readonly shifts: readonly number[];
  /** For each day, its workers, ordered so that those with like patterns from then on are neighbours. */
  private readonly workers: readonly (readonly number[])[];
  /** A line's place among the day's workers, at `line * days + day`. */
  private readonly ranks: Int32Array;
  /** Line, day and former room, for each step of the current proposal. */
  private readonly trail: number[] = [];
  private change = 0;

  constructor(scenario: Scenario, roster: Roster, { pins }: Layout, seating: Seating, random: Random) {
    const { days, periods } = seating;
    this.scenario = scenario;
    this.roster = roster;
    this.pins = pins;
    this.seating = seating;
    this.random = random;
    this.needsSkills = scenario.rooms.some(({ needs }) =>
      needs.some((day) => day.some(({ skills }) => skills.length > 0)),
    );
    this.shifts = range(periods.length).filter((cell) => periods[cell] !== 0);
    this.ranks = new Int32Array(periods.length);

    // A stable sort by each day in turn, from the last, orders the lines by the rest of their pattern.
    const order = range(roster.length);
    const workers: number[][] = [];
    for (let day = days - 1; day >= 0; day--) {
      order.sort((a, b) => periods[a * days + day] - periods[b * days + day]);
      workers.unshift(order.filter((line) => periods[line * days + day] !== 0));
      workers[0].forEach((line, rank) => (this.ranks[line * days + day] = rank));
    }
    this.workers = workers;
  }

  /** Makes a random move, and returns its change in new interactions. */
  propose(): number {
    const { random, seating } = this;
    const { days, rooms } = seating;
    const cell = random.pick(this.shifts);
    const line = Math.floor(cell / days);
    const day = cell % days;
    this.trail.length = this.change = 0;

    const friend = this.friendOf(line, day);
    const room = rooms[friend * days + day];
    if (room < 0 || room === rooms[cell]) return 0;
    const partner = random.pick(seating.teams[day][room]);
    const last = Math.min(days - 1, day + this.reach());
    for (let each = Math.max(0, day - this.reach()); each <= last; each++) this.trade(line, partner, each);
    return this.change;
  }

  undo(downTo = 0): void {
    const { trail } = this;
    for (let at = trail.length - 3; at >= downTo; at -= 3)
      this.seating.move(trail[at], trail[at + 1], trail[at + 2]);
    trail.length = downTo;
  }

  /** Someone worth joining: a teammate from a day nearby, someone with a like pattern, or anyone. */
  private friendOf(line: number, day: number): number {
    const { random, seating } = this;
    const workers = this.workers[day];
    const kind = random.fraction();
    if (kind < 0.8) {
      const nearby =
        day + (random.below(2) ? 1 : -1) * (1 + random.below(this.scenario.disease.incubationDays));
      const room = nearby >= 0 && nearby < seating.days ? seating.rooms[line * seating.days + nearby] : -1;
      return room < 0 ? line : random.pick(seating.teams[nearby][room]);
    }
    if (kind > 0.96) return random.pick(workers);
    return workers[
      Math.min(workers.length - 1, Math.max(0, this.ranks[line * seating.days + day] + random.below(13) - 6))
    ];
  }

  /** How many days a trade runs on in one direction. */
  private reach(): number {
    const kind = this.random.fraction();
    if (kind < 0.55) return 0;
    return kind < 0.85 ? 1 + this.random.below(7) : 28;
  }

  /** Trades the rooms of two lines for one day, if the rules allow it. */
  private trade(a: number, b: number, day: number): void {
    const { days, rooms, periods } = this.seating;
    const roomA = rooms[a * days + day];
    const roomB = rooms[b * days + day];
    if (roomA < 0 || roomB < 0 || roomA === roomB) return;
    const mark = this.trail.length;
    const before = this.change;
    const isEven =
      periods[a * days + day] === periods[b * days + day]
        ? this.step(a, day, roomB) && this.step(b, day, roomA)
        : this.tradeUnlike(a, b, day);
    if (isEven && this.keepsSkills(day, roomA) && this.keepsSkills(day, roomB)) return;
    this.undo(mark);
    this.change = before;
  }

  /** Unlike shifts trade with the help of teammates: a full day, say, for a morning and an afternoon. */
  private tradeUnlike(a: number, b: number, day: number): boolean {
    const { days, rooms, periods, teams } = this.seating;
    const sides = [a, b].map((line) => ({
      lines: [line],
      room: rooms[line * days + day],
      covered: periods[line * days + day],
    }));
    if ((sides[0].covered & sides[1].covered) === 0) return false;
    while (sides[0].covered !== sides[1].covered) {
      const [side, other] = sides[1].covered & ~sides[0].covered ? sides : sides.toReversed();
      const helpers = teams[day][side.room].filter(
        (line) => periods[line * days + day] & other.covered && !(periods[line * days + day] & side.covered),
      );
      if (helpers.length === 0) return false;
      const helper = this.random.pick(helpers);
      side.lines.push(helper);
      side.covered |= periods[helper * days + day];
    }
    return sides.every(({ lines }, index) =>
      lines.every((line) => this.step(line, day, sides[1 - index].room)),
    );
  }

  private step(line: number, day: number, room: number): boolean {
    const { seating } = this;
    if (this.pins[line].size > 0 && this.pins[line].has(day)) return false;
    this.change += seating.changeIfMoved(line, day, room);
    this.trail.push(line, day, seating.rooms[line * seating.days + day]);
    seating.move(line, day, room);
    return true;
  }

  private keepsSkills(day: number, room: number): boolean {
    return (
      !this.needsSkills ||
      coverPoints(this.scenario, this.roster, day, room, this.seating.teams[day][room]) < Infinity
    );
  }
}
