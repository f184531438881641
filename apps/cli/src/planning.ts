import { concludePlan, type Draft, type NoPlan, type Plan } from '@rotaguard/planner';
import { LIMIT_WORDS, STAGE_WORDS } from '@rotaguard/report/text';
import type { Scenario } from '@rotaguard/scenario';
import { runInBackground } from './background.js';
import { EXIT } from './exit.js';
import type { JobInput } from './jobs.js';
import { printJson, progressText, warn } from './terminal.js';
import { listText } from './text/scores.js';

/** Plans in a worker. If that has to be ended, its last draft is the plan. */
export async function planInBackground(
  scenario: Scenario,
  options: JobInput<'plan'>['options'],
  timeLimit?: number,
): Promise<Plan | NoPlan> {
  let draft: Draft | undefined;
  let isInfeasible = false as boolean;
  const outcome = await runInBackground('plan', { scenario, options }, timeLimit, (progress) => {
    draft = progress.draft ?? draft;
    isInfeasible = progress.stage === 'conflict';
    return progressText(STAGE_WORDS[progress.stage], progress.value, progress.bound);
  });
  if ('result' in outcome) return outcome.result;
  if (draft) return concludePlan(scenario, draft, outcome.endedBy);
  return isInfeasible
    ? { status: 'infeasible', reason: 'no roster keeps all the rules at once' }
    : endedWithoutPlan(outcome.endedBy);
}

export function endedWithoutPlan(limit: NoPlan['limit']): NoPlan {
  return { status: 'unknown', limit, reason: 'no roster was found within the limit' };
}

export function reportNoPlan(file: string, result: NoPlan, json?: boolean): void {
  if (json) printJson({ version: 1, ...result });
  warn(
    result.limit
      ? `${file}: no roster was found before ${LIMIT_WORDS[result.limit]}.`
      : `${file}: no roster is possible: ${result.reason}.`,
  );
  const explanation = [
    listText('These rules conflict', result.conflict?.map(({ message }) => message) ?? []),
    listText('To mend it', result.mend?.map(({ message }) => message) ?? []),
  ];
  for (const paragraph of explanation) if (paragraph) warn(`\n${paragraph}`);
  process.exitCode = result.limit ? EXIT.noAnswer : EXIT.infeasible;
}
