// The ward's own rules that may bend to cover an absence. A most bends by one shift, or by the overtime that is allowed.
import { longestShift } from './clock.js';
import { forgiving } from './excuse.js';
import { type GeneralClause, kindOf } from './rules/index.js';
import { clausesOf, type Scenario, withClauses } from './scenario.js';

export function canBend(scenario: Scenario): boolean {
  return (
    scenario.budget?.bends === true ||
    scenario.staff.some((person) => clausesOf(scenario, person).some(({ bends }) => bends))
  );
}

const aShift = (scenario: Scenario, clause: GeneralClause): number =>
  clause.type === 'limit' && clause.count === 'hours' ? longestShift(scenario) || 1 : 1;

/** What stays hard of a rule that bends. */
function firmPart(scenario: Scenario, clause: GeneralClause): GeneralClause | undefined {
  if (!clause.bends) return clause;
  const by = (clause.type === 'limit' ? clause.overtime : undefined) ?? aShift(scenario, clause);
  const eased = 'side' in clause && clause.side === 'max' ? kindOf(clause).ease?.(clause, by) : undefined;
  return eased && { ...eased, bends: undefined };
}

const withLooseBudget = (scenario: Scenario): Scenario =>
  scenario.budget?.bends ? { ...scenario, budget: { ...scenario.budget, max: undefined } } : scenario;

/** The scenario in which each such rule may bend, for some points a shift. The soft clauses keep their `bends`. */
export function withBends(scenario: Scenario, points: number): Scenario {
  return withClauses(withLooseBudget(scenario), (clauses) =>
    clauses.some(({ bends }) => bends)
      ? clauses.flatMap((clause) =>
          clause.bends
            ? [
                firmPart(scenario, clause) ?? [],
                { ...clause, weight: points / aShift(scenario, clause) },
              ].flat()
            : clause,
        )
      : clauses,
  );
}

/** The scenario in which each bend of someone's rules is an exception. */
export const excuseBends = (scenario: Scenario): Scenario =>
  forgiving(scenario, (clause) => firmPart(scenario, clause));
