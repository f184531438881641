import type { Budget } from '@rotaguard/ir';
import type { Candidate } from '@rotaguard/outbreak';
import { leastSecondsToSearch, searchOutbreak } from '@rotaguard/outbreak/internal';
import type { PatternResult } from '@rotaguard/patterns';
import { searchPatterns } from '@rotaguard/patterns/internal';
import { exnr } from '@rotaguard/risk';
import { checkRoster, type Roster, type Scenario } from '@rotaguard/scenario';
import { placeRulesOf } from '@rotaguard/scenario/internal';
import { tidy } from '@rotaguard/search/internal';
import { keepTeams, type Teams } from '@rotaguard/teams';
import { searchTeams, usualTeamSeconds } from '@rotaguard/teams/internal';
import type { Draft, Objective } from './draft.js';
import { runsIntoLeave, sparingLeave } from './leave.js';
import type { PlanOptions } from './options.js';

const SECONDS_TO_PROVE = 60;
/** Of the time that is left at each stage. The outbreak search gains most from time, and the two stages only start it. */
const SHARES = {
  daysAlone: 0.98,
  daysBeforeTeams: 0.85,
  daysBeforeOutbreak: 0.25,
  teamsBeforeOutbreak: 0.1,
  /** A second search of the days may have to follow the first. */
  daysBeforeLeave: 0.6,
  tidyDaysBeforeTeams: 0.3,
};
/**
 * The outbreak search changes the teams anyway, but their roster is also what it is compared with. They get the share
 * of their usual effort that settles a few rooms, and more where there are many.
 */
const TEAM_EFFORT_BEFORE_OUTBREAK = { fewRooms: 4, share: 0.15, secondsForMany: 3 };

export type Settings = PlanOptions & { readonly objective: Objective; readonly start?: Roster };
export type Failure = Pick<PatternResult, 'status' | 'limit' | 'reason'>;

/** Days, then teams, then both together for the outbreak score if that is the objective. */
export async function draftPlan(
  scenario: Scenario,
  settings: Settings,
  budget: Budget,
): Promise<Draft | Failure> {
  const { solver, prove, seed, chooseTests, onProgress, objective, pool } = settings;
  const hasMore = objective === 'outbreak';
  const isTimed = budget.remaining().timeLimit < Infinity;
  const steering = sparingLeave(scenario);
  const days = await chooseDays(scenario, steering, settings, budget);
  if (!days.roster) return days;

  const afterDays = {
    ...underWay(objective),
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
  const isLast =
    !hasMore || budget.remaining(1 - SHARES.teamsBeforeOutbreak).timeLimit < leastSecondsToSearch(scenario);
  const limits = budget.remaining(isLast ? 1 : SHARES.teamsBeforeOutbreak);
  const teams = await searchTeams(scenario, days.roster, {
    ...limits,
    timeLimit: prove && !isTimed ? SECONDS_TO_PROVE : limits.timeLimit,
    effort: !isLast
      ? briefTeamEffort(scenario, days.roster)
      : isTimed && afterDays.limit && !prove
        ? Infinity
        : 1,
    seed,
    pool,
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
  const tidied = (roster: Roster): Promise<Roster> =>
    tidy(steering, roster, 'meetings', { ...budget.remaining(), seed });
  if (!hasMore) {
    const draft = withTeams({ ...teams, roster: await tidied(teams.roster) });
    // The days may have left changes of room to the teams.
    const hasPlaceRules = placeRulesOf(scenario).length > 0;
    return draft.limit && hasPlaceRules && meetsBound(scenario, draft.roster, days.bound)
      ? { ...draft, limit: undefined }
      : draft;
  }

  const withSpread = (candidate: Candidate): Draft => ({
    ...withTeams(teams),
    ...candidate,
    interactionBound: 0,
    teamLimit: 'size',
    twoStageRoster: teams.roster,
  });
  // Where nobody meets, spread adds nothing, and the best days are the best roster.
  const isProved = teams.value === 0 && !days.limit && !chooseTests && !runsIntoLeave(scenario, teams.roster);
  const best = await searchOutbreak(steering, teams.roster, {
    ...budget.remaining(isProved ? 0 : 1),
    tests: chooseTests,
    testsEach: settings.testsEach,
    seed,
    pool,
    effort: isTimed ? Infinity : 1,
    onBest:
      onProgress &&
      ((candidate, value) => onProgress({ stage: 'outbreak', value, draft: withSpread(candidate) })),
  });
  const kept = best.roster === teams.roster ? teams : keepTeams(scenario, best.roster);
  const limit = budget.reached() ?? (isTimed ? 'time' : 'size');
  // Tidying keeps who meets whom, but could move shifts away from their tests.
  const roster = settings.testsEach ? kept.roster : await tidied(kept.roster);
  return { ...withSpread(best), ...withTeams(kept), roster, limit };
}

function underWay(objective: Objective): Omit<Draft, 'roster' | 'costBound'> {
  return { objective, interactionBound: 0, limit: 'aborted', teamLimit: 'aborted' };
}

/**
 * Stage 1. The bound is always the scenario's own. Unless the outbreak search follows, the roster is then kept out of
 * people's leave, which may cost it its proof, and its ties are broken.
 */
async function chooseDays(
  scenario: Scenario,
  steering: Scenario,
  settings: Settings,
  budget: Budget,
): Promise<PatternResult> {
  const { solver, method, seed, onProgress, objective, pool, start } = settings;
  const hasMore = objective === 'outbreak';
  const hasTeams = scenario.rooms.length > 1;
  const share = SHARES[hasMore ? 'daysBeforeOutbreak' : hasTeams ? 'daysBeforeTeams' : 'daysAlone'];
  let latest: Roster | undefined;
  const days = await searchPatterns(scenario, {
    ...budget.remaining(),
    share: hasMore || steering === scenario ? share : SHARES.daysBeforeLeave,
    isFirstStep: hasMore,
    solver,
    method,
    seed,
    pool,
    start,
    onProgress:
      onProgress &&
      (({ cost, bound, roster }) => {
        latest = roster ?? latest;
        onProgress({
          stage: 'days',
          value: cost,
          bound,
          draft: latest && { ...underWay(objective), roster: latest, costBound: bound },
        });
      }),
  });
  if (!days.roster || hasMore) return days;

  let { roster, limit } = days;
  if (runsIntoLeave(scenario, roster)) {
    roster =
      (await searchPatterns(steering, { ...budget.remaining(), share, solver, seed, pool, start: roster }))
        .roster ?? roster;
    limit = meetsBound(scenario, roster, days.bound) ? undefined : (limit ?? 'size');
  }
  const limits = budget.remaining(hasTeams ? SHARES.tidyDaysBeforeTeams : 1);
  return { ...days, limit, roster: await tidy(steering, roster, 'exnr', { ...limits, seed }) };
}

function meetsBound(scenario: Scenario, roster: Roster, bound: number): boolean {
  const cost = exnr(scenario, roster) + checkRoster(scenario, roster).penalty / scenario.pointsPerReplacement;
  return cost - bound <= 1e-6 * cost;
}

function briefTeamEffort({ rooms }: Scenario, roster: Roster): number {
  const { fewRooms, share, secondsForMany } = TEAM_EFFORT_BEFORE_OUTBREAK;
  return rooms.length <= fewRooms ? share : Math.min(1, secondsForMany / usualTeamSeconds(roster));
}
