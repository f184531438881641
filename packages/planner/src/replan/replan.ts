import type { Limit } from '@rotaguard/ir';
import { searchWithTies, tiesAtTheBound } from '@rotaguard/patterns/internal';
import {
  type Absence,
  amend,
  checkRoster,
  type Clause,
  copyRoster,
  everyLine,
  NO_ROOM,
  type Policy,
  REST,
  type Roster,
  type Scenario,
} from '@rotaguard/scenario';
import { isolationOf } from '@rotaguard/scenario/internal';
import { withoutPreferences } from '../bare.js';
import { evaluate, type Evaluation, evaluateWithGaps } from '../evaluate.js';
import { exposedIn } from '../exposed.js';
import { fewestGaps } from '../fewest-gaps.js';
import { allowingGaps, overwhelmingPoints } from '../gaps.js';
import { sparingLeave } from '../leave.js';
import type { PlanOptions } from '../options.js';
import { budgetFor, type NoPlan, noPlan } from '../plan.js';
import { type Change, changesBetween } from './changes.js';
import { replanScenario, type Terms, withoutLostRules } from './problem.js';
import { restoreRooms } from './rooms.js';
import { SafestCover, withTestsOf } from './safest.js';
import { coverByNoChange, coverByOneChange, shortDaysOf } from './without-search.js';

export interface ReplanOptions extends Pick<
  PlanOptions,
  'solver' | 'seed' | 'timeLimit' | 'signal' | 'explain' | 'allowGaps' | 'pool'
> {
  /** The first day that may change. */
  readonly from: number;
  readonly absences: readonly Absence[];
}

export interface Replan extends Evaluation {
  /** `optimal` is a proof that no cover has fewer changes, and with gaps allowed, that none has fewer gaps. */
  readonly status: 'optimal' | 'feasible';
  readonly limit?: Limit;
  readonly changes: readonly Change[];
}

/** Of the time that is left at each step. */
const SHARES = { gaps: 0.3, bound: 0.25, changes: 0.7, risk: 0.5 };

const FEWEST_CELLS_FOR_THREADS = 3000;

/**
 * Keeps the past, and covers for absent people with the fewest changes and then the lowest risk.
 * A rule that the past has already made impossible is set aside, and shows among the result's `brokenRules`.
 */
export function replan(given: Scenario, policy: Policy, options: ReplanOptions): Promise<Replan | NoPlan> {
  return mend(given, policy, options);
}

/** The same for a roster that has been edited by hand, which may have opened gaps in soft cover. */
export async function mend(
  given: Scenario,
  policy: Policy,
  options: ReplanOptions & Pick<Terms, 'unedited' | 'fillsEveryGap'>,
): Promise<Replan | NoPlan> {
  const { from, solver, seed, allowGaps, unedited, fillsEveryGap } = options;
  const terms = { from, unedited, fillsEveryGap };
  // A thread takes longer to warm up than a ward takes to replan.
  const pool = given.staff.length * given.calendar.days > FEWEST_CELLS_FOR_THREADS ? options.pool : undefined;
  const budget = budgetFor(given, options);
  const isolation = isolationOf(given).filter(({ day }) => day >= from);
  const absences = [
    ...new Map(
      [...(policy.absences ?? []), ...options.absences, ...isolation].map((each) => [
        `${each.person} ${each.day}`,
        each,
      ]),
    ).values(),
  ];
  const published = everyLine(given, policy.roster);
  const scenario = withoutLostRules(sparingLeave(amend(given, { ...policy, absences })), published, from);

  const thinned = withoutAbsences(
    published,
    absences.filter(({ day }) => day >= from),
  );
  function resultFor(roster: Roster, limit?: Limit): Replan {
    const changes = changesBetween(scenario, published, roster, absences);
    const past = changes.find(({ day, before, after }) => day <= from && (before ?? after));
    if (past) throw new Error(`the replanned roster changes day ${past.day} of ${past.name}, which is past`);
    const replanned = { ...policy, roster: withTestsOf(published, roster), absences };
    const scores = (allowGaps ? evaluateWithGaps : evaluate)(given, replanned);
    return { status: limit ? 'feasible' : 'optimal', limit, changes, ...scores };
  }

  // Each step's points outweigh all that the next can gain: gaps, then changes, then risk and wishes.
  let counting = replanScenario(withoutPreferences(scenario), published, { ...terms, weight: 1 });
  const shortDays = shortDaysOf(counting, thinned);
  const unchanged = coverByNoChange(counting, thinned, shortDays);
  if (unchanged) return resultFor(unchanged);

  const weight = overwhelmingPoints(scenario);
  const weighted = replanScenario(scenario, published, { ...terms, weight });
  const { suspicions } = exposedIn(given, policy);
  const search = { solver, seed, pool };
  let safest = new SafestCover({ ...search, scenario: weighted, published, thinned, from, suspicions });
  const simple = coverByOneChange(counting, safest, shortDays, budget.remaining(SHARES.risk));
  if (simple) return resultFor(simple);

  let start = thinned;
  const gaps = allowGaps
    ? await fewestGaps(counting, { ...budget.remaining(), ...search, start, share: SHARES.gaps })
    : undefined;
  if (gaps?.cost) {
    const changesAGap = scenario.staff.length * (scenario.calendar.days - from);
    counting = allowingGaps(counting, changesAGap);
    safest = new SafestCover({ ...safest.setting, scenario: allowingGaps(weighted, changesAGap * weight) });
    start = gaps.roster ?? start;
  }

  // Mostly some cover has as few changes as the relaxation, and no search is needed.
  const relaxed = await tiesAtTheBound(counting, start, { ...budget.remaining(SHARES.bound), seed });
  const first =
    relaxed && (await safest.among(relaxed.ties, start, shortDays, budget.remaining(SHARES.risk)));
  if (first) {
    const polished = await safest.polish(first, budget.remaining(SHARES.risk), false);
    const { roster, isProved } = withFewestChanges(counting, [polished, first], relaxed.bound);
    if (isProved) return resultFor(roster);
  }

  const { result: fewest, ties } = await searchWithTies(counting, {
    ...budget.remaining(),
    ...search,
    start: first ?? start,
    share: SHARES.changes,
  });
  if (!fewest.roster) {
    const isFact = (clause: Clause): boolean =>
      ('day' in clause && clause.day < from) ||
      absences.some(
        ({ person, day }) =>
          clause.kind === 'unavailable' &&
          clause.day === day &&
          scenario.staff[person].clauses.includes(clause),
      );
    return noPlan(counting, fewest, { ...options, ...budget.remaining() }, isFact);
  }

  restoreRooms(counting, fewest.roster, published, from);
  const listed = await ties(budget.remaining(SHARES.risk));
  const chosen =
    (await safest.among(listed, fewest.roster, [], budget.remaining(SHARES.risk))) ?? fewest.roster;
  // With a proof there is no need to use up a time limit.
  const polished = await safest.polish(chosen, budget.remaining(), fewest.limit === 'time');
  const { roster, isProved } = withFewestChanges(counting, [polished, chosen, fewest.roster], fewest.bound);
  return resultFor(roster, isProved ? undefined : (fewest.limit ?? 'size'));
}

function withoutAbsences(published: Roster, absences: readonly Absence[]): Roster {
  const roster = copyRoster(published);
  for (const { person, day } of absences)
    [roster[person].pattern[day], roster[person].rooms[day]] = [REST, NO_ROOM];
  return roster;
}

/** The first roster with the fewest, which is checked against the rules, and whether it meets the bound. */
function withFewestChanges(
  counting: Scenario,
  rosters: readonly Roster[],
  bound: number,
): { roster: Roster; isProved: boolean } {
  let best = { roster: rosters[0], count: Infinity };
  for (const roster of rosters) {
    const { brokenRules, penalty: count } = checkRoster(counting, roster);
    if (brokenRules.length > 0)
      throw new Error(`the replanned roster breaks a rule: ${brokenRules[0].message}`);
    if (count <= bound * counting.pointsPerReplacement + 1e-6) return { roster, isProved: true };
    if (count < best.count) best = { roster, count };
  }
  return { roster: best.roster, isProved: false };
}
