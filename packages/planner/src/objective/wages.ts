import { wagesCost } from '@rotaguard/patterns/internal';
import type { Scenario } from '@rotaguard/scenario';
import { costTerm } from './cost.js';
import type { Term } from './term.js';

/** The wages, where the budget puts a price on them. */
export function wagesTerms(scenario: Scenario): Term[] {
  const points = scenario.budget?.pointsPerUnit;
  return points ? [costTerm(scenario, wagesCost(scenario, points))] : [];
}
