import { range, SATURDAY, weekdayOf } from '../calendar.js';
import type { FairShareClause } from '../clauses.js';
import { coversPeriod, type Person, type Scenario, type Shift } from '../scenario.js';
import type { ScenarioInput } from './schema.js';

/**
 * Gives everyone their share of the nights and of the weekend days that the rooms need: in proportion to the
 * size of their contract, among those who may work them, and rounded up.
 */
export function withFairShares(
  scenario: Scenario,
  { nights, weekends }: ScenarioInput['fairShare'] = {},
): Scenario {
  const { calendar, shifts, staff } = scenario;
  const days = range(calendar.days);
  const nightShifts = shifts.filter(({ night }) => night);

  function shares(
    kind: FairShareClause['kind'],
    weight: number | undefined,
    total: number,
    isAble: (person: Person) => boolean,
  ): FairShareClause[][] {
    const sizes = staff.map((person) => (isAble(person) ? contractSize(scenario, person) : 0));
    const whole = sizes.reduce((sum, size) => sum + size, 0);
    return sizes.map((size) =>
      weight && total && size ? [{ kind, weight, share: Math.ceil((total * size) / whole - 1e-9) }] : [],
    );
  }

  const nightShares = shares(
    'fairNights',
    nights,
    nights ? shiftsNeeded(scenario, days, nightShifts) : 0,
    ({ clauses }) =>
      nightShifts.some(
        (shift) =>
          !clauses.some(
            (clause) =>
              clause.kind === 'maxShifts' && clause.limit === 0 && shifts[clause.duty - 1] === shift,
          ),
      ),
  );
  const weekendDays = days.filter((day) => weekdayOf(calendar, day) >= SATURDAY);
  const weekendShares = shares(
    'fairWeekends',
    weekends,
    weekends ? shiftsNeeded(scenario, weekendDays, shifts) : 0,
    ({ clauses }) => !clauses.some((clause) => clause.kind === 'maxWeekends' && clause.limit === 0),
  );
  return {
    ...scenario,
    staff: staff.map((person, index) => ({
      ...person,
      clauses: [...person.clauses, ...nightShares[index], ...weekendShares[index]],
    })),
  };
}

/** The fewest of these shifts that can cover their periods on these days. */
function shiftsNeeded(
  { rooms, periods }: Scenario,
  days: readonly number[],
  shifts: readonly Shift[],
): number {
  const lengthOf = (shift: Shift): number =>
    range(periods.length).filter((period) => coversPeriod(shift, period)).length;
  let total = 0;
  for (const period of range(periods.length)) {
    const longest = Math.max(0, ...shifts.filter((shift) => coversPeriod(shift, period)).map(lengthOf));
    if (longest === 0) continue;
    for (const { needs } of rooms) for (const day of days) total += needs[day][period].teamSize / longest;
  }
  return total;
}

/** The most days that someone can work by their contract. */
function contractSize({ calendar, shifts }: Scenario, { clauses }: Person): number {
  const hoursADay = Math.max(...shifts.map(({ hours }) => hours)) || 1;
  const limits = clauses.map((clause) =>
    clause.kind === 'maxDays' || clause.kind === 'maxHours'
      ? (clause.limit - clause.credit) / (clause.kind === 'maxDays' ? 1 : hoursADay)
      : Infinity,
  );
  return Math.max(
    0,
    limits.reduce((least, limit) => Math.min(least, limit), calendar.days),
  );
}
