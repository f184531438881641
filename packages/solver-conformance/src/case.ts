import {
  type Capabilities,
  checkSolution,
  type Limit,
  type Model,
  ModelBuilder,
  type Result,
  type Solved,
  type Solver,
  type Status,
} from '@rotaguard/ir';

/** One thing that every adapter must do. `run` rejects if the solver does not. */
export interface ConformanceCase {
  readonly name: string;
  /** A solver without this capability skips the case. */
  readonly needs?: keyof Capabilities;
  run(solver: Solver): Promise<void>;
}

export function modelOf(describe: (builder: ModelBuilder) => void): Model {
  const builder = new ModelBuilder();
  describe(builder);
  return builder.build();
}

export function objectiveAt({ columns, offset }: Model, values: ArrayLike<number>): number {
  return columns.cost.reduce((total, cost, column) => total + cost * values[column], offset);
}

export function expect(holds: boolean, complaint: string): asserts holds {
  if (!holds) throw new Error(complaint);
}

export function expectClose(what: string, actual: number | undefined, expected: number): void {
  const isClose =
    actual !== undefined && Math.abs(actual - expected) <= 1e-6 * Math.max(1, Math.abs(expected));
  expect(isClose, `${what} is ${actual ?? 'missing'}, but should be ${expected}`);
}

export function expectStatus({ status, rawStatus, limit }: Result, ...allowed: Status[]): void {
  const wanted = allowed.join(' or ');
  expect(allowed.includes(status), `the status is ${status} (${rawStatus}), but should be ${wanted}`);
  const isLimitRight = (status === 'feasible' || status === 'unknown') === (limit !== undefined);
  expect(isLimitRight, `a status of ${status} came with the limit ${limit ?? 'missing'}`);
}

export function expectLimit({ limit }: Result, expected: Limit): void {
  expect(limit === expected, `the limit is ${limit ?? 'missing'}, not ${expected}`);
}

export function expectSolution(model: Model, result: Result): asserts result is Solved {
  const { values, objective, status, rawStatus } = result;
  expect(values !== undefined, `there is no solution; the status is ${status} (${rawStatus})`);
  const violations = checkSolution(model, values);
  expect(violations.length === 0, `the solution is not one: ${violations.at(0)?.message ?? ''}`);
  const isExact = values.every((value, column) => !model.columns.integer[column] || Number.isInteger(value));
  expect(isExact, 'an integer is not exact');
  expectClose('the objective', objective, objectiveAt(model, values));
}

export function expectOptimum(model: Model, result: Result, objective: number): asserts result is Solved {
  expectStatus(result, 'optimal');
  expectSolution(model, result);
  expectClose('the optimum', result.objective, objective);
  expectClose('the bound', result.bound, objective);
}

export async function expectError(name: string, action: () => unknown): Promise<void> {
  let thrown = 'nothing';
  try {
    await action();
  } catch (error) {
    thrown = error instanceof Error ? error.name : String(error);
  }
  expect(thrown === name, `${thrown} was thrown, instead of ${name}`);
}

/** Makes a check for each seed from 1. A failure names its seed. */
export async function forSeeds(count: number, check: (seed: number) => Promise<unknown>): Promise<void> {
  for (let seed = 1; seed <= count; seed++) {
    await check(seed).catch((error: unknown) => {
      throw new Error(`seed ${seed}: ${(error as Error).message}`, { cause: error });
    });
  }
}

/** A case that has a known optimum, or a known lack of one. */
export function known(
  name: string,
  answer: number | Status | Status[],
  describe: (builder: ModelBuilder) => void,
  needs?: keyof Capabilities,
): ConformanceCase {
  return {
    name,
    needs,
    async run(solver) {
      const model = modelOf(describe);
      const result = await solver.solve(model);
      if (typeof answer === 'number') expectOptimum(model, result, answer);
      else expectStatus(result, ...[answer].flat());
    },
  };
}
