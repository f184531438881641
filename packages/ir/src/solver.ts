import type { Columns, Model } from './model.js';

/** Solves models. Every adapter gives the same answers through this interface. */
export interface Solver {
  readonly name: string;
  readonly capabilities: Capabilities;
  /** Rejects with `InvalidModelError`, `UnsupportedError` or `SolverError`. Infeasibility is a result, not an error. */
  solve(model: Model, options?: SolveOptions): Promise<Result>;
  /** Starts a series of changes and solves, as column generation needs. Dispose of the session afterwards. */
  open(model: Model): Session;
}

/** A model that can be changed and solved again. Await each solve before the next call. */
export interface Session {
  /** The model with every change so far. */
  readonly model: Model;
  addColumns(columns: Columns): void;
  /** The remaining columns keep their order and close ranks. */
  removeColumns(indices: readonly number[]): void;
  setCosts(indices: readonly number[], costs: readonly number[]): void;
  solve(options?: SolveOptions): Promise<Result>;
  dispose(): void;
}

/** What a solver offers beyond LPs with duals, all-integer models, sessions and time limits, which all have. */
export interface Capabilities {
  /** Integer and continuous variables in one model. Without it, such a model is an `UnsupportedError`. */
  readonly mixedInteger: boolean;
  /** Takes `start`. Without it, passing one is an `UnsupportedError`. */
  readonly warmStart: boolean;
  /** Takes `relativeGap`. Without it, passing one is an `UnsupportedError`. */
  readonly relativeGap: boolean;
  /** Takes `absoluteGap`. Without it, passing one is an `UnsupportedError`. */
  readonly absoluteGap: boolean;
  /** Notices `signal` during a solve. Without it, the signal is read before each solve starts. */
  readonly interrupt: boolean;
  /** Calls `onProgress` during an integer solve. Without it, the callback is never called. */
  readonly progress: boolean;
  /** Gives a finite bound when an integer solve stops early. */
  readonly unfinishedBound: boolean;
  /** A session solves again from its last basis. Without it, each solve starts afresh. */
  readonly incremental: boolean;
}

/** What may stop long work. */
export interface Limits {
  /** Seconds for this call. */
  readonly timeLimit?: number;
  /** Stops the work, which then returns the best that it has. It does not reject. */
  readonly signal?: AbortSignal;
}

export interface SolveOptions extends Limits {
  /** Stop once `|objective − bound| ≤ relativeGap × |objective|`. The default is 0. */
  readonly relativeGap?: number;
  /** Stop once `|objective − bound| ≤ absoluteGap`. The default is 0. */
  readonly absoluteGap?: number;
  /** A value for each column, from which an integer solve starts. An infeasible start is ignored. */
  readonly start?: ArrayLike<number>;
  /** A hint. `false` suits models that presolve cannot shrink, such as wide set partitioning. */
  readonly presolve?: boolean;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Progress {
  readonly bound: number;
  /** Of the best solution so far, once there is one. */
  readonly objective?: number;
  /** Present when that solution is new. It has passed `checkSolution`. */
  readonly values?: Float64Array;
}

/**
 * What a solve established. `optimal` is a proof that the bound is within 1e-6 of the objective, relative to it.
 * `feasible` has a solution but no proof, and `unknown` has neither.
 */
export type Status =
  'optimal' | 'feasible' | 'infeasible' | 'unbounded' | 'infeasible-or-unbounded' | 'unknown';

/** Why work stopped short of a proof. `size` is a cap on memory or effort; `numerics` is lost precision. */
export type Limit = 'time' | 'aborted' | 'gap' | 'size' | 'numerics';

/** Check `values`, or `status`, to tell the two kinds apart. */
export type Result = Solved | Unsolved;

interface Outcome {
  /** Present exactly when the status is `feasible` or `unknown`. */
  readonly limit?: Limit;
  /** No solution is better than this. It is infinite when nothing is known. */
  readonly bound: number;
  /** The solver's own word for how it ended. */
  readonly rawStatus: string;
}

export interface Solved extends Outcome {
  readonly status: 'optimal' | 'feasible';
  /** One for each column, checked against the model. Integers are exact. */
  readonly values: Float64Array;
  readonly objective: number;
  /** For an optimal LP, one for each row: the change in the objective per unit of the row's bound. */
  readonly duals?: Float64Array;
}

export interface Unsolved extends Outcome {
  readonly status: Exclude<Status, Solved['status']>;
  readonly values?: undefined;
  readonly objective?: undefined;
  readonly duals?: undefined;
}
