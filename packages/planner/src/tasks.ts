import { CREWS_TASK, OUTBREAK_TASK, SCORES_TASK } from '@rotaguard/outbreak/internal';
import { PASS_TASK, SEARCH_TASK } from '@rotaguard/patterns/internal';
import { taskRunner } from '@rotaguard/search/internal';
import { TEAMS_TASK } from '@rotaguard/teams/internal';
import { TRIAL_TASK } from './compare.js';

export type { Pool } from '@rotaguard/search/internal';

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
