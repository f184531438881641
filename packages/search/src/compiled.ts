import type { Scenario } from '@rotaguard/scenario';
import { ruleCompiler, onceFor } from '@rotaguard/scenario/internal';

/** Each person's rules as tables. Every stage asks for them, so they are compiled once. */
export const compiledStaff = onceFor((scenario: Scenario) => scenario.staff.map(ruleCompiler(scenario)));
