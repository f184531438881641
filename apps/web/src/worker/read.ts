import { parseScenario, type Policy, type Scenario, type ScenarioInput } from '@rotaguard/scenario';
import { withinPeriod } from '../month/days.js';
import { type Month, NO_ROSTER } from '../month/month.js';
import { fromNamed, withPins } from '../month/policy.js';

let last: { readonly key: string; readonly input: ScenarioInput; readonly scenario: Scenario } | undefined;

/** A month as the packages take it. Throws `ScenarioError`. */
export function read({ input: given, roster = NO_ROSTER }: Pick<Month, 'input' | 'roster'>): {
  input: ScenarioInput;
  scenario: Scenario;
  policy: Required<Policy>;
} {
  const key = JSON.stringify(given);
  if (last?.key !== key) {
    const input = withinPeriod(given);
    last = { key, input, scenario: parseScenario(input) };
  }
  return { ...last, policy: fromNamed(last.scenario, roster) };
}

/** The same, where pinned days must stay as they are, and so must the days of those who have declined. */
export function readPinned(month: Month): ReturnType<typeof read> {
  const { input, scenario, policy } = read(month);
  return { input, policy, scenario: withPins(scenario, policy, [...month.pins, ...(month.declined ?? [])]) };
}
