import { extendScenario, type Scenario } from '@rotaguard/scenario';
import { type Cost, wageOf, withClauses, withRulesAlone } from '@rotaguard/scenario/internal';

/** The wages as a cost, at some points for each unit of money. */
export function wagesCost(scenario: Scenario, points: number): Cost {
  const amount = (person: number, day: number, duty: number): number => wageOf(scenario, person, day, duty);
  const { costs = [] } = extendScenario(
    { ...scenario, costs: [] },
    { costs: [{ name: 'wages', amount, points }] },
  );
  return costs[0];
}

/** The hard rules without the budget, under which a roster costs its wages. */
export function withWagesAlone(scenario: Scenario): Scenario {
  const bare = {
    ...withRulesAlone(scenario),
    budget: { ...scenario.budget, max: undefined },
    settledCost: undefined,
  };
  return chargingWages(bare, 1);
}

/** The scenario with its wages as a soft rule. */
export function chargingWages(scenario: Scenario, weight: number): Scenario {
  const { clauses } = wagesCost(scenario, weight);
  return withClauses(scenario, (own, person) => [...own, { ...clauses[person], weight }]);
}
