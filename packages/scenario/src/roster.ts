import { coversPeriod, type Scenario } from './scenario.js';

/** The duty of a day off. Duty `s + 1` is `scenario.shifts[s]`. */
export const REST = 0;
export const NO_ROOM = -1;

/** One person's duty on each day. */
export type Pattern = Uint8Array;

export interface RosterLine {
  /** An index into `scenario.staff`. */
  readonly person: number;
  readonly pattern: Pattern;
  /** For each day, an index into `scenario.rooms`, or `NO_ROOM` on a day off. */
  readonly rooms: Int16Array;
}

/** Who works when and where. Optional staff who are left off have no line. */
export type Roster = readonly RosterLine[];

/** A roster line in the scenario's own words, as result files hold it. `null` is a day off. */
export interface NamedLine {
  readonly name: string;
  readonly days: readonly ({ readonly shift: string; readonly room: string } | null)[];
}

export function nameRoster({ staff, shifts, rooms }: Scenario, roster: Roster): NamedLine[] {
  return roster.map((line) => ({
    name: staff[line.person].name,
    days: Array.from(line.pattern, (duty, day) =>
      duty === REST ? null : { shift: shifts[duty - 1].name, room: rooms[line.rooms[day]].name },
    ),
  }));
}

/** A copy that can be changed in place. */
export function copyRoster(roster: Roster): RosterLine[] {
  return roster.map(({ person, pattern, rooms }) => ({
    person,
    pattern: pattern.slice(),
    rooms: rooms.slice(),
  }));
}

/** For each duty, the periods that it covers, as bits. */
export function periodsByDuty({ shifts }: Scenario): Int32Array {
  return Int32Array.from([0, ...shifts.map(({ periods }) => periods)]);
}

/** For each room, the indices of the lines that work in it on one day. */
export function occupants(scenario: Scenario, roster: Roster, day: number): number[][] {
  const byRoom = scenario.rooms.map((): number[] => []);
  roster.forEach(({ pattern, rooms }, line) => {
    if (pattern[day] !== REST) byRoom[rooms[day]].push(line);
  });
  return byRoom;
}

/** Whether some lines, working in one room on one day, have the skills that it needs. */
export function hasSkills(
  scenario: Scenario,
  roster: Roster,
  day: number,
  room: number,
  lines: readonly number[],
): boolean {
  return scenario.rooms[room].needs[day].every(({ skills }, period) =>
    skills.every(({ skill, count }) => {
      let able = 0;
      for (const line of lines) {
        const { person, pattern } = roster[line];
        if (
          coversPeriod(scenario.shifts[pattern[day] - 1], period) &&
          scenario.staff[person].skills.includes(skill)
        )
          able++;
      }
      return able >= count;
    }),
  );
}
