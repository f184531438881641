// Points for each night, each Saturday or Sunday, or each shift that someone works beyond their fair share.
import * as z from 'zod';
import { range, SATURDAY, weekdayOf } from '../calendar.js';
import { coversPeriod, type Frame, type Shift } from '../frame.js';
import { points } from '../input/fields.js';
import { counted } from '../words.js';
import { workDuties } from './duties.js';
import type { RuleInput, RuleKind, Stated } from './kind.js';
import { contractSize, horizonCaps, type LimitClause, type LimitKeys } from './limit.js';
import { amountWorked, type Measure, type Total, totalSteps } from './totals.js';

export const FAIR_SHARE = z.strictObject({ nights: points, weekends: points, total: points }).partial();

type Keys = LimitKeys & { readonly carried?: { readonly nights?: number; readonly weekends?: number } };
type Input = RuleInput<Keys, { readonly fairShare?: z.infer<typeof FAIR_SHARE> }>;

const SHARES = {
  fairNights: { key: 'nights', unit: 'night' },
  fairWeekends: { key: 'weekends', unit: 'weekend day' },
  fairTotal: { key: 'total', unit: 'shift' },
} as const;
type Kind = keyof typeof SHARES;

export interface ShareClause extends Stated {
  readonly type: 'share';
  readonly kind: Kind;
  readonly share: number;
  /** With `min`, the points are for each one short of the share. */
  readonly side?: 'min';
  readonly weight: number;
  /** @internal Set if only these days count. */
  readonly window?: Total['window'];
}

export const share: RuleKind<
  ShareClause,
  Pick<ShareClause, 'kind' | 'share' | 'side'>,
  { worked: number },
  Keys,
  Input['input']
> = {
  read,
  steps: ({ kind, share: limit, side, weight, window }, context) =>
    totalSteps(
      { ...measureOf(context.frame, kind), side: side ?? 'max', limit, credit: 0, weight, window },
      context,
    ),
  asks: ({ kind, share: amount, side }) => ({ kind, share: amount, side }),
  found: ({ kind, window }, { frame }, { pattern }) => ({
    worked: amountWorked(frame, measureOf(frame, kind), pattern, window),
  }),
  demand: (asks) =>
    `has a fair share of ${asks.side ? 'at least ' : ''}${counted(asks.share, SHARES[asks.kind].unit)}`,
  breach: ({ worked }) => `works ${worked}`,
  end: (clause, { calendar }) => ({ ...clause, window: { from: 0, to: calendar.days, per: 'period' } }),
};

export function measureOf(frame: Pick<Frame, 'shifts'>, kind: Kind): Required<Measure> {
  const duties = workDuties(frame).filter((duty) => kind !== 'fairNights' || frame.shifts[duty - 1].night);
  return { count: kind === 'fairWeekends' ? 'weekend days' : 'days', duties };
}

/**
 * Everyone's share of what the rooms need, less what they carry over, and rounded up. Of all the shifts, falling short
 * of the share rounded down costs too, since otherwise someone could be left with none.
 */
function read(given: Input): ShareClause[][] {
  const { input, frame, contracts, resolver } = given;
  if (!input.fairShare) return [];
  if (input.fairShare.nights && !frame.shifts.some(({ night }) => night))
    resolver.complain(['fairShare', 'nights'], 'share.noNights');
  const byKind = (Object.keys(SHARES) as Kind[]).map((kind) => {
    const { key } = SHARES[kind];
    const weight = input.fairShare?.[key];
    const total = weight ? shiftsNeeded(frame, kind) : 0;
    return partsOf(given, kind).map((part, person): ShareClause[] => {
      if (!weight || !total || !part) return [];
      const exact = total * part - (key === 'total' ? 0 : (contracts[person].entry.carried?.[key] ?? 0));
      const least = key === 'total' ? Math.floor(exact + 1e-9) : 0;
      const path = ['fairShare', key];
      const most: ShareClause = {
        type: 'share',
        kind,
        weight,
        share: Math.max(0, Math.ceil(exact - 1e-9)),
        path,
      };
      return least > 0 ? [most, { ...most, share: least, side: 'min' }] : [most];
    });
  });
  return contracts.map((_, person) => byKind.flatMap((each) => each[person]));
}

/** The part of the whole that falls to each person: by the size of their contract, among those who may work it. */
export function partsOf(
  { frame, contracts, clauses }: Pick<Input, 'frame' | 'contracts' | 'clauses'>,
  kind: Kind,
): number[] {
  const { duties } = measureOf(frame, kind);
  const isAble: Record<Kind, (bans: readonly LimitClause[]) => boolean> = {
    fairNights: (bans) => duties.some((duty) => !bans.some((ban) => ban.duties?.includes(duty))),
    fairWeekends: (bans) => bans.every(({ count }) => count !== 'weekends'),
    fairTotal: () => true,
  };
  const sizes = contracts.map(({ entry, keys, employed }, person) => {
    if (!isAble[kind](horizonCaps(clauses[person]).filter(({ limit }) => limit === 0))) return 0;
    // A limit of one's own, and the hours from an FTE, allow for `from` and `until` already.
    const isWhole = (keys.fte ?? entry.maxDays ?? entry.maxHours) !== undefined;
    return (
      (isWhole ? 1 : (employed.to - employed.from) / frame.calendar.days) *
      contractSize(frame, clauses[person])
    );
  });
  const whole = sizes.reduce((sum, size) => sum + size, 0);
  return sizes.map((size) => size && size / whole);
}

/** The fewest of the shifts that are shared which can cover their periods. */
function shiftsNeeded(frame: Input['frame'], kind: Kind): number {
  const { calendar, rooms, periods } = frame;
  const shifts = measureOf(frame, kind).duties.map((duty) => frame.shifts[duty - 1]);
  const days = range(calendar.days).filter(
    (day) => kind !== 'fairWeekends' || weekdayOf(calendar, day) >= SATURDAY,
  );
  const lengthOf = (shift: Shift): number =>
    periods.filter((_, period) => coversPeriod(shift, period)).length;
  let total = 0;
  for (const period of periods.keys()) {
    const longest = Math.max(0, ...shifts.filter((shift) => coversPeriod(shift, period)).map(lengthOf));
    if (longest === 0) continue;
    for (const { needs } of rooms) for (const day of days) total += needs[day][period].teamSize / longest;
  }
  return total;
}
