import {
  checkRoster,
  type Clause,
  type Finding,
  type Need,
  type Roster,
  type Scenario,
} from '@rotaguard/scenario';
import { weightOf } from '@rotaguard/scenario/internal';

/** A room that has too few people, or too few with a skill or for a role, in one period. */
export interface Gap extends Omit<Finding, 'points' | 'person'> {
  /** How many are missing. */
  readonly places: number;
}

/** The scenario in which a place that had to be filled may stay empty, for some points. */
export function allowingGaps(scenario: Scenario, points: number): Scenario {
  return withNeeds(scenario, (need) => ({
    ...need,
    underCover: need.underCover ?? points,
    gapPoints: points,
    skills: need.skills.map((skill) => ({ ...skill, underCover: points })),
  }));
}

/** The places that a roster leaves unfilled although the rules ask for them. */
export function gapsIn(scenario: Scenario, roster: Roster): Gap[] {
  const alone = {
    ...withFreeSoftCover(scenario),
    staff: scenario.staff.map((person) => ({ ...person, clauses: [] })),
  };
  return checkRoster(allowingGaps(alone, 1), roster).unmetWishes.map(
    ({ rule, message, room, day, points = 0 }) => ({
      rule,
      message,
      room,
      day,
      places: points,
    }),
  );
}

export function placesIn(gaps: readonly Gap[]): number {
  return gaps.reduce((total, { places }) => total + places, 0);
}

/** Cover that is soft already costs nothing. */
export function withFreeSoftCover(scenario: Scenario): Scenario {
  return withNeeds(scenario, (need) => ({
    ...need,
    underCover: need.underCover && 0,
    overCover: need.overCover && 0,
    published: undefined,
  }));
}

/** Rooms that shared their needs still do. */
export function withNeeds(scenario: Scenario, change: (need: Need) => Need): Scenario {
  const given = new Set(scenario.rooms.map(({ needs }) => needs));
  const changed = new Map([...given].map((needs) => [needs, needs.map((day) => day.map(change))]));
  return {
    ...scenario,
    rooms: scenario.rooms.map((room) => ({ ...room, needs: changed.get(room.needs) ?? [] })),
  };
}

/** Points that outweigh all that one more shift can change in risk, wishes and soft cover. */
export function overwhelmingPoints({ staff, rooms, shifts, pointsPerReplacement }: Scenario): number {
  const longest = Math.max(1, ...shifts.map(({ hours }) => hours));
  const mostMissed = (clause: Clause): number =>
    clause.kind !== 'limits'
      ? 1
      : (clause.count === 'hours' ? longest : 1) *
        (typeof clause.window?.per === 'number' ? clause.window.per : 1);
  let heaviest = 0;
  for (const { clauses } of staff)
    for (const clause of clauses) heaviest = Math.max(heaviest, (weightOf(clause) ?? 0) * mostMissed(clause));
  for (const needs of new Set(rooms.map((room) => room.needs)))
    for (const { underCover = 0, overCover = 0 } of needs.flat())
      heaviest = Math.max(heaviest, underCover, overCover);
  return 10 * (pointsPerReplacement + heaviest);
}
