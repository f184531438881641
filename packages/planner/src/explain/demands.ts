import {
  type Clause,
  interchangeableGroups,
  type Need,
  range,
  type Room,
  type Scenario,
} from '@rotaguard/scenario';
import { withoutPreferences } from '../bare.js';

/** One hard rule, for some interchangeable people or some like rooms. */
export type Demand = StaffDemand | RoomDemand;

export interface StaffDemand {
  readonly people: readonly number[];
  readonly clause: Clause;
}

export interface RoomDemand {
  readonly rooms: readonly number[];
  readonly day: number;
  readonly period: number;
  readonly side: 'least' | 'most' | 'skills';
}

/** Sets a demand aside for the first `members` of its people or rooms, or moves its limit by `by`. */
export interface Easing {
  readonly demand: Demand;
  readonly members?: number;
  readonly by?: number;
}

export function demandsOf(scenario: Scenario): Demand[] {
  const ofStaff = interchangeableGroups(scenario).flatMap((people) =>
    scenario.staff[people[0]].clauses.flatMap((clause) => ('weight' in clause ? [] : [{ people, clause }])),
  );
  const alike = new Map<Room['needs'], number[]>();
  scenario.rooms.forEach(({ needs }, room) => alike.set(needs, [...(alike.get(needs) ?? []), room]));
  const ofRooms = [...alike].flatMap(([needs, rooms]) =>
    range(scenario.calendar.days).flatMap((day) =>
      (scenario.calendar.open[day] ? needs[day] : []).flatMap(
        ({ teamSize, skills, underCover, overCover }, period) => {
          const sides = [
            teamSize > 0 && underCover === undefined && 'least',
            overCover === undefined && 'most',
            skills.length > 0 && 'skills',
          ] as const;
          return sides.flatMap((side) => (side ? [{ rooms, day, period, side }] : []));
        },
      ),
    ),
  );
  return [...ofStaff, ...ofRooms];
}

export function membersOf(demand: Demand): readonly number[] {
  return 'people' in demand ? demand.people : demand.rooms;
}

/** A limit's new value, once it has been eased by some amount. */
export function easedLimit({ kind, limit }: Extract<Clause, { limit: number }>, by: number): number {
  return Math.max(0, Math.round(100 * (kind.startsWith('min') ? limit - by : limit + by)) / 100);
}

/**
 * The scenario with some demands eased, and with no risk and no wishes, so that any roster is a best one.
 *
 * @param coverPoints What each person too few or too many costs, where that has been allowed.
 */
export function eased(scenario: Scenario, easings: readonly Easing[], coverPoints = 0): Scenario {
  const bare = withoutPreferences(scenario);
  const clauses = bare.staff.map((person): (Clause | undefined)[] => [...person.clauses]);
  const needs = bare.rooms.map((room) =>
    room.needs.map((day) => day.map((need): Need => ({ ...need, underCover: need.underCover && 0 }))),
  );
  for (const { demand, members, by } of easings) {
    for (const member of membersOf(demand).slice(0, members)) {
      if ('people' in demand) {
        const { clause, people } = demand;
        const place = bare.staff[people[0]].clauses.indexOf(clause);
        clauses[member][place] =
          by !== undefined && 'limit' in clause ? { ...clause, limit: easedLimit(clause, by) } : undefined;
      } else {
        const change = {
          least: { underCover: coverPoints },
          most: { overCover: coverPoints },
          skills: { skills: [] },
        }[demand.side];
        needs[member][demand.day][demand.period] = { ...needs[member][demand.day][demand.period], ...change };
      }
    }
  }
  return {
    ...bare,
    rooms: scenario.rooms.map((room, index) => ({ ...room, needs: needs[index] })),
    staff: scenario.staff.map((person, index) => ({
      ...person,
      clauses: clauses[index].filter((clause) => clause !== undefined),
    })),
  };
}
