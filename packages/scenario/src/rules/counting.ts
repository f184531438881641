import { range, type Span } from '../calendar.js';
import { REST } from '../roster.js';
import { type Steps, stepsOf } from './steps.js';

/** A least or a greatest total. It need not be a whole number. */
export interface Bound {
  /** 1 for a greatest total, and -1 for a least. */
  readonly sign: 1 | -1;
  readonly limit: number;
  /** For each unit beyond the limit. Without it, that breaks the rule. */
  readonly points?: number;
  /** Set if the price of a unit goes up by `points` again after every so many. */
  readonly rise?: number;
}

/** A price that rises does so this often. Each step is a row of a model, and few totals are further out. */
const RISES = 8;

/** A total over the horizon, with one bound. */
export interface Count extends Bound {
  /** What a duty adds, as a whole number. */
  readonly amount: (day: number, duty: number, followsWork: boolean) => number;
  /** Whether `amount` heeds `followsWork`, which is false on the first day. */
  readonly looksBack?: boolean;
  /** Whether the next day follows work, after a duty on a day. The default is any duty but a day off. */
  readonly leadsOn?: (day: number, duty: number) => boolean;
  /** Set if only these days add anything. Outside them the rule's state is 0. */
  readonly window?: Span;
  /** The same for all the windows of one total. */
  readonly series?: string;
}

/** A rule that does no more than limit a total. A search can add that up instead of stepping through the rule. */
export interface CountingRule extends Steps {
  readonly count: Count;
}

export function isCounting(rule: Steps): rule is CountingRule {
  return 'count' in rule;
}

/** By how much a total is beyond a bound. Where the price rises, each unit counts by its price. */
export function excess({ sign, limit, rise }: Bound, total: number): number {
  const beyond = Math.max(0, sign * (total - limit));
  if (!rise) return beyond;
  // Nothing can be done about a greatest total that is below 0, so only the higher price is left of it.
  return risen(beyond, rise) - (sign > 0 && limit < 0 ? risen(-limit, rise) : 0);
}

function risen(beyond: number, rise: number): number {
  const steps = Math.min(RISES, Math.ceil(beyond / rise));
  return steps * beyond - (rise * steps * (steps - 1)) / 2;
}

/** A bound as some whose prices do not rise, and that cost the same together. */
export function flatBounds<Own extends Bound>(bound: Own): Own[] {
  const { sign, limit, rise } = bound;
  if (!rise) return [bound];
  return range(RISES)
    .map((step) => ({ ...bound, limit: Math.max(0, limit + sign * step * rise), rise: undefined }))
    .filter((each) => sign > 0 || each.limit > 0);
}

/** The state is the total so far, up to the limit. If it looks back, it is twice that, plus one after a day of work. */
export function countingRule(count: Count, days: number): CountingRule {
  const { amount, sign, points, window, rise = 0, leadsOn = (_day, duty) => duty !== REST } = count;
  const { from, to } = window ?? { from: 0, to: days };
  const flag = Number(count.looksBack ?? false);
  const last = Math.max(0, count.limit + (sign > 0 ? (RISES - 1) * rise : 0));
  const cap = sign > 0 && points === undefined ? Math.floor(last) : Math.ceil(last);
  const isJudgedAtTheEnd = sign < 0 && points === undefined && !window;
  const totalAfter = (state: number, day: number, duty: number): number =>
    (state >> flag) + amount(day, duty, (state & flag) === 1);

  function next(state: number, day: number, duty: number): number {
    if (day < from || (window && day >= to - 1)) return 0;
    return (Math.min(cap, totalAfter(state, day, duty)) << flag) + (leadsOn(day, duty) ? flag : 0);
  }
  function missedBy(state: number, day: number, duty: number): number {
    if (sign > 0) return excess(count, totalAfter(state, day, duty)) - excess(count, state >> flag);
    return day === to - 1 && !isJudgedAtTheEnd ? excess(count, totalAfter(state, day, duty)) : 0;
  }
  return {
    count,
    stateCount: (cap + 1) << flag,
    start: 0,
    ...stepsOf(next, missedBy, points),
    ...(isJudgedAtTheEnd && { accepts: (state) => state >> flag === cap }),
  };
}
