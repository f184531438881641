import { Budget } from '../budget.js';
import { SolverError, UnsupportedError } from '../errors.js';
import type { Model } from '../model.js';
import type { SolveOptions, Statistics } from '../solver.js';
import type { Backend, BackendSession, RawResult } from './backend.js';
import { answerDirectly } from './request.js';

/** One call of `solve`, which may run the backend several times within its limits. */
export class Job {
  readonly budget: Budget;
  /** The first error that was forgiven. */
  fault: Error | undefined;
  private readonly backend: Backend;
  private readonly model: Model;
  private readonly onLog: SolveOptions['onLog'];
  private readonly live: (() => BackendSession) | undefined;
  private readonly started = performance.now();
  private counts: Omit<Statistics, 'seconds'> = { runs: 0 };

  /** @param live The backend's own copy of `model`. */
  constructor(backend: Backend, model: Model, options: SolveOptions, live?: () => BackendSession) {
    this.backend = backend;
    this.model = model;
    this.budget = new Budget(options);
    this.onLog = options.onLog;
    this.live = live;
  }

  get statistics(): Statistics {
    return { seconds: (performance.now() - this.started) / 1000, ...this.counts };
  }

  log(line: string): void {
    this.onLog?.(line);
  }

  async run(model: Model, given: SolveOptions): Promise<RawResult> {
    const { signal, timeLimit: left } = this.budget.remaining();
    const timeLimit = Math.min(left, given.timeLimit ?? Infinity);
    const options: SolveOptions = {
      ...given,
      signal,
      timeLimit: timeLimit < Infinity ? timeLimit : undefined,
      start: this.backend.capabilities.warmStart ? given.start : undefined,
      partialStart: undefined,
      onLog: this.onLog,
    };
    const answer = answerDirectly(model, options);
    if (answer) return answer;
    const raw = await (model === this.model && this.live
      ? this.live().solve(options)
      : this.backend.solve(model, options));
    const add = (key: 'iterations' | 'nodes'): number | undefined =>
      raw[key] === undefined ? this.counts[key] : raw[key] + (this.counts[key] ?? 0);
    this.counts = { runs: this.counts.runs + 1, iterations: add('iterations'), nodes: add('nodes') };
    return raw;
  }

  /** For a run on numbers that the solver may well choke on, where there are other ways to try. */
  readonly forgive = (error: unknown): RawResult => {
    if (!(error instanceof SolverError || error instanceof UnsupportedError)) throw error;
    this.fault ??= error;
    return { status: 'unknown', limit: 'numerics', rawStatus: error.message };
  };
}
