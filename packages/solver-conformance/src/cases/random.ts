import { type Model, type Solver, sum } from '@rotaguard/ir';
import {
  type ConformanceCase,
  expect,
  expectClose,
  expectOptimum,
  expectSolution,
  expectStatus,
  modelOf,
} from '../case.js';
import { bruteForce, dualBound, randomModel } from '../random.js';

const SEEDS = Array.from({ length: 150 }, (_, index) => index + 1);

function seeded(
  name: string,
  check: (solver: Solver, seed: number) => Promise<void>,
  needs?: ConformanceCase['needs'],
): ConformanceCase {
  return {
    name,
    needs,
    async run(solver) {
      for (const seed of SEEDS) {
        await check(solver, seed).catch((error: unknown) => {
          throw new Error(`seed ${seed}: ${(error as Error).message}`, { cause: error });
        });
      }
    },
  };
}

/** The least total by which the rows of an LP must be broken. */
function leastViolation({ columns, rows }: Model): Model {
  return modelOf((m) => {
    const activities = Array.from(rows.lower, () => sum([]));
    columns.cost.forEach((_, column) => {
      const variable = m.continuous('', { lower: columns.lower[column], upper: columns.upper[column] });
      for (let entry = columns.starts[column]; entry < columns.starts[column + 1]; entry++) {
        activities[columns.rowIndices[entry]] = activities[columns.rowIndices[entry]].plus(
          variable.times(columns.coefficients[entry]),
        );
      }
    });
    const slacks = activities.map((activity, row) => {
      const [up, down] = [m.continuous(), m.continuous()];
      m.require(activity.plus(up).minus(down).between(rows.lower[row], rows.upper[row]));
      return up.plus(down);
    });
    m.minimize(sum(slacks));
  });
}

/** Solves an LP, and returns its optimum only once duality has confirmed it, or confirmed that there is none. */
async function certifiedOptimum(solver: Solver, model: Model): Promise<number | undefined> {
  const result = await solver.solve(model);
  expectStatus(result, 'optimal', 'infeasible');
  if (result.status === 'infeasible') {
    expect(
      ((await certifiedOptimum(solver, leastViolation(model))) ?? 0) > 1e-7,
      'a feasible LP was called infeasible',
    );
    return undefined;
  }
  expectSolution(model, result);
  expectClose('the bound from the duals', result.duals && dualBound(model, result.duals), result.objective);
  return result.objective;
}

function matchesBruteForce(kind: 'integer' | 'mixed'): (solver: Solver, seed: number) => Promise<void> {
  return async (solver, seed) => {
    const model = randomModel(seed, kind);
    const [result, optimum] = [await solver.solve(model), bruteForce(model)];
    if (optimum === undefined) expectStatus(result, 'infeasible');
    else expectOptimum(model, result, optimum);
  };
}

/** Each answer is held against an independent one, so all adapters that pass agree with each other. */
export const RANDOM_CASES: ConformanceCase[] = [
  seeded('random LPs are confirmed by duality', async (solver, seed) => {
    await certifiedOptimum(solver, randomModel(seed, 'continuous'));
  }),
  seeded('random integer models match brute force', matchesBruteForce('integer')),
  seeded(
    'random mixed models match the best LP over all their integer points',
    matchesBruteForce('mixed'),
    'mixedInteger',
  ),
];
