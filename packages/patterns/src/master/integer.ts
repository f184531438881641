import type { Limit, Limits, Model, Result, Solver } from '@rotaguard/ir';
import type { MasterContext } from '../context.js';
import { type Column, keyOf, type Solution, solutionOf } from '../problem/columns.js';
import { cutoffFor } from '../problem/precision.js';
import type { Problem } from '../problem/problem.js';
import type { Subproblem } from '../problem/subproblem.js';
import { TUNING } from '../tuning.js';
import { type Cohort, withCohorts } from './cohorts.js';
import { type Costing, Master } from './master.js';

export interface IntegerOptions extends Omit<Costing, 'scale'> {
  /** A solution made of the subproblem's fixed columns and some of those given. */
  readonly start?: Solution;
  /** About what the optimum costs, which says how small a gap is enough. */
  readonly expectedCost?: number;
  readonly cohorts?: readonly Cohort[];
  readonly presolve?: boolean;
  /** Set if the relaxation is likely to have a whole optimum, which takes far less time to find. */
  readonly isLikelyWhole?: boolean;
  /** If given, the other days keep the start's rooms. The columns must then differ from the start on these alone. */
  readonly days?: ReadonlySet<number>;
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
    cohorts = [],
    presolve,
    isLikelyWhole,
    days,
    timeLimit = Infinity,
    onSolution,
    ...costing
  }: IntegerOptions = {},
): Promise<IntegerResult> {
  const { scale } = problem.precision;
  const master = new Master(problem, subproblem, { ...costing, scale }, 'integer');
  const patterns = columns.map((column) => master.variable(column));
  const { rows, links } = problem.cover;
  const own = master.coverVariables().map((variable, index) => {
    const row = variable.rows[0];
    const isKept = start && days && row >= links && !days.has(rows[row].day);
    return isKept
      ? { ...variable, lower: start.coverValues[index], upper: start.coverValues[index] }
      : variable;
  });
  const model = master.model([...own, ...withCohorts(patterns, cohorts, master.rowCount)], cohorts.length);
  const read = (values: Float64Array): Solution => solutionFrom(problem, subproblem, columns, values);
  const limits = (): Limits => ({
    signal: effort.signal,
    timeLimit: Math.min(timeLimit, effort.budget.remaining().timeLimit),
  });

  const relaxed = isLikelyWhole ? await wholeOptimum(solver, model, limits().timeLimit) : undefined;
  const result =
    relaxed ??
    (await solver.solve(model, {
      ...limits(),
      presolve,
      absoluteGap: solver.capabilities.absoluteGap
        ? 0.99 * scale * (expectedCost - cutoffFor(problem.precision, expectedCost))
        : 0,
      start:
        start && solver.capabilities.warmStart ? valuesOf(start, subproblem, columns, cohorts) : undefined,
      onProgress: onSolution && (({ values }) => values && onSolution(read(values))),
    }));
  effort.spent += TUNING.nanoseconds.integerColumn * columns.length;
  return {
    solution: result.values && read(result.values),
    bound: result.bound / scale + master.rebate + subproblem.fixedCost,
    limit: result.limit === 'gap' ? undefined : result.limit,
  };
}

/** The optimum of a model's relaxation, if it is whole. It is over too soon to be worth listening for a signal. */
async function wholeOptimum(solver: Solver, model: Model, timeLimit?: number): Promise<Result | undefined> {
  const columns = { ...model.columns, integer: new Uint8Array(model.columns.integer.length) };
  const result = await solver.solve({ ...model, columns }, { timeLimit, presolve: false });
  const { status, values } = result;
  if (status !== 'optimal') return undefined;
  const isWhole = values.every((value) => Math.abs(value - Math.round(value)) < 1e-7);
  return isWhole ? { ...result, values: values.map(Math.round) } : undefined;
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
  cohorts: readonly Cohort[],
): number[] {
  const copies = new Map<string, number>();
  for (const key of start.columns.map(keyOf)) copies.set(key, (copies.get(key) ?? 0) + 1);
  for (const key of fixed.map(keyOf)) copies.set(key, (copies.get(key) ?? 0) - 1);
  const people = columns.map((column) => copies.get(keyOf(column)) ?? 0);
  const sizes = cohorts.map((cohort) => cohort.columns.reduce((sum, column) => sum + people[column], 0));
  return [...start.coverValues, ...people, ...sizes];
}
