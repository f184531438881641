import { assess, concludePlan, type Draft, type NoPlan } from '@rotaguard/planner';
import { withoutRoster } from '@rotaguard/planner/internal';
import { LIMIT_WORDS, STAGE_WORDS } from '@rotaguard/report/text';
import { runInBackground, secondsLeft } from './background.js';
import { EXIT } from './exit.js';
import type { JobInput, JobResult } from './jobs.js';
import type { SharedFlags } from './options.js';
import { printJson, progressText, warn } from './terminal.js';
import { listText } from './text/scores.js';

/** Plans in a worker. If that has to be ended, its last draft is the plan. The limit began with the command. */
export async function planInBackground(
  input: JobInput<'plan'>,
  timeLimit: number | undefined,
): Promise<JobResult<'plan'>> {
  const { scenario, rivals } = input;
  let draft: Draft | undefined;
  let isInfeasible = false as boolean;
  const outcome = await runInBackground('plan', input, secondsLeft(timeLimit), (progress) => {
    draft = progress.draft ?? draft;
    isInfeasible = progress.stage === 'conflict';
    return progressText(STAGE_WORDS[progress.stage], progress.value, progress.bound);
  });
  if ('result' in outcome) return outcome.result;
  if (draft) {
    const result = concludePlan(scenario, draft, outcome.endedBy);
    return { ...result, ...(rivals && assess(scenario, { ...result, twoStageRoster: undefined }, rivals)) };
  }
  return withoutRoster({ status: isInfeasible ? 'infeasible' : 'unknown', limit: outcome.endedBy });
}

export function reportNoPlan(file: string, result: NoPlan, { json, allowGaps }: SharedFlags): void {
  if (json) printJson({ version: 1, ...result });
  warn(
    result.limit
      ? `${file}: no roster was found before ${LIMIT_WORDS[result.limit]}.`
      : `${file}: no roster is possible: ${result.reason}.`,
  );
  const explanation = [
    listText('To mend it', result.mend),
    listText('These rules conflict', result.conflict),
    result.conflict?.some(({ rooms }) => rooms) &&
      allowGaps === false &&
      'To plan the roster with the fewest unfilled places, add --allow-gaps.',
  ];
  for (const paragraph of explanation) if (paragraph) warn(`\n${paragraph}`);
  process.exitCode = result.limit ? EXIT.noAnswer : EXIT.infeasible;
}
