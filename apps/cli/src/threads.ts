import type { Pool } from '@rotaguard/planner';
import type { Tinypool } from 'tinypool';

/**
 * Lends some work the threads besides its own, and ends them afterwards.
 *
 * @param atOnce How many of them to start before they are asked for.
 */
export async function withHelpers<Result>(
  threads: number,
  atOnce: number,
  work: (pool: Pool | undefined) => Promise<Result>,
): Promise<Result> {
  const width = threads - 1;
  if (width === 0) return work(undefined);
  let started: Promise<Tinypool> | undefined;
  const workers = (): Promise<Tinypool> => (started ??= startHelpers(Math.min(width, atOnce), width));
  if (atOnce > 0) await workers();
  try {
    return await work({ width, run: async (order) => (await workers()).run(order) as Promise<unknown> });
  } finally {
    started?.then((each) => each.destroy()).catch(() => undefined);
  }
}

async function startHelpers(minThreads: number, maxThreads: number): Promise<Tinypool> {
  const { Tinypool } = await import('tinypool');
  // A thread that is kept keeps its compiled code.
  return new Tinypool({
    filename: new URL('./tasks.js', import.meta.url).href,
    name: 'runTask',
    minThreads,
    maxThreads,
    idleTimeout: 2 ** 30,
  });
}
