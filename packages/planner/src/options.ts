import type { Limits, Solver } from '@rotaguard/ir';
import type { CustomCost, CustomRule, Policy } from '@rotaguard/scenario';
import { type Check, whole } from './checks.js';
import type { Draft } from './draft.js';
import type { Objective } from './objective/index.js';
import type { Pool } from './tasks.js';

/**
 * With a time limit, the plan takes that long unless it is proved sooner. Without one, each search has a fixed effort,
 * and a seed gives one roster on any number of threads.
 */
export interface PlanOptions extends Limits {
  readonly solver: Solver;
  /** The default is `outbreak` if the scenario has `teammateRisk` or a course, and no proof of the teams is asked for. */
  readonly objective?: Objective;
  readonly method?: 'cg' | 'enumerate' | 'stream';
  /** After the search for teams, have the solver prove them best or better them. */
  readonly prove?: boolean;
  /** For the outbreak objective: how many further test days to place. */
  readonly chooseTests?: number;
  /** For a disease with a course: how many tests each person gets besides the scenario's, timed to their shifts. */
  readonly testsEach?: number;
  readonly seed?: number;
  /** Where the cover cannot be met, plan the roster with the fewest unfilled places. */
  readonly allowGaps?: boolean;
  /** Rules and costs of your own, besides the scenario's. */
  readonly rules?: readonly CustomRule[];
  readonly costs?: readonly CustomCost[];
  /** The first days have been worked, as this policy has them. They stay, and its absences hold. */
  readonly past?: { readonly policy: Policy; readonly days: number };
  readonly pool?: Pool;
  /** Set to `false` to skip the search for the rules that make a scenario infeasible. */
  readonly explain?: boolean;
  readonly onProgress?: (progress: PlanProgress) => void;
}

export interface PlanProgress {
  readonly stage: 'days' | 'teams' | 'outbreak' | 'conflict';
  /** In the stage's own score. */
  readonly value?: number;
  readonly bound?: number;
  /** The best roster so far, once there is one. Its limit is `aborted` for as long as there is no proof. */
  readonly draft?: Draft;
}

const oneOf = (...choices: string[]): Check => [
  choices.map((each) => `"${each}"`).join(' or '),
  (value) => choices.includes(value),
];
const FLAG: Check = ['true or false', (value) => typeof value === 'boolean'];
const LIST: Check = ['a list', Array.isArray];
const NUMBER: Check = ['a number', Number.isFinite];
const has = (method: string) => (value: Partial<Record<string, unknown>>) =>
  typeof value[method] === 'function';

export const PLAN_OPTIONS: Record<keyof PlanOptions, Check> = {
  solver: ['a solver, such as await loadHighs()', has('solve')],
  objective: oneOf('exnr', 'outbreak'),
  method: oneOf('cg', 'enumerate', 'stream'),
  prove: FLAG,
  chooseTests: whole(0),
  testsEach: whole(0),
  seed: NUMBER,
  allowGaps: FLAG,
  rules: LIST,
  costs: LIST,
  past: [
    '{ policy, days }',
    (past: Partial<Record<string, unknown>>) =>
      past.policy instanceof Object && Number.isInteger(past.days) && Number(past.days) >= 0,
  ],
  pool: ['{ width, run }', (pool: Pool) => Number.isInteger(pool.width) && typeof pool.run === 'function'],
  explain: FLAG,
  onProgress: ['a function', (value) => typeof value === 'function'],
  timeLimit: ['zero or more seconds', (value) => typeof value === 'number' && value >= 0],
  signal: ['an AbortSignal', has('addEventListener')],
};
