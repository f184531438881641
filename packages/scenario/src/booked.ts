import { range } from './calendar.js';
import { partsOf } from './frame.js';
import { allDuties } from './rules/duties.js';
import { kindOf } from './rules/index.js';
import { clausesOf, type Person, type Scenario } from './scenario.js';

/**
 * The booked duties that nobody has booked for someone, on each day. No plan hands those out, though no rule forbids them.
 * For someone who is supernumerary, a call is one too.
 */
export function unbookedCells(scenario: Scenario, person: Person): [day: number, duty: number][] {
  const needsBooking = (part: number): boolean =>
    Boolean(scenario.shifts[part - 1].booked ?? (person.supernumerary && scenario.shifts[part - 1].onCall));
  const booked = allDuties(scenario).filter((duty) => partsOf(scenario, duty).some(needsBooking));
  if (booked.length === 0) return [];
  const bookings = new Set(
    clausesOf(scenario, person)
      .flatMap((clause) => kindOf(clause).books?.(clause, scenario) ?? [])
      .flatMap(({ day, duty }) => partsOf(scenario, duty).map((part) => `${day} ${part}`)),
  );
  return range(scenario.calendar.days).flatMap((day) =>
    booked.flatMap((duty): [number, number][] =>
      partsOf(scenario, duty).every((part) => !needsBooking(part) || bookings.has(`${day} ${part}`))
        ? []
        : [[day, duty]],
    ),
  );
}
