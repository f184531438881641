import {
  Budget,
  defineSolver,
  type EditableSolver,
  type Model,
  type RawResult,
  type SolveOptions,
  SolverError,
} from '@rotaguard/ir';
import type { LP, Options, Result } from 'glpk.js/node';
import { columnKey, rowKey, toProblem } from './translate.js';

const STATUSES: Record<number, Pick<RawResult, 'status' | 'rawStatus'>> = {
  1: { status: 'unknown', rawStatus: 'GLP_UNDEF' },
  2: { status: 'feasible', rawStatus: 'GLP_FEAS' },
  3: { status: 'unknown', rawStatus: 'GLP_INFEAS' },
  4: { status: 'infeasible', rawStatus: 'GLP_NOFEAS' },
  5: { status: 'optimal', rawStatus: 'GLP_OPT' },
  6: { status: 'unbounded', rawStatus: 'GLP_UNBND' },
};

const MESSAGES = { none: 0, all: 3 };

/** GLPK counts its time limit in milliseconds, in 32 bits. */
const LONGEST_TIME_LIMIT = 2e6;

export interface GlpkOptions {
  /** In Node: where a copy of glpk.js's `dist/glpk.js` is, as a URL or a path, with `glpk.wasm` beside it. */
  readonly moduleUrl?: string;
}

/** Either build of glpk.js. */
export interface Instance {
  solve(problem: LP, options: Options): Result | Promise<Result>;
}

export type Log = SolveOptions['onLog'];

/** @param load Is told where the instance's output should go at any time, if it can send it there. */
export async function solverOn(
  load: (logNow: () => Log) => Promise<Instance>,
  hasLog: boolean,
): Promise<EditableSolver> {
  let log: Log;
  let instance: Instance | undefined = await load(() => log);
  let queue: Promise<unknown> = Promise.resolve();

  async function run(problem: LP, presol: boolean, budget: Budget, mipgap = 0): Promise<Result['result']> {
    const glpk = (instance ??= await load(() => log));
    const tmlim = Math.min(LONGEST_TIME_LIMIT, budget.remaining().timeLimit + 0.002);
    try {
      return (
        await glpk.solve(problem, { msglev: log ? MESSAGES.all : MESSAGES.none, presol, tmlim, mipgap })
      ).result;
    } catch (error) {
      // GLPK answers any internal fault by aborting, after which its memory cannot be trusted.
      instance = undefined;
      throw new SolverError(`GLPK failed: ${String(error)}`, { cause: error });
    }
  }

  function solveInTurn(model: Model, options: SolveOptions): Promise<RawResult> {
    const budget = new Budget(options);
    const answer = queue.then((): RawResult | Promise<RawResult> => {
      const limit = budget.reached();
      log = hasLog ? options.onLog : undefined;
      return limit
        ? { status: 'unknown', limit, rawStatus: 'not started' }
        : solve(model, { ...options, timeLimit: options.timeLimit && budget.remaining().timeLimit });
    });
    queue = answer.catch(() => undefined).then(() => (log = undefined));
    return answer;
  }

  async function solve(
    model: Model,
    { timeLimit, relativeGap, presolve = true }: SolveOptions,
  ): Promise<RawResult> {
    const problem = toProblem(model);
    const budget = new Budget({ timeLimit });
    // GLPK does not say that it ran out of time, and by our clock it may stop a little early.
    const isOutOfTime = (): boolean => budget.remaining().timeLimit < 0.05 * (timeLimit ?? 0);
    const isInteger = model.columns.integer.includes(1);
    const relax = (): Promise<Result['result']> => run({ ...problem, generals: [] }, false, budget);

    // On an infeasible model, integer presolve can tighten an open bound for ever. The relaxation finds those first.
    if (isInteger && (model.columns.lower.includes(-Infinity) || model.columns.upper.includes(Infinity))) {
      const ending = STATUSES[(await relax()).status];
      if (ending.status === 'infeasible') return ending;
      if (ending.status === 'unbounded') return { ...ending, status: 'infeasible-or-unbounded' };
    }
    // Presolve is the only way to have the model scaled, and an integer solve does not start without it.
    const isPresolved = presolve || isInteger;
    let answer = await run(problem, isPresolved, budget, relativeGap);
    if (isPresolved && STATUSES[answer.status].status === 'unknown' && !isOutOfTime()) {
      // Presolve does not say why there is no optimum. The plain simplex method does.
      const relaxed = await relax();
      if (!isInteger || STATUSES[relaxed.status].status === 'infeasible') answer = relaxed;
    }

    const { status, rawStatus } = STATUSES[answer.status];
    const { vars, dual, z } = answer;
    const limit = isOutOfTime() ? 'time' : status === 'feasible' && relativeGap ? 'gap' : 'numerics';
    return {
      status,
      rawStatus,
      limit: status === 'optimal' ? undefined : limit,
      values:
        status === 'optimal' || status === 'feasible'
          ? model.columns.cost.map((_, column) => vars[columnKey(column)])
          : undefined,
      duals: status === 'optimal' && dual ? model.rows.lower.map((_, row) => dual[rowKey(row)]) : undefined,
      // GLPK keeps its bound to itself, but stopping at a gap implies one.
      bound:
        limit === 'gap'
          ? z - (model.sense === 'minimize' ? 1 : -1) * (relativeGap ?? 0) * Math.abs(z)
          : undefined,
    };
  }

  return defineSolver({
    name: 'GLPK',
    capabilities: {
      mixedInteger: true,
      warmStart: false,
      relativeGap: true,
      absoluteGap: false,
      interrupt: false,
      progress: false,
      unfinishedBound: false,
      log: hasLog,
    },
    solve: solveInTurn,
  });
}
