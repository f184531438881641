import wasmUrl from '#highs.wasm?url';
import { type Change, type NoPlan, type Plan, plan, type PlanOptions, replan } from '@rotaguard/planner';
import { LIMIT_WORDS } from '@rotaguard/report/text';
import { amend, type Roster, type Scenario } from '@rotaguard/scenario';
import { hasDisease, hasSpread } from '@rotaguard/scenario/internal';
import { loadHighs } from '@rotaguard/solver-highs';
import type { Month, NamedPolicy } from '../month/month.js';
import { fromNamed, toNamed } from '../month/policy.js';
import { isEqual } from '../store/merge.js';
import { helperPool } from './pool.js';
import { readPinned } from './read.js';

export interface Progress {
  /** A better roster than the last. */
  readonly roster?: NamedPolicy;
  /** Set once it is certain that there is no roster. */
  readonly isExplaining?: boolean;
}

export interface Planned {
  readonly roster: NamedPolicy;
  readonly twoStage?: NamedPolicy;
  readonly changes?: readonly Change[];
  readonly verdict: string;
}

/** Of the one plan that a worker makes. */
const controller = new AbortController();
const report = (news: Progress): void => postMessage({ news });

/** Asks the plan to wind up with the best that it has. */
export const stop = (): void => controller.abort();

async function optionsFor(
  scenario: Scenario,
  timeLimit: number,
): Promise<Pick<PlanOptions, 'solver' | 'pool' | 'signal' | 'timeLimit'>> {
  const solver = await loadHighs({ wasmUrl });
  return { solver, pool: helperPool(scenario), signal: controller.signal, timeLimit };
}

export async function planMonth(
  month: Month,
  seconds: number,
  allowGaps: boolean,
): Promise<Planned | NoPlan> {
  const { scenario: pinned, policy } = readPinned(month);
  const scenario = amend(pinned, { absences: policy.absences });
  const tests = hasSpread(scenario) ? (month.tests ?? 0) : 0;
  let shown: Roster | undefined;
  const result = await plan(scenario, {
    ...(await optionsFor(scenario, seconds)),
    ...(scenario.disease.course ? { testsEach: tests } : { chooseTests: tests }),
    allowGaps,
    onProgress({ stage, draft }) {
      if (stage === 'conflict') report({ isExplaining: true });
      if (draft && draft.roster !== shown) report({ roster: toNamed(scenario, draft) });
      shown = draft?.roster ?? shown;
    },
  });
  if (!result.roster) return result;
  return {
    roster: toNamed(scenario, result),
    twoStage: result.twoStageRoster && toNamed(scenario, { roster: result.twoStageRoster }),
    verdict: verdictOf(scenario, result),
  };
}

function verdictOf(scenario: Scenario, { limit, total }: Plan): string {
  if (!limit) return 'It is proved that no roster is better.';
  const score = total
    ? ` It scores ${total.value.toFixed(2)} for ${hasDisease(scenario) ? 'infections and missed wishes together' : 'missed wishes'}. Lower is better, and no roster can score under ${(Math.floor(100 * total.bound) / 100).toFixed(2)}.`
    : '';
  return `This is the best roster that was found before ${LIMIT_WORDS[limit]}.${score}`;
}

/** @param from The first day that may change. */
export async function mendMonth(month: Month, seconds: number, from: number): Promise<Planned | NoPlan> {
  const { scenario, policy } = readPinned(month);
  const result = await replan(scenario, policy, {
    ...(await optionsFor(scenario, seconds)),
    from,
    absences: [],
    allowGaps: true,
    unedited: month.settled && fromNamed(scenario, month.settled).roster,
    // With no day edited, it is the ward that has changed, or the gaps themselves that are meant.
    fillsEveryGap: !month.settled || isEqual(month.settled.roster, month.roster?.roster),
  });
  if (!result.roster) return result;
  return {
    roster: toNamed(scenario, result),
    twoStage: month.twoStage,
    changes: result.changes.filter(({ isAbsence }) => !isAbsence),
    verdict: result.limit
      ? `These are the fewest changes that were found before ${LIMIT_WORDS[result.limit]}.`
      : 'It is proved that it cannot be mended with fewer changes.',
  };
}
