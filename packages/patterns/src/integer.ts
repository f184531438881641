import type { Limit } from '@rotaguard/ir';
import { type Cohort, withCohorts } from './cohorts.js';
import type { Context } from './context.js';
import { type Costing, Master } from './master.js';
import { cutoffFor } from './precision.js';
import { type Column, keyOf, type Problem, type Remainder, type Selection, selectionOf } from './problem.js';

export interface IntegerOptions extends Omit<Costing, 'scale'> {
  /** A selection made of the remainder's fixed columns and some of those given. */
  readonly start?: Selection;
  /** About what the optimum costs, which says how small a gap is enough. */
  readonly expectedCost?: number;
  readonly cohorts?: readonly Cohort[];
  readonly presolve?: boolean;
  readonly timeLimit?: number;
  readonly onSelection?: (selection: Selection) => void;
}

export interface IntegerResult {
  readonly selection?: Selection;
  /** No selection from these columns costs less. */
  readonly bound: number;
  readonly limit?: Limit;
}

/** Solves the integer master over some columns. */
export async function solveInteger(
  { problem, solver, budget }: Context,
  remainder: Remainder,
  columns: readonly Column[],
  {
    start,
    expectedCost = 0,
    cohorts = [],
    presolve,
    timeLimit = Infinity,
    onSelection,
    ...costing
  }: IntegerOptions = {},
): Promise<IntegerResult> {
  const { scale } = problem.precision;
  const master = new Master(problem, remainder, { ...costing, scale }, 'integer');
  const patterns = columns.map((column) => master.variable(column));
  const model = master.model(
    [...master.helpers(), ...withCohorts(patterns, cohorts, master.rowCount)],
    cohorts.length,
  );
  const read = (values: Float64Array): Selection => selectionFrom(problem, remainder, columns, values);
  const limits = budget.remaining();

  const result = await solver.solve(model, {
    signal: limits.signal,
    timeLimit: Math.min(timeLimit, limits.timeLimit),
    presolve,
    absoluteGap: solver.capabilities.absoluteGap
      ? 0.99 * scale * (expectedCost - cutoffFor(problem.precision, expectedCost))
      : 0,
    start: start && solver.capabilities.warmStart ? valuesOf(start, remainder, columns, cohorts) : undefined,
    onProgress: onSelection && (({ values }) => values && onSelection(read(values))),
  });
  problem.work.spent += 2e5 * columns.length;
  return {
    selection: result.values && read(result.values),
    bound: result.bound / scale + master.rebate + remainder.fixedCost,
    limit: result.limit === 'gap' ? undefined : result.limit,
  };
}

function selectionFrom(
  problem: Problem,
  { fixed }: Remainder,
  columns: readonly Column[],
  values: Float64Array,
): Selection {
  const first = problem.cover.helpers.length;
  const chosen = [...fixed];
  columns.forEach((column, index) => {
    for (let copy = 0; copy < values[first + index]; copy++) chosen.push(column);
  });
  return selectionOf(problem, chosen, [...values.subarray(0, first)]);
}

function valuesOf(
  start: Selection,
  { fixed }: Remainder,
  columns: readonly Column[],
  cohorts: readonly Cohort[],
): number[] {
  const copies = new Map<string, number>();
  for (const key of start.columns.map(keyOf)) copies.set(key, (copies.get(key) ?? 0) + 1);
  for (const key of fixed.map(keyOf)) copies.set(key, (copies.get(key) ?? 0) - 1);
  const people = columns.map((column) => copies.get(keyOf(column)) ?? 0);
  const sizes = cohorts.map((cohort) => cohort.columns.reduce((sum, column) => sum + people[column], 0));
  return [...start.helpers, ...people, ...sizes];
}
