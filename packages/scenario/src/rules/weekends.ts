import { range, SATURDAY, SUNDAY, weekdayOf } from '../calendar.js';
import type { WeekendsClause } from '../clauses.js';
import { REST } from '../roster.js';
import { counted } from '../words.js';
import { countingRule } from './counting.js';
import type { Rule, RuleContext } from './rule.js';

/** A Sunday counts only if its Saturday did not. */
export function weekendsRule({ limit }: WeekendsClause, { scenario: { calendar } }: RuleContext): Rule {
  const weekdays = range(calendar.days).map((day) => weekdayOf(calendar, day));
  const amount = (day: number, duty: number, followsWork: boolean): number =>
    Number(duty !== REST && (weekdays[day] === SATURDAY || (weekdays[day] === SUNDAY && !followsWork)));
  return countingRule(
    { amount, looksBack: true, limit: { most: limit } },
    {
      demand: `may work at most ${counted(limit, 'weekend')}`,
      breach(pattern) {
        const starts = pattern.filter((duty, day) => amount(day, duty, day > 0 && pattern[day - 1] !== REST));
        return `works ${counted(starts.length, 'weekend')}`;
      },
    },
  );
}
