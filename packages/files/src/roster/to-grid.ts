import { type Policy, range, type Scenario } from '@rotaguard/scenario';
import { ownTestDays } from '@rotaguard/scenario/internal';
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
    ...roster.map((line) => {
      const { person, pattern, rooms } = line;
      const cells = days.map((day) =>
        absent.has(`${person} ${day}`) ? ABSENT : cellFor(scenario, pattern[day], rooms[day]),
      );
      for (const day of ownTestDays(scenario, line)) cells[day] = `${cells[day]} ${TEST_MARK}`.trimStart();
      return [scenario.staff[person].name, ...cells];
    }),
  ];
}
