import {
  type BackendSession,
  Budget,
  type Columns,
  type Model,
  type RawResult,
  type Rows,
  type SolveOptions,
  SolverError,
  type SparseLines,
} from '@rotaguard/ir';
import type { Highs, Model as HighsModel, OptionValue } from 'highs';
import { callbacksFor } from './callbacks.js';
import type { Runtime } from './runtime.js';
import { readResult, toMatrix, toModelData } from './translate.js';

const DUAL_SIMPLEX = 1;
const PRIMAL_SIMPLEX = 4;

const WITH_PRESOLVE = {
  presolve: 'choose',
  mip_root_presolve_only: false,
  mip_heuristic_run_root_reduced_cost: true,
  mip_heuristic_run_feasibility_jump: true,
};

/** `off` alone still presolves every sub-MIP. On wide models, that and these two heuristics take most of the time. */
const WITHOUT_PRESOLVE: typeof WITH_PRESOLVE = {
  presolve: 'off',
  mip_root_presolve_only: true,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
};

/** A model that lives inside HiGHS. Changes wait for the next solve, since the instance may still be loading. */
export class HighsSession implements BackendSession {
  private readonly runtime: Runtime;
  private readonly parameters: Readonly<Record<string, OptionValue>>;
  private rowCount: number;
  private readonly changes: ((native: HighsModel, highs: Highs) => void)[];
  private integer: number[];
  private loaded: { readonly highs: Highs; readonly native: HighsModel } | undefined;
  private settings: Record<string, OptionValue> = {};
  private integerTolerance: number;
  private isPrimalFeasible = false;

  constructor(runtime: Runtime, model: Model, parameters: Readonly<Record<string, OptionValue>>) {
    this.runtime = runtime;
    this.parameters = parameters;
    this.rowCount = model.rows.lower.length;
    this.integer = Array.from(model.columns.integer);
    this.integerTolerance = toleranceFor(model.columns);
    this.changes = [(native, highs) => native.passModel(toModelData(highs, model))];
  }

  addColumns(columns: Columns): void {
    const from = this.integer.length;
    for (const flag of columns.integer) this.integer.push(flag);
    this.integerTolerance = Math.min(this.integerTolerance, toleranceFor(columns));
    const { rowCount } = this;
    this.changes.push((native) => {
      const { cost, lower, upper, integer } = columns;
      native.addCols({ cost, lower, upper, matrix: toMatrix(columns, rowCount) });
      if (!integer.includes(1)) return;
      native.changeColsIntegrality(
        { kind: 'range', from, to: from + cost.length - 1 },
        new Int32Array(integer),
      );
    });
  }

  removeColumns(indices: readonly number[]): void {
    const removed = new Set(indices);
    this.integer = this.integer.filter((_, index) => !removed.has(index));
    this.changes.push((native) => native.deleteCols({ kind: 'set', indices }));
  }

  setCosts(indices: readonly number[], costs: readonly number[]): void {
    this.changes.push((native) => native.changeColsCost({ kind: 'set', indices }, costs));
  }

  addRows({ lower, upper }: Rows, { starts, indices, coefficients: values }: SparseLines): void {
    const shape = { format: 'csr', numRows: lower.length, numCols: this.integer.length } as const;
    this.rowCount += lower.length;
    this.changeFeasibility((native) =>
      native.addRows({ lower, upper, matrix: { ...shape, starts, indices, values } }),
    );
  }

  setColumnBounds(indices: readonly number[], lower: readonly number[], upper: readonly number[]): void {
    this.changeFeasibility((native) => native.changeColsBounds({ kind: 'set', indices }, lower, upper));
  }

  setRowBounds(indices: readonly number[], lower: readonly number[], upper: readonly number[]): void {
    this.changeFeasibility((native) => native.changeRowsBounds({ kind: 'set', indices }, lower, upper));
  }

  async solve(options: SolveOptions): Promise<RawResult> {
    const budget = new Budget(options);
    const highs = this.loaded?.highs ?? (await this.runtime.get());
    // Other solves may have gone first.
    const limit = budget.reached();
    if (limit) return { status: 'unknown', limit, rawStatus: 'not started' };
    try {
      const { native } = this.loaded ?? this.load(highs);
      for (const change of this.changes.splice(0)) change(native, highs);
      return this.run(highs, native, { ...options, ...budget.remaining() });
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) {
        this.loaded = undefined;
        this.runtime.discard();
      } else if (!(error instanceof highs.errors.HighsError)) {
        throw error;
      }
      throw new SolverError(`HiGHS failed: ${error.message}`, { cause: error });
    }
  }

  dispose(): void {
    this.loaded?.native.dispose();
    this.loaded = undefined;
  }

  private load(highs: Highs): { readonly native: HighsModel } {
    const loaded = (this.loaded = { highs, native: highs.createModel() });
    this.settings = {};
    // HiGHS drops small coefficients as it takes the model in.
    this.set(loaded.native, { output_flag: false, small_matrix_value: 1e-12 });
    return loaded;
  }

  /** Setting an option is slow beside a warm solve, so only those that differ are set. The user's own go over ours. */
  private set(native: HighsModel, settings: Readonly<Record<string, OptionValue>>): void {
    for (const [name, value] of Object.entries({ ...settings, ...this.parameters })) {
      if (this.settings[name] !== value) setOption(native, name, value);
      this.settings[name] = value;
    }
  }

  /** After such a change the last basis is dual feasible only. */
  private changeFeasibility(change: (native: HighsModel) => void): void {
    this.isPrimalFeasible = false;
    this.changes.push(change);
  }

  private run(highs: Highs, native: HighsModel, options: SolveOptions): RawResult {
    const isInteger = this.integer.includes(1);
    this.set(native, {
      time_limit: Math.min(options.timeLimit ?? Infinity, Number.MAX_VALUE),
      mip_rel_gap: options.relativeGap ?? 0,
      mip_abs_gap: options.absoluteGap ?? 0,
      mip_feasibility_tolerance: this.integerTolerance,
      ...(options.presolve === false ? WITHOUT_PRESOLVE : WITH_PRESOLVE),
      // New columns and new costs leave the last basis primal feasible.
      simplex_strategy: this.isPrimalFeasible && !isInteger ? PRIMAL_SIMPLEX : DUAL_SIMPLEX,
      output_flag: options.onLog !== undefined,
    });
    if (options.start && isInteger) native.setSolution({ colValue: new Float64Array(options.start) });
    // The time limit would otherwise count every earlier solve of this model.
    native.zeroAllClocks();
    this.runtime.logging(options.onLog, () => native.run(callbacksFor(options, isInteger)));
    const result = readResult(highs, native, isInteger);
    this.isPrimalFeasible = result.status === 'optimal';
    const hasOwnGap = Boolean(this.parameters.mip_rel_gap) || Boolean(this.parameters.mip_abs_gap);
    return hasOwnGap && isInteger && result.status === 'optimal' ? { ...result, limit: 'gap' } : result;
  }
}

function setOption(native: HighsModel, name: string, value: OptionValue): void {
  try {
    native.options.set(name, value);
  } catch (cause) {
    const fault = native.options.names().includes(name)
      ? `HiGHS's parameter "${name}" cannot be ${JSON.stringify(value)}`
      : `HiGHS has no parameter "${name}"`;
    throw new SolverError(fault, { cause });
  }
}

/**
 * At its usual tolerance of 1e-6, presolve rounds `b ≥ 1e-7` down to 0, and calls `1 ≤ x ≤ 1e7·b` infeasible.
 * Far below it, the search cuts off true solutions.
 */
function toleranceFor({ integer, starts, coefficients }: Columns): number {
  let largest = 0;
  for (let column = 0; column < integer.length; column++) {
    for (let entry = starts[column]; integer[column] && entry < starts[column + 1]; entry++) {
      largest = Math.max(largest, Math.abs(coefficients[entry]));
    }
  }
  return Math.max(1e-8, Math.min(1e-6, 0.1 / largest));
}
