import { countProved } from '@rotaguard/solver-conformance/internal';
import type { CellContext, Job } from './job.js';

type ScalingJob = Pick<Job, 'solver'> & { family: string; seeds: number };

export function scaling({ family, seeds }: ScalingJob, { solver }: CellContext): Promise<number> {
  return countProved(solver, family, seeds).catch((error: unknown) => {
    throw new Error(`${solver.name}, ${family}, ${(error as Error).message}`);
  });
}
