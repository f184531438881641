import { concludePlan, type Draft, type NoPlan, type Plan } from '@rotaguard/planner';
import type { Scenario } from '@rotaguard/scenario';
import { runInBackground } from './background.js';
import { EXIT } from './exit.js';
import type { JobInput } from './jobs.js';
import { printJson, progressText, warn } from './terminal.js';
import { LIMIT_WORDS } from './text/scores.js';

/** Plans in a worker. If that has to be ended, its last draft is the plan. */
export async function planInBackground(
  scenario: Scenario,
  options: JobInput<'plan'>['options'],
  timeLimit?: number,
): Promise<Plan | NoPlan> {
  let draft: Draft | undefined;
  const outcome = await runInBackground('plan', { scenario, options }, timeLimit, (progress) => {
    draft = progress.draft ?? draft;
    return progressText(`Choosing ${progress.stage}`, progress.value, progress.bound);
  });
  if ('result' in outcome) return outcome.result;
  if (draft) return concludePlan(scenario, draft, outcome.endedBy);
  return { status: 'unknown', limit: outcome.endedBy, reason: 'no roster was found within the limit' };
}

export function reportNoPlan(file: string, result: NoPlan, json?: boolean): void {
  if (json) printJson({ version: 1, ...result });
  warn(
    result.limit
      ? `${file}: no roster was found before ${LIMIT_WORDS[result.limit]}.`
      : `${file}: no roster is possible: ${result.reason}.`,
  );
  process.exitCode = result.limit ? EXIT.noAnswer : EXIT.infeasible;
}
