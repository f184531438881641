import { ModelBuilder, type Solver, sum } from '@rotaguard/ir';

const LOADERS = {
  highs: async () => (await import('@rotaguard/solver-highs')).loadHighs(),
  glpk: async () => (await import('@rotaguard/solver-glpk')).loadGlpk(),
  cpsat: async () => (await import('@rotaguard/solver-cpsat')).loadCpSat(),
} satisfies Record<string, () => Promise<Solver>>;

export type SolverName = keyof typeof LOADERS;
export const SOLVER_LABELS: Record<SolverName, string> = { highs: 'HiGHS', glpk: 'GLPK', cpsat: 'CP-SAT' };

/** Loads a solver, and solves a toy LP and a toy integer model, since WebAssembly is compiled as it is first used. */
export async function loadSolver(name: SolverName): Promise<Solver> {
  const solver = await LOADERS[name]();
  for (const kind of ['continuous', 'integer'] as const) {
    const builder = new ModelBuilder();
    const items = [0, 1, 2, 3].map(() => builder[kind]('', { upper: 3 }));
    builder.require(sum(items, [5, 7, 4, 3]).atMost(23));
    builder.require(sum(items, [2, 3, 7, 5]).atMost(19));
    builder.maximize(sum(items, [8, 11, 9, 6]));
    await solver.solve(builder.build(), { presolve: false });
  }
  return solver;
}
