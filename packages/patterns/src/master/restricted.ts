import { type Limit, packColumns, type Session } from '@rotaguard/ir';
import { range } from '@rotaguard/scenario';
import type { MasterContext } from '../context.js';
import { type Column, keyOf } from '../problem/columns.js';
import type { Subproblem } from '../problem/subproblem.js';
import { TUNING } from '../tuning.js';
import { Master } from './master.js';
import type { Prices } from './prices.js';

/** The LP's answer, in replacements. */
export interface LpSolution {
  readonly limit?: undefined;
  readonly value: number;
  readonly prices: Prices;
  /** For each group: a pattern that costs less than this at the prices would improve the LP. */
  readonly groupPrices: Float64Array;
  readonly used: readonly { readonly column: Column; readonly weight: number }[];
  /** Whether the cover rows hold without buying or selling at the edge of the box. */
  readonly isFeasible: boolean;
}

/**
 * The restricted master problem (equations 3.15 to 3.17), kept warm in the solver.
 *
 * Any cover row may be bought or sold at the edges of a box around some prices. So the LP is feasible as soon as
 * each group has a pattern, and its duals stay within the box.
 */
export class RestrictedMaster {
  columns: readonly Column[] = [];
  private readonly context: MasterContext;
  private readonly master: Master;
  private readonly session: Session;
  private readonly origin: Prices;
  private readonly scale: number;
  /** How many columns are worth keeping. */
  private readonly room: number;
  private readonly keys = new Set<string>();
  private readonly boxColumns: readonly number[];
  /** How much of each row is bought or sold at a time. */
  private readonly units: readonly number[];

  /** @param origin Prices near which the duals are expected, or nothing to ignore all costs. */
  constructor(context: MasterContext, subproblem: Subproblem, origin: Prices | undefined) {
    const { problem, solver } = context;
    const rows = range(subproblem.demand.length);
    this.context = context;
    this.origin = origin ?? new Float64Array(rows.length);
    this.scale = origin ? problem.precision.scale : 1;
    this.master = new Master(
      problem,
      subproblem,
      { scale: origin ? this.scale : 0, prices: origin },
      'linear',
    );
    const own = this.master.coverVariables();
    this.units = problem.cover.rows.map(({ unit = 1 }) => unit);
    const box = [1, -1].flatMap((sign) =>
      rows.map((row) => ({ cost: 0, rows: [row], coefficients: [sign * this.units[row]] })),
    );
    this.boxColumns = box.map((_, index) => own.length + index);
    this.room = TUNING.columnsKeptARow * (rows.length + subproblem.counts.filter(Boolean).length);
    this.session = solver.open(this.master.model([...own, ...box]));
  }

  /** Adds the columns that are new, and says how many were. */
  add(columns: readonly Column[]): number {
    const fresh = columns.filter((column) => this.keys.size < this.keys.add(keyOf(column)).size);
    this.session.addColumns(packColumns(fresh.map((column) => this.master.variable(column))));
    this.columns = this.columns.concat(fresh);
    return fresh.length;
  }

  setTrustRegion(centre: Prices, radius: number): void {
    const costs = this.boxColumns.map((_, index) => {
      const row = index % centre.length;
      const amount = (index < centre.length ? 1 : -1) * this.units[row];
      return this.scale * (radius + amount * (centre[row] - this.origin[row]));
    });
    this.session.setCosts(this.boxColumns, costs);
  }

  async solve(): Promise<LpSolution | { readonly limit: Limit }> {
    // These solves are short, and watching a signal would slow each pivot.
    const result = await this.session.solve({
      timeLimit: this.context.effort.budget.remaining().timeLimit,
      presolve: false,
    });
    const { duals, values } = result;
    if (!duals) return { limit: result.limit ?? 'numerics' };
    const { linearSolve, linearEntryAndRow } = TUNING.nanoseconds;
    this.context.effort.spent +=
      linearSolve + linearEntryAndRow * this.session.model.columns.rowIndices.length * this.origin.length;
    const weights = values.subarray(values.length - this.columns.length);
    const used: LpSolution['used'][number][] = [];
    for (let index = 0; index < weights.length; index++)
      if (weights[index] > 1e-7) used.push({ column: this.columns[index], weight: weights[index] });
    const solution = {
      value: result.objective / this.scale + this.master.rebate,
      prices: this.origin.map((price, row) => price + duals[row] / this.scale),
      groupPrices: Float64Array.from(this.master.groupRows, (row) => (row < 0 ? 0 : duals[row] / this.scale)),
      used,
      isFeasible: this.boxColumns.every((column) => values[column] < 1e-7),
    };
    if (this.columns.length > 2 * this.room) this.trim(duals);
    return solution;
  }

  dispose(): void {
    this.session.dispose();
  }

  /** Drops the columns that are furthest from being used, which keeps each pivot cheap. */
  private trim(duals: Float64Array): void {
    const { cost, starts, rowIndices, coefficients } = this.session.model.columns;
    const first = cost.length - this.columns.length;
    const reducedCosts = this.columns.map((_, index) => {
      const start = starts[first + index];
      const rows = rowIndices.subarray(start, starts[first + index + 1]);
      return rows.reduce(
        (reduced, row, at) => reduced - coefficients[start + at] * duals[row],
        cost[first + index],
      );
    });
    const dropped = range(this.columns.length)
      .sort((a, b) => reducedCosts[a] - reducedCosts[b])
      .slice(this.room)
      .filter((index) => reducedCosts[index] > 1e-5);
    for (const index of dropped) this.keys.delete(keyOf(this.columns[index]));
    this.session.removeColumns(dropped.map((index) => first + index));
    const gone = new Set(dropped);
    this.columns = this.columns.filter((_, index) => !gone.has(index));
  }
}
