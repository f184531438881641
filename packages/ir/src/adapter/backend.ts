import type { Columns, Model, Rows } from '../model.js';
import type { Capabilities, Limit, SolveOptions, Statistics, Status } from '../solver.js';
import type { SparseLines } from '../transpose.js';

/**
 * The part of a solver that an adapter writes; `defineSolver` adds the rest.
 *
 * A backend is handed only valid models that have a column, no crossed bounds, whole bounds on integers,
 * and nothing that its capabilities rule out. It gets only a positive time limit and a feasible start.
 * A badly scaled model comes to it scaled, and perhaps in several parts.
 */
export interface Backend {
  readonly name: string;
  readonly capabilities: Omit<Capabilities, 'incremental' | 'editing' | 'reducedCosts' | 'partialStart'>;
  solve(model: Model, options: SolveOptions): RawResult | Promise<RawResult>;
  /** Only for a solver that keeps a model between solves. The others are given the whole model again. */
  open?(model: Model): BackendSession;
}

export interface BackendSession {
  addColumns(columns: Columns): void;
  /** `indices` ascend. */
  removeColumns(indices: readonly number[]): void;
  /** `indices` ascend. */
  setCosts(indices: readonly number[], costs: readonly number[]): void;
  /** Without one of these three, the model is opened anew after such a change. `entries` are row by row. */
  addRows?(rows: Rows, entries: SparseLines): void;
  /** `indices` ascend. */
  setColumnBounds?(indices: readonly number[], lower: readonly number[], upper: readonly number[]): void;
  setRowBounds?(indices: readonly number[], lower: readonly number[], upper: readonly number[]): void;
  solve(options: SolveOptions): RawResult | Promise<RawResult>;
  dispose(): void;
}

/** What the solver claims, before it is checked. */
export interface RawResult extends Pick<Statistics, 'iterations' | 'nodes'> {
  /** `optimal` means that the solver finished, perhaps at the gap that was asked for. */
  readonly status: Status;
  readonly limit?: Limit;
  readonly values?: ArrayLike<number>;
  /** With the offset. When it is left out, `optimal` is taken to have no gap. */
  readonly bound?: number;
  readonly duals?: Float64Array;
  readonly rawStatus: string;
}
