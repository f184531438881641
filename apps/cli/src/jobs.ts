import {
  type Conflict,
  findConflict,
  type Limits,
  type Model,
  type Progress,
  type Result,
} from '@rotaguard/ir';
import {
  type Assessment,
  type NoPlan,
  type Plan,
  plan,
  type PlanOptions,
  type PlanProgress,
  type Replan,
  replan,
  type ReplanOptions,
} from '@rotaguard/planner';
import { assessOn, secondsToScore } from '@rotaguard/planner/internal';
import type { Notice, Policy, Scenario } from '@rotaguard/scenario';
import { loadSolver, sharedSolver, type SolverParameters, type SolverName } from './solvers.js';
import { withHelpers } from './threads.js';

export interface JobContext<Report> {
  /** The limits as they stand now. */
  readonly limits: () => Limits;
  /** Says that the work which the time limit covers is over, so that the rest is not cut off. */
  readonly stopClock: () => void;
  readonly report: (progress: Report) => void;
}

/** Options without what cannot be posted to a worker, and with the solver by name. */
type Posted<Options> = Omit<Options, 'solver' | 'signal' | 'onProgress' | 'timeLimit' | 'pool'> & {
  readonly solver: SolverName;
  readonly threads: number;
};

interface Order<Options> {
  readonly scenario: Scenario;
  readonly options: Posted<Options>;
}

export type Rival = Policy & { readonly name: string };

interface SolveOrder {
  readonly model: Model;
  readonly solver: SolverName;
  readonly parameters: SolverParameters;
  readonly relativeGap?: number;
  readonly hasLog?: boolean;
  readonly wantsConflict?: boolean;
}

/** Scoring one roster is slow if it takes longer than both: some seconds, and a share of the time limit. */
const SLOW_SCORING = { seconds: 0.5, share: 0.05 };

/** The work that runs in a worker. */
export const JOBS = {
  /** With `rivals`, the plan is also assessed. */
  plan(
    { scenario, options, rivals }: Order<PlanOptions> & { readonly rivals?: readonly Rival[] },
    job: JobContext<PlanProgress>,
  ): Promise<(Plan & Partial<Assessment>) | NoPlan> {
    const { timeLimit = Infinity } = job.limits();
    return withHelpers(options.threads, timeLimit < Infinity ? Infinity : 1, async (pool) => {
      const solver = await sharedSolver(options.solver);
      const result = await plan(scenario, {
        ...options,
        ...job.limits(),
        solver,
        pool,
        onProgress: job.report,
      });
      if (!result.roster || !rivals) return result;
      job.stopClock();
      // Nobody asked for the comparison with the two-stage roster, so it may not hold up a timed plan for long.
      const isSlow =
        secondsToScore(scenario) > Math.max(SLOW_SCORING.seconds, SLOW_SCORING.share * timeLimit);
      const compared = isSlow ? { ...result, twoStageRoster: undefined } : result;
      return { ...result, ...(await assessOn(pool, scenario, compared, rivals)) };
    });
  },

  replan(
    { scenario, published, options }: Order<ReplanOptions> & { readonly published: Policy },
    job: JobContext<undefined>,
  ): Promise<Replan | NoPlan> {
    job.report(undefined);
    return withHelpers(options.threads, 0, async (pool) => {
      const solver = await sharedSolver(options.solver);
      return replan(scenario, published, { ...options, ...job.limits(), solver, pool });
    });
  },

  async solve(
    { model, solver: name, parameters, relativeGap, hasLog, wantsConflict }: SolveOrder,
    job: JobContext<Progress | string>,
  ): Promise<Result & { conflict?: Conflict }> {
    const solver = await loadSolver(name, parameters);
    const onLog = hasLog ? job.report : undefined;
    const result = await solver.solve(model, { ...job.limits(), relativeGap, onProgress: job.report, onLog });
    if (!wantsConflict || !result.status.startsWith('infeasible')) return result;
    return { ...result, conflict: await findConflict(solver, model, job.limits()) };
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
  | { readonly kind: 'clockStopped' }
  | { readonly kind: 'done'; readonly result: unknown }
  | { readonly kind: 'failed'; readonly error: Error & Notice };
