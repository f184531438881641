import { Budget, SolverError } from '@rotaguard/ir';

/** The two parts of or-tools-wasm that are used: each one's module, its object, and a call that makes it load. */
export const RUNTIMES = {
  sat: {
    module: 'or-tools-wasm/cp-sat',
    object: 'CpSat',
    firstCall: ['solve', new Uint8Array(), { numWorkers: 8 }],
  },
  linear: {
    module: 'or-tools-wasm/mp-solver',
    object: 'MPSolver',
    firstCall: ['solveModelRequest', { model: {}, solverType: 2 }],
  },
} as const;
export type RuntimeName = keyof typeof RUNTIMES;

/** Calls a method of a runtime's object, with plain data. */
export type Call = (method: string, ...args: unknown[]) => Promise<unknown>;

export interface Connection {
  readonly call: Call;
  /** Present if the runtime lives in another process, which can be ended and whose output can be read. */
  readonly end?: () => void;
  readonly hasEnded?: () => boolean;
  onLog?: (line: string) => void;
}

/** How far past its time limit some work may run before it is given up. */
const GRACE = { seconds: 0.7, share: 0.05 };

/** One runtime, which does one thing at a time. Limits hold while work waits for its turn. */
export class Runtime {
  private readonly name: RuntimeName;
  private readonly connect: (name: RuntimeName) => Connection;
  private connection: Connection | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(name: RuntimeName, connect: Runtime['connect']) {
    this.name = name;
    this.connect = connect;
  }

  /** Resolves to nothing if a limit came first. Rejects with `SolverError`. */
  use<Answer>(
    { budget = new Budget(), onLog }: { budget?: Budget } & Pick<Connection, 'onLog'>,
    work: (call: Call) => Promise<Answer>,
  ): Promise<Answer | undefined> {
    const turn = this.queue.then(() => this.loaded());
    const answer = within(turn, budget, 0).then(async (connection) => {
      if (!connection || budget.reached()) return undefined;
      connection.onLog = onLog;
      const grace = GRACE.seconds + GRACE.share * budget.remaining().timeLimit;
      const running = work(connection.call).finally(() => (connection.onLog = undefined));
      const result = await (connection.end ? within(running, budget, grace) : running);
      if (result === undefined) this.discard();
      return result;
    });
    const settled = answer.catch((cause: unknown) => {
      this.discard();
      throw new SolverError(`OR-Tools failed: ${cause instanceof Error ? cause.message : String(cause)}`, {
        cause,
      });
    });
    this.queue = Promise.allSettled([turn, settled]);
    return settled;
  }

  private async loaded(): Promise<Connection> {
    if (this.connection && !this.connection.hasEnded?.()) return this.connection;
    const connection = this.connect(this.name);
    const [method, ...args] = RUNTIMES[this.name].firstCall;
    await connection.call(method, ...args).catch((error: unknown) => {
      connection.end?.();
      throw error;
    });
    return (this.connection = connection);
  }

  private discard(): void {
    this.connection?.end?.();
    this.connection = undefined;
  }
}

/** The work's result, or nothing once the budget is spent and some seconds more have passed. */
function within<Result>(work: Promise<Result>, budget: Budget, grace: number): Promise<Result | undefined> {
  const { signal, timeLimit } = budget.remaining();
  return new Promise((resolve, reject) => {
    const timer = timeLimit < 1e6 ? setTimeout(stop, 1000 * (timeLimit + grace) + 1) : undefined;
    function stop(): void {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
      resolve(undefined);
    }
    signal?.addEventListener('abort', stop);
    void work.then(resolve, reject).finally(stop);
    if (signal?.aborted) stop();
  });
}
