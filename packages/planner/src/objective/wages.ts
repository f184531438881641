import { extendScenario, type Scenario } from '@rotaguard/scenario';
import { wageOf } from '@rotaguard/scenario/internal';
import { costTerm } from './cost.js';
import type { Term } from './term.js';

/** The wages, where the budget puts a price on them. */
export function wagesTerms(scenario: Scenario): Term[] {
  const points = scenario.budget?.pointsPerUnit;
  if (!points) return [];
  const amount = (person: number, day: number, duty: number): number => wageOf(scenario, person, day, duty);
  const { costs = [] } = extendScenario(
    { ...scenario, costs: [] },
    { costs: [{ name: 'wages', amount, points }] },
  );
  return costs.map((cost) => costTerm(scenario, cost));
}
