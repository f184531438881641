import { readFileSync } from 'node:fs';
import { readScenario } from '@rotaguard/files';
import type { Solver } from '@rotaguard/ir';
import { type Plan, plan, type PlanOptions } from '@rotaguard/planner';
import type { Scenario } from '@rotaguard/scenario';
import { Tinypool } from 'tinypool';

/** Plans on some threads, whose start counts. */
export async function planOnThreads(
  scenario: Scenario,
  threads: number,
  options: PlanOptions,
): Promise<Plan> {
  const width = threads - 1;
  const filename = import.meta.resolve('@rotaguard/planner');
  const workers =
    width > 0 ? new Tinypool({ filename, name: 'runTask', minThreads: width, maxThreads: width }) : undefined;
  const result = await plan(scenario, {
    ...options,
    pool: workers && { width, run: (order) => workers.run(order) },
  });
  await workers?.destroy();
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
