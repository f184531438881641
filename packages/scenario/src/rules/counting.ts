import type { Span } from '../calendar.js';
import { REST } from '../roster.js';
import { type Steps, stepsOf } from './steps.js';

/** A least or a greatest total. It need not be a whole number. */
export interface Bound {
  /** 1 for a greatest total, and -1 for a least. */
  readonly sign: 1 | -1;
  readonly limit: number;
  /** For each unit beyond the limit. Without it, that breaks the rule. */
  readonly points?: number;
}

/** A total over the horizon, with one bound. */
export interface Count extends Bound {
  /** What a duty adds, as a whole number. */
  readonly amount: (day: number, duty: number, followsWork: boolean) => number;
  /** Whether `amount` heeds `followsWork`, which is false on the first day. */
  readonly looksBack?: boolean;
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

/** By how much a total is beyond a bound. */
export function excess({ sign, limit }: Bound, total: number): number {
  return Math.max(0, sign * (total - limit));
}

/** The state is the total so far, up to the limit. If it looks back, it is twice that, plus one after a day of work. */
export function countingRule(count: Count, days: number): CountingRule {
  const { amount, sign, points, window } = count;
  const { from, to } = window ?? { from: 0, to: days };
  const flag = Number(count.looksBack ?? false);
  const cap = sign > 0 && points === undefined ? Math.floor(count.limit) : Math.ceil(count.limit);
  const isJudgedAtTheEnd = sign < 0 && points === undefined && !window;
  const totalAfter = (state: number, day: number, duty: number): number =>
    (state >> flag) + amount(day, duty, (state & flag) === 1);

  function next(state: number, day: number, duty: number): number {
    if (day < from || (window && day >= to - 1)) return 0;
    return (Math.min(cap, totalAfter(state, day, duty)) << flag) + (duty === REST ? 0 : flag);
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
