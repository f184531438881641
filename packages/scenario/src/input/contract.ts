import type { Clause } from '../clauses.js';
import type { Scenario } from '../scenario.js';
import type { Resolver } from './resolver.js';
import type { Terms } from './terms.js';

const PAIRS = [
  ['minDays', 'maxDays'],
  ['minHours', 'maxHours'],
  ['minConsecutiveDays', 'maxConsecutiveDays'],
  ['minConsecutiveRestDays', 'maxConsecutiveRestDays'],
] as const;

/** The clauses of the short forms, such as `maxDays`, and of `from` and `until`. */
export function contractClauses(
  { path, entry, everyone, keys, employed, paidDays, paidHours }: Terms,
  { calendar, shifts }: Pick<Scenario, 'calendar' | 'shifts'>,
  resolver: Resolver,
): Clause[] {
  const terms = { ...keys };
  const { fte, fullTimeHours } = terms;
  const isPartial = employed.to - employed.from < calendar.days;
  if (fte !== undefined) {
    // Half the longest shift either way, so that some whole number of shifts always fits.
    const tolerance = terms.hoursTolerance ?? Math.max(...shifts.map(({ hours }) => hours)) / 2;
    const due = (fte * fullTimeHours * (employed.to - employed.from)) / 7;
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
  if (employed.from > 0) clauses.push({ kind: 'from', edge: employed.from });
  if (employed.to < calendar.days) clauses.push({ kind: 'until', edge: employed.to - 1 });
  for (const kind of [
    'maxConsecutiveDays',
    'minConsecutiveDays',
    'maxConsecutiveRestDays',
    'minConsecutiveRestDays',
  ] as const) {
    const limit = terms[kind];
    const within = isPartial && kind === 'maxConsecutiveRestDays' && { within: employed };
    if (limit !== undefined && (limit > 1 || kind.startsWith('max')))
      clauses.push({ kind, limit, ...within });
  }

  for (const kind of ['maxDays', 'minDays', 'maxHours', 'minHours'] as const) {
    const limit = terms[kind];
    if (limit === undefined || (limit === 0 && kind.startsWith('min'))) continue;
    clauses.push({ kind, limit, credit: paidDays.length * (kind.endsWith('Days') ? 1 : paidHours) });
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
