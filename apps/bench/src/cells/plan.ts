import { readFileSync } from 'node:fs';
import { readScenario } from '@rotaguard/files';
import type { Solver } from '@rotaguard/ir';
import { type Plan, plan, type PlanOptions, type Pool } from '@rotaguard/planner';
import type { Scenario } from '@rotaguard/scenario';
import { Tinypool } from 'tinypool';

/** The threads besides this one, if there are any. They end with the cell's process. */
export function poolOf(threads: number): Pool | undefined {
  const width = threads - 1;
  if (width === 0) return undefined;
  const filename = import.meta.resolve('@rotaguard/planner');
  const workers = new Tinypool({ filename, name: 'runTask', minThreads: width, maxThreads: width });
  return { width, run: (order) => workers.run(order) };
}

/** Plans on some threads, whose start counts. */
export async function planOnThreads(
  scenario: Scenario,
  threads: number,
  options: PlanOptions,
): Promise<Plan> {
  const result = await plan(scenario, { ...options, pool: poolOf(threads) });
  if (!result.roster) throw new Error(result.reason);
  return result;
}

/** Reads a file and plans it, all within the time limit. */
export async function planFile(
  path: string,
  threads: number,
  solver: Solver,
  timeLimit = Infinity,
): Promise<Pick<Plan, 'status' | 'penalty' | 'total'> & { firstRosterSeconds: number }> {
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const { scenario } = await readScenario({ name: path, bytes: readFileSync(path) });
  let first: number | undefined;
  const { status, penalty, total } = await planOnThreads(scenario, threads, {
    solver,
    timeLimit: timeLimit - elapsed(),
    onProgress: ({ draft }) => (first ??= draft && elapsed()),
  });
  return { status, penalty, total, firstRosterSeconds: first ?? elapsed() };
}
