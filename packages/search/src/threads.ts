import { range, type Scenario } from '@rotaguard/scenario';
import { onceFor } from '@rotaguard/scenario/internal';

/**
 * Further threads for `plan` and `replan`, such as a pool of workers. Orders and results can be posted.
 *
 * @example
 * const workers = new Tinypool({ filename: import.meta.resolve('@rotaguard/planner'), name: 'runTask', maxThreads: 3 });
 * await plan(scenario, { solver, pool: { width: 3, run: (order) => workers.run(order) } });
 */
export interface Pool {
  /** How many threads there are besides the caller's, which works too. */
  readonly width: number;
  /** Has one of them call the planner's `runTask`. */
  run(order: unknown): Promise<unknown>;
}

/** Work whose result depends on its input alone, so that it does not matter which thread does it. */
export interface Task<Input, Output> {
  readonly name: string;
  readonly run: (scenario: Scenario, input: Input, signal?: AbortSignal) => Promise<Output>;
}

interface Order {
  readonly name: string;
  readonly scenario: Scenario;
  readonly scenarioId: number;
  readonly input: unknown;
}

export interface Threads {
  readonly pool?: Pool;
  readonly signal?: AbortSignal;
}

export function threadCount({ pool }: Threads): number {
  return 1 + (pool?.width ?? 0);
}

/**
 * Runs a task on each input, side by side as far as there are threads. After an abort, the results that other
 * threads have yet to send are left out.
 *
 * @param own Work that cannot leave this thread. It takes the first turn here, and may say that the tasks are no longer needed.
 */
export async function runEach<Input, Output>(
  threads: Threads,
  task: Task<Input, Output>,
  scenario: Scenario,
  inputs: readonly Input[],
  own?: () => Promise<boolean>,
): Promise<(Output | undefined)[]> {
  const { pool, signal } = threads;
  const results = inputs.map((): Output | undefined => undefined);
  // Each thread starts on an input of its own, and then takes the next that is free.
  const first = own ? -1 : 0;
  let next = first + threadCount(threads);
  async function runFrom(start: number, run: (input: Input) => Promise<unknown>): Promise<void> {
    for (let index = start; index < inputs.length; index = next++)
      if (index >= 0) results[index] = (await run(inputs[index])) as Output;
  }
  const post = async (input: Input): Promise<unknown> =>
    pool?.run({ name: task.name, scenario, scenarioId: idOf(scenario), input } satisfies Order);
  const elsewhere = Promise.all(range(pool?.width ?? 0).map((helper) => runFrom(first + helper + 1, post)));
  // A failure is thrown below, unless an abort has made it moot.
  elsewhere.catch(() => undefined);
  if (await own?.()) {
    next = Infinity;
    return [];
  }
  await runFrom(first, async (input) => {
    // A helper that has finished gets its next order only when the event loop turns.
    if (pool && inputs.length > threadCount(threads)) await new Promise((resolve) => setTimeout(resolve));
    return task.run(scenario, input, signal);
  });
  await untilAborted(elsewhere, signal);
  return [...results];
}

/** The other end of a pool. It keeps the last scenario, and with it all that has been compiled from it. */
export function taskRunner(tasks: readonly Task<never, unknown>[]): (order: unknown) => Promise<unknown> {
  let last: Order | undefined;
  return (given) => {
    const order = given as Order;
    const task = tasks.find(({ name }) => name === order.name);
    if (!task) throw new Error(`there is no task "${order.name}"`);
    if (last?.scenarioId !== order.scenarioId) last = order;
    return task.run(last.scenario, order.input as never);
  };
}

/** Random, since several threads may share a pool. */
const idOf = onceFor<Scenario, number>(() => Math.random());

function untilAborted(work: Promise<unknown>, signal: AbortSignal | undefined): Promise<unknown> {
  if (!signal) return work;
  const done = new AbortController();
  const aborted = new Promise((resolve) =>
    signal.aborted ? resolve(undefined) : signal.addEventListener('abort', resolve, { signal: done.signal }),
  );
  return Promise.race([work, aborted]).finally(() => done.abort());
}
