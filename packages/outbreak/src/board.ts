import { type Exposure, exposureOf, type Span } from '@rotaguard/risk';
import {
  amend,
  copyRoster,
  coverPoints,
  everyLine,
  NO_ROOM,
  occupants,
  penaltyOf,
  periodsByDuty,
  range,
  REST,
  type RoomTie,
  roomTies,
  type Roster,
  type RosterLine,
  type Rule,
  rulesOf,
  type Scenario,
  tiePoints,
} from '@rotaguard/scenario';

/** A roster with its chosen test days. */
export interface Candidate {
  readonly roster: Roster;
  readonly chosenTestDays: readonly number[];
}

/** What a cell held before it was changed. */
export interface Edit {
  readonly person: number;
  readonly day: number;
  readonly duty: number;
  readonly room: number;
}

/** A roster that is changed in place. Edits pile up until they are kept or undone. It has a line for everyone. */
export class Board {
  readonly scenario: Scenario;
  readonly lines: readonly RosterLine[];
  /** The people in a room, by day and room. */
  readonly teams: readonly (readonly number[][])[];
  readonly periods: Int32Array;
  readonly edits: Edit[] = [];
  tests: readonly number[];

  private readonly rules: readonly (readonly Rule[])[];
  private readonly ties: readonly (readonly RoomTie[])[];
  private readonly daysWorked: Int32Array;
  private exposed: { readonly tests: readonly number[]; readonly exposure: Exposure } | undefined;
  private keptTests: readonly number[];
  /** As last kept: the points of each person's pattern, then of their ties to rooms, then of each day and room. */
  private readonly points: Float64Array;
  private readonly newPoints = new Map<number, number>();

  constructor(scenario: Scenario, { roster, chosenTestDays }: Candidate) {
    const { calendar, staff, rooms } = scenario;
    this.scenario = scenario;
    this.lines = everyLine(scenario, roster);
    this.teams = range(calendar.days).map((day) => occupants(scenario, this.lines, day));
    this.periods = periodsByDuty(scenario);
    this.tests = this.keptTests = chosenTestDays;
    this.rules = staff.map((person) => rulesOf(scenario, person));
    this.ties = staff.map(roomTies);
    this.daysWorked = Int32Array.from(
      this.lines,
      ({ pattern }) => pattern.filter((duty) => duty !== REST).length,
    );
    this.points = Float64Array.from(range(2 * staff.length + calendar.days * rooms.length), (slot) =>
      this.pointsAt(slot),
    );
  }

  isLeftOff(person: number): boolean {
    return this.daysWorked[person] === 0 && this.scenario.staff[person].optional;
  }

  /** The disease as it runs with the board's tests. */
  exposure(): Exposure {
    if (this.exposed?.tests !== this.tests)
      this.exposed = {
        tests: this.tests,
        exposure: exposureOf(amend(this.scenario, { chosenTestDays: this.tests })),
      };
    return this.exposed.exposure;
  }

  haveTestsMoved(): boolean {
    return this.tests !== this.keptTests;
  }

  /** The penalty as last kept. */
  penalty(): number {
    return this.points.reduce((total, points) => total + points, 0);
  }

  /** Visits each pair that shares a room and a period, once for each such day. */
  forEachMeeting(
    visit: (a: number, b: number) => void,
    { from, to }: Span = { from: 0, to: this.teams.length },
  ): void {
    const { lines, teams, periods } = this;
    for (let day = from; day < to; day++) {
      for (const team of teams[day]) {
        for (let place = 1; place < team.length; place++) {
          const present = periods[lines[team[place]].pattern[day]];
          for (let other = 0; other < place; other++)
            if (present & periods[lines[team[other]].pattern[day]]) visit(team[place], team[other]);
        }
      }
    }
  }

  set(person: number, day: number, duty: number, room: number): void {
    const { pattern, rooms } = this.lines[person];
    const place = duty === REST ? NO_ROOM : room;
    if (pattern[day] === duty && rooms[day] === place) return;
    this.edits.push({ person, day, duty: pattern[day], room: rooms[day] });
    this.put(person, day, duty, place);
  }

  /** What the edits add to the penalty, or `Infinity` if they break a rule. */
  addedPoints(): number {
    const { staff, rooms } = this.scenario;
    let added = 0;
    const review = (slot: number): void => {
      if (added === Infinity || this.newPoints.has(slot)) return;
      const points = this.pointsAt(slot);
      this.newPoints.set(slot, points);
      added += points - this.points[slot];
    };
    this.newPoints.clear();
    for (const { person, day, duty } of this.edits) {
      if (duty !== this.lines[person].pattern[day]) review(person);
      if (this.ties[person].length > 0) review(staff.length + person);
    }
    for (const { person, day, room } of this.edits) {
      const now = this.lines[person].rooms[day];
      if (room !== NO_ROOM) review(2 * staff.length + day * rooms.length + room);
      if (now !== NO_ROOM) review(2 * staff.length + day * rooms.length + now);
    }
    return added;
  }

  /** Call `addedPoints` first. */
  keep(): void {
    for (const [slot, points] of this.newPoints) this.points[slot] = points;
    this.edits.length = 0;
    this.keptTests = this.tests;
  }

  undo(): void {
    for (let edit = this.edits.pop(); edit; edit = this.edits.pop())
      this.put(edit.person, edit.day, edit.duty, edit.room);
    this.tests = this.keptTests;
  }

  snapshot(): Candidate {
    return {
      roster: copyRoster(this.lines.filter(({ person }) => !this.isLeftOff(person))),
      chosenTestDays: this.tests.toSorted((a, b) => a - b),
    };
  }

  private put(person: number, day: number, duty: number, room: number): void {
    const { pattern, rooms } = this.lines[person];
    if (rooms[day] !== NO_ROOM) {
      const team = this.teams[day][rooms[day]];
      team[team.indexOf(person)] = team[team.length - 1];
      team.pop();
    }
    if (room !== NO_ROOM) this.teams[day][room].push(person);
    this.daysWorked[person] += Math.sign(duty) - Math.sign(pattern[day]);
    pattern[day] = duty;
    rooms[day] = room;
  }

  private pointsAt(slot: number): number {
    const { scenario, lines } = this;
    if (slot < 2 * lines.length) {
      const person = slot % lines.length;
      const { pattern, rooms } = lines[person];
      if (this.isLeftOff(person)) return 0;
      if (slot < lines.length) return penaltyOf(this.rules[person], pattern);
      return this.ties[person].reduce(
        (points, tie) => points + tiePoints(tie, pattern[tie.day], rooms[tie.day]),
        0,
      );
    }
    const day = Math.floor((slot - 2 * lines.length) / scenario.rooms.length);
    const room = (slot - 2 * lines.length) % scenario.rooms.length;
    return coverPoints(scenario, lines, day, room, this.teams[day][room]);
  }
}
