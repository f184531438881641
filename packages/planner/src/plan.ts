import { Budget, type Limit, type Limits, type Solver } from '@rotaguard/ir';
import { type Candidate, minimiseOutbreak } from '@rotaguard/outbreak';
import { choosePatterns } from '@rotaguard/patterns';
import { type Clause, range, type Roster, type Scenario, ScenarioError } from '@rotaguard/scenario';
import { chooseTeams, keepTeams, type Teams } from '@rotaguard/teams';
import { concludePlan, type Draft, type Objective, type Plan } from './draft.js';
import { explain, type Explanation } from './explain/explain.js';

/** Without a time limit, each search has a fixed effort, and a seed gives one roster. */
export interface PlanOptions extends Limits {
  readonly solver: Solver;
  /** The default is `outbreak` if the scenario has `teammateRisk` and no proof of the teams is asked for. */
  readonly objective?: Objective;
  readonly method?: 'cg' | 'enumerate';
  /** After the search for teams, have the solver prove them best or better them. */
  readonly prove?: boolean;
  /** For the outbreak objective: how many further test days to place. */
  readonly chooseTests?: number;
  readonly seed?: number;
  /** Set to `false` to skip the search for the rules that make a scenario infeasible. */
  readonly explain?: boolean;
  readonly onProgress?: (progress: PlanProgress) => void;
}

export interface PlanProgress {
  readonly stage: 'days' | 'teams' | 'outbreak' | 'conflict';
  /** In the stage's own score. */
  readonly value?: number;
  readonly bound?: number;
  /** The best roster so far, once there is one. Its limit is `aborted` for as long as there is no proof. */
  readonly draft?: Draft;
}

export interface NoPlan extends Partial<Explanation> {
  /** `infeasible` is a proof; `unknown` means that a limit came before any roster. */
  readonly status: 'infeasible' | 'unknown';
  readonly limit?: Limit;
  readonly reason: string;
  readonly roster?: undefined;
}

const SECONDS_TO_PROVE = 60;

/**
 * Plans a roster: days off first, then teams, then both together for the outbreak score if that is the objective.
 * Every roster that it returns has been checked against the rules.
 *
 * @example
 * const result = await plan(scenario, { solver: await loadHighs(), seed: 7 });
 * if (result.roster) console.log(result.status, result.exnr.value);
 */
export async function plan(scenario: Scenario, options: PlanOptions): Promise<Plan | NoPlan> {
  const { solver, method, prove, seed, chooseTests, onProgress } = options;
  const objective = objectiveOf(scenario, options);
  const budget = new Budget(options);
  const hasMore = objective === 'outbreak';
  const underWay = { objective, interactionBound: 0, limit: 'aborted', teamLimit: 'aborted' } as const;

  let latest: Roster | undefined;
  const days = await choosePatterns(scenario, {
    ...budget.remaining(hasMore ? 0.5 : scenario.rooms.length > 1 ? 0.85 : 1),
    solver,
    method,
    seed,
    onProgress:
      onProgress &&
      (({ cost, bound, roster }) => {
        latest = roster ?? latest;
        onProgress({
          stage: 'days',
          value: cost,
          bound,
          draft: latest && { ...underWay, roster: latest, costBound: bound },
        });
      }),
  });
  if (!days.roster) return noPlan(scenario, days, { ...options, ...budget.remaining() });

  const afterDays = {
    ...underWay,
    roster: days.roster,
    costBound: days.bound,
    limit: hasMore ? 'aborted' : days.limit,
  } as const;
  const withTeams = ({ roster, bound, limit }: Teams): Draft => ({
    ...afterDays,
    roster,
    interactionBound: bound,
    teamLimit: limit,
  });
  onProgress?.({ stage: 'teams', draft: afterDays });
  const limits = budget.remaining(hasMore ? 0.3 : 1);
  const teams = await chooseTeams(scenario, days.roster, {
    ...limits,
    timeLimit: prove && limits.timeLimit === Infinity ? SECONDS_TO_PROVE : limits.timeLimit,
    seed,
    prover: prove ? solver : undefined,
    onProgress:
      onProgress &&
      ((best) =>
        onProgress({
          stage: 'teams',
          value: best.value,
          bound: best.bound,
          draft: withTeams({ ...best, limit: 'aborted' }),
        })),
  });
  if (!hasMore) return concludePlan(scenario, withTeams(teams));

  const withSpread = ({ roster, chosenTestDays }: Candidate): Draft => ({
    ...withTeams(roster === teams.roster ? teams : keepTeams(scenario, roster)),
    chosenTestDays,
    twoStageRoster: teams.roster,
  });
  const best = await minimiseOutbreak(scenario, teams.roster, {
    ...budget.remaining(),
    tests: chooseTests,
    seed,
    effort: (options.timeLimit ?? Infinity) < Infinity ? 2 : 1,
    onBest:
      onProgress &&
      ((candidate, value) => onProgress({ stage: 'outbreak', value, draft: withSpread(candidate) })),
  });
  return concludePlan(scenario, { ...withSpread(best), limit: budget.reached() ?? 'size' });
}

/** The objective that `plan` will use. Throws `ScenarioError` if the scenario lacks what the options need. */
export function objectiveOf(
  { disease, calendar, testDays }: Scenario,
  { objective, prove, chooseTests = 0 }: Pick<PlanOptions, 'objective' | 'prove' | 'chooseTests'>,
): Objective {
  const refuse = (path: string[], message: string): never => {
    throw new ScenarioError([{ path, message }]);
  };
  const chosen = objective ?? (chooseTests > 0 || (disease.teammateRisk && !prove) ? 'outbreak' : 'exnr');
  const free = range(calendar.days - 1).filter((day) => !testDays.includes(day)).length;
  if (chosen === 'outbreak' && !disease.teammateRisk)
    refuse(['disease', 'teammateRisk'], 'is missing; the outbreak objective and choosing tests need it');
  if (chosen === 'exnr' && chooseTests > 0)
    refuse(['testDays'], 'can be chosen only for the outbreak objective, since a test cannot lower EXNR');
  if (chooseTests > free)
    refuse(['testDays'], `leaves ${free} days without a test, so ${chooseTests} more cannot be chosen`);
  return chosen;
}

export async function noPlan(
  scenario: Scenario,
  { status, limit, reason }: { status: string; limit?: Limit; reason?: string },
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
