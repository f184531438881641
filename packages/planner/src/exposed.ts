import { type Contact, type Suspicions, trace } from '@rotaguard/risk/internal';
import type { Policy, Scenario } from '@rotaguard/scenario';

const RUNS_TO_TRACE = 20_000;

/** Those whom the known cases may have infected, for choosing who covers a shift. */
export function exposedIn(
  scenario: Scenario,
  policy: Policy,
): { contacts: Contact[]; suspicions: Suspicions } {
  const { course } = scenario.disease;
  const contacts = course?.cases.length
    ? trace(scenario, course, policy, { runs: RUNS_TO_TRACE, tests: 0 })
    : [];
  return { contacts, suspicions: new Map(contacts.map(({ person, byDay }) => [person, byDay])) };
}
