import type { Limits, Model, Progress, Result } from '@rotaguard/ir';
import {
  type NoPlan,
  type Plan,
  plan,
  type PlanOptions,
  type PlanProgress,
  type Replan,
  replan,
  type ReplanOptions,
} from '@rotaguard/planner';
import type { Policy, Scenario } from '@rotaguard/scenario';
import { loadSolver, type SolverName } from './solvers.js';

export interface JobContext<Report> {
  /** The limits as they stand now. */
  readonly limits: () => Limits;
  readonly report: (progress: Report) => void;
}

/** Options without what cannot be posted to a worker, and with the solver by name. */
type Posted<Options> = Omit<Options, 'solver' | 'signal' | 'onProgress' | 'timeLimit'> & {
  readonly solver: SolverName;
};

/** The work that runs in a worker. */
export const JOBS = {
  async plan(
    input: { scenario: Scenario; options: Posted<PlanOptions> },
    job: JobContext<PlanProgress>,
  ): Promise<Plan | NoPlan> {
    const solver = await loadSolver(input.options.solver);
    return plan(input.scenario, { ...input.options, ...job.limits(), solver, onProgress: job.report });
  },

  async replan(
    input: { scenario: Scenario; published: Policy; options: Posted<ReplanOptions> },
    job: JobContext<undefined>,
  ): Promise<Replan | NoPlan> {
    job.report(undefined);
    const solver = await loadSolver(input.options.solver);
    return replan(input.scenario, input.published, { ...input.options, ...job.limits(), solver });
  },

  async solve(input: { model: Model; solver: SolverName }, job: JobContext<Progress>): Promise<Result> {
    const solver = await loadSolver(input.solver);
    return solver.solve(input.model, { ...job.limits(), onProgress: job.report });
  },
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobProgress<Name extends JobName> = Parameters<Parameters<(typeof JOBS)[Name]>[1]['report']>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export interface JobOrder {
  readonly name: JobName;
  readonly input: unknown;
  /** In milliseconds since 1970. */
  readonly deadline: number;
  /** Becomes 1 on Ctrl-C. */
  readonly stop: Int32Array;
}

export type JobMessage =
  | { readonly kind: 'progress'; readonly progress: unknown }
  | { readonly kind: 'done'; readonly result: unknown }
  | { readonly kind: 'failed'; readonly error: Pick<Error, 'name' | 'message' | 'stack'> };
