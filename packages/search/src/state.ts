import { type Exposure, exposureOf, type Span } from '@rotaguard/risk';
import {
  amend,
  copyRoster,
  NO_ROOM,
  occupants,
  periodsByDuty,
  REST,
  type Roster,
  type RosterLine,
  type Scenario,
} from '@rotaguard/scenario';
import { listOf, meetingsByDuty } from '@rotaguard/scenario/internal';

/** A roster with its chosen test days. */
export interface Candidate {
  readonly roster: Roster;
  readonly chosenTestDays: readonly number[];
}

/** Everyone's duties and rooms. A cell is `person * days + day`. */
export interface Grid {
  readonly duties: Uint8Array;
  readonly rooms: Int16Array;
  tests: readonly number[];
}

interface Tested {
  readonly tests: readonly number[];
  readonly scenario: Scenario;
  readonly exposure: Exposure;
}

/** A roster that is changed in place. A move edits some cells, and is then kept or undone. */
export class RosterState {
  readonly scenario: Scenario;
  readonly days: number;
  /** For each duty, as bits: the periods in which it meets people, and those that it covers. */
  readonly periods: Int32Array;
  readonly covers: Int32Array;
  /** With the edits of the move under way, and without them. */
  readonly now: Grid;
  readonly kept: Grid;
  /** Views of `now`, one for each of the staff. Those who are left off rest throughout. */
  readonly lines: readonly RosterLine[];
  readonly keptLines: readonly RosterLine[];
  /** The cells that the move under way has edited, each once, and a flag for each cell. */
  readonly edited: number[] = [];
  readonly isEdited: Uint8Array;
  /** The people in a room, by day and room: as last kept, until `updateTeams` is called. */
  readonly teams: readonly (readonly number[][])[];

  private readonly daysWorked: Int32Array;
  private readonly listedRooms: Int16Array;
  private readonly best: Grid;
  private readonly changedSinceBest = new Set<number>();
  private tested: Tested | undefined;

  constructor(scenario: Scenario, { roster, chosenTestDays }: Candidate) {
    const { staff } = scenario;
    const { days } = scenario.calendar;
    const duties = new Uint8Array(staff.length * days);
    const rooms = new Int16Array(staff.length * days).fill(NO_ROOM);
    this.daysWorked = new Int32Array(staff.length);
    for (const line of roster) {
      duties.set(line.pattern, line.person * days);
      rooms.set(line.rooms, line.person * days);
      for (const duty of line.pattern) if (duty !== REST) this.daysWorked[line.person]++;
    }
    const copy = (): Grid => ({ duties: duties.slice(), rooms: rooms.slice(), tests: chosenTestDays });
    [this.now, this.kept, this.best] = [copy(), copy(), copy()];
    this.scenario = scenario;
    this.days = days;
    this.periods = meetingsByDuty(scenario);
    this.covers = periodsByDuty(scenario);
    [this.lines, this.keptLines] = [this.viewsOf(this.now), this.viewsOf(this.kept)];
    this.isEdited = new Uint8Array(duties.length);
    this.listedRooms = rooms;
    this.teams = listOf(days, (day) => occupants(scenario, this.lines, day));
  }

  isLeftOff(person: number): boolean {
    return this.daysWorked[person] === 0 && this.scenario.staff[person].optional;
  }

  /** The scenario with the chosen tests. */
  withTests(): Tested {
    const { tests } = this.now;
    if (this.tested?.tests === tests) return this.tested;
    const scenario = amend(this.scenario, { chosenTestDays: tests });
    return (this.tested = { tests, scenario, exposure: exposureOf(scenario) });
  }

  /** The disease as it runs with the chosen tests. */
  exposure(): Exposure {
    return this.withTests().exposure;
  }

  haveTestsMoved(): boolean {
    return this.now.tests !== this.kept.tests;
  }

  set(person: number, day: number, duty: number, room: number): void {
    const { duties, rooms } = this.now;
    const cell = person * this.days + day;
    const place = duty === REST ? NO_ROOM : room;
    if (duties[cell] === duty && rooms[cell] === place) return;
    if (this.isEdited[cell] === 0) this.edited.push(cell);
    this.isEdited[cell] = 1;
    this.daysWorked[person] += Math.sign(duty) - Math.sign(duties[cell]);
    duties[cell] = duty;
    rooms[cell] = place;
  }

  /** Most moves break a rule, so the teams follow the edits only when a score needs them. */
  updateTeams(): void {
    for (const cell of this.edited) this.relist(cell);
  }

  /** Visits each pair that shares a room and a period, once for each such day. */
  forEachMeeting(
    visit: (a: number, b: number, day: number) => void,
    { from, to }: Span = { from: 0, to: this.days },
  ): void {
    const { teams, periods, days } = this;
    const { duties } = this.now;
    this.updateTeams();
    for (let day = from; day < to; day++) {
      for (const team of teams[day]) {
        for (let place = 1; place < team.length; place++) {
          const present = periods[duties[team[place] * days + day]];
          for (let other = 0; other < place; other++)
            if (present & periods[duties[team[other] * days + day]]) visit(team[place], team[other], day);
        }
      }
    }
  }

  keep(): void {
    const { now, kept, edited } = this;
    for (let cell = edited.pop(); cell !== undefined; cell = edited.pop()) {
      kept.duties[cell] = now.duties[cell];
      kept.rooms[cell] = now.rooms[cell];
      this.isEdited[cell] = 0;
      this.changedSinceBest.add(cell);
      this.relist(cell);
    }
    kept.tests = now.tests;
  }

  undo(): void {
    const { now, kept, edited, days } = this;
    for (let cell = edited.pop(); cell !== undefined; cell = edited.pop()) {
      this.daysWorked[(cell / days) | 0] += Math.sign(kept.duties[cell]) - Math.sign(now.duties[cell]);
      now.duties[cell] = kept.duties[cell];
      now.rooms[cell] = kept.rooms[cell];
      this.isEdited[cell] = 0;
      this.relist(cell);
    }
    now.tests = kept.tests;
  }

  /** Remembers the roster as last kept, as the best so far. */
  markBest(): void {
    const { best, kept } = this;
    for (const cell of this.changedSinceBest) {
      best.duties[cell] = kept.duties[cell];
      best.rooms[cell] = kept.rooms[cell];
    }
    best.tests = kept.tests;
    this.changedSinceBest.clear();
  }

  /** A copy of the roster that was last marked, or else of the first. */
  bestCandidate(): Candidate {
    const { best, scenario } = this;
    return {
      roster: copyRoster(withoutLeftOff(scenario, this.viewsOf(best))),
      chosenTestDays: best.tests.toSorted((a, b) => a - b),
    };
  }

  private viewsOf({ duties, rooms }: Grid): RosterLine[] {
    const { days } = this;
    return listOf(this.scenario.staff.length, (person) => ({
      person,
      pattern: duties.subarray(person * days, (person + 1) * days),
      rooms: rooms.subarray(person * days, (person + 1) * days),
    }));
  }

  private relist(cell: number): void {
    const from = this.listedRooms[cell];
    const to = this.now.rooms[cell];
    if (from === to) return;
    const person = (cell / this.days) | 0;
    const teams = this.teams[cell - person * this.days];
    if (from !== NO_ROOM) {
      const team = teams[from];
      team[team.indexOf(person)] = team[team.length - 1];
      team.pop();
    }
    if (to !== NO_ROOM) teams[to].push(person);
    this.listedRooms[cell] = to;
  }
}

export function withoutLeftOff({ staff }: Scenario, lines: Roster): Roster {
  return lines.filter(
    ({ person, pattern }) => !staff[person].optional || pattern.some((duty) => duty !== REST),
  );
}
