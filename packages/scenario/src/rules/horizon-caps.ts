// The most that someone's limits allow over the whole horizon.
import { longestShift } from '../clock.js';
import type { Frame } from '../frame.js';
import { groupBy } from '../group.js';
import type { Stated } from './kind.js';
import type { LimitClause } from './limit.js';
import { isNarrowed } from './measure.js';

/** The greatest totals over the whole horizon among someone's clauses. Those of its periods are added up. */
export function horizonCaps(clauses: readonly (Stated & { readonly type?: string })[]): LimitClause[] {
  const caps = clauses
    .filter((clause): clause is LimitClause => clause.type === 'limit')
    .filter(({ side }) => side === 'max');
  const ofPeriods = groupBy(
    caps.filter(({ inHorizon }) => inHorizon),
    ({ kind, path }) => `${kind} ${path?.join() ?? ''}`,
  );
  const sums = [...ofPeriods.values()].map((each) => ({
    ...each[0],
    limit: each.reduce((sum, cap) => sum + Math.max(0, cap.limit - cap.credit) * (cap.inHorizon ?? 1), 0),
    credit: 0,
  }));
  return [...caps.filter(({ window }) => !window), ...sums];
}

/** The most days that someone can work by their contract. */
export function contractSize(
  { calendar, shifts }: Pick<Frame, 'calendar' | 'shifts'>,
  clauses: readonly Stated[],
): number {
  const hoursADay = longestShift({ shifts }) || 1;
  const sizes = horizonCaps(clauses)
    .filter((cap) => (cap.count === 'days' || cap.count === 'hours') && !isNarrowed(cap))
    .map((cap) => (cap.limit - cap.credit) / (cap.count === 'days' ? 1 : hoursADay));
  return Math.max(0, Math.min(calendar.days, ...sizes));
}
