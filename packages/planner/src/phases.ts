// What a plan does, in order. docs/model.md describes each phase.
import type { Budget } from '@rotaguard/ir';
import { type Candidate, minimiseOutbreak } from '@rotaguard/outbreak';
import { leastSecondsToSearch } from '@rotaguard/outbreak/internal';
import { choosePatterns } from '@rotaguard/patterns';
import { newInteractions } from '@rotaguard/risk';
import { withTimedTests } from '@rotaguard/risk/internal';
import { amend, type Roster, type Scenario } from '@rotaguard/scenario';
import { tidy } from '@rotaguard/search/internal';
import { chooseTeams, keepTeams, type Teams } from '@rotaguard/teams';
import { usualTeamSeconds } from '@rotaguard/teams/internal';
import type { Draft } from './draft.js';
import { type Failure, Levels } from './levels.js';
import { type Objective, termsOf } from './objective/index.js';
import { leaveTerm } from './objective/leave.js';
import type { PlanOptions, PlanProgress } from './options.js';

/** For each objective: how far stage 1 goes in choosing the days, and the phases that follow it. */
const PLANS = {
  exnr: { depth: 'thorough', phases: [keepOutOfLeave, evenOutWork, formTeams, tidyRooms, timeTests] },
  outbreak: { depth: 'brief', phases: [formTeamsBriefly, limitSpread, tidyRooms, timeTests] },
} as const;

/** Of the time that is left at each phase. The outbreak search gains most from time, and the two stages only start it. */
const SHARES = {
  days: { alone: 0.98, beforeTeams: 0.85, beforeLeave: 0.6, beforeOutbreak: 0.25 },
  evenOutBeforeTeams: 0.3,
  teamsBeforeOutbreak: 0.1,
};
const SECONDS_TO_PROVE = 60;

/**
 * The outbreak search changes the teams anyway, but their roster is also what it is compared with. They get the share
 * of their usual effort that settles a few rooms, and more where there are many.
 */
const BRIEF_TEAMS = { fewRooms: 4, share: 0.15, secondsForMany: 3 };

/** What the phases work with. */
interface Work {
  readonly options: PlanOptions;
  readonly budget: Budget;
  readonly isTimed: boolean;
  /** The objective, as stage 1 and the searches read it. */
  readonly problem: Scenario;
  /** The same, where a shift that runs into leave costs points too. No bound may come of it. */
  readonly steering: Scenario;
  readonly runsIntoLeave: (roster: Roster) => boolean;
  /** Whether stage 1 proved its days best. */
  readonly areDaysProved: boolean;
  readonly report?: (progress: PlanProgress & { readonly draft: Draft }) => void;
}

/** Chooses the days, level by level, and then runs the objective's phases on that roster. */
export async function draftPlan(
  scenario: Scenario,
  objective: Objective,
  options: PlanOptions,
  budget: Budget,
): Promise<Draft | Failure> {
  const { solver, method, seed, pool, allowGaps, onProgress } = options;
  const { depth, phases } = PLANS[objective];
  const levels = new Levels(scenario, termsOf(scenario, objective, allowGaps), budget);
  const leave = leaveTerm(scenario);
  const draftOf = (roster: Roster, bound: number): Draft => ({
    objective,
    roster,
    costBound: bound / scenario.pointsPerReplacement,
    levelBounds: Object.fromEntries([...levels.found].map(([level, found]) => [level, found.bound])),
    interactionBound: 0,
    allowsGaps: allowGaps,
    limit: 'aborted',
    teamLimit: 'aborted',
  });

  let latest: Roster | undefined;
  const days = await levels.search({
    ...{ solver, method, seed, pool, depth },
    share:
      depth === 'brief'
        ? SHARES.days.beforeOutbreak
        : leave.charge(scenario, 1) !== scenario
          ? SHARES.days.beforeLeave
          : shareForDays(scenario),
    onProgress:
      onProgress &&
      (({ roster, bound, cost }) => {
        latest = roster ?? latest;
        const draft = latest && draftOf(latest, bound);
        onProgress({ stage: 'days', value: cost, bound: bound / scenario.pointsPerReplacement, draft });
      }),
  });
  if ('status' in days) return days;

  const problem = levels.problem(0).scenario;
  const work: Work = {
    options,
    budget,
    isTimed: budget.remaining().timeLimit < Infinity,
    problem,
    steering: leave.charge(problem, leave.points),
    runsIntoLeave: (roster) => leave.score({ roster }) > 0,
    areDaysProved: !days.limit,
    report: onProgress && ((progress) => levels.allows(progress.draft.roster) && onProgress(progress)),
  };
  // A later phase may cost the days their proof. It stands only if the roster still meets the bound when it is scored.
  const limit = objective === 'exnr' ? (levels.limitOf(days.roster) ?? days.limit ?? 'size') : 'aborted';
  let draft: Draft = { ...draftOf(days.roster, days.bound), limit };
  for (const phase of phases) {
    const next = await phase(draft, work);
    draft = levels.allows(next.roster) ? next : { ...draft, limit: next.limit, teamLimit: 'size' };
  }
  return draft;
}

function shareForDays({ rooms }: Scenario): number {
  return rooms.length > 1 ? SHARES.days.beforeTeams : SHARES.days.alone;
}

/** Chooses the days again, if a night of theirs runs into somebody's leave. */
async function keepOutOfLeave(
  draft: Draft,
  { options, budget, steering, runsIntoLeave }: Work,
): Promise<Draft> {
  if (!runsIntoLeave(draft.roster)) return draft;
  const { solver, seed, pool } = options;
  const search = { solver, seed, pool, start: draft.roster, share: shareForDays(steering) };
  const { roster = draft.roster } = await choosePatterns(steering, { ...budget.remaining(), ...search });
  return { ...draft, roster };
}

/** Among equally good days, looks for even totals and few changes of shift. */
async function evenOutWork(draft: Draft, { options: { seed }, budget, steering }: Work): Promise<Draft> {
  const limits = budget.remaining(steering.rooms.length > 1 ? SHARES.evenOutBeforeTeams : 1);
  return { ...draft, roster: await tidy(steering, draft.roster, 'exnr', { ...limits, seed }) };
}

/** Stage 2. Where the days have no proof, a time limit is used up. */
async function formTeams(
  draft: Draft,
  { options: { solver, prove, seed, pool }, budget, isTimed, problem, areDaysProved, report }: Work,
  share = 1,
  effort = isTimed && !areDaysProved && !prove ? Infinity : 1,
): Promise<Draft> {
  report?.({ stage: 'teams', draft });
  const teams = await chooseTeams(problem, draft.roster, {
    ...budget.remaining(share),
    ...(prove && { prover: solver }),
    ...(prove && !isTimed && { timeLimit: SECONDS_TO_PROVE }),
    ...{ effort, seed, pool },
    onProgress:
      report &&
      ((best) =>
        report({
          stage: 'teams',
          value: best.value,
          bound: best.bound,
          draft: withTeams(draft, { ...best, limit: 'aborted' }),
        })),
  });
  return withTeams(draft, teams);
}

/** Stage 2, as a start for the outbreak search. If that could not run in the time that is left, the teams get it all. */
function formTeamsBriefly(draft: Draft, work: Work): Promise<Draft> {
  const { problem, budget } = work;
  if (budget.remaining(1 - SHARES.teamsBeforeOutbreak).timeLimit < leastSecondsToSearch(problem))
    return formTeams(draft, work);
  const { fewRooms, share, secondsForMany } = BRIEF_TEAMS;
  const effort =
    problem.rooms.length <= fewRooms ? share : Math.min(1, secondsForMany / usualTeamSeconds(draft.roster));
  return formTeams(draft, work, SHARES.teamsBeforeOutbreak, effort);
}

/** Changes days, teams and test days together, for the outbreak score. */
async function limitSpread(draft: Draft, work: Work): Promise<Draft> {
  const { options, budget, isTimed, problem, report } = work;
  const { chooseTests, testsEach, seed, pool } = options;
  const twoStageRoster = draft.roster;
  const draftOf = (found: Candidate): Draft => ({
    ...draft,
    ...found,
    twoStageRoster,
    interactionBound: 0,
    teamLimit: 'size',
  });
  // Where nobody meets, spread adds nothing, and the best days are the best roster.
  const isProved =
    work.areDaysProved &&
    !chooseTests &&
    !work.runsIntoLeave(twoStageRoster) &&
    newInteractions(problem, twoStageRoster) === 0;
  const best = await minimiseOutbreak(work.steering, twoStageRoster, {
    ...budget.remaining(isProved ? 0 : 1),
    ...{ tests: chooseTests, testsEach, seed, pool },
    effort: isTimed ? Infinity : 1,
    onBest: report && ((found, value) => report({ stage: 'outbreak', value, draft: draftOf(found) })),
  });
  const searched =
    best.roster === twoStageRoster
      ? { ...draft, ...best, twoStageRoster }
      : withTeams(draftOf(best), keepTeams(problem, best.roster));
  return { ...searched, limit: budget.reached() ?? (isTimed ? 'time' : 'size') };
}

/** Lets whole teams trade shifts and rooms, so that people change them less. That could move shifts away from their tests. */
async function tidyRooms(draft: Draft, { options: { seed }, budget, steering }: Work): Promise<Draft> {
  if (draft.roster.some(({ testDays }) => testDays?.length)) return draft;
  return {
    ...draft,
    roster: await tidy(steering, draft.roster, 'meetings', { ...budget.remaining(), seed }),
  };
}

function timeTests(draft: Draft, { options: { testsEach = 0 }, problem }: Work): Draft {
  return { ...draft, roster: withTimedTests(amend(problem, draft), draft.roster, testsEach) };
}

function withTeams(draft: Draft, { roster, bound, limit }: Teams): Draft {
  return { ...draft, roster, interactionBound: bound, teamLimit: limit };
}
