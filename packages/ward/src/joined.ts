// A record keeps a shift and a call on top of it as two duties. A scenario has them as one.
import { NO_ROOM, type RosterLine, type Scenario, type ScenarioInput } from '@rotaguard/scenario';
import { joinedDuties, partsOf } from '@rotaguard/scenario/internal';
import type { Duty, Grid } from './layers.js';
import type { Ids } from './settings.js';

type Shifts = Pick<ScenarioInput, 'shifts'>;

/** Of the duties of one date, those that a scenario has: the first shift, and then the first call. */
export function countedOf(duties: readonly Duty[], ids: Ids, { shifts }: Shifts): readonly Duty[] {
  if (duties.length < 2) return duties;
  const isCall = ({ shift }: Duty): boolean => shifts?.[ids.shifts.indexOf(shift)]?.onCall === true;
  return [duties.find((duty) => !isCall(duty)) ?? [], duties.find(isCall) ?? []].flat();
}

/** A scenario's duty in a room, as the record keeps it. */
export function dutiesFor(scenario: Pick<Scenario, 'shifts'>, ids: Ids, duty: number, room: number): Duty[] {
  return partsOf(scenario, duty).map((part) => ({ shift: ids.shifts[part - 1], room: ids.rooms[room] }));
}

/** A layer of duties as a roster with a line for each of some people. What the ids lack counts as a day off. */
export function rosterOf(grid: Grid<readonly Duty[]>, ids: Ids, days: number, input: Shifts): RosterLine[] {
  const [shifts, rooms] = [ids.shifts, ids.rooms].map(
    (list) => new Map(list.map((id, place) => [id, place])),
  );
  const joined = new Map(
    joinedDuties(input.shifts ?? []).map((parts, place) => [parts.join(), ids.shifts.length + place + 1]),
  );
  return ids.staff.map((id, person) => {
    const line = { person, pattern: new Uint8Array(days), rooms: new Int16Array(days).fill(NO_ROOM) };
    grid.get(id)?.forEach((duties = [], day) => {
      const own = countedOf(duties, ids, input);
      const parts = own.map(({ shift }) => (shifts.get(shift) ?? -1) + 1);
      const [duty, room] = [
        joined.get(parts.join()) ?? parts.at(0),
        rooms.get(own.at(0)?.room ?? ids.rooms[0]),
      ];
      if (duty && room !== undefined) [line.pattern[day], line.rooms[day]] = [duty, room];
    });
    return line;
  });
}
