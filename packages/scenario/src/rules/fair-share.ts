import { range, SATURDAY, weekdayOf } from '../calendar.js';
import { REST } from '../roster.js';
import { counted } from '../words.js';
import type { Rule, RuleContext } from './rule.js';

/** Points for each night, or each Saturday or Sunday, that someone works beyond their share. */
export interface FairShareClause {
  readonly kind: 'fairNights' | 'fairWeekends';
  readonly share: number;
  readonly weight: number;
}

export function fairShareRule({ kind, share, weight }: FairShareClause, { scenario }: RuleContext): Rule {
  const { calendar, shifts } = scenario;
  const isWeekend = range(calendar.days).map((day) => weekdayOf(calendar, day) >= SATURDAY);
  const counts = (day: number, duty: number): boolean =>
    duty !== REST && (kind === 'fairNights' ? shifts[duty - 1].night : isWeekend[day]);
  const what = kind === 'fairNights' ? 'night' : 'weekend day';
  return {
    stateCount: share + 1,
    start: 0,
    step: (done, day, duty) => (counts(day, duty) ? Math.min(share, done + 1) : done),
    penalty: (done, day, duty) => (done === share && counts(day, duty) ? weight : 0),
    demand: `has a fair share of ${counted(share, what)}`,
    breach: (pattern) => `works ${pattern.filter((duty, day) => counts(day, duty)).length}`,
  };
}
