import type { SimulationOptions } from '@rotaguard/risk';
import { progressLine } from './terminal.js';
import type * as Tasks from './tasks.js';

export interface Workers {
  run<Name extends keyof typeof Tasks>(
    name: Name,
    task: Parameters<(typeof Tasks)[Name]>[0],
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<(typeof Tasks)[Name]>>>;
  /** Aborts on Ctrl-C. */
  readonly signal: AbortSignal;
  /** The options with which a simulation runs on it. */
  readonly simulation: Pick<SimulationOptions, 'signal' | 'pool'>;
  /** Sets the text of the progress line. */
  report(text: string): void;
}

/** Does some work with a pool of threads, which is ended afterwards. */
export async function withPool<Result>(
  threads: number,
  work: (pool: Workers) => Promise<Result>,
): Promise<Result> {
  const { Tinypool } = await import('tinypool');
  const pool = new Tinypool({
    filename: new URL('./tasks.js', import.meta.url).href,
    minThreads: 1,
    maxThreads: threads,
  });
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  const line = progressLine();
  process.once('SIGINT', stop);
  try {
    const { signal } = controller;
    const run: Workers['run'] = (name, task, own) => pool.run(task, { name, signal: own }) as Promise<never>;
    const simulation: Workers['simulation'] = {
      signal,
      pool: { width: threads, run: (chunk) => run('runChunk', chunk) },
    };
    return await work({ run, signal, simulation, report: line.update });
  } finally {
    process.off('SIGINT', stop);
    line.clear();
    await pool.destroy();
  }
}
