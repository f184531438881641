import type { Solver } from '@rotaguard/ir';
import { cache } from '@rotaguard/scenario/internal';

export type SolverParameters = Readonly<Record<string, string | number | boolean>>;

/** Each adapter is loaded only when asked for, since only HiGHS is installed with the command. */
const SOLVERS = {
  highs: {
    needs: 'highs',
    load: async (parameters) => (await import('@rotaguard/solver-highs')).loadHighs({ parameters }),
  },
  glpk: { needs: 'glpk.js@5', load: async () => (await import('@rotaguard/solver-glpk')).loadGlpk() },
  cpsat: {
    needs: 'or-tools-wasm@0.9',
    load: async (parameters) =>
      (await import('@rotaguard/solver-cpsat')).loadCpSat({ parameters: parameters as never }),
  },
} satisfies Record<string, { needs: string; load: (parameters?: SolverParameters) => Promise<Solver> }>;

export type SolverName = keyof typeof SOLVERS;
export const SOLVER_NAMES = Object.keys(SOLVERS);

export async function loadSolver(name: SolverName, parameters?: SolverParameters): Promise<Solver> {
  const { needs, load } = SOLVERS[name];
  try {
    return await load(parameters);
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.endsWith('MODULE_NOT_FOUND')) throw error;
    // Imported here, so that a worker starts without the readers of files.
    return (await import('./exit.js')).misuse('usage.solver', { solver: name, needs });
  }
}

const loaded = cache<Promise<Solver>>();

/** This thread's own solver, with no parameters. */
export function sharedSolver(name: SolverName): Promise<Solver> {
  return loaded(name, () => loadSolver(name));
}
