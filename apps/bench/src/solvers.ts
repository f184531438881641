import { setTimeout } from 'node:timers/promises';
import { type Expression, ModelBuilder, type Solver, sum } from '@rotaguard/ir';
import { Random, range } from '@rotaguard/scenario';

const LOADERS = {
  highs: async () => (await import('@rotaguard/solver-highs')).loadHighs(),
  glpk: async () => (await import('@rotaguard/solver-glpk')).loadGlpk(),
  cpsat: async () => (await import('@rotaguard/solver-cpsat')).loadCpSat(),
} satisfies Record<string, () => Promise<Solver>>;

export type SolverName = keyof typeof LOADERS;
export const SOLVER_LABELS: Record<SolverName, string> = { highs: 'HiGHS', glpk: 'GLPK', cpsat: 'CP-SAT' };

const IDLE_MILLISECONDS = 40;

/** With whole weights from `least` to `most`. */
export function randomSum(random: Random, items: Expression[], least: number, most: number): Expression {
  const weights = items.map(() => least + random.below(most - least + 1));
  return sum(items, weights);
}

/** Loads a solver, and solves a toy LP and a toy integer model, since WebAssembly is compiled as it is first used. */
export async function loadSolver(name: SolverName): Promise<Solver> {
  const solver = await LOADERS[name]();
  const random = new Random(1);
  for (const kind of ['continuous', 'integer'] as const) {
    const builder = new ModelBuilder();
    const items = range(16).map(() => builder[kind]('', { upper: 1 }));
    for (let row = 0; row < 3; row++) builder.require(randomSum(random, items, 1, 30).between(110, 112));
    builder.maximize(randomSum(random, items, 1, 30));
    await solver.solve(builder.build());
  }
  await untilIdle();
  return solver;
}

/** V8 optimises that WebAssembly on other threads, which would take the processor from whatever is timed next. */
async function untilIdle(): Promise<void> {
  for (let busy = Infinity; busy > 0.2 * IDLE_MILLISECONDS;) {
    const before = process.cpuUsage();
    await setTimeout(IDLE_MILLISECONDS);
    const { user, system } = process.cpuUsage(before);
    busy = (user + system) / 1000;
  }
}
