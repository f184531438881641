import { ruleCompiler } from '@rotaguard/scenario/internal';
import { onceFor } from './threads.js';

/** Each person's rules as tables. Every stage asks for them, so they are compiled once. */
export const compiledStaff = onceFor((scenario) => scenario.staff.map(ruleCompiler(scenario)));
