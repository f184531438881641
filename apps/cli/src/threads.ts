import type { Pool } from '@rotaguard/planner';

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
  const { Tinypool } = await import('tinypool');
  const workers = new Tinypool({
    filename: new URL('./helper.js', import.meta.url).href,
    name: 'runTask',
    minThreads: Math.min(width, atOnce),
    maxThreads: width,
    // A thread that is kept keeps its compiled code.
    idleTimeout: 2 ** 30,
  });
  try {
    return await work({ width, run: (order) => workers.run(order) });
  } finally {
    workers.destroy().catch(() => undefined);
  }
}
