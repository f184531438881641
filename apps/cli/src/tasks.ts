// What a thread of the pool can be asked to do.
import type { PlanOptions, Setting, SweepPoint } from '@rotaguard/planner';
import type { Policy, ScenarioInput } from '@rotaguard/scenario';
import { sharedSolver, type SolverName } from './solvers.js';

export { runChunk } from '@rotaguard/risk';

export interface PointTask extends Pick<PlanOptions, 'objective' | 'seed' | 'timeLimit'> {
  readonly input: ScenarioInput;
  readonly setting: Setting;
  readonly baseline?: Policy;
  readonly solver: SolverName;
}

export async function planPoint({ input, setting, baseline, ...options }: PointTask): Promise<SweepPoint> {
  const { sweepPoint } = await import('@rotaguard/planner');
  return sweepPoint(input, setting, baseline, {
    ...options,
    solver: await sharedSolver(options.solver),
  });
}
