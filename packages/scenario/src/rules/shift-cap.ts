import { range } from '../calendar.js';
import type { ShiftCapClause } from '../clauses.js';
import { counted } from '../words.js';
import { countingRule } from './counting.js';
import type { Rule, RuleContext } from './rule.js';

export function shiftCapRule({ duty: capped, limit }: ShiftCapClause, { scenario }: RuleContext): Rule {
  const shift = `${scenario.shifts[capped - 1].name} shift`;
  const amounts = range(scenario.shifts.length + 1).map((duty) => Number(duty === capped));
  return countingRule(
    { amount: (_day, duty) => amounts[duty], limit: { most: limit } },
    {
      total: { amounts, most: limit },
      demand: limit === 0 ? `may work no ${shift}` : `may work at most ${counted(limit, shift)}`,
      breach: (pattern) => `works ${counted(pattern.filter((duty) => duty === capped).length, shift)}`,
    },
  );
}
