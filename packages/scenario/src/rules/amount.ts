import type { AmountClause } from '../clauses.js';
import { REST } from '../roster.js';
import { counted } from '../words.js';
import { countingRule } from './counting.js';
import type { Rule, RuleContext } from './rule.js';

/** Fine enough for thirds, hundredths and minutes. */
const TICKS = 600;

export function amountRule({ kind, limit, credit }: AmountClause, { scenario }: RuleContext): Rule {
  const unit = kind.endsWith('Days') ? 'day' : 'hour';
  const amounts = [REST, ...scenario.shifts.map((shift) => (unit === 'day' ? shift.worth : shift.hours))];
  // Counting in the largest unit that divides every shift keeps the states few.
  const ticks = amounts.map((amount) => Math.round(amount * TICKS));
  const grain = ticks.reduce(greatestCommonDivisor) || 1;
  const steps = ticks.map((amount) => amount / grain);
  const beyondReach = scenario.calendar.days * Math.max(...steps) + 1;
  const due = Math.min(beyondReach, Math.max(0, Math.round((limit - credit) * TICKS) / grain));

  const leave = credit > 0 ? `, less ${counted(credit, unit)} of paid leave` : '';
  const words = {
    demand: `${kind.startsWith('min') ? 'must work at least' : 'may work at most'} ${counted(limit, unit)}${leave}`,
    breach: (pattern) =>
      `works ${counted(
        pattern.reduce((total, duty) => total + amounts[duty], 0),
        unit,
      )}`,
  } satisfies Partial<Rule>;

  const bound = kind.startsWith('min') ? { least: Math.ceil(due) } : { most: Math.floor(due) };
  return countingRule(
    { amount: (_day, duty) => steps[duty], limit: bound },
    { ...words, total: { amounts: steps, ...bound } },
  );
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
