import type { Limit } from '@rotaguard/ir';
import type { MasterContext } from '../context.js';
import { type Column, keyOf, type Solution, solutionOf } from '../problem/columns.js';
import { cutoffFor } from '../problem/precision.js';
import type { Problem } from '../problem/problem.js';
import type { Subproblem } from '../problem/subproblem.js';
import { TUNING } from '../tuning.js';
import { type Aggregate, withAggregates } from './aggregates.js';
import { type Costing, Master } from './master.js';

export interface IntegerOptions extends Omit<Costing, 'scale'> {
  /** A solution made of the subproblem's fixed columns and some of those given. */
  readonly start?: Solution;
  /** About what the optimum costs, which says how small a gap is enough. */
  readonly expectedCost?: number;
  readonly aggregates?: readonly Aggregate[];
  readonly presolve?: boolean;

  readonly timeLimit?: number;
  readonly onSolution?: (solution: Solution) => void;
}

export interface IntegerResult {
  readonly solution?: Solution;
  /** No solution from these columns costs less. */
  readonly bound: number;
  readonly limit?: Limit;
}

/** Solves the integer master over some columns. */
export async function solveInteger(
  { problem, solver, effort }: MasterContext,
  subproblem: Subproblem,
  columns: readonly Column[],
  {
    start,
    expectedCost = 0,
    aggregates = [],
    presolve,

    timeLimit = Infinity,
    onSolution,
    ...costing
  }: IntegerOptions = {},
): Promise<IntegerResult> {
  const { scale } = problem.precision;
  const master = new Master(problem, subproblem, { ...costing, scale }, 'integer');
  const patterns = columns.map((column) => master.variable(column));

  const model = master.model(
    [...master.coverVariables(), ...withAggregates(patterns, aggregates, master.rowCount)],
    aggregates.length,
  );
  const read = (values: Float64Array): Solution => solutionFrom(problem, subproblem, columns, values);
  const result = await solver.solve(model, {
    signal: effort.signal,
    timeLimit: Math.min(timeLimit, effort.budget.remaining().timeLimit),
    presolve,
    absoluteGap: solver.capabilities.absoluteGap
      ? 0.99 * scale * (expectedCost - cutoffFor(problem.precision, expectedCost))
      : 0,
    start:
      start && solver.capabilities.warmStart ? valuesOf(start, subproblem, columns, aggregates) : undefined,
    onProgress: onSolution && (({ values }) => values && onSolution(read(values))),
  });
  effort.spent += TUNING.nanoseconds.integerColumn * columns.length;
  return {
    solution: result.values && read(result.values),
    bound: result.bound / scale + master.rebate + subproblem.fixedCost,
    limit: result.limit === 'gap' ? undefined : result.limit,
  };
}

function solutionFrom(
  problem: Problem,
  { fixed }: Subproblem,
  columns: readonly Column[],
  values: Float64Array,
): Solution {
  const first = problem.cover.variables.length;
  const chosen = [...fixed];
  columns.forEach((column, index) => {
    for (let copy = 0; copy < values[first + index]; copy++) chosen.push(column);
  });
  return solutionOf(problem, chosen, [...values.subarray(0, first)]);
}

function valuesOf(
  start: Solution,
  { fixed }: Subproblem,
  columns: readonly Column[],
  aggregates: readonly Aggregate[],
): number[] {
  const copies = new Map<string, number>();
  for (const key of start.columns.map(keyOf)) copies.set(key, (copies.get(key) ?? 0) + 1);
  for (const key of fixed.map(keyOf)) copies.set(key, (copies.get(key) ?? 0) - 1);
  const people = columns.map((column) => copies.get(keyOf(column)) ?? 0);
  const sizes = aggregates.map((aggregate) =>
    aggregate.columns.reduce((sum, column) => sum + people[column], 0),
  );
  return [...start.coverValues, ...people, ...sizes];
}
