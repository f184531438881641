import { type Result, type Solver, UnsupportedError } from '@rotaguard/ir';
import { FAMILIES, type KnownModel } from '../badly-scaled.js';
import { type ConformanceCase, expect, forSeeds } from '../case.js';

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

/** How many of a family's first models the solver proves. Every other one goes through a session. */
export async function countProved(solver: Solver, family: string, seeds: number): Promise<number> {
  let proved = 0;
  await forSeeds(seeds, async (seed) => {
    if (await isProvedRight(solver, FAMILIES[family](seed), seed % 2 === 0 ? 'session' : 'solve')) proved++;
  });
  return proved;
}

export const SCALING_CASES: ConformanceCase[] = Object.keys(FAMILIES).map((family) => ({
  name: `${family} get no wrong proof`,
  async run(solver) {
    await countProved(solver, family, SEEDS);
  },
}));
