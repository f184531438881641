import type { Budget } from '@rotaguard/ir';
import type { Candidate } from '@rotaguard/outbreak';
import { leastSecondsToSearch, searchOutbreak } from '@rotaguard/outbreak/internal';
import type { PatternResult } from '@rotaguard/patterns';
import { searchPatterns } from '@rotaguard/patterns/internal';
import type { Roster, Scenario } from '@rotaguard/scenario';
import { keepTeams, type Teams } from '@rotaguard/teams';
import { searchTeams, usualTeamSeconds } from '@rotaguard/teams/internal';
import type { Draft, Objective } from './draft.js';
import { fewestGaps } from './fewest-gaps.js';
import { allowingGaps, gapsIn, overwhelmingPoints, placesIn } from './gaps.js';
import type { PlanOptions } from './options.js';

const SECONDS_TO_PROVE = 60;
/** Of the time that is left at each stage. The outbreak search gains most from time, and the two stages only start it. */
const SHARES = {
  gaps: 0.4,
  daysAlone: 1,
  daysBeforeTeams: 0.85,
  daysBeforeOutbreak: 0.25,
  teamsBeforeOutbreak: 0.1,
};
/**
 * The outbreak search changes the teams anyway, but their roster is also what it is compared with. They get the share
 * of their usual effort that settles a few rooms, and more where there are many.
 */
const TEAM_EFFORT_BEFORE_OUTBREAK = { fewRooms: 4, share: 0.15, secondsForMany: 3 };

type Settings = PlanOptions & { readonly objective: Objective; readonly start?: Roster };
export type Failure = Pick<PatternResult, 'status' | 'limit' | 'reason'>;

/** Days, then teams, then both together for the outbreak score if that is the objective. */
export async function draftPlan(
  scenario: Scenario,
  settings: Settings,
  budget: Budget,
): Promise<Draft | Failure> {
  const { solver, method, prove, seed, chooseTests, onProgress, objective, pool, start } = settings;
  const hasMore = objective === 'outbreak';
  const isTimed = budget.remaining().timeLimit < Infinity;
  const underWay = { objective, interactionBound: 0, limit: 'aborted', teamLimit: 'aborted' } as const;

  let latest: Roster | undefined;
  const days = await searchPatterns(scenario, {
    ...budget.remaining(),
    share:
      SHARES[hasMore ? 'daysBeforeOutbreak' : scenario.rooms.length > 1 ? 'daysBeforeTeams' : 'daysAlone'],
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
          draft: latest && { ...underWay, roster: latest, costBound: bound },
        });
      }),
  });
  if (!days.roster) return days;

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
  if (!hasMore) return withTeams(teams);

  const withSpread = (candidate: Candidate): Draft => ({
    ...withTeams(teams),
    ...candidate,
    interactionBound: 0,
    teamLimit: 'size',
    twoStageRoster: teams.roster,
  });
  // Where nobody meets, spread adds nothing, and the best days are the best roster.
  const isProved = teams.value === 0 && !days.limit && !chooseTests;
  const best = await searchOutbreak(scenario, teams.roster, {
    ...budget.remaining(isProved ? 0 : 1),
    tests: chooseTests,
    seed,
    pool,
    effort: isTimed ? Infinity : 1,
    onBest:
      onProgress &&
      ((candidate, value) => onProgress({ stage: 'outbreak', value, draft: withSpread(candidate) })),
  });
  const kept = best.roster === teams.roster ? teams : keepTeams(scenario, best.roster);
  const limit = budget.reached() ?? (isTimed ? 'time' : 'size');
  return { ...withSpread(best), ...withTeams(kept), limit };
}

function briefTeamEffort({ rooms }: Scenario, roster: Roster): number {
  const { fewRooms, share, secondsForMany } = TEAM_EFFORT_BEFORE_OUTBREAK;
  return rooms.length <= fewRooms ? share : Math.min(1, secondsForMany / usualTeamSeconds(roster));
}

/** Finds how few places can stay unfilled, and then plans with each of them weighing more than anything else. */
export async function draftWithGaps(
  scenario: Scenario,
  settings: Settings,
  budget: Budget,
): Promise<Draft | Failure> {
  const { solver, seed, pool, objective, onProgress } = settings;
  const fewest = await fewestGaps(scenario, {
    ...budget.remaining(),
    share: SHARES.gaps,
    solver,
    seed,
    pool,
  });
  if (!fewest.roster) return fewest;
  const placesOf = ({ roster }: Pick<Draft, 'roster'>): number => placesIn(gapsIn(scenario, roster));
  const first = {
    objective,
    roster: fewest.roster,
    costBound: 0,
    interactionBound: 0,
    teamLimit: 'size',
    allowsGaps: true,
  } as const;
  const places = placesOf(first);
  const points = overwhelmingPoints(scenario);

  function amended(draft: Draft): Draft {
    const own = places && placesOf(draft);
    if (own > places) return { ...first, limit: draft.limit ?? 'size' };
    const costBound = Math.max(0, draft.costBound - (own * points) / scenario.pointsPerReplacement);
    return {
      ...draft,
      costBound,
      allowsGaps: true,
      limit: draft.limit ?? (own > fewest.bound + 1e-6 ? fewest.limit : undefined),
    };
  }
  const draft = await draftPlan(
    places > 0 ? allowingGaps(scenario, points) : scenario,
    {
      ...settings,
      start: fewest.roster,
      onProgress:
        onProgress &&
        ((progress) => onProgress({ ...progress, draft: progress.draft && amended(progress.draft) })),
    },
    budget,
  );
  return 'status' in draft ? { ...first, limit: draft.limit ?? 'size' } : amended(draft);
}
