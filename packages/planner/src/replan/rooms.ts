import type { Ties } from '@rotaguard/patterns/internal';
import {
  coverPoints,
  occupants,
  type Pattern,
  periodsByDuty,
  range,
  REST,
  roomTies,
  type Roster,
  type RosterLine,
  type Scenario,
  tiePoints,
} from '@rotaguard/scenario';
import { linesByPerson, placePoints, placeRulesOf } from '@rotaguard/scenario/internal';

/**
 * Gives the past its rooms back, and swaps people into their published rooms wherever the rules allow.
 * Stage 1 has done the latter already unless there are many rooms. It changes `roster` in place.
 */
export function restoreRooms(scenario: Scenario, roster: Roster, published: Roster, from: number): void {
  const periods = periodsByDuty(scenario);
  const ties = roster.map(({ person }) => roomTies(scenario.staff[person]));
  const [placeRules, byPerson] = [placeRulesOf(scenario), linesByPerson(roster)];
  for (const { person, rooms } of roster) rooms.set(published[person].rooms.subarray(0, from));

  for (const day of range(scenario.calendar.days).slice(from)) {
    const teams = occupants(scenario, roster, day);
    const pointsOf = (lines: readonly number[]): number =>
      lines.reduce(
        (total, line) => {
          const [duty, room] = [roster[line].pattern[day], roster[line].rooms[day]];
          const own = ties[line].reduce(
            (sum, tie) => sum + (tie.day === day ? tiePoints(tie, duty, room) : 0),
            0,
          );
          return total + own + coverPoints(scenario, roster, day, room, teams[room]);
        },
        placePoints(placeRules, byPerson, [day]),
      );
    const swap = (a: number, b: number): void => {
      const [roomA, roomB] = [roster[a].rooms[day], roster[b].rooms[day]];
      [teams[roomA][teams[roomA].indexOf(a)], teams[roomB][teams[roomB].indexOf(b)]] = [b, a];
      [roster[a].rooms[day], roster[b].rooms[day]] = [roomB, roomA];
    };
    roster.forEach(({ person, pattern, rooms }, a) => {
      const home = published[person].rooms[day];
      if (pattern[day] === REST || pattern[day] !== published[person].pattern[day]) return;
      for (const b of [...teams[home]]) {
        if (rooms[day] === home || periods[roster[b].pattern[day]] !== periods[pattern[day]]) continue;
        const before = pointsOf([a, b]);
        swap(a, b);
        if (!(pointsOf([a, b]) < before)) swap(a, b);
      }
    });
  }
}

/** Gives someone's new pattern its likely rooms: their own, and for a new shift, one that a colleague may leave. */
export function roomGuesser(
  published: Roster,
  thinned: Roster,
  ties: Ties,
): (person: number, pattern: Pattern) => RosterLine {
  const left = new Map<string | number, number>();
  function leave(person: number, pattern: Pattern): void {
    const { pattern: old, rooms } = published[person];
    old.forEach((duty, day) => {
      if (duty !== REST && duty !== pattern[day]) left.set(`${day} ${duty}`, rooms[day]).set(day, rooms[day]);
    });
  }
  ties.forEach((patterns, person) => patterns.forEach((pattern) => leave(person, pattern)));
  // The absent are sure to leave theirs.
  for (const { person, pattern } of thinned) leave(person, pattern);

  return (person, pattern) => ({
    person,
    pattern,
    rooms: published[person].rooms.map((own, day) =>
      pattern[day] === published[person].pattern[day]
        ? own
        : (left.get(`${day} ${pattern[day]}`) ?? left.get(day) ?? Math.max(0, own)),
    ),
  });
}
