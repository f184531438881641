export { concludePlan, type Draft, type Plan } from './draft.js';
export { evaluate, type EvaluateOptions, type Evaluation, type Score } from './evaluate.js';
export { type NoPlan, plan, type PlanOptions, type PlanProgress } from './plan.js';
export { type ResultFile, toResultFile } from './result.js';
