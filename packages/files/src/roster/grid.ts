import { foldName, type Policy, range, REST, type RosterLine, type Scenario } from '@rotaguard/scenario';
import { COVER } from '@rotaguard/scenario/internal';
import { type Cell, isBlank, type Table, textOf } from '../table.js';
import { isWeekday, readHeader, TEST_MARK } from './header.js';
import { LineReader } from './lines.js';

/** A day missed at short notice, for which `replan` has found cover. */
const ABSENT = 'absent';
const DAY_OFF = ['', '-', '–', '—', '.', '·', 'off', 'rest', 'leave', 'closed'];

/** Reads a grid with a row for each person and a column for each day. */
export function rosterFromGrid(table: Table, scenario: Scenario): Required<Policy> {
  const { row: top, nameColumn, days, totals, testDays } = readHeader(table, scenario.calendar);
  const reader = new LineReader(table.file, scenario);
  const firstDayColumn = Math.min(...days.keys());

  for (let row = top + 1; row < table.rows.length; row++) {
    const cells = table.rows[row].map(textOf);
    const name = cells.at(nameColumn) ?? '';
    // The header may have a second row, of weekdays, and may come again after a page break.
    const isHeader =
      name === ''
        ? cells.every((cell) => cell === '' || isWeekday(cell))
        : cells.join() === table.rows[top].map(textOf).join();
    // The counts of cover are worked out anew. One of the staff may have such a name, but has no such cells.
    const isCover = name.split(':')[0] === COVER && cells.some((cell) => /^\d+ of \d+$/.test(cell));
    if (isBlank(cells) || isHeader || isCover) continue;
    if (name === '') reader.complain(table.place(row, nameColumn), 'the name is missing');
    const line = name === '' ? undefined : reader.lineFor(name, () => table.place(row, nameColumn));
    for (let column = firstDayColumn; line && column < cells.length; column++) {
      const day = days.get(column);
      if (day !== undefined)
        readCell(scenario, reader, cells[column], line, day, () => table.place(row, column));
      else if (cells[column] !== '' && !totals.has(column))
        reader.complain(table.place(row, column), `"${cells[column]}" has no day above it`);
    }
  }
  return reader.finish(testDays);
}

function readCell(
  scenario: Scenario,
  reader: LineReader,
  text: string,
  line: RosterLine,
  day: number,
  place: () => string,
): void {
  const { shifts, rooms } = scenario;
  const { findRoom, findShift } = reader;
  const readings = [
    [shifts.length === 1 ? 0 : undefined, findRoom(text)],
    [findShift(text), rooms.length === 1 ? 0 : undefined],
    ...[...text.slice(0, 410).matchAll(/\s*[@/:,-]\s*|\s+/g)].flatMap(({ 0: gap, index }) => {
      const [before, after] = [text.slice(0, index), text.slice(index + gap.length)];
      return [
        [findShift(before), findRoom(after)],
        [findShift(after), findRoom(before)],
      ];
    }),
  ];
  const [shift, room] = readings.find((reading) => !reading.includes(undefined)) ?? [];
  if (shift !== undefined && room !== undefined) {
    line.pattern[day] = shift + 1;
    line.rooms[day] = room;
  } else if (foldName(text) === ABSENT) {
    reader.absences.push({ person: line.person, day });
  } else if (DAY_OFF.includes(foldName(text))) {
    line.pattern[day] = REST;
  } else if (shifts.length === 1 || rooms.length === 1) {
    reader.complainOfName(
      place(),
      shifts.length === 1 ? 'room' : 'shift',
      text,
      shifts.length === 1 ? rooms : shifts,
    );
  } else {
    reader.complain(place(), `"${text}" must name a shift and a room, such as "${cellFor(scenario, 1, 0)}"`);
  }
}

/** The room, the shift, or both: whichever there is a choice of. */
function cellFor({ shifts, rooms }: Scenario, duty: number, room: number): string {
  if (duty === REST) return '';
  if (shifts.length === 1) return rooms[room].name;
  return rooms.length === 1 ? shifts[duty - 1].name : `${shifts[duty - 1].name} @ ${rooms[room].name}`;
}

export function gridOf(
  scenario: Scenario,
  { roster, chosenTestDays = [], absences = [] }: Policy,
  labelOf = (day: number): Cell => day + 1,
): Cell[][] {
  const absent = new Set(absences.map(({ person, day }) => `${person} ${day}`));
  const days = range(scenario.calendar.days);
  return [
    [
      'name',
      ...days.map((day) => (chosenTestDays.includes(day) ? `${labelOf(day)} ${TEST_MARK}` : labelOf(day))),
    ],
    ...roster.map(({ person, pattern, rooms }) => [
      scenario.staff[person].name,
      ...days.map((day) =>
        absent.has(`${person} ${day}`) ? ABSENT : cellFor(scenario, pattern[day], rooms[day]),
      ),
    ]),
  ];
}
