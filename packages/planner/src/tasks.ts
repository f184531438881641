import { CREWS_TASK, OUTBREAK_TASK, SCORES_TASK } from '@rotaguard/outbreak/internal';
import { PASS_TASK, SEARCH_TASK } from '@rotaguard/patterns/internal';
import { taskRunner } from '@rotaguard/search/internal';
import { TEAMS_TASK } from '@rotaguard/teams/internal';
import { TRIAL_TASK } from './compare.js';

/**
 * Further threads for `plan` and `replan`, such as a pool of workers. Orders and results can be posted.
 *
 * @example
 * const workers = new Tinypool({ filename: import.meta.resolve('@rotaguard/planner'), name: 'runTask', maxThreads: 3 });
 * await plan(scenario, { solver, pool: { width: 3, run: (order) => workers.run(order) } });
 */
export interface Pool {
  /** How many threads there are besides the caller's, which works too. */
  readonly width: number;
  /** Has one of them call `runTask`. */
  run(order: unknown): Promise<unknown>;
}

/** What a thread of a `Pool` does with each order. */
export const runTask: (order: unknown) => Promise<unknown> = taskRunner([
  SEARCH_TASK,
  PASS_TASK,
  TEAMS_TASK,
  OUTBREAK_TASK,
  CREWS_TASK,
  SCORES_TASK,
  TRIAL_TASK,
]);
