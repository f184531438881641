import { Budget, type Limits } from '@rotaguard/ir';
import { range } from '@rotaguard/scenario';

/** What some work may take, as plain data. It ends at whichever of the two comes first. */
export interface Allowance {
  /** Nominal seconds: a count of steps that reads the same on every machine, so that a seed gives one result. */
  readonly seconds: number;
  /** In milliseconds since 1970, which all threads agree on. */
  readonly deadline: number;
}

/** Paces a search, by its work or by the clock. */
export class Effort {
  /** Nominal nanoseconds. Each step of a search adds about what it takes on one core of a desktop computer. */
  spent = 0;
  readonly budget: Budget;
  private readonly allowance: Allowance;
  private readonly started = Date.now();

  constructor(allowance: Allowance, signal?: AbortSignal) {
    this.allowance = allowance;
    this.budget = new Budget({ signal, timeLimit: Math.max(0, allowance.deadline - this.started) / 1000 });
  }

  /** @param seconds The nominal seconds, or `Infinity` to go by the time limit alone. */
  static within({ timeLimit = Infinity, signal }: Limits, seconds = Infinity): Effort {
    return new Effort({ seconds, deadline: Date.now() + 1000 * timeLimit }, signal);
  }

  /** Whether the clock sets the pace. */
  get isTimed(): boolean {
    return this.allowance.seconds === Infinity && this.allowance.deadline < Infinity;
  }

  get signal(): AbortSignal | undefined {
    return this.budget.remaining().signal;
  }

  /** From 0 at the start to 1 or more at the end. */
  progress(): number {
    const { seconds, deadline } = this.allowance;
    if (this.budget.reached() || seconds <= 0) return 1;
    const byClock = deadline === Infinity ? 0 : (Date.now() - this.started) / (deadline - this.started || 1);
    return Math.max(this.spent / 1e9 / seconds, byClock);
  }

  secondsLeft(): number {
    if (this.budget.reached()) return 0;
    return Math.max(
      0,
      Math.min(this.allowance.seconds - this.spent / 1e9, this.budget.remaining().timeLimit),
    );
  }

  /** Whether to go on. Now and then it lets the event loop turn, so that an abort can arrive. */
  async hasMore(): Promise<boolean> {
    return !(await this.budget.poll()) && this.progress() < 1;
  }

  /**
   * Sets aside some of the seconds that are left for `count` searches, which `threads` threads run in turn.
   * Nominal seconds are for each search, whatever the number of threads, and count as spent.
   */
  split(seconds: number, count = 1, threads = 1): Allowance[] {
    const { deadline } = this.allowance;
    const [now, turns] = [Date.now(), Math.ceil(count / threads)];
    const nominalLeft = this.allowance.seconds - this.spent / 1e9;
    const share = Math.min(1, seconds / (this.secondsLeft() || 1));
    const nominal = this.isTimed ? Infinity : Math.max(0, share * nominalLeft);
    if (nominal < Infinity) this.spent += 1e9 * nominal;
    return range(count).map((index) => ({
      seconds: nominal,
      deadline:
        deadline === Infinity
          ? deadline
          : now + (share * (deadline - now) * (1 + Math.floor(index / threads))) / turns,
    }));
  }
}
