// What one period hands on to the next.
import { earliestCaseDay } from './course.js';
import type { Course, KnownCase } from './frame.js';
import { everyonesContract } from './input/contracts.js';
import type { PersonInput, ScenarioInput } from './input/schema.js';
import { everyLine, OFF, type Roster } from './roster.js';
import { kindOf } from './rules/index.js';
import { measureOf, partsOf } from './rules/share.js';
import { amountWorked } from './rules/totals.js';
import { clausesOf, type Person, type Scenario } from './scenario.js';

/** Enough for any usual run. */
export const FEWEST_DAYS_REMEMBERED = 14;

export type Balance = Readonly<Record<'nights' | 'weekends', number>>;

/** The days of history that someone's rules need, and that it takes to trace a case. */
export function daysToRemember(scenario: Scenario, person: Person): number {
  return clausesOf(scenario, person).reduce(
    (most, clause) => Math.max(most, kindOf(clause).lookBack?.(clause) ?? 0),
    Math.max(FEWEST_DAYS_REMEMBERED, scenario.disease.course?.infectiousness.length ?? 0),
  );
}

/** Someone's last days, oldest first, as a scenario has them. A day off has no shift. */
export function asPrevious(
  days: readonly { readonly shift?: string; readonly room?: string }[],
  hasRooms: boolean,
): Pick<PersonInput, 'previous' | 'previousRooms'> {
  if (days.length === 0) return { previous: undefined, previousRooms: undefined };
  return {
    previous: days.map(({ shift = OFF }) => shift),
    previousRooms: hasRooms ? days.map(({ room = OFF }) => room) : undefined,
  };
}

/** For each person, the nights and the weekend days that a roster gives them beyond their share. */
export function balancesOf(input: ScenarioInput, scenario: Scenario, roster: Roster): Balance[] {
  const contracts = everyonesContract(input, scenario);
  const clauses = scenario.staff.map((person) => clausesOf(scenario, person));
  const lines = everyLine(scenario, roster);
  const [nights, weekends] = (['fairNights', 'fairWeekends'] as const).map((kind) => {
    const parts = partsOf({ frame: scenario, contracts, clauses }, kind);
    const worked = lines.map(({ pattern }) => amountWorked(scenario, measureOf(scenario, kind), pattern));
    const total = worked.reduce((a, b) => a + b);
    return worked.map((own, person) => own - total * parts[person]);
  });
  return lines.map((_, person) => ({ nights: nights[person], weekends: weekends[person] }));
}

/** The sum of some balances, as a scenario has it. */
export function carriedOf(...balances: readonly (Partial<Balance> | undefined)[]): PersonInput['carried'] {
  const [nights, weekends] = (['nights', 'weekends'] as const).map(
    (key) => Number(balances.reduce((sum, each) => sum + (each?.[key] ?? 0), 0).toFixed(1)) || undefined,
  );
  return (nights ?? weekends) === undefined ? undefined : { nights, weekends };
}

/** Whether a case that was known on a day before day 0 could still be isolating, or have contacts to trace. */
export function isCaseInReach(
  course: Omit<Course, 'cases'>,
  { kind, day }: Omit<KnownCase, 'person'>,
): boolean {
  return day >= Math.max(-course.isolationDays - course.testing.resultDays, earliestCaseDay(course, kind));
}
