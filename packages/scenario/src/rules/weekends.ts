import { range, SATURDAY, weekdayOf } from '../calendar.js';
import { REST } from '../roster.js';
import { counted } from '../words.js';
import { BROKEN, type Rule, type RuleContext } from './rule.js';

/** A cap on weekends worked. Saturday or Sunday makes a weekend count. */
export interface WeekendsClause {
  readonly kind: 'maxWeekends';
  readonly limit: number;
}

/** The state is twice the weekends worked, plus one just after a Saturday at work. */
export function weekendsRule({ limit }: WeekendsClause, { scenario: { calendar } }: RuleContext): Rule {
  const weekdays = range(calendar.days).map((day) => weekdayOf(calendar, day));

  function count(state: number, day: number, duty: number): number {
    const worked = state >> 1;
    if (duty === REST || weekdays[day] < SATURDAY) return 2 * worked;
    if (weekdays[day] === SATURDAY) return 2 * (worked + 1) + 1;
    return 2 * (state & 1 ? worked : worked + 1);
  }

  return {
    stateCount: 2 * limit + 2,
    start: 0,
    step(state, day, duty) {
      const next = count(state, day, duty);
      return next >> 1 > limit ? BROKEN : next;
    },
    demand: `may work at most ${counted(limit, 'weekend')}`,
    breach: (pattern) =>
      `works ${counted(pattern.reduce((state, duty, day) => count(state, day, duty), 0) >> 1, 'weekend')}`,
  };
}
