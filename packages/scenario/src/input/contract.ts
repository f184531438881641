import type { Clause } from '../clauses.js';
import type { Scenario } from '../scenario.js';
import type { Path } from './error.js';
import type { Resolver } from './resolver.js';
import type { PersonInput, ScenarioInput } from './schema.js';

const FULL_TIME_HOURS = 40;
const WORKING_DAYS_A_WEEK = 5;

const PAIRS = [
  ['minDays', 'maxDays'],
  ['minHours', 'maxHours'],
  ['minConsecutiveDays', 'maxConsecutiveDays'],
  ['minConsecutiveRestDays', 'maxConsecutiveRestDays'],
] as const;

/** The clauses on how much and how long someone works: their own keys, and `everyone`'s where they have none. */
export function contractClauses(
  { everyone = {} }: ScenarioInput,
  entry: PersonInput,
  path: Path,
  paidDays: number,
  { calendar, shifts }: Pick<Scenario, 'calendar' | 'shifts'>,
  resolver: Resolver,
): Clause[] {
  const own = Object.fromEntries(Object.entries<unknown>(entry).filter(([, value]) => value !== undefined));
  const terms = { ...everyone, ...(own as PersonInput) };
  const { fte, fullTimeHours = FULL_TIME_HOURS } = terms;
  if (fte !== undefined) {
    // Half the longest shift either way, so that some whole number of shifts always fits.
    const tolerance = terms.hoursTolerance ?? Math.max(...shifts.map(({ hours }) => hours)) / 2;
    const due = (fte * fullTimeHours * calendar.days) / 7;
    terms.minHours = entry.minHours ?? Math.max(0, due - tolerance);
    terms.maxHours = entry.maxHours ?? due + tolerance;
  }
  for (const [least, most] of PAIRS) {
    if ((terms[least] ?? 0) <= (terms[most] ?? Infinity)) continue;
    resolver.complain(
      [...path, least],
      `is ${terms[least] ?? 0}, which is more than ${most}, ${terms[most] ?? 0}`,
    );
  }

  const clauses: Clause[] = [];
  for (const kind of [
    'maxConsecutiveDays',
    'minConsecutiveDays',
    'maxConsecutiveRestDays',
    'minConsecutiveRestDays',
  ] as const) {
    const limit = terms[kind];
    if (limit !== undefined && (limit > 1 || kind.startsWith('max'))) clauses.push({ kind, limit });
  }
  const paidHours = (paidDays * fullTimeHours) / WORKING_DAYS_A_WEEK;
  for (const kind of ['maxDays', 'minDays', 'maxHours', 'minHours'] as const) {
    const limit = terms[kind];
    if (limit === undefined || (limit === 0 && kind.startsWith('min'))) continue;
    clauses.push({ kind, limit, credit: kind.endsWith('Days') ? paidDays : paidHours });
  }
  if (terms.maxWeekends !== undefined) clauses.push({ kind: 'maxWeekends', limit: terms.maxWeekends });

  const findShift = resolver.finder(
    'shift',
    shifts.map(({ name }) => name),
  );
  const caps = new Map<number | undefined, number>();
  for (const [owner, { maxShifts = {} }] of [
    [['everyone'], everyone],
    [path, entry],
  ] as const) {
    for (const [name, limit] of Object.entries(maxShifts))
      caps.set(findShift([...owner, 'maxShifts', name], name), limit);
  }
  for (const [shift, limit] of caps) {
    if (shift !== undefined && limit < calendar.days)
      clauses.push({ kind: 'maxShifts', duty: shift + 1, limit });
  }
  return clauses;
}
