// The rows that put a cap on a sum: the rules on places, and the budget.
import { range, type Scenario } from '@rotaguard/scenario';
import { type Link, wageOf } from '@rotaguard/scenario/internal';
import type { CoverRow, CoverVariable } from './rows.js';

/** What each duty adds to a row in whatever room, at `day * duties + duty`. Whoever is left off adds nothing. */
export interface Tally {
  readonly row: number;
  readonly amounts: Float64Array;
}

export interface Caps {
  /** One for each link, and then the budget's. What enters one adds up to its demand at most. */
  readonly rows: readonly CoverRow[];
  readonly variables: readonly CoverVariable[];
  readonly talliesOf: (person: number) => Tally[];
}

/** A total may be over by this much, which is rounding error. */
export const ROUNDING = 4e-7;

/** Whether a bound on the wages is above a budget by more than a solver's tolerance. */
export function isOver(bound: number, max: number): boolean {
  return bound > max * (1 + 1e-8) + ROUNDING;
}

export function capsOf(scenario: Scenario, links: readonly Link[]): Caps {
  const { calendar, shifts, staff, budget } = scenario;
  const duties = shifts.length + 1;
  const rows: CoverRow[] = [];
  const variables: CoverVariable[] = [];
  const tallies = staff.map((): Tally[] => []);
  const addSlack = (name: string, sign: number, points: number, upper: number, rest = {}): void => {
    const row = rows.length - 1;
    if (upper > 0)
      variables.push({
        name: `${name}_${rows[row].name}`,
        points,
        upper,
        rows: [row],
        coefficients: [sign],
        ...rest,
      });
  };

  for (const { name, day, most, points, terms, mostOver = 1 } of links) {
    const amounts = terms.map(({ amount = 1 }) => amount);
    const person = terms.at(0)?.person ?? -1;
    // A least number of shifts is owed only by someone who is on the roster, and so has a duty on the first day.
    const isOwed = most < 0 && person >= 0 && staff[person].optional;
    if (isOwed)
      tallies[person].push({
        row: rows.length,
        amounts: new Float64Array(calendar.days * duties).fill(-most, 0, duties),
      });
    const isTotal =
      isOwed || amounts.some((amount) => amount !== 1) || new Set(terms.map((term) => term.day)).size > 2;
    const row = { name, demand: isOwed ? 0 : most, takesMore: true, day, periods: 0 };
    rows.push(isTotal ? { ...row, unit: Math.max(1, ...amounts) } : row);
    const against = amounts.filter((_, at) => terms[at].sign < 0);
    addSlack('spare', 1, 0, Math.max(total(amounts), most + total(against)));
    if (points !== undefined) addSlack('over', -1, points, mostOver);
  }

  if (budget?.max !== undefined) {
    const paid = { shifts: 0, wages: 0 };
    staff.forEach((_, person) => {
      const amounts = Float64Array.from(range(calendar.days * duties), (cell) =>
        wageOf(scenario, person, Math.floor(cell / duties), cell % duties),
      );
      for (const wage of amounts.filter(Boolean))
        [paid.shifts, paid.wages] = [paid.shifts + 1, paid.wages + wage];
      if (amounts.some(Boolean)) tallies[person].push({ row: rows.length, amounts });
    });
    if (paid.shifts > 0) {
      rows.push({
        name: 'budget',
        demand: budget.max,
        takesMore: true,
        day: 0,
        periods: 0,
        unit: paid.wages / paid.shifts,
      });
      addSlack('spare', 1, 0, Math.max(1, budget.max), { isContinuous: true });
    }
  }
  return { rows, variables, talliesOf: (person) => tallies[person] };
}

export function total(amounts: readonly number[]): number {
  return amounts.reduce((sum, amount) => sum + amount, 0);
}
