// What a thread of a pool can be asked to do.
import { type PlanOptions, type Setting, type SweepPoint, sweepPoint } from '@rotaguard/planner';
import type { Policy, ScenarioInput } from '@rotaguard/scenario';
import { sharedSolver, type SolverName } from './solvers.js';

export { runTask } from '@rotaguard/planner';
export { runChunk } from '@rotaguard/risk';

export interface PointTask extends Pick<PlanOptions, 'objective' | 'seed' | 'timeLimit'> {
  readonly input: ScenarioInput;
  readonly setting: Setting;
  readonly baseline?: Policy;
  readonly solver: SolverName;
}

export async function planPoint({ input, setting, baseline, ...options }: PointTask): Promise<SweepPoint> {
  return sweepPoint(input, setting, baseline, { ...options, solver: await sharedSolver(options.solver) });
}
