import {
  coverPoints,
  occupants,
  periodsByDuty,
  range,
  REST,
  roomTies,
  type Roster,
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
