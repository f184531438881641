import { NO_ROOM, range, REST, type Roster, type RosterLine, type Scenario } from '@rotaguard/scenario';
import { countsAsCover, countsTowards, quotasOf } from '@rotaguard/scenario/internal';
import type { Solution } from './columns.js';
import type { Problem } from './problem.js';
import { hasLongShifts, type RoomSet } from './room-sets.js';

/** Hands the chosen patterns to people, and gives them rooms that meet the rules. Choosing good ones is stage 2. */
export function rosterOf({ scenario, groups, cover }: Problem, { columns, coverValues }: Solution): Roster {
  const duties = scenario.shifts.length + 1;
  const waiting = groups.map(({ members }) => members.toReversed());
  const placed = columns
    .toSorted((a, b) => compareEarliestWork(a.pattern, b.pattern))
    .filter(({ group, pattern }) => !groups[group].optional || pattern.some((duty) => duty !== REST))
    .map(({ group, pattern }) => {
      const rooms = new Int16Array(pattern.length).fill(NO_ROOM);
      return { group, line: { person: waiting[group].pop() ?? -1, pattern: pattern.slice(), rooms } };
    });

  const carriers = cover.rows.map((): RoomSet[] => []);
  cover.variables.forEach(({ rows, roomSet }, index) => {
    for (let unit = 0; roomSet && unit < coverValues[index]; unit++) carriers[rows[0]].push(roomSet);
  });

  cover.roomSets.forEach((roomSets, day) => {
    const teams = new Map(roomSets.map((roomSet) => [roomSet, [] as RosterLine[]]));
    for (const { group, line } of placed) {
      const row = cover.cells[group][day * duties + line.pattern[day]]?.at(0);
      if (row !== undefined) teams.get(carriers[row].pop() ?? roomSets[0])?.push(line);
    }
    for (const [roomSet, lines] of teams) splitRoomSet(scenario, day, roomSet, lines);
  });
  return placed.map(({ line }) => line).sort((a, b) => a.person - b.person);
}

function compareEarliestWork(a: Uint8Array, b: Uint8Array): number {
  const day = a.findIndex((duty, index) => duty !== b[index]);
  return day < 0 ? 0 : b[day] - a[day];
}

function splitRoomSet(
  scenario: Scenario,
  day: number,
  { rooms, needs }: RoomSet,
  lines: readonly RosterLine[],
): void {
  if (rooms.length === 1) {
    for (const line of lines) line.rooms[day] = rooms[0];
    return;
  }
  const firstPeriodOf = (line: RosterLine): number => {
    const { periods } = scenario.shifts[line.pattern[day] - 1];
    return 31 - Math.clz32(periods & -periods);
  };
  const isCover = (line: RosterLine): boolean =>
    countsAsCover(scenario.staff[line.person], needs[firstPeriodOf(line)]);
  splitCover(scenario, day, rooms, lines.filter(isCover));
  // The supernumerary go round the rooms that have a team, each staying in one as far as can be.
  for (const line of lines.filter((each) => !isCover(each))) {
    const staffed = rooms.filter((room) => scenario.rooms[room].needs[day][firstPeriodOf(line)].teamSize > 0);
    const rank = scenario.staff.slice(0, line.person).filter(({ supernumerary }) => supernumerary).length;
    line.rooms[day] = staffed[rank % staffed.length];
  }
}

function splitCover(
  scenario: Scenario,
  day: number,
  rooms: readonly number[],
  lines: readonly RosterLine[],
): void {
  const periodsOf = (line: RosterLine): number => scenario.shifts[line.pattern[day] - 1].periods;
  const startingIn = range(scenario.periods.length).map((period) =>
    lines.filter((line) => (periodsOf(line) & -periodsOf(line)) === 1 << period).reverse(),
  );
  if (!hasLongShifts(scenario))
    return startingIn.forEach((queue, period) => deal(scenario, day, period, rooms, queue));

  // Each place in a team is a chain of shifts, the next one starting where the last one ends.
  for (const room of rooms) {
    for (let place = 0; place < scenario.rooms[room].needs[day][0].teamSize; place++) {
      for (
        let line = startingIn[0].pop();
        line;
        line = startingIn.at(32 - Math.clz32(periodsOf(line)))?.pop()
      ) {
        line.rooms[day] = room;
      }
    }
  }
}

/** Deals out one period's staff: those for the quotas first, then the rest in turn, so that any shortfall is spread. */
function deal(
  scenario: Scenario,
  day: number,
  period: number,
  rooms: readonly number[],
  queue: RosterLine[],
): void {
  const needs = rooms.map((room) => scenario.rooms[room].needs[day][period]);
  const vacancies = needs.map(({ teamSize }) => teamSize);
  const seat = (line: RosterLine, index: number): void => {
    line.rooms[day] = rooms[index];
    vacancies[index]--;
  };
  needs.forEach((need, index) => {
    for (const quota of quotasOf(scenario, { ...need, floors: undefined })) {
      for (let seated = 0; seated < quota.count; seated++) {
        const able = queue.findLastIndex(({ person }) => countsTowards(scenario.staff[person], quota));
        if (able >= 0) seat(queue.splice(able, 1)[0], index);
      }
    }
  });
  let spare = queue.length - vacancies.reduce((sum, count) => sum + count, 0);
  for (let index = 0; spare !== 0; index = (index + 1) % rooms.length) {
    if (spare < 0 && vacancies[index] === 0) continue;
    vacancies[index] += Math.sign(spare);
    spare -= Math.sign(spare);
  }
  rooms.forEach((_, index) =>
    queue.splice(queue.length - vacancies[index]).forEach((line) => seat(line, index)),
  );
}
