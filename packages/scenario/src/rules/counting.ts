import { REST } from '../roster.js';
import { BROKEN, type Rule } from './rule.js';

/** A total over the horizon, with one limit. */
export interface Count {
  /** What a duty adds, as a whole number. */
  readonly amount: (day: number, duty: number, followsWork: boolean) => number;
  /** Whether `amount` heeds `followsWork`, which is false on the first day. */
  readonly looksBack?: boolean;
  readonly limit:
    | { readonly least: number }
    | {
        readonly most: number;
        /** For each unit too many. Without it, too many breaks the rule. */
        readonly points?: number;
      };
}

/** A rule that does no more than limit a total. A search can add that up instead of stepping through the rule. */
export interface CountingRule extends Rule {
  readonly count: Count;
}

export function isCounting(rule: Rule): rule is CountingRule {
  return 'count' in rule;
}

/** The state is the total so far, up to the limit. If it looks back, it is twice that, plus one after a day of work. */
export function countingRule(
  count: Count,
  description: Pick<Rule, 'demand' | 'breach' | 'total'>,
): CountingRule {
  const { amount, limit } = count;
  const flag = Number(count.looksBack ?? false);
  const cap = 'least' in limit ? limit.least : limit.most;
  const points = 'most' in limit ? limit.points : undefined;
  const isCapped = 'most' in limit && points === undefined;
  const totalAfter = (state: number, day: number, duty: number): number =>
    (state >> flag) + amount(day, duty, (state & flag) === 1);
  return {
    ...description,
    count,
    stateCount: (cap + 1) << flag,
    start: 0,
    step(state, day, duty) {
      const total = totalAfter(state, day, duty);
      if (isCapped && total > cap) return BROKEN;
      return (Math.min(cap, total) << flag) + (duty === REST ? 0 : flag);
    },
    ...('least' in limit && { accepts: (state) => state >> flag === cap }),
    ...(points !== undefined && {
      penalty: (state, day, duty) => points * Math.max(0, totalAfter(state, day, duty) - cap),
    }),
  };
}
