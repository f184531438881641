import { NO_ROOM, type Random, range, REST, type Scenario } from '@rotaguard/scenario';
import type { Board } from './board.js';

/** The days on which one more test could be held. */
export function freeTestDays({ calendar, testDays }: Scenario): number[] {
  return range(calendar.days - 1).filter((day) => !testDays.includes(day));
}

/** Makes random edits to a board. Most exchange people's days, which leaves every head count as it is. */
export class Moves {
  private readonly board: Board;
  private readonly random: Random;
  private readonly openDays: readonly number[];
  private readonly testDays: readonly number[];
  /** Whether the same rooms can be covered by other shifts, or by more or fewer people. */
  private readonly canRecut: boolean;

  constructor(board: Board, random: Random) {
    const { calendar, rooms, shifts } = board.scenario;
    this.board = board;
    this.random = random;
    this.openDays = range(calendar.days).filter((day) => calendar.open[day]);
    this.testDays = freeTestDays(board.scenario);
    this.canRecut =
      shifts.length > 1 ||
      rooms.some(({ needs }) =>
        needs.flat().some((need) => (need.underCover ?? need.overCover) !== undefined),
      );
  }

  propose(): void {
    const { random, board } = this;
    if (board.tests.length > 0 && random.fraction() < 0.002) return this.moveTest();
    if (this.openDays.length === 0) return;
    // Two or three steps at once get past rules that allow neither alone.
    do {
      const kind = random.fraction();
      if (kind < 0.15 && this.canRecut) this.recut();
      else if (kind < 0.7) this.exchangePeople();
      else this.exchangeTeams();
    } while (random.fraction() < 0.15);
  }

  private moveTest(): void {
    const { board, random } = this;
    const day = random.pick(this.testDays);
    if (!board.tests.includes(day)) board.tests = board.tests.with(random.below(board.tests.length), day);
  }

  private exchangePeople(): void {
    const { random, board } = this;
    const day = random.pick(this.openDays);
    const a = random.below(board.lines.length);
    // The best stand-in is someone whom the team already meets.
    const b =
      random.fraction() < 0.75
        ? this.acquaintanceOf(this.teammateOf(a, day), day)
        : random.below(board.lines.length);
    if (a !== b) for (const each of this.daysFrom(a, b, day)) this.exchange(a, b, each);
  }

  /** Two whole teams trade days, so that neither is broken up. */
  private exchangeTeams(): void {
    const { random, board } = this;
    const day = random.pick(this.openDays);
    const [first, second] = [day, random.pick(this.openDays)].map((each) =>
      this.teamOf(random.below(board.lines.length), each),
    );
    const [ours, theirs] = [
      first.filter((person) => !second.includes(person)),
      second.filter((person) => !first.includes(person)),
    ];
    const pairs = Math.min(ours.length, theirs.length);
    if (pairs === 0) return;
    const turn = random.below(theirs.length);
    for (const each of this.daysFrom(ours[0], theirs[turn], day)) {
      for (let place = 0; place < pairs; place++)
        this.exchange(ours[place], theirs[(place + turn) % theirs.length], each);
    }
  }

  /** Gives someone another duty, and often gives someone else one in the same room to make up for it. */
  private recut(): void {
    const { random, board } = this;
    const { shifts, rooms } = board.scenario;
    const day = random.pick(this.openDays);
    const a = random.below(board.lines.length);
    const own = board.lines[a].rooms[day];
    const room = own === NO_ROOM || random.fraction() < 0.2 ? random.below(rooms.length) : own;
    const duty = board.lines[a].pattern[day];
    const kind = random.below(3);
    const b = random.below(2) ? this.teammateOf(a, day) : this.acquaintanceOf(a, day);
    board.set(a, day, random.below(shifts.length + 1), room);
    if (kind === 1) board.set(b, day, random.below(shifts.length + 1), room);
    if (kind === 2)
      board.set(a, random.pick(this.openDays), duty === REST ? REST : 1 + random.below(shifts.length), room);
  }

  /** One day, a range of days, or one day and another that evens out the work. */
  private daysFrom(a: number, b: number, day: number): readonly number[] {
    const { random, board, openDays } = this;
    const kind = random.fraction();
    if (kind < 0.3) return [day];
    if (kind < 0.65) {
      const lead = (each: number): number =>
        Math.sign(board.lines[a].pattern[each]) - Math.sign(board.lines[b].pattern[each]);
      const others = openDays.filter((each) => each !== day && lead(each) === -lead(day));
      return others.length > 0 ? [day, random.pick(others)] : [day];
    }
    const reach = kind < 0.9 ? 1 + random.below(6) : board.scenario.calendar.days;
    const from = random.below(2) ? day : day - reach;
    return openDays.filter((each) => each >= from && each <= from + reach);
  }

  private exchange(a: number, b: number, day: number): void {
    const { board } = this;
    const [duty, room] = [board.lines[a].pattern[day], board.lines[a].rooms[day]];
    board.set(a, day, board.lines[b].pattern[day], board.lines[b].rooms[day]);
    board.set(b, day, duty, room);
  }

  /** Everyone in a person's room who meets them, themselves included. On a day off that is nobody. */
  private teamOf(person: number, day: number): number[] {
    const { lines, teams, periods } = this.board;
    const { pattern, rooms } = lines[person];
    return rooms[day] === NO_ROOM
      ? []
      : teams[day][rooms[day]].filter((other) => periods[pattern[day]] & periods[lines[other].pattern[day]]);
  }

  private teammateOf(person: number, day: number): number {
    const team = this.teamOf(person, day);
    return team.length > 0 ? this.random.pick(team) : person;
  }

  /** A teammate from a day within the incubation time. */
  private acquaintanceOf(person: number, day: number): number {
    const { calendar, disease } = this.board.scenario;
    const nearby = day + this.random.below(2 * disease.incubationDays + 1) - disease.incubationDays;
    return this.teammateOf(
      person,
      nearby >= 0 && nearby < calendar.days ? nearby : this.random.pick(this.openDays),
    );
  }
}
