// What one period hands on to the next.
import type { Account } from './accounts/accounts.js';
import { earliestCaseDay } from './course.js';
import type { Course, KnownCase } from './frame.js';
import type { PersonInput } from './input/schema.js';
import { HOURS } from './input/shares.js';
import { OFF } from './roster.js';
import { kindOf } from './rules/index.js';
import { clausesOf, type Person, type Scenario } from './scenario.js';

/** Enough for any usual run. */
export const FEWEST_DAYS_REMEMBERED = 14;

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

/** Some balances as a scenario has them, to a tenth. One of hours stays even at 0, since that asks a plan to keep it so. */
export function carriedOf(balances: Readonly<Partial<Record<string, number>>>): PersonInput['carried'] {
  const kept = Object.entries(balances)
    .flatMap(([name, amount]) =>
      amount === undefined ? [] : [[name, Number(amount.toFixed(1)) + 0] as const],
    )
    .filter(([name, amount]) => amount !== 0 || name === HOURS);
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/** Whether a scenario can carry an account's balance. */
export const isCarried = ({ name, isShared }: Pick<Account, 'name' | 'isShared'>): boolean =>
  isShared || [HOURS, 'nights', 'weekends'].includes(name);

/** Whether a case that was known on a day before day 0 could still be isolating, or have contacts to trace. */
export function isCaseInReach(
  course: Omit<Course, 'cases'>,
  { kind, day }: Omit<KnownCase, 'person'>,
): boolean {
  return day >= Math.max(-course.isolationDays - course.testing.resultDays, earliestCaseDay(course, kind));
}
