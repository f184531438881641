import type { Columns, Model, Row } from './model.js';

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

/** What `defineSolver` makes. A `Solver` that was written by hand need not have these sessions. */
export interface EditableSolver extends Solver {
  open(model: Model): EditableSession;
}

/** A session in which rows and bounds can change too, as cutting planes and branching need. */
export interface EditableSession extends Session {
  addRows(rows: readonly Row[]): void;
  setColumnBounds(indices: readonly number[], lower: readonly number[], upper: readonly number[]): void;
  setRowBounds(indices: readonly number[], lower: readonly number[], upper: readonly number[]): void;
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
  /** Leaves the thread free during a solve, so that a timer or an event can abort it. Without it, only `onProgress` can. */
  readonly interrupt: boolean;
  /** Calls `onProgress` during an integer solve. Without it, the callback is never called. */
  readonly progress: boolean;
  /** Gives a finite bound when an integer solve stops early. */
  readonly unfinishedBound: boolean;
  /** A session solves again from its last basis. Without it, each solve starts afresh. */
  readonly incremental: boolean;
  /** Its sessions are `EditableSession`s. */
  readonly editing?: boolean;
  /** A solution comes with `activities`, and duals with `reducedCosts`. */
  readonly reducedCosts?: boolean;
  /** Takes `partialStart`. */
  readonly partialStart?: boolean;
  /** Passes the solver's own log to `onLog`. Without it, that gets only a few lines on each solve. */
  readonly log?: boolean;
  /** Counts iterations or nodes in `statistics`. */
  readonly statistics?: boolean;
}

/** What may stop long work. */
export interface Limits {
  /** Seconds from this call, with any wait for other solves. */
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
  /** Values for some columns, by index. A short solve finds the rest. If it cannot, they are ignored. */
  readonly partialStart?: ReadonlyMap<number, number>;
  /** A hint. `false` suits models that presolve cannot shrink, such as wide set partitioning. */
  readonly presolve?: boolean;
  readonly onProgress?: (progress: Progress) => void;
  readonly onLog?: (line: string) => void;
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

/** Why work stopped short of a proof. `size` is a cap on memory, effort or solutions; `numerics` is lost precision. */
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
  readonly statistics?: Statistics;
}

export interface Statistics {
  readonly seconds: number;
  /** How often the solver ran. A badly scaled model may take several runs. */
  readonly runs: number;
  /** Of the simplex method, over all runs. */
  readonly iterations?: number;
  /** Of the search tree, over all runs. */
  readonly nodes?: number;
}

export interface Solved extends Outcome {
  readonly status: 'optimal' | 'feasible';
  /** One for each column, checked against the model. Integers are exact. */
  readonly values: Float64Array;
  readonly objective: number;
  /** For an optimal LP, one for each row: the change in the objective per unit of the row's bound. */
  readonly duals?: Float64Array;
  /** With the duals, one for each column: `cost − Σ dual × coefficient`. */
  readonly reducedCosts?: Float64Array;
  /** What each row comes to. */
  readonly activities?: Float64Array;
}

export interface Unsolved extends Outcome {
  readonly status: Exclude<Status, Solved['status']>;
  readonly values?: undefined;
  readonly objective?: undefined;
  readonly duals?: undefined;
  readonly reducedCosts?: undefined;
  readonly activities?: undefined;
}
