import { range, SATURDAY, weekdayOf } from '../calendar.js';
import type { FairShareClause } from '../clauses.js';
import { REST } from '../roster.js';
import { counted } from '../words.js';
import { countingRule } from './counting.js';
import type { Rule, RuleContext } from './rule.js';

export function fairShareRule({ kind, share, weight }: FairShareClause, { scenario }: RuleContext): Rule {
  const { calendar, shifts } = scenario;
  const isWeekend = range(calendar.days).map((day) => weekdayOf(calendar, day) >= SATURDAY);
  const counts = (day: number, duty: number): boolean =>
    duty !== REST && (kind === 'fairNights' ? shifts[duty - 1].night : isWeekend[day]);
  const what = kind === 'fairNights' ? 'night' : 'weekend day';
  return countingRule(
    { amount: (day, duty) => Number(counts(day, duty)), limit: { most: share, points: weight } },
    {
      demand: `has a fair share of ${counted(share, what)}`,
      breach: (pattern) => `works ${pattern.filter((duty, day) => counts(day, duty)).length}`,
    },
  );
}
