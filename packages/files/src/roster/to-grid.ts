import { type Policy, range, type Scenario } from '@rotaguard/scenario';
import { TEST_MARK } from '../grid/labels.js';
import type { Cell } from '../table.js';
import { ABSENT, cellFor } from './codes.js';

/** A roster as rows of cells, under a header. */
export function rowsOf(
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
