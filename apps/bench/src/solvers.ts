import { type Expression, ModelBuilder, type Solver, sum } from '@rotaguard/ir';
import { Random, range } from '@rotaguard/scenario';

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
  const random = new Random(1);
  for (const kind of ['continuous', 'integer'] as const) {
    const builder = new ModelBuilder();
    const items = range(16).map(() => builder[kind]('', { upper: 1 }));
    const weighted = (): Expression =>
      sum(
        items,
        items.map(() => 1 + random.below(30)),
      );
    for (let row = 0; row < 3; row++) builder.require(weighted().between(110, 112));
    builder.maximize(weighted());
    await solver.solve(builder.build());
  }
  return solver;
}
