import type { Limits } from './solver.js';

const MILLISECONDS_BETWEEN_PAUSES = 100;

/** The running clock of a piece of long work, shared by its steps. */
export class Budget {
  private readonly deadline: number;
  private readonly signal: AbortSignal | undefined;
  private lastPause = performance.now();

  constructor({ timeLimit = Infinity, signal }: Limits = {}) {
    this.deadline = performance.now() + 1000 * timeLimit;
    this.signal = signal;
  }

  /** The limit that has been reached, if any. */
  reached(): 'time' | 'aborted' | undefined {
    if (this.signal?.aborted) return 'aborted';
    return performance.now() >= this.deadline ? 'time' : undefined;
  }

  /** Like `reached`, but now and then lets the event loop turn, so that an abort can arrive. */
  async poll(): Promise<'time' | 'aborted' | undefined> {
    if (this.signal && performance.now() - this.lastPause > MILLISECONDS_BETWEEN_PAUSES) {
      await new Promise((resolve) => setTimeout(resolve));
      this.lastPause = performance.now();
    }
    return this.reached();
  }

  /** Limits for a step that may use a share of the remaining time. */
  remaining(share = 1): { readonly timeLimit: number; readonly signal?: AbortSignal } {
    return {
      timeLimit: (share * Math.max(0, this.deadline - performance.now())) / 1000,
      signal: this.signal,
    };
  }
}
