import {
  coverPoints,
  occupants,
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
 * Gives the past its rooms back, and puts people into their published rooms wherever the rules allow.
 * Stage 1 has done the latter already unless there are many rooms. It changes `roster` in place.
 */
export function restoreRooms(scenario: Scenario, roster: Roster, published: Roster, from: number): void {
  const periods = periodsByDuty(scenario);
  const ties = roster.map(({ person }) => roomTies(scenario.staff[person]));
  const [placeRules, byPerson] = [placeRulesOf(scenario), linesByPerson(roster)];
  for (const { person, rooms } of roster) rooms.set(published[person].rooms.subarray(0, from));

  for (const day of range(scenario.calendar.days).slice(from)) {
    const isDisplaced = ({ person, pattern, rooms }: RosterLine): boolean =>
      pattern[day] === published[person].pattern[day] && rooms[day] !== published[person].rooms[day];
    if (!roster.some(isDisplaced)) continue;
    let teams = occupants(scenario, roster, day);
    function pointsOf(lines: readonly number[], rooms: readonly number[]): number {
      let points = placePoints(placeRules, byPerson, [day]);
      for (const line of lines)
        for (const tie of ties[line])
          if (tie.day === day) points += tiePoints(tie, roster[line].pattern[day], roster[line].rooms[day]);
      for (const room of rooms) points += coverPoints(scenario, roster, day, room, teams[room]);
      return points;
    }
    function swap(a: number, b: number): void {
      const [roomA, roomB] = [roster[a].rooms[day], roster[b].rooms[day]];
      [teams[roomA][teams[roomA].indexOf(a)], teams[roomB][teams[roomB].indexOf(b)]] = [b, a];
      [roster[a].rooms[day], roster[b].rooms[day]] = [roomB, roomA];
    }
    function pointsWith(rooms: readonly number[]): number {
      roster.forEach((line, index) => (line.rooms[day] = rooms[index]));
      teams = occupants(scenario, roster, day);
      return pointsOf(range(roster.length), range(scenario.rooms.length));
    }

    roster.forEach((line, a) => {
      const home = published[line.person].rooms[day];
      for (const b of isDisplaced(line) ? [...teams[home]] : []) {
        if (!isDisplaced(line) || periods[roster[b].pattern[day]] !== periods[line.pattern[day]]) continue;
        const rooms = [home, line.rooms[day]];
        const before = pointsOf([a, b], rooms);
        swap(a, b);
        if (!(pointsOf([a, b], rooms) < before)) swap(a, b);
      }
    });
    // Swaps keep each room's head count, which need not be the published one.
    const swapped = roster.map(({ rooms }) => rooms[day]);
    if (pointsWith(swapped) <= pointsWith(publishedRooms(roster, published, day))) pointsWith(swapped);
  }
}

/** Each line's own room on a day, or with a new shift, the room of someone who has left that shift. */
function publishedRooms(roster: Roster, published: Roster, day: number): number[] {
  const byPerson = linesByPerson(roster);
  const left = published.filter(
    ({ person, pattern }) => pattern[day] !== (byPerson.at(person)?.pattern[day] ?? REST),
  );
  return roster.map(({ person, pattern, rooms }) => {
    if (pattern[day] === published[person].pattern[day]) return published[person].rooms[day];
    const index = left.findIndex((other) => other.pattern[day] === pattern[day]);
    return (index < 0 ? rooms : left.splice(index, 1)[0].rooms)[day];
  });
}
