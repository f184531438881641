import type { Limits, Solver } from '@rotaguard/ir';
import type { Draft, Objective } from './draft.js';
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
