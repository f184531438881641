import {
  dateOf,
  describeDay,
  occupants,
  type Policy,
  range,
  REST,
  type Scenario,
  type ScenarioInput,
  tintOf,
} from '@rotaguard/scenario';
import { writeCsv } from '../csv.js';
import { sheetsOf } from '../scenario/sheets.js';
import type { Cell } from '../table.js';
import { type SheetContent, writeWorkbook } from '../workbook/write.js';
import { gridOf } from './grid.js';

const CLOSED = '#E8EAEC';

export function writeRosterCsv(scenario: Scenario, policy: Policy): Uint8Array {
  return writeCsv(gridOf(scenario, policy));
}

/**
 * The roster by person and by room, then its scenario. So the one file reads back as either.
 *
 * @param summary The rows of a sheet of scores, with a header.
 */
export function writeRosterWorkbook(
  { scenario, input }: { scenario: Scenario; input: ScenarioInput },
  policy: Policy,
  summary: readonly (readonly Cell[])[],
): Promise<Uint8Array> {
  const { calendar } = scenario;
  const { roster } = policy;
  const byPerson: SheetContent = {
    name: 'Roster',
    rows: gridOf(scenario, policy, (day) => dateOf(calendar, day) ?? day + 1),
    style(row, column) {
      if (column === 0) return undefined;
      const [duty, room] =
        row > 0 ? [roster[row - 1].pattern[column - 1], roster[row - 1].rooms[column - 1]] : [REST, 0];
      if (duty !== REST) return { align: 'center', backgroundColor: tintOf(scenario, duty, room) };
      return { align: 'center', ...(row > 0 && !calendar.open[column - 1] && { backgroundColor: CLOSED }) };
    },
  };
  return writeWorkbook([
    byPerson,
    byRoom(scenario, policy),
    { name: 'Scores', rows: summary },
    ...sheetsOf(input),
  ]);
}

function byRoom(scenario: Scenario, { roster }: Policy): SheetContent {
  const { calendar, rooms, shifts, staff } = scenario;
  const days = range(calendar.days).filter((day) => calendar.open[day]);
  const teams = days.map((day) => occupants(scenario, roster, day));
  const rows = rooms.flatMap((room, index) =>
    shifts.map((shift, duty) => [
      shifts.length > 1 ? `${room.name}, ${shift.name}` : room.name,
      ...days.map((day, place) =>
        teams[place][index]
          .flatMap((line) =>
            roster[line].pattern[day] === duty + 1 ? [staff[roster[line].person].name] : [],
          )
          .join('\n'),
      ),
    ]),
  );
  return {
    name: 'By room',
    rows: [['Room', ...days.map((day) => describeDay(calendar, day))], ...rows],
    style: () => ({ wrap: true }),
  };
}
