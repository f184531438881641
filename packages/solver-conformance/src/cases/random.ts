import { type Model, type Solver, sum } from '@rotaguard/ir';
import {
  type ConformanceCase,
  expect,
  expectClose,
  expectOptimum,
  expectSolution,
  expectStatus,
  forSeeds,
  modelOf,
} from '../case.js';
import { bruteForce, dualBound, matrixOf, randomModel } from '../random.js';

const SEEDS = 150;

/** The least total by which the rows of an LP must be broken. */
function leastViolation(model: Model): Model {
  const { columns, rows } = model;
  return modelOf((m) => {
    const variables = Array.from(columns.lower, (lower, at) =>
      m.continuous('', { lower, upper: columns.upper[at] }),
    );
    const slacks = matrixOf(model).map((entries, row) => {
      const [up, down] = [m.continuous(), m.continuous()];
      m.require(sum(variables, entries).plus(up).minus(down).between(rows.lower[row], rows.upper[row]));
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
    const violation = (await certifiedOptimum(solver, leastViolation(model))) ?? 0;
    expect(violation > 1e-7, 'a feasible LP was called infeasible');
    return undefined;
  }
  expectSolution(model, result);
  expectClose('the bound from the duals', result.duals && dualBound(model, result.duals), result.objective);
  return result.objective;
}

function matchBruteForce(solver: Solver, kind: 'integer' | 'mixed'): Promise<void> {
  return forSeeds(SEEDS, async (seed) => {
    const model = randomModel(seed, kind);
    const [result, optimum] = [await solver.solve(model), bruteForce(model)];
    if (optimum === undefined) expectStatus(result, 'infeasible');
    else expectOptimum(model, result, optimum);
  });
}

/** Each answer is held against an independent one, so all adapters that pass agree with each other. */
export const RANDOM_CASES: ConformanceCase[] = [
  {
    name: 'random LPs are confirmed by duality',
    run: (solver) => forSeeds(SEEDS, (seed) => certifiedOptimum(solver, randomModel(seed, 'continuous'))),
  },
  { name: 'random integer models match brute force', run: (solver) => matchBruteForce(solver, 'integer') },
  {
    name: 'random mixed models match the best LP over all their integer points',
    needs: 'mixedInteger',
    run: (solver) => matchBruteForce(solver, 'mixed'),
  },
];
