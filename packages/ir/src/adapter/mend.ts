import type { Budget } from '../budget.js';
import { checkSolution } from '../check.js';
import { direction, type Model } from '../model.js';
import type { Result, SolveOptions } from '../solver.js';
import type { Backend, RawResult } from './backend.js';
import { solveMagnified } from './magnify.js';
import { roundIntegers, verify } from './verify.js';

const MOST_EXTRA_SOLVES = 200;

/**
 * Verifies a claim, and mends the one common way in which it is wrong.
 *
 * In `x ≤ 1e6·b`, a solver takes `b = 1e-6` for zero and lets `x` be 1. Such an answer is not a solution, but
 * solving again with `b` below, at and above its value shuts that door and loses nothing.
 */
export async function verifyOrMend(
  backend: Backend,
  original: Model,
  claim: RawResult,
  options: SolveOptions,
  budget: Budget,
): Promise<Result> {
  let extraSolves = 0;

  async function settle(model: Model, raw: RawResult): Promise<Result> {
    const result = verify(model, raw, options);
    if (result.values || !raw.values || budget.reached() || extraSolves >= MOST_EXTRA_SOLVES) return result;
    const values = roundIntegers(model, raw.values);
    const column = blame(model, values);
    if (column === undefined) return result;

    const parts: Result[] = [];
    for (const part of split(model, column, values[column])) {
      extraSolves++;
      const limit = budget.reached();
      const partOptions = { ...options, ...budget.remaining(), start: undefined, onProgress: undefined };
      const answer: RawResult = limit
        ? { status: 'unknown', limit, bound: result.bound, rawStatus: raw.rawStatus }
        : await solveMagnified(backend, part, partOptions);
      parts.push(await settle(part, answer));
    }
    return verify(model, unite(model, parts, raw.rawStatus), options);
  }
  return settle(original, claim);
}

/** The unfixed integer with the largest coefficient in a broken row. */
function blame(model: Model, values: Float64Array): number | undefined {
  const { integer, lower, upper, starts, rowIndices, coefficients } = model.columns;
  const broken = new Set(
    checkSolution(model, values).flatMap(({ kind, index }) => (kind === 'row' ? [index] : [])),
  );
  let culprit: number | undefined;
  let largest = 0;
  for (let column = 0; column < values.length; column++) {
    if (!integer[column] || lower[column] === upper[column]) continue;
    for (let entry = starts[column]; entry < starts[column + 1]; entry++) {
      if (broken.has(rowIndices[entry]) && Math.abs(coefficients[entry]) > largest) {
        [culprit, largest] = [column, Math.abs(coefficients[entry])];
      }
    }
  }
  return culprit;
}

function split(model: Model, column: number, value: number): Model[] {
  const { columns } = model;
  const [least, most] = [columns.lower[column], columns.upper[column]];
  const ranges = [
    [least, value - 1],
    [value, value],
    [value + 1, most],
  ];
  return ranges
    .filter(([lower, upper]) => least <= lower && lower <= upper && upper <= most)
    .map(([lower, upper]) => ({
      ...model,
      columns: {
        ...columns,
        lower: columns.lower.with(column, lower),
        upper: columns.upper.with(column, upper),
      },
    }));
}

/** The best solution and the weakest bound of the parts. */
function unite(model: Model, parts: readonly Result[], rawStatus: string): RawResult {
  if (parts.every(({ status }) => status === 'infeasible')) return { status: 'infeasible', rawStatus };
  const sign = direction(model);
  const solved = parts.filter((part) => part.values !== undefined);
  return {
    status: 'unknown',
    limit: parts.find(({ limit }) => limit)?.limit,
    values: solved.sort((a, b) => sign * (a.objective - b.objective)).at(0)?.values,
    bound: sign * Math.min(...parts.map(({ bound }) => sign * bound)),
    rawStatus,
  };
}
