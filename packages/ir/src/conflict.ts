import { Budget } from './budget.js';
import { withWholeBounds } from './columns.js';
import { elasticModel, relaxation, withoutObjective } from './elastic.js';
import { SolverError, UnsupportedError } from './errors.js';
import type { Model } from './model.js';
import { selectRows } from './rows.js';
import type { Limit, Limits, Solver } from './solver.js';

export interface Conflict {
  /** What was established about the model. Only an infeasible one has rows or columns here. */
  readonly status: 'infeasible' | 'feasible' | 'unknown';
  /** These cannot all hold, given the columns' bounds and which of them are integers. Without any one, they can. */
  readonly rows: readonly number[];
  /** The columns whose own bounds leave them no value. If there are any, no row is needed. */
  readonly columns: readonly number[];
  /** If set, the work stopped short, and some of the rows may be needless. */
  readonly limit?: Limit;
}

/** Dropping rows can make an integer model far harder, so a trial gets only so many times what the whole took. */
const TRIAL = { timesTheWhole: 10, leastSeconds: 2 };

/**
 * Finds rows that conflict in an infeasible model, on any solver, by dropping those that are not needed.
 *
 * @example
 * const { rows } = await findConflict(solver, model, { timeLimit: 60 });
 * console.log(rows.map((row) => rowName(model.rows, row)));
 */
export async function findConflict(solver: Solver, given: Model, limits: Limits = {}): Promise<Conflict> {
  const budget = new Budget(limits);
  const model = withoutObjective(given);
  const started = performance.now();
  const whole = await solver.solve(model, budget.remaining());
  if (whole.values) return { status: 'feasible', rows: [], columns: [] };
  if (whole.limit) return { status: 'unknown', rows: [], columns: [], limit: whole.limit };
  const { lower, upper } = withWholeBounds(model.columns);
  const columns = [...lower.keys()].filter((column) => lower[column] > upper[column]);
  if (columns.length > 0) return { status: 'infeasible', rows: [], columns };

  const seconds = Math.max(TRIAL.leastSeconds, (TRIAL.timesTheWhole * (performance.now() - started)) / 1000);
  /** With no objective, nothing is unbounded. */
  async function doConflict(rows: readonly number[], within = model): Promise<boolean | Limit> {
    const { signal, timeLimit } = budget.remaining();
    try {
      const trial = await solver.solve(selectRows(within, rows), {
        signal,
        timeLimit: Math.min(timeLimit, seconds),
      });
      return trial.values ? false : (trial.limit ?? true);
    } catch (error) {
      if (error instanceof SolverError || error instanceof UnsupportedError) return 'numerics';
      throw error;
    }
  }

  // Where the relaxation is infeasible too, its duals rule out most rows at once.
  let rows = [...model.rows.lower.keys()];
  const { duals } = await solver.solve(elasticModel(model), budget.remaining(0.5));
  const marked = rows.filter((row) => Math.abs(duals?.[row] ?? 0) > 1e-12);
  if ((await doConflict(marked, relaxation(model))) === true) rows = marked;

  let limit: Limit | undefined;
  for (let size = Math.ceil(rows.length / 2); size > 0; size = size > 1 ? Math.ceil(size / 4) : 0) {
    for (let from = 0; from < rows.length;) {
      if (await budget.poll()) return { status: 'infeasible', rows, columns, limit: budget.reached() };
      const rest = rows.toSpliced(from, size);
      const answer = await doConflict(rest);
      if (answer === true) rows = rest;
      else from += size;
      if (size === 1 && typeof answer === 'string') limit = answer;
    }
  }
  return { status: 'infeasible', rows, columns, limit };
}
