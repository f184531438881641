import { interchangeableGroups, type Need, range, type Room, type Scenario } from '@rotaguard/scenario';
import {
  clausesOf,
  fewestPeople,
  type GeneralClause,
  kindOf,
  withClauses,
  withRulesAlone,
} from '@rotaguard/scenario/internal';

/** One hard rule, for some interchangeable people or some like rooms, or else the budget. */
export type Demand = StaffDemand | RoomDemand | BudgetDemand;

export interface BudgetDemand {
  readonly max: number;
}

export interface StaffDemand {
  readonly people: readonly number[];
  /** The first person's, and its place among the clauses of each. */
  readonly clause: GeneralClause;
  readonly place: number;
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
    clausesOf(scenario, scenario.staff[people[0]]).flatMap((clause, place) =>
      clause.weight === undefined ? [{ people, clause, place }] : [],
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
  const max = scenario.budget?.max;
  return [...(max === undefined ? [] : [{ max }]), ...ofStaff, ...ofRooms];
}

export function membersOf(demand: Demand): readonly number[] {
  if ('max' in demand) return [];
  return 'people' in demand ? demand.people : demand.rooms;
}

/**
 * The scenario with some demands eased, and with no risk and no wishes, so that any roster is a best one.
 *
 * @param coverPoints What each person too few or too many costs, where that has been allowed.
 */
export function eased(scenario: Scenario, easings: readonly Easing[], coverPoints = 0): Scenario {
  const bare = withRulesAlone(scenario);
  const clauses = scenario.staff.map((person): (GeneralClause | undefined)[] => [
    ...clausesOf(scenario, person),
  ]);
  const needs = bare.rooms.map((room) => room.needs.map((day) => [...day]));
  let { budget } = bare;
  for (const { demand, members, by } of easings) {
    if ('max' in demand) {
      budget = { ...budget, max: by === undefined ? by : demand.max + by };
      continue;
    }
    for (const member of membersOf(demand).slice(0, members)) {
      if ('people' in demand) {
        const { clause, place } = demand;
        clauses[member][place] = by === undefined ? by : kindOf(clause).ease?.(clause, by);
      } else {
        const change: Partial<Need> = {
          least: { underCover: coverPoints, minTeamSize: undefined },
          most: { overCover: coverPoints },
          skills: { skills: [] },
          roles: { roles: undefined },
        }[demand.side];
        needs[member][demand.day][demand.period] = { ...needs[member][demand.day][demand.period], ...change };
      }
    }
  }
  const rooms = scenario.rooms.map((room, index) => ({ ...room, needs: needs[index] }));
  return withClauses({ ...bare, rooms, budget }, (_, person) =>
    clauses[person].flatMap((clause) => (clause && clause.weight === undefined ? clause : [])),
  );
}
