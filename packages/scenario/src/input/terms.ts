import { range } from '../calendar.js';
import type { Span } from '../clauses.js';
import type { Scenario } from '../scenario.js';
import type { Path } from './error.js';
import { Resolver } from './resolver.js';
import type { ContractInput, PersonInput, ScenarioInput } from './schema.js';

export const FULL_TIME_HOURS = 40;
const WORKING_DAYS_A_WEEK = 5;

/** What one entry of `staff` is bound by. */
export interface Terms {
  readonly path: Path;
  readonly entry: PersonInput;
  readonly everyone: ContractInput;
  /** The entry's own keys, and `everyone`'s where it has none. */
  readonly keys: ContractInput & { readonly fullTimeHours: number };
  /** The days of the horizon from `from` to `until`. */
  readonly employed: Span;
  /** The open days of paid leave among them. */
  readonly paidDays: readonly number[];
  /** The hours that each of those counts for, and would count for with `pro-rata`. */
  readonly paidHours: number;
  readonly proRataHours: number;
}

/** For each person of a valid scenario, the terms of their entry. */
export function everyonesTerms(input: ScenarioInput, scenario: Scenario): Terms[] {
  const resolver = new Resolver({ ...scenario.calendar, dateOrder: input.horizon.dateOrder });
  return input.staff.flatMap((entry, index) => {
    const terms = termsOf(input.everyone ?? {}, entry, ['staff', index], scenario, resolver);
    return range(entry.count ?? 1).map(() => terms);
  });
}

export function termsOf(
  everyone: ContractInput,
  entry: PersonInput,
  path: Path,
  { calendar }: Pick<Scenario, 'calendar'>,
  resolver: Resolver,
): Terms {
  const own = Object.fromEntries(Object.entries<unknown>(entry).filter(([, value]) => value !== undefined));
  const given = { ...everyone, ...(own as ContractInput) };
  const {
    fte = 1,
    fullTimeHours = FULL_TIME_HOURS,
    paidLeaveHours = fullTimeHours / WORKING_DAYS_A_WEEK,
  } = given;

  const [first = -Infinity, last = Infinity] = (['from', 'until'] as const).map((key) =>
    entry[key] === undefined ? undefined : resolver.edge([...path, key], entry[key]),
  );
  if (last < first) resolver.complain([...path, 'until'], 'is before from');
  const [from, to] = [first, last + 1].map((day) => Math.max(0, Math.min(calendar.days, day)));

  const openDaysAWeek = (7 * range(calendar.days).filter((day) => calendar.open[day]).length) / calendar.days;
  const proRataHours = (fte * fullTimeHours) / (openDaysAWeek || 1);
  return {
    path,
    entry,
    everyone,
    keys: { ...given, fullTimeHours },
    employed: { from, to },
    paidDays: resolver
      .days([...path, 'paidLeave'], entry.paidLeave)
      .filter((day) => calendar.open[day] && day >= from && day < to),
    paidHours: paidLeaveHours === 'pro-rata' ? proRataHours : paidLeaveHours,
    proRataHours,
  };
}
