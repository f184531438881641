import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { readScenario } from '@rotaguard/files';
import { assess, type Plan, plan, type PlanOptions, type Pool } from '@rotaguard/planner';
import { checkRoster, parseScenario, type Roster, type Scenario } from '@rotaguard/scenario';
import { Tinypool } from 'tinypool';
import type { CellContext, Job } from './job.js';

export interface Rival {
  readonly name: string;
  readonly roster: Roster;
}
type PlanJob = Job & Pick<PlanOptions, 'objective' | 'chooseTests'> & { rivals?: Rival[] };
type Scores = Pick<Plan, 'status' | 'exnr' | 'newInteractions' | 'outbreak' | 'penalty'>;

/** The threads besides this one, if there are any. They end with the cell's process. */
export function poolOf(threads = availableParallelism()): Pool | undefined {
  const width = threads - 1;
  if (width === 0) return undefined;
  const filename = import.meta.resolve('@rotaguard/planner');
  const workers = new Tinypool({ filename, name: 'runTask', minThreads: width, maxThreads: width });
  return { width, run: (order) => workers.run(order) };
}

/** Plans on some threads, whose start counts. */
async function planOnThreads(scenario: Scenario, options: PlanOptions, threads?: number): Promise<Plan> {
  const result = await plan(scenario, { ...options, pool: poolOf(threads) });
  if (!result.roster) throw new Error(result.reason);
  return result;
}

/** Plans on all cores, and compares the plan with those rivals that the rules allow. */
export async function planInput(
  { input, objective, chooseTests, rivals = [] }: PlanJob,
  { solver }: CellContext,
): Promise<Scores & Pick<ReturnType<typeof assess>, 'comparisons'>> {
  const scenario = parseScenario(input);
  const result = await planOnThreads(scenario, { solver, objective, chooseTests });
  const allowed = rivals.filter(({ roster }) => checkRoster(scenario, roster).brokenRules.length === 0);
  const { status, exnr, newInteractions, outbreak, penalty } = result;
  const { comparisons } = assess(scenario, result, allowed);
  return { status, exnr, newInteractions, outbreak, penalty, comparisons };
}

/** Reads a file and plans it, by default on all cores. If it is timed, all of that is within the limit. */
export async function planFile(
  { path, threads, isTimed }: Pick<Job, 'solver'> & { path: string; threads?: number; isTimed: boolean },
  { solver, timeLimit: cap }: CellContext,
): Promise<Pick<Plan, 'status' | 'penalty' | 'total'> & { firstRosterSeconds: number }> {
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const { scenario } = await readScenario({ name: path, bytes: readFileSync(path) });
  let first: number | undefined;
  const onProgress: PlanOptions['onProgress'] = ({ draft }) => (first ??= draft && elapsed());
  const options = { solver, timeLimit: isTimed ? cap - elapsed() : Infinity, onProgress };
  const { status, penalty, total } = await planOnThreads(scenario, options, threads);
  return { status, penalty, total, firstRosterSeconds: first ?? elapsed() };
}
