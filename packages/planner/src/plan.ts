import { Budget, type Limit, type Limits, type Solver } from '@rotaguard/ir';
import { choosePatterns } from '@rotaguard/patterns';
import type { Roster, Scenario } from '@rotaguard/scenario';
import { chooseTeams, type Teams } from '@rotaguard/teams';
import { concludePlan, type Draft, type Plan } from './draft.js';

/** Without a time limit, each search has a fixed effort, and a seed gives one roster. */
export interface PlanOptions extends Limits {
  readonly solver: Solver;
  readonly method?: 'cg' | 'enumerate';
  /** After the search for teams, have the solver prove them best or better them. */
  readonly prove?: boolean;
  readonly seed?: number;
  readonly onProgress?: (progress: PlanProgress) => void;
}

export interface PlanProgress {
  readonly stage: 'days' | 'teams';
  /** In the stage's own score. */
  readonly value?: number;
  readonly bound?: number;
  /** The best roster so far, once there is one. Its limit is `aborted` for as long as there is no proof. */
  readonly draft?: Draft;
}

export interface NoPlan {
  /** `infeasible` is a proof; `unknown` means that a limit came before any roster. */
  readonly status: 'infeasible' | 'unknown';
  readonly limit?: Limit;
  readonly reason: string;
  readonly roster?: undefined;
}

/** The share of the time that stage 1 may use. */
const STAGE_ONE_SHARE = 0.85;
const SECONDS_TO_PROVE = 60;

/**
 * Plans a roster: days off first, then teams. Every roster that it returns has been checked against the rules.
 *
 * @example
 * const result = await plan(scenario, { solver: await loadHighs(), seed: 7 });
 * if (result.roster) console.log(result.status, result.exnr.value);
 */
export async function plan(scenario: Scenario, options: PlanOptions): Promise<Plan | NoPlan> {
  const { solver, method, prove, seed, onProgress } = options;
  const budget = new Budget(options);

  let latest: Roster | undefined;
  const days = await choosePatterns(scenario, {
    ...budget.remaining(scenario.rooms.length > 1 ? STAGE_ONE_SHARE : 1),
    solver,
    method,
    seed,
    onProgress:
      onProgress &&
      (({ cost, bound, roster }) => {
        latest = roster ?? latest;
        const draft =
          latest &&
          ({
            roster: latest,
            costBound: bound,
            interactionBound: 0,
            limit: 'aborted',
            teamLimit: 'aborted',
          } as const);
        onProgress({ stage: 'days', value: cost, bound, draft });
      }),
  });
  if (days.status === 'infeasible')
    return { status: days.status, reason: days.reason ?? 'no roster keeps all the rules at once' };
  if (!days.roster)
    return { status: 'unknown', limit: days.limit, reason: 'no roster was found within the limit' };

  const draftOf = ({ roster, bound, limit }: Teams): Draft => ({
    roster,
    costBound: days.bound,
    interactionBound: bound,
    limit: days.limit,
    teamLimit: limit,
  });
  const report = (teams: Teams): void =>
    onProgress?.({ stage: 'teams', ...teams, draft: draftOf({ ...teams, limit: 'aborted' }) });
  onProgress?.({
    stage: 'teams',
    draft: draftOf({ roster: days.roster, value: NaN, bound: 0, limit: 'aborted' }),
  });
  const limits = budget.remaining();
  const teams = await chooseTeams(scenario, days.roster, {
    ...limits,
    timeLimit: prove && limits.timeLimit === Infinity ? SECONDS_TO_PROVE : limits.timeLimit,
    seed,
    prover: prove ? solver : undefined,
    onProgress: onProgress && report,
  });
  return concludePlan(scenario, draftOf(teams));
}
