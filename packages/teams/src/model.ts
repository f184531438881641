import { type Model, ModelBuilder, sum, type Variable } from '@rotaguard/ir';
import { copyRoster, periodsByDuty, range, type Roster, type Scenario } from '@rotaguard/scenario';
import {
  countsTowards,
  linesByPerson,
  meetingsByDuty,
  placePoints,
  placeRulesOf,
  quotasOf,
  roomsOpenTo,
} from '@rotaguard/scenario/internal';
import type { Layout } from './layout.js';

export interface TeamModel {
  readonly model: Model;
  rosterOf(values: Float64Array): Roster;
}

/** The model has about this many rows: three for each pair, day and room. */
export function modelSize({ headCounts }: Layout): number {
  return headCounts.reduce(
    (rows, rooms) => rows + 1.5 * rooms.length * rooms.flat().reduce((a, b) => a + b, 0) ** 2,
    0,
  );
}

/**
 * Model (ii), equations 3.21 to 3.26, with the rows that the thesis leaves out: each worker is in one room, and
 * each room has its head count. The rules on pairs and on changes of room may cost no more than they do in `roster`.
 *
 * @param atMost Only rosters with this many new interactions or fewer are wanted.
 */
export function buildTeamModel(
  scenario: Scenario,
  roster: Roster,
  layout: Layout,
  atMost = Infinity,
): TeamModel {
  const builder = new ModelBuilder('teams');
  const dutyPeriods = periodsByDuty(scenario);
  const nameOf = (line: number): string => scenario.staff[roster[line].person].name;
  const periodsOf = (line: number, day: number): number => dutyPeriods[roster[line].pattern[day]];
  const dutyMeetings = meetingsByDuty(scenario);
  const meetsIn = (line: number, day: number): number => dutyMeetings[roster[line].pattern[day]];
  /** S, for each pair and day. */
  const meetings = new Map<number, Variable[]>();
  const fresh: Variable[] = [];

  /** μ: for each worker, a variable for each room that they may be in. */
  function addPlaces(day: number): Map<number, Map<number, Variable>> {
    const workers = range(roster.length).filter((line) => periodsOf(line, day) !== 0);
    return new Map(
      workers.map((line, rank) => {
        const pin = layout.pins[line].get(day);
        // Like rooms can be numbered in the order of their first workers, which removes their symmetry.
        const rooms =
          pin === undefined ? layout.alikeRooms[day].flatMap((set) => set.slice(0, rank + 1)) : [pin];
        const places = new Map(
          rooms
            .filter((room) => roomsOpenTo(scenario.staff[roster[line].person], day)?.includes(room) ?? true)
            .filter((room) =>
              layout.headCounts[day][room].every(
                (count, period) => count > 0 || !(periodsOf(line, day) & (1 << period)),
              ),
            )
            .map((room) => [
              room,
              builder.binary(`in_${nameOf(line)}_${scenario.rooms[room].name}_day${day + 1}`),
            ]),
        );
        builder.require(sum(places.values()).equals(1));
        return [line, places];
      }),
    );
  }

  function addMeeting(
    day: number,
    a: number,
    b: number,
    [placesA, placesB]: Map<number, Variable>[],
  ): Variable {
    const name = `${nameOf(a)}_${nameOf(b)}_day${day + 1}`;
    const together = builder.binary(`meet_${name}`);
    for (const [room, inA] of placesA) {
      const inB = placesB.get(room);
      if (inB) builder.require(together.atLeast(inA.plus(inB).minus(1))); // 3.23
      builder.require(
        together
          .plus(inA)
          .minus(inB ?? 0)
          .atMost(1),
      ); // 3.22
    }
    const history = meetings.get(a * roster.length + b) ?? [];
    const recent = history.slice(Math.max(0, day - scenario.disease.incubationDays), day).filter(Boolean);
    history[day] = together;
    meetings.set(a * roster.length + b, history);
    const isNew = recent.length === 0 ? together : builder.binary(`new_${name}`);
    if (isNew !== together) builder.require(isNew.atLeast(together.minus(sum(recent)))); // 3.24 and 3.25
    fresh.push(isNew);
    return together;
  }

  const placesByDay = layout.headCounts.map((headCounts, day) => {
    const places = addPlaces(day);
    const mates = new Map([...places.keys()].map((line) => [line, new Map<number, Variable>()]));
    for (const [a, placesA] of places) {
      for (const [b, placesB] of places) {
        if (a >= b || !(meetsIn(a, day) & meetsIn(b, day))) continue;
        const together = addMeeting(day, a, b, [placesA, placesB]);
        mates.get(a)?.set(b, together);
        mates.get(b)?.set(a, together);
      }
    }
    for (const period of range(scenario.periods.length)) {
      const present = [...places].filter(([line]) => periodsOf(line, day) & (1 << period));
      const extras = present.filter(([line]) => scenario.staff[roster[line].person].supernumerary);
      headCounts.forEach((counts, room) => {
        const inRoom = (lines: typeof present): Variable[] => lines.flatMap(([, own]) => own.get(room) ?? []);
        if (counts[period] > 0) builder.require(sum(inRoom(present)).equals(counts[period]));
        if (inRoom(extras).length > 0)
          builder.require(sum(inRoom(extras)).equals(layout.extraCounts[day][room][period]));
        for (const quota of quotasOf(scenario, scenario.rooms[room].needs[day][period])) {
          const { count, underCover } = quota;
          const able = present.filter(([line]) => countsTowards(scenario.staff[roster[line].person], quota));
          // Where a quota may be short, it may be no shorter than it is.
          const have = able.filter(([line]) => roster[line].rooms[day] === room).length;
          builder.require(
            sum(inRoom(able)).atLeast(underCover === undefined ? count : Math.min(count, have)),
          );
        }
      });
      // Implied, but without it the relaxation lets nobody meet anybody.
      for (const [line, own] of layout.meetingPeriods & (1 << period) ? present : []) {
        const teammates = sum(present.flatMap(([other]) => mates.get(line)?.get(other) ?? []));
        builder.require(
          teammates.equals(
            sum(
              own.values(),
              [...own.keys()].map((room) => headCounts[room][period] - 1),
            ),
          ),
        );
      }
    }
    return places;
  });

  addLinks(builder, scenario, roster, placesByDay);
  builder.minimize(sum(fresh)); // 3.21
  if (atMost < Infinity) builder.require(sum(fresh).atMost(atMost));
  return {
    model: builder.build(),
    rosterOf(values) {
      const result = copyRoster(roster);
      placesByDay.forEach((places, day) => {
        for (const [line, own] of places) {
          for (const [room, place] of own) if (values[place.index] === 1) result[line].rooms[day] = room;
        }
      });
      return result;
    },
  };
}

/** @param placesByDay For each day and each line at work, the variable of each room that they may be in. */
function addLinks(
  builder: ModelBuilder,
  scenario: Scenario,
  roster: Roster,
  placesByDay: readonly ReadonlyMap<number, ReadonlyMap<number, Variable>>[],
): void {
  const rules = placeRulesOf(scenario);
  const lineOf = new Map(roster.map(({ person }, line) => [person, line]));
  const charges = rules
    .flatMap((rule) => rule.links())
    .flatMap(({ name, terms, most, points, mostOver = 1 }) => {
      let highest = 0;
      const held = terms.flatMap(({ person, day, duties, rooms, sign, amount = 1 }) => {
        const line = lineOf.get(person);
        if (line === undefined || !duties.includes(roster[line].pattern[day])) return [];
        if (sign > 0) highest += amount;
        return rooms.flatMap(
          (room) =>
            placesByDay[day]
              .get(line)
              ?.get(room)
              ?.times(sign * amount) ?? [],
        );
      });
      // Whoever is left off owes nothing.
      if (highest <= most || terms.every(({ person }) => !lineOf.has(person))) return [];
      const over = points === undefined ? sum([]) : builder.integer(`over_${name}`, { upper: mostOver });
      builder.require(sum(held).minus(over).atMost(most), name);
      return points === undefined ? [] : [over.times(points)];
    });
  if (charges.length > 0)
    builder.require(sum(charges).atMost(placePoints(rules, linesByPerson(roster)) + 1e-9));
}
