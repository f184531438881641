import {
  type Capabilities,
  checkSolution,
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

export function expect(holds: boolean, complaint: string): asserts holds {
  if (!holds) throw new Error(complaint);
}

export function expectClose(what: string, actual: number | undefined, expected: number): void {
  const isClose =
    actual !== undefined && Math.abs(actual - expected) <= 1e-6 * Math.max(1, Math.abs(expected));
  expect(isClose, `${what} is ${actual ?? 'missing'}, but should be ${expected}`);
}

export function expectStatus(result: Result, ...allowed: Status[]): void {
  expect(
    allowed.includes(result.status),
    `the status is ${result.status} (${result.rawStatus}), but should be ${allowed.join(' or ')}`,
  );
  const isUnfinished = result.status === 'feasible' || result.status === 'unknown';
  expect(
    isUnfinished === (result.limit !== undefined),
    `a status of ${result.status} came with the limit ${result.limit ?? 'missing'}`,
  );
}

export function expectSolution(model: Model, result: Result): asserts result is Solved {
  expect(
    result.values !== undefined,
    `there is no solution; the status is ${result.status} (${result.rawStatus})`,
  );
  const violations = checkSolution(model, result.values);
  expect(violations.length === 0, `the solution is not one: ${violations.at(0)?.message ?? ''}`);
  expect(
    result.values.every((value, column) => !model.columns.integer[column] || Number.isInteger(value)),
    'an integer is not exact',
  );
  expectClose(
    'the objective',
    result.objective,
    result.values.reduce((sum, value, column) => sum + value * model.columns.cost[column], model.offset),
  );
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
