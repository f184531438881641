import type { Solver } from '@rotaguard/ir';
import type { ScenarioInput } from '@rotaguard/scenario';
import type { SolverName } from '../solvers.js';

/** What most cells are given. */
export interface Job {
  readonly input: ScenarioInput;
  readonly solver: SolverName;
}

export interface CellContext {
  /** Loaded beforehand, if the cell's input names one. */
  readonly solver: Solver;
  readonly timeLimit: number;
  /** Starts the clock again, after some preparation that should not count. */
  readonly restart: () => void;
}
