import { checkRoster, type Roster, type Scenario } from '@rotaguard/scenario';
import { ruleCompiler, onceFor } from '@rotaguard/scenario/internal';

/** Each person's rules as tables. Every stage asks for them, so they are compiled once. */
export const compiledStaff = onceFor((scenario: Scenario) => scenario.staff.map(ruleCompiler(scenario)));

/** What all the terms of the objective but risk come to, in replacements. A search is given them as soft rules. */
export function chargedCost(problem: Scenario, roster: Roster): number {
  return checkRoster(problem, roster).penalty / problem.pointsPerReplacement;
}
