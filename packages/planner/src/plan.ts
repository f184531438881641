import { Budget, type Limit, type Limits } from '@rotaguard/ir';
import { withTimedTests } from '@rotaguard/risk/internal';
import { amend, type Clause, range, type Scenario, ScenarioError } from '@rotaguard/scenario';
import { hasSpread } from '@rotaguard/scenario/internal';
import { concludePlan, type Objective, type Plan } from './draft.js';
import { secondsToScore } from './evaluate.js';
import { explain, type Explanation } from './explain/explain.js';
import { draftWithGaps } from './fewest-gaps.js';
import type { PlanOptions } from './options.js';
import { draftPlan, type Failure } from './stages.js';

export interface NoPlan extends Partial<Explanation> {
  /** `infeasible` is a proof; `unknown` means that a limit came before any roster. */
  readonly status: 'infeasible' | 'unknown';
  readonly limit?: Limit;
  readonly reason: string;
  readonly roster?: undefined;
}

/**
 * Plans a roster: days off first, then teams, then both together for the outbreak score if that is the objective.
 * Every roster that it returns has been checked against the rules.
 *
 * @example
 * const result = await plan(scenario, { solver: await loadHighs(), seed: 7 });
 * if (result.roster) console.log(result.status, result.exnr.value);
 */
export async function plan(scenario: Scenario, options: PlanOptions): Promise<Plan | NoPlan> {
  const objective = objectiveOf(scenario, options);
  const budget = budgetFor(scenario, options);
  const draft = await (options.allowGaps ? draftWithGaps : draftPlan)(
    scenario,
    { ...options, objective },
    budget,
  );
  return 'status' in draft
    ? noPlan(scenario, draft, { ...options, ...budget.remaining() })
    : concludePlan(scenario, {
        ...draft,
        roster: withTimedTests(amend(scenario, draft), draft.roster, options.testsEach ?? 0),
      });
}

/** The limits, less the time that it will take to score the result. */
export function budgetFor(scenario: Scenario, { timeLimit = Infinity, signal }: Limits): Budget {
  return new Budget({ signal, timeLimit: Math.max(timeLimit / 2, timeLimit - secondsToScore(scenario)) });
}

/** The objective that `plan` will use. Throws `ScenarioError` if the scenario lacks what the options need. */
export function objectiveOf(
  { disease, calendar, testDays }: Scenario,
  {
    objective,
    prove,
    chooseTests = 0,
    testsEach = 0,
  }: Pick<PlanOptions, 'objective' | 'prove' | 'chooseTests' | 'testsEach'>,
): Objective {
  const refuse = (path: string[], message: string): never => {
    throw new ScenarioError([{ path, message }]);
  };
  const chosen = objective ?? (chooseTests > 0 || (hasSpread({ disease }) && !prove) ? 'outbreak' : 'exnr');
  const free = range(calendar.days - 1).filter((day) => !testDays.includes(day)).length;
  if (chosen === 'outbreak' && !hasSpread({ disease }))
    refuse(['disease', 'teammateRisk'], 'is missing; the outbreak objective and choosing tests need it');
  if (chosen === 'exnr' && chooseTests > 0)
    refuse(['testDays'], 'can be chosen only for the outbreak objective, since a test cannot lower EXNR');
  if (testsEach > 0 && !disease.course)
    refuse(['disease', 'course'], 'is missing; tests for each person need it, such as { preset: covid-19 }');
  if (testsEach > calendar.days) refuse(['horizon', 'days'], `has no room for ${testsEach} tests each`);
  if (chooseTests > free)
    refuse(['testDays'], `leaves ${free} days without a test, so ${chooseTests} more cannot be chosen`);
  return chosen;
}

export async function noPlan(
  scenario: Scenario,
  { status, limit, reason }: Failure,
  options: PlanOptions,
  isGiven?: (clause: Clause) => boolean,
): Promise<NoPlan> {
  if (status !== 'infeasible')
    return { status: 'unknown', limit, reason: 'no roster was found within the limit' };
  options.onProgress?.({ stage: 'conflict' });
  return {
    status,
    reason: reason ?? 'no roster keeps all the rules at once',
    ...(options.explain === false ? {} : await explain(scenario, options, isGiven)),
  };
}
