import { withShares } from './accounts/clauses.js';
import type { Calendar } from './calendar.js';
import { groupBy } from './group.js';
import { isWithin } from './periods.js';
import type { Roster } from './roster.js';
import { type GeneralClause, kindOf } from './rules/index.js';
import { type Scenario, withClauses } from './scenario.js';

/** A day that someone misses at short notice. */
export interface Absence {
  readonly person: number;
  readonly day: number;
}

/** A roster, with what was decided along with it. */
export interface Policy {
  readonly roster: Roster;
  /** Test days beyond the scenario's own. */
  readonly chosenTestDays?: readonly number[];
  readonly absences?: readonly Absence[];
}

/** What is left of someone's rules once they are absent on a day, which may lie before the horizon. */
function waived(
  { days, periods }: Calendar,
  clauses: readonly GeneralClause[],
  day: number,
): GeneralClause[] {
  const own = periods?.find((each) => isWithin(each, day)) ?? (day < 0 ? { from: day, to: 0 } : undefined);
  const period = own && (own.from > 0 || own.to < days) ? own : undefined;
  const kept = clauses.flatMap((clause) => {
    const kind = kindOf(clause);
    return kind.waive ? (kind.waive(clause, day, period) ?? []) : clause;
  });
  return day < 0 ? kept : [...kept, { type: 'day', kind: 'unavailable', day }];
}

/** The scenario in which a policy's roster is judged: with its test days, and with its absent people excused. */
export function amend(
  scenario: Scenario,
  { chosenTestDays = [], absences = [] }: Omit<Policy, 'roster'>,
): Scenario {
  const byPerson = groupBy(absences, ({ person }) => person);
  const excused = withClauses(
    scenario,
    (clauses, person) =>
      byPerson.get(person)?.reduce((left, { day }) => waived(scenario.calendar, left, day), clauses) ??
      clauses,
  );
  const staff = excused.staff.map((own, person) => {
    const days = byPerson
      .get(person)
      ?.flatMap(({ day }) => (day >= 0 && day < scenario.calendar.days ? day : []));
    return days && own.terms
      ? { ...own, terms: { ...own.terms, sick: [...new Set([...own.terms.sick, ...days])] } }
      : own;
  });
  const testDays = [...new Set([...scenario.testDays, ...chosenTestDays])].sort((a, b) => a - b);
  return absences.length > 0 ? withShares({ ...excused, staff, testDays }) : { ...excused, testDays };
}
