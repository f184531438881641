import type { Budget, Limit, Solver } from '@rotaguard/ir';
import type { Random } from '@rotaguard/scenario';
import type { Problem } from './problem.js';

/** What every step of stage 1 works with. */
export interface Context {
  readonly problem: Problem;
  readonly solver: Solver;
  readonly budget: Budget;
  readonly random: Random;
  /**
   * What the searches pace themselves by. With no time limit it counts work instead of time, in nominal seconds,
   * so that a seed gives the same roster on any machine.
   */
  readonly secondsLeft: () => number;
}

/** A step that ended without its answer. */
export interface Stopped {
  readonly limit: Limit;
}
