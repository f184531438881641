import { type Frame, partsOf, type StaffMember } from './frame.js';
import { listOf } from './lists.js';

/** The duty of a day off. Duty `s + 1` is `scenario.shifts[s]`. */
export const REST = 0;
/** The name of a day off, wherever a shift can be named. */
export const OFF = 'off';
export const NO_ROOM = -1;

/** One person's duty on each day. */
export type Pattern = Uint8Array;

export interface RosterLine {
  /** An index into `scenario.staff`. */
  readonly person: number;
  readonly pattern: Pattern;
  /** For each day, an index into `scenario.rooms`, or `NO_ROOM` on a day off. */
  readonly rooms: Int16Array;
  /** The days of this person's tests that were chosen with the roster. */
  readonly testDays?: readonly number[];
}

/** Who works when and where. Optional staff who are left off have no line. */
export type Roster = readonly RosterLine[];

/** A roster line in the scenario's own words, as result files hold it. `null` is a day off. */
export interface NamedLine {
  readonly name: string;
  readonly days: readonly ({
    readonly shift: string;
    readonly room: string;
    /** A call on top of the shift. */
    readonly also?: readonly { readonly shift: string; readonly room: string }[];
  } | null)[];
  /** The person's own, from 1, if they have any. */
  readonly testDays?: readonly number[];
}

/** Someone's tests besides everyone's: from the scenario, and chosen with the roster. Ascending. */
export function ownTestDays(
  { staff }: Pick<Frame, 'staff'>,
  { person, testDays = [] }: RosterLine,
): number[] {
  return [...new Set([...(staff[person].testDays ?? []), ...testDays])].sort((a, b) => a - b);
}

export function nameRoster({ staff, shifts, rooms }: Frame, roster: Roster): NamedLine[] {
  return roster.map((line) => ({
    name: staff[line.person].name,
    days: Array.from(line.pattern, (duty, day) => {
      if (duty === REST) return null;
      const [first, ...also] = partsOf({ shifts }, duty).map((part) => ({
        shift: shifts[part - 1].name,
        room: rooms[line.rooms[day]].name,
      }));
      return also.length > 0 ? { ...first, also } : first;
    }),
    ...(ownTestDays({ staff }, line).length > 0 && {
      testDays: ownTestDays({ staff }, line).map((day) => day + 1),
    }),
  }));
}

/** A copy that can be changed in place. */
export function copyRoster(roster: Roster): RosterLine[] {
  return roster.map(({ person, pattern, rooms, testDays }) => ({
    person,
    pattern: pattern.slice(),
    rooms: rooms.slice(),
    ...(testDays && { testDays }),
  }));
}

/** For each duty, the periods that it covers, as bits. */
export function periodsByDuty({ shifts }: Frame): Int32Array {
  const byDuty = new Int32Array(1 + shifts.length);
  for (let shift = 0; shift < shifts.length; shift++) byDuty[1 + shift] = shifts[shift].periods;
  return byDuty;
}

/** For each duty, the periods in which it meets whoever is in its room, as bits. */
export function meetingsByDuty(frame: Frame): Int32Array {
  return periodsByDuty(frame).map((periods, duty) =>
    duty === REST ? 0 : (frame.shifts[duty - 1].meets ?? periods),
  );
}

/** For each room, the indices of the lines that work in it on one day. */
export function occupants(scenario: Frame, roster: Roster, day: number): number[][] {
  const byRoom = listOf(scenario.rooms.length, (): number[] => []);
  for (let line = 0; line < roster.length; line++) {
    const { pattern, rooms } = roster[line];
    if (pattern[day] !== REST) byRoom[rooms[day]].push(line);
  }
  return byRoom;
}

/** A copy with a line for everyone, in the staff's order. Those who were left off rest throughout. */
export function everyLine(scenario: Frame, roster: Roster): RosterLine[] {
  const given = new Map(copyRoster(roster).map((line) => [line.person, line]));
  return scenario.staff.map((_, person) => given.get(person) ?? lineOfRest(scenario, person));
}

export function lineOfRest({ calendar: { days } }: Frame, person: number): RosterLine {
  return { person, pattern: new Uint8Array(days), rooms: new Int16Array(days).fill(NO_ROOM) };
}

/** Light tints of Okabe and Ito's colours, which stay apart for colour-blind readers. A label always goes with one. */
const TINTS = ['#BBDFF5', '#F7D999', '#A6DDCE', '#EBC9DC', '#F8F3B3', '#EFBF9F', '#A3C4E0', '#CFC7EE'];

/** The colour of a cell, wherever a roster is drawn: by shift if there are several, and otherwise by room. */
export function tintOf({ shifts }: Frame, duty: number, room: number): string {
  return TINTS[(shifts.length > 1 ? (partsOf({ shifts }, duty).at(0) ?? 0) - 1 : room) % TINTS.length];
}

/** Someone's room on each day of their history, or `NO_ROOM` where they were off or it is not known. */
export function historyRoomsOf(
  { rooms }: Pick<Frame, 'rooms'>,
  { history, historyRooms }: StaffMember,
): number[] {
  return history.map((duty, day) =>
    duty === REST ? NO_ROOM : rooms.length === 1 ? 0 : (historyRooms?.[day] ?? NO_ROOM),
  );
}
