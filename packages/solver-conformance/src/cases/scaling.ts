import { type Result, type Solver, UnsupportedError } from '@rotaguard/ir';
import { FAMILIES, type KnownModel } from '../badly-scaled.js';
import { type ConformanceCase, expect } from '../case.js';

const SEEDS = 8;

/** Whether the solver proved the known answer. It may decline, but this throws if anything that it claims is false. */
export async function isProvedRight(
  solver: Solver,
  { model, optimum }: KnownModel,
  way: 'solve' | 'session',
): Promise<boolean> {
  const session = way === 'session' ? solver.open(model) : undefined;
  let result: Result;
  try {
    result = await (session ? session.solve({ timeLimit: 20 }) : solver.solve(model, { timeLimit: 20 }));
  } catch (error) {
    if (error instanceof UnsupportedError) return false;
    throw error;
  } finally {
    session?.dispose();
  }

  const { status, objective, bound } = result;
  const claim = `${status}, with the objective ${objective ?? 'missing'} and the bound ${bound}`;
  if (optimum === undefined) {
    expect(status === 'unknown' || status.startsWith('infeasible'), `an infeasible model is ${claim}`);
    return status !== 'unknown';
  }
  const sign = model.sense === 'minimize' ? 1 : -1;
  const smallestCost = Math.min(...model.columns.cost.map(Math.abs).filter(Boolean));
  const margin = 2e-6 * Math.abs(optimum === 0 && smallestCost < Infinity ? smallestCost : optimum);
  const excess = sign * ((objective ?? sign * Infinity) - optimum);
  const isTrue =
    status === 'optimal' ? Math.abs(excess) <= margin : result.limit !== undefined && excess >= -margin;
  expect(
    isTrue && sign * (bound - optimum) <= margin,
    `the optimum is ${optimum}, but the result is ${claim}`,
  );
  return status === 'optimal';
}

export const SCALING_CASES: ConformanceCase[] = Object.entries(FAMILIES).map(([family, make]) => ({
  name: `${family} get no wrong proof`,
  async run(solver) {
    for (let seed = 1; seed <= SEEDS; seed++) {
      await isProvedRight(solver, make(seed), seed % 2 === 0 ? 'session' : 'solve').catch(
        (error: unknown) => {
          throw new Error(`seed ${seed}: ${(error as Error).message}`, { cause: error });
        },
      );
    }
  },
}));
