import { REST } from '../roster.js';
import { counted } from '../words.js';
import { BROKEN, type Rule, type RuleContext } from './rule.js';

/** A least or greatest amount of work over the horizon. */
export interface AmountClause {
  readonly kind: 'minDays' | 'maxDays' | 'minHours' | 'maxHours';
  readonly limit: number;
  /** What paid leave counts towards the limit. */
  readonly credit: number;
}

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

  if (kind.startsWith('min')) {
    const least = Math.ceil(due);
    return {
      ...words,
      total: { amounts: steps, least },
      stateCount: least + 1,
      start: 0,
      step: (done, _day, duty) => Math.min(least, done + steps[duty]),
      accepts: (done) => done === least,
    };
  }
  const most = Math.floor(due);
  return {
    ...words,
    total: { amounts: steps, most },
    stateCount: most + 1,
    start: 0,
    step: (done, _day, duty) => (done + steps[duty] > most ? BROKEN : done + steps[duty]),
  };
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
