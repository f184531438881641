import {
  dateOf,
  range,
  REST,
  type Roster,
  type Scenario,
  shiftLetters,
  weekdayOf,
  WEEKDAYS,
} from '@rotaguard/scenario';
import { padEnd, padStart, widest } from './table.js';

const CELL = 3;
/** People times days. Nobody reads more in a terminal, and it would take longer to print than to plan. */
const MOST_CELLS = 200_000;

/** The roster room by room, with a row for each person who works there, in as many blocks of weeks as the width needs. */
export function rosterText(
  scenario: Scenario,
  roster: Roster,
  width = process.stdout.columns || 120,
): string {
  const { calendar, rooms, shifts, staff } = scenario;
  if (roster.length * calendar.days > MOST_CELLS)
    return 'The roster is too large to show here. Use --json or --out to get it.';
  const marks = shifts.length === 1 ? ['●'] : shiftLetters(scenario);
  const cell = Math.max(CELL, widest(marks) + 1, String(calendar.days).length + 1);
  const margin =
    widest([
      ...rooms.map(({ name }) => name),
      ...roster.map(({ person }) => `  ${staff[person].name}`),
      '0000-00-00',
    ]) + 1;
  const daysABlock = 7 * Math.max(1, Math.floor((width - margin) / (7 * cell + 1)));

  function block(days: readonly number[]): string {
    const row = (label: string, textOf: (day: number) => string): string =>
      (
        padEnd(label, margin) +
        days.map((day) => padStart(textOf(day), cell + Number(weekdayOf(calendar, day) === 0))).join('')
      ).trimEnd();
    const byRoom = rooms.map((): string[] => []);
    for (const { person, pattern, rooms: places } of roster) {
      for (const room of new Set(days.filter((day) => pattern[day] !== REST).map((day) => places[day]))) {
        const markOn = (day: number): string =>
          places[day] === room ? marks[pattern[day] - 1] : calendar.open[day] ? '·' : '';
        byRoom[room].push(row(`  ${staff[person].name}`, markOn));
      }
    }
    return [
      row(dateOf(calendar, days[0]) ?? '', (day) => WEEKDAYS[weekdayOf(calendar, day)].slice(0, 2)),
      row('Day', (day) => String(day + 1)),
      ...rooms.flatMap(({ name }, room) => [name, ...byRoom[room]]),
    ].join('\n');
  }

  const blocks = range(Math.ceil(calendar.days / daysABlock)).map((index) =>
    block(range(calendar.days).slice(index * daysABlock, (index + 1) * daysABlock)),
  );
  const rostered = new Set(roster.map(({ person }) => person));
  const idle = roster
    .filter(({ pattern }) => pattern.every((duty) => duty === REST))
    .map(({ person }) => staff[person].name);
  const leftOff = staff.filter((_, person) => !rostered.has(person)).map(({ name }) => name);
  const notes = [
    shifts.length > 1 && shifts.map(({ name }, shift) => `${marks[shift]} = ${name}`).join(', '),
    idle.length > 0 && `No work: ${idle.join(', ')}`,
    leftOff.length > 0 && `Left off: ${leftOff.join(', ')}`,
  ];
  return [...blocks, notes.filter(Boolean).join('\n')].filter(Boolean).join('\n\n');
}
