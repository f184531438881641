export { assess, type Assessment, type Comparison, type Gain } from './compare.js';
export { concludePlan, type Draft, type Plan } from './draft.js';
export type { Objective } from './objective/index.js';
export type { TermScore } from './objective/term.js';
export { type Call, type OpenShift, peopleToPhone } from './phone-list.js';
export { type Contact, trace } from './tracing.js';
export { evaluate, type Evaluation, type Score } from './evaluate.js';
export type { Explanation } from './explain/explain.js';
export type { RuleNote } from './explain/notes.js';
export type { Gap } from './objective/gaps.js';
export type { PlanOptions, PlanProgress } from './options.js';
export { type NoPlan, objectiveOf, plan } from './plan.js';
export { type Replan, replan, type ReplanOptions } from './replan/replan.js';
export { type ResultFile, toResultFile } from './result.js';
export {
  type Setting,
  SWEEP_PARAMETERS,
  type SweepAxis,
  type SweepParameter,
  type SweepPoint,
  sweepPoint,
  sweepSettings,
} from './sweep.js';
export { type Pool, runTask } from './tasks.js';
export type { Change } from './replan/changes.js';
