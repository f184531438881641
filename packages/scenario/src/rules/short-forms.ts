import type { AmountClause, Clause, RunClause, ShiftCapClause, WeekendsClause } from '../clauses.js';
import { REST } from '../roster.js';
import type { Scenario } from '../scenario.js';
import { workDuties } from './duties.js';

type ShortForm = AmountClause | RunClause | ShiftCapClause | WeekendsClause;

/** The entry of `limits` or of `runs` that a key such as `maxDays` stands for. Any other clause is left as it is. */
export function longForm(frame: Pick<Scenario, 'shifts'>, clause: Clause): Exclude<Clause, ShortForm> {
  const side = clause.kind.startsWith('min') ? 'min' : 'max';
  switch (clause.kind) {
    case 'minDays':
    case 'maxDays':
      return { ...clause, kind: 'limits', count: 'days', side };
    case 'minHours':
    case 'maxHours':
      return { ...clause, kind: 'limits', count: 'hours', side };
    case 'maxWeekends':
      return { ...clause, kind: 'limits', count: 'weekends', side, credit: 0 };
    case 'maxShifts':
      return { kind: 'limits', count: 'days', duties: [clause.duty], side, limit: clause.limit, credit: 0 };
    case 'minConsecutiveDays':
    case 'maxConsecutiveDays':
      return { ...clause, kind: 'runs', duties: workDuties(frame), side };
    case 'minConsecutiveRestDays':
    case 'maxConsecutiveRestDays':
      return { ...clause, kind: 'runs', duties: [REST], side };
    default:
      return clause;
  }
}
