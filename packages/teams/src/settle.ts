import { copyRoster, NO_ROOM, occupants, type Roster, type Scenario } from '@rotaguard/scenario';
import type { Layout } from './layout.js';

/** Lets whole teams trade like rooms so that people stay where they last were. Nobody's teammates change. */
export function settleRooms(scenario: Scenario, given: Roster, { alikeRooms }: Layout): Roster {
  const roster = copyRoster(given);
  const lastRoom = new Int16Array(roster.length).fill(NO_ROOM);
  alikeRooms.forEach((sets, day) => {
    const byRoom = occupants(scenario, roster, day);
    for (const rooms of sets) {
      const teams = rooms.map((room) => byRoom[room]).sort((a, b) => a[0] - b[0]);
      const claims = teams.flatMap((team) =>
        team.map((line) => ({
          team,
          room: lastRoom[line],
          voices: team.filter((mate) => lastRoom[mate] === lastRoom[line]).length,
        })),
      );
      const [homeless, vacant] = [new Set(teams), new Set(rooms)];
      const house = (team: number[], room: number): void => {
        if (!homeless.has(team) || !vacant.delete(room)) return;
        homeless.delete(team);
        for (const line of team) roster[line].rooms[day] = lastRoom[line] = room;
      };
      for (const { team, room } of claims.sort((a, b) => b.voices - a.voices)) house(team, room);
      const left = [...vacant];
      [...homeless].forEach((team, index) => house(team, left[index]));
    }
  });
  return roster;
}
