import {
  type Clause,
  interchangeableGroups,
  type Need,
  range,
  type Room,
  type Scenario,
} from '@rotaguard/scenario';
import { fewestPeople, longForm, weightOf } from '@rotaguard/scenario/internal';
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
  readonly side: 'least' | 'most' | 'skills' | 'roles';
}

/** Sets a demand aside for the first `members` of its people or rooms, or moves its limit by `by`. */
export interface Easing {
  readonly demand: Demand;
  readonly members?: number;
  readonly by?: number;
}

export function demandsOf(scenario: Scenario): Demand[] {
  const ofStaff = interchangeableGroups(scenario).flatMap((people) =>
    scenario.staff[people[0]].clauses.flatMap((clause) =>
      weightOf(clause) !== undefined ? [] : [{ people, clause }],
    ),
  );
  const alike = new Map<Room['needs'], number[]>();
  scenario.rooms.forEach(({ needs }, room) => alike.set(needs, [...(alike.get(needs) ?? []), room]));
  const ofRooms = [...alike].flatMap(([needs, rooms]) =>
    range(scenario.calendar.days).flatMap((day) =>
      (scenario.calendar.open[day] ? needs[day] : []).flatMap((need, period) => {
        const sides = [
          fewestPeople(need) > 0 && 'least',
          need.overCover === undefined && 'most',
          need.skills.length > 0 && 'skills',
          Boolean(need.roles?.length) && 'roles',
        ] as const;
        return sides.flatMap((side) => (side ? [{ rooms, day, period, side }] : []));
      }),
    ),
  );
  return [...ofStaff, ...ofRooms];
}

export function membersOf(demand: Demand): readonly number[] {
  return 'people' in demand ? demand.people : demand.rooms;
}

/** A limit's new value, once it has been eased by some amount. */
export function easedLimit(
  scenario: Scenario,
  clause: Extract<Clause, { limit: number }>,
  by: number,
): number {
  const rule = longForm(scenario, clause);
  const isMost = 'side' in rule && rule.side === 'max';
  return Math.max(0, Math.round(100 * (clause.limit + (isMost ? by : -by))) / 100);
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
    room.needs.map((day) =>
      day.map((need): Need => ({ ...need, underCover: need.underCover && 0, published: undefined })),
    ),
  );
  for (const { demand, members, by } of easings) {
    for (const member of membersOf(demand).slice(0, members)) {
      if ('people' in demand) {
        const { clause, people } = demand;
        const place = bare.staff[people[0]].clauses.indexOf(clause);
        clauses[member][place] =
          by !== undefined && 'limit' in clause
            ? { ...clause, limit: easedLimit(scenario, clause, by) }
            : undefined;
      } else {
        const change = {
          least: { underCover: coverPoints, minTeamSize: undefined },
          most: { overCover: coverPoints },
          skills: { skills: [] },
          roles: { roles: undefined },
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
