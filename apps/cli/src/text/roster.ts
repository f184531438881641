import { lackLines, totalText } from '@rotaguard/report/internal';
import {
  dateOf,
  type Policy,
  range,
  REST,
  type RosterLine,
  type Scenario,
  shiftLetters,
  weekdayOf,
  WEEKDAYS,
} from '@rotaguard/scenario';
import {
  cellLabeller,
  coverRows,
  isHoliday,
  isRoomless,
  leaveOf,
  MONTHS,
  ownShifts,
  totalsBeside,
} from '@rotaguard/scenario/internal';
import { padEnd, padStart, widest } from './table.js';

const CELL = 3;
/** People times days. Nobody reads more in a terminal, and it would take longer to print than to plan. */
const MOST_CELLS = 200_000;
const MARKS = { off: '·', leave: '--', absent: '✕', short: '!', holiday: '*' };

/** A row of a grid. One with no cells is a heading. */
interface Row {
  readonly label: string;
  readonly cells?: readonly string[];
  readonly totals?: readonly string[];
}

/** The roster with a row for each person and the cover under each day, and then room by room. */
export function rosterText(
  scenario: Scenario,
  policy: Policy,
  width = process.stdout.columns || 140,
): string {
  const { calendar, rooms, shifts, staff } = scenario;
  const { roster, absences = [] } = policy;
  if (roster.length * calendar.days > MOST_CELLS)
    return 'The roster is too large to show here. Use --json or --out to get it.';
  const days = range(calendar.days);
  const labelOf = cellLabeller(scenario);
  const letters = shifts.length === 1 ? ['●'] : shiftLetters(scenario);
  const absent = new Set(absences.map(({ person, day }) => `${person} ${day}`));
  const offMark = (day: number): string => (calendar.open[day] ? MARKS.off : '');

  const { headings, rows: figures } = totalsBeside(scenario, policy);
  const people = roster.map(({ person, pattern, rooms: places }, line): Row => {
    const leave = leaveOf(staff[person]);
    const idle = (day: number): string =>
      absent.has(`${person} ${day}`) ? MARKS.absent : leave.has(day) ? MARKS.leave : offMark(day);
    return {
      label: staff[person].name,
      cells: days.map((day) => labelOf(pattern[day], places[day]) || idle(day)),
      totals: figures[line].map((total, place) => totalText(headings[place], total)),
    };
  });
  const counted = coverRows(scenario, roster);
  const cover = counted.map(({ label, days: counts }): Row => ({
    label,
    cells: counts.map(({ have, isShort }, day) =>
      calendar.open[day] ? `${isShort ? MARKS.short : ''}${have}` : '',
    ),
  }));
  // A booked duty is in no room.
  const isInARoom = (duty: number): boolean => duty !== REST && !isRoomless(shifts[duty - 1]);
  function byRoom(shown: readonly number[]): Row[] {
    const rows = rooms.map(({ name }): Row[] => [{ label: name }]);
    const rowIn = ({ person, pattern, rooms: places }: RosterLine, room: number): Row => ({
      label: `  ${staff[person].name}`,
      cells: days.map((day) =>
        places[day] === room && isInARoom(pattern[day]) ? letters[pattern[day] - 1] : offMark(day),
      ),
    });
    for (const line of roster)
      for (const room of new Set(
        shown.filter((day) => isInARoom(line.pattern[day])).map((day) => line.rooms[day]),
      ))
        rows[room].push(rowIn(line, room));
    return rows.flat();
  }

  const cells = new Set([...people, ...cover].flatMap((row) => row.cells ?? []));
  const rostered = new Set(roster.map(({ person }) => person));
  const leftOff = staff.filter((_, person) => !rostered.has(person)).map(({ name }) => name);
  const areNumbered = rooms.every(({ name }, room) => name === `${rooms[0].name.slice(0, -2)} ${room + 1}`);
  const key = [
    ...(shifts.length > 1 ? ownShifts(scenario).map(({ name }, shift) => `${letters[shift]} = ${name}`) : []),
    ...(rooms.length === 1
      ? []
      : areNumbered
        ? ['each number in a row of work is a room']
        : rooms.map(({ name }, room) => `${room + 1} = ${name}`)),
    days.some((day) => isHoliday(calendar, day)) && `${MARKS.holiday} = holiday`,
    cells.has(MARKS.leave) && `${MARKS.leave} = leave`,
    cells.has(MARKS.absent) && `${MARKS.absent} = absent`,
    [...cells].some((cell) => cell.startsWith(MARKS.short)) && `${MARKS.short} = a room is short`,
  ].filter(Boolean);
  return [
    gridText(scenario, () => [...people, ...cover], width, headings),
    [
      key.length > 0 && `Key: ${key.join(', ')}`,
      leftOff.length > 0 && `Left off: ${leftOff.join(', ')}`,
      ...lackLines(scenario, counted),
    ]
      .filter(Boolean)
      .join('\n'),
    rooms.length > 1 && `By room:\n${gridText(scenario, byRoom, width)}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** Rows under their dates, in as many blocks of weeks as the width needs. The last block has the totals. */
function gridText(
  { calendar }: Scenario,
  rowsFor: (days: readonly number[]) => Row[],
  width: number,
  headings: readonly string[] = [],
): string {
  const all = rowsFor(range(calendar.days));
  const cell = Math.max(
    CELL,
    widest([...new Set(all.flatMap(({ cells = [] }) => cells)), String(calendar.days)]) + 1,
  );
  const margin = widest([...all.map(({ label }) => label), 'Sep–Oct 0000']) + 1;
  const totalWidths = headings.map(
    (title, index) => widest([title, ...all.map(({ totals }) => totals?.[index] ?? '')]) + 2,
  );
  const daysABlock =
    7 * Math.max(1, Math.floor((width - totalWidths.reduce((a, b) => a + b, margin)) / (7 * cell + 1)));
  const dates = range(calendar.days).map((day) => dateOf(calendar, day));

  const blocks = range(Math.ceil(calendar.days / daysABlock)).map((index) => {
    const days = range(calendar.days).slice(index * daysABlock, (index + 1) * daysABlock);
    const isLast = days.includes(calendar.days - 1);
    const months = new Set(
      [days[0], days[days.length - 1]].map((day) =>
        MONTHS.at(Number(dates[day]?.slice(5, 7)) - 1)?.slice(0, 3),
      ),
    );
    const header: Row[] = [
      { label: '', cells: dates.map((_, day) => WEEKDAYS[weekdayOf(calendar, day)].slice(0, 2)) },
      {
        label: calendar.start
          ? `${[...months].join('–')} ${dates[days[days.length - 1]]?.slice(0, 4) ?? ''}`
          : 'Day',
        cells: dates.map(
          (date, day) =>
            `${isHoliday(calendar, day) ? MARKS.holiday : ''}${date ? Number(date.slice(8)) : day + 1}`,
        ),
        totals: headings,
      },
    ];
    const lines = [...header, ...rowsFor(days)].map(({ label, cells, totals }) => [
      padEnd(label, margin),
      ...days.map((day) => padStart(cells?.[day] ?? '', cell + Number(weekdayOf(calendar, day) === 0))),
      ...(isLast ? totalWidths.map((size, place) => padStart(totals?.[place] ?? '', size)) : []),
    ]);
    return lines.map((parts) => parts.join('').trimEnd()).join('\n');
  });
  return blocks.join('\n\n');
}
