// Points for being far from a fair share, or from the hours that would even out a balance. The clauses come from `accounts/`.
import { range, SATURDAY, weekdayOf } from '../calendar.js';
import type { Frame } from '../frame.js';
import type { Path } from '../notices.js';
import { counted } from '../words.js';
import { workDuties } from './duties.js';
import type { RuleKind, Stated } from './kind.js';
import { amountWorked, type Counts, countsOf, type Measure, unitOf, type Window } from './measure.js';
import { inRooms, type Total, totalCharges, totalSteps } from './totals.js';

/** The keys of `fairShare`, by the kind of their clauses. */
export const SHARES = {
  fairNights: { key: 'nights', unit: 'night' },
  fairWeekends: { key: 'weekends', unit: 'weekend day' },
  fairTotal: { key: 'total', unit: 'shift' },
} as const;
export type ShortShare = keyof typeof SHARES;

/** One of `fairShare`'s kinds needs no measure. `carried` is for the hours of a contract. */
export interface ShareClause extends Stated, Partial<Measure> {
  readonly type: 'share';
  readonly kind: ShortShare | 'shares' | 'carried';
  readonly name?: string;
  readonly share: number;
  /** With `min`, the points are for each one short of the share. */
  readonly side?: 'min';
  readonly weight: number;
  /** Set if each further so many cost `weight` more than the last. */
  readonly rise?: number;
  /** @internal Set if only these days count. */
  readonly window?: Window;
}

export function shortMeasure(frame: Pick<Frame, 'calendar' | 'shifts'>, kind: ShortShare): Measure {
  const { calendar, shifts } = frame;
  const own = kind === 'fairNights' ? range(shifts.length).map((shift) => shift + 1) : workDuties(frame);
  return {
    count: 'days',
    duties: own.filter(
      (duty) => !shifts[duty - 1].parts && (kind !== 'fairNights' || shifts[duty - 1].night),
    ),
    ...(kind === 'fairWeekends' && {
      onDays: range(calendar.days).filter((day) => weekdayOf(calendar, day) >= SATURDAY),
    }),
  };
}

function totalOf(clause: ShareClause, frame: Frame): Total {
  const { count, kind, side = 'max', share: limit } = clause;
  return {
    ...clause,
    ...(count ? { count } : shortMeasure(frame, kind as ShortShare)),
    side,
    limit,
    credit: 0,
  };
}

type Asks = Pick<ShareClause, 'kind' | 'name' | 'share' | 'side'> & Partial<Counts>;

export const share: RuleKind<ShareClause, Asks, { worked: number }> = {
  steps: (clause, context) => totalSteps(totalOf(clause, context.frame), context),
  inRooms: inRooms(totalOf),
  charges: (clause, frame) => totalCharges(totalOf(clause, frame), frame),

  asks: (clause, frame) => ({
    kind: clause.kind,
    share: Math.max(0, clause.share),
    side: clause.side,
    ...(!(clause.kind in SHARES) && { name: clause.name, ...countsOf(frame, totalOf(clause, frame)) }),
  }),
  found: (clause, context, line) => ({
    worked: amountWorked(context, totalOf(clause, context.frame), line, clause.window),
  }),
  demand({ kind, name = '', share: amount, side, count = 'days', ...counts }) {
    const least = side ? 'at least ' : '';
    if (kind === 'carried')
      return `should work ${least || 'at most '}${counted(amount, 'hour')} to keep to their contract`;
    if (kind !== 'shares') return `has a fair share of ${least}${counted(amount, SHARES[kind].unit)}`;
    if (count === 'missedWishes')
      return `should be refused ${amount > 0 ? `at most ${counted(amount, 'wish', 'wishes')}` : 'no more than others are'} (${name})`;
    return `has a fair share of ${least}${counted(amount, ...unitOf({ count, ...counts }))} (${name})`;
  },
  breach: ({ count, worked }) =>
    count === 'missedWishes'
      ? `is refused ${counted(worked, 'wish', 'wishes')}`
      : `works ${Number(worked.toFixed(2))}`,
  end: (clause, { calendar }) => ({ ...clause, window: { from: 0, to: calendar.days, per: 'period' } }),
};

/** What some people divide among them. */
export interface Share {
  readonly name: string;
  /** A short form is shared among those who can stand in for each other. */
  readonly kind: ShortShare | 'shares';
  readonly measure: Measure;
  /** Without it, everyone. */
  readonly among?: readonly number[];
  readonly points: number;
  readonly path?: Path;
}
