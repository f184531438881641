import { range } from './calendar.js';
import { partsOf } from './frame.js';
import { allDuties } from './rules/duties.js';
import { kindOf } from './rules/index.js';
import { clausesOf, type Person, type Scenario } from './scenario.js';

/** The booked duties that nobody has booked for someone, on each day. No plan hands those out, though no rule forbids them. */
export function unbookedCells(scenario: Scenario, person: Person): [day: number, duty: number][] {
  const booked = allDuties(scenario).filter((duty) => duty > 0 && scenario.shifts[duty - 1].booked);
  if (booked.length === 0) return [];
  const bookings = new Set(
    clausesOf(scenario, person)
      .flatMap((clause) => kindOf(clause).books?.(clause, scenario) ?? [])
      .map(({ day, duty }) => `${day} ${partsOf(scenario, duty).at(0) ?? 0}`),
  );
  return range(scenario.calendar.days).flatMap((day) =>
    booked.flatMap((duty): [number, number][] =>
      bookings.has(`${day} ${partsOf(scenario, duty)[0]}`) ? [] : [[day, duty]],
    ),
  );
}
