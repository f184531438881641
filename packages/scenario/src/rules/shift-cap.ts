import { range } from '../calendar.js';
import { counted } from '../words.js';
import { BROKEN, type Rule, type RuleContext } from './rule.js';

/** A cap on one shift type over the horizon. */
export interface ShiftCapClause {
  readonly kind: 'maxShifts';
  readonly duty: number;
  readonly limit: number;
}

export function shiftCapRule({ duty: capped, limit }: ShiftCapClause, { scenario }: RuleContext): Rule {
  const shift = `${scenario.shifts[capped - 1].name} shift`;
  return {
    total: { amounts: range(scenario.shifts.length + 1).map((duty) => Number(duty === capped)), most: limit },
    stateCount: limit + 1,
    start: 0,
    step: (done, _day, duty) => (duty !== capped ? done : done < limit ? done + 1 : BROKEN),
    demand: limit === 0 ? `may work no ${shift}` : `may work at most ${counted(limit, shift)}`,
    breach: (pattern) => `works ${counted(pattern.filter((duty) => duty === capped).length, shift)}`,
  };
}
