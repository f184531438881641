import type { Limit } from '@rotaguard/ir';
import { scaleOf, searchOutbreak, spreadOfLines } from '@rotaguard/outbreak/internal';
import { breakTies, searchWithTies } from '@rotaguard/patterns/internal';
import {
  type Absence,
  amend,
  checkRoster,
  type Clause,
  copyRoster,
  dateOf,
  NO_ROOM,
  REST,
  everyLine,
  type NamedLine,
  nameRoster,
  type Policy,
  range,
  type Roster,
  type Scenario,
} from '@rotaguard/scenario';
import { checkCover, hasSpread, isolationOf } from '@rotaguard/scenario/internal';
import { withoutLeftOff } from '@rotaguard/search/internal';
import { withoutPreferences } from '../bare.js';
import { evaluate, type Evaluation, evaluateWithGaps } from '../evaluate.js';
import { exposedIn } from '../exposed.js';
import { fewestGaps } from '../fewest-gaps.js';
import { allowingGaps, overwhelmingPoints } from '../gaps.js';
import { sparingLeave } from '../leave.js';
import type { PlanOptions } from '../options.js';
import { budgetFor, type NoPlan, noPlan } from '../plan.js';
import { replanScenario, type Terms, withoutLostRules } from './problem.js';
import { restoreRooms, roomGuesser } from './rooms.js';

export interface ReplanOptions extends Pick<
  PlanOptions,
  'solver' | 'seed' | 'timeLimit' | 'signal' | 'explain' | 'allowGaps' | 'pool'
> {
  /** The first day that may change. */
  readonly from: number;
  readonly absences: readonly Absence[];
}

/** One person's day that differs from the published roster. */
export interface Change {
  readonly name: string;
  /** From 1. */
  readonly day: number;
  readonly date?: string;
  readonly before: NamedLine['days'][0];
  readonly after: NamedLine['days'][0];
  /** The absence itself, which is not counted as a change. */
  readonly isAbsence: boolean;
}

export interface Replan extends Evaluation {
  /** `optimal` is a proof that no cover has fewer changes, and with gaps allowed, that none has fewer gaps. */
  readonly status: 'optimal' | 'feasible';
  readonly limit?: Limit;
  readonly changes: readonly Change[];
}

/** Of the time that is left at each step. */
const SHARES = { gaps: 0.3, changes: 0.7, risk: 0.5 };
/** Once the changes are as few as can be, there is little left to choose from. */
const EFFORT_FOR_SPREAD = 0.04;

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

  const thinned = withoutAbsences(published, absences);
  const keptTests = (lines: Roster): Roster =>
    lines.map((line) => ({
      ...line,
      ...(published[line.person].testDays && { testDays: published[line.person].testDays }),
    }));
  const changesTo = (roster: Roster): Change[] =>
    changesBetween(scenario, published, everyLine(scenario, roster), absences);
  const changeDaysIn = (roster: Roster): number[] => changesTo(roster).flatMap(({ day, isAbsence }) => (isAbsence ? [] : [day - 1]));
  const resultFor = (roster: Roster, limit?: Limit): Replan => ({
    status: limit ? 'feasible' : 'optimal',
    limit,
    changes: changesTo(roster),
    ...(allowGaps ? evaluateWithGaps : evaluate)(given, { ...policy, roster: keptTests(roster), absences }),
  });

  // Each step's points outweigh all that the next can gain: gaps, then changes, then risk and wishes.
  const whole = replanScenario(withoutPreferences(scenario), published, { ...terms, weight: 1 });
  const asItIs = withoutLeftOff(scenario, thinned);
  if (needsNoCover(whole, asItIs, from)) return resultFor(asItIs);
  const search = { solver, seed, pool };
  const gaps = allowGaps
    ? await fewestGaps(whole, { ...budget.remaining(), ...search, start: thinned, share: SHARES.gaps })
    : undefined;
  const changesAGap = scenario.staff.length * (scenario.calendar.days - from);
  const eased = (within: Scenario, weight: number): Scenario =>
    gaps?.cost ? allowingGaps(within, changesAGap * weight) : within;

  // The changes alone, which gives their number a proof.
  const counting = eased(whole, 1);
  const { result: fewest, ties } = await searchWithTies(counting, {
    ...budget.remaining(),
    ...search,
    start: gaps?.cost ? gaps.roster : thinned,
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

  const weight = overwhelmingPoints(scenario);
  const weighted = eased(replanScenario(scenario, published, { ...terms, weight }), weight);
  const listed = await ties(budget.remaining(SHARES.risk));
  const { suspicions } = exposedIn(given, policy);
  const scale = hasSpread(scenario)
    ? scaleOf(weighted, { roster: keptTests(fewest.roster), chosenTestDays: [] }, 1 + (seed ?? 1))
    : undefined;
  const spreadOf = scale && spreadOfLines(weighted, thinned, scale, suspicions);
  const lineOf = roomGuesser(published, listed, absences);
  const safest = await breakTies(weighted, fewest.roster, listed, {
    ...budget.remaining(SHARES.risk),
    solver,
days: changeDaysIn(fewest.roster),
    extraCost: spreadOf && ((person, pattern) => spreadOf(lineOf(person, pattern))),
  });
  restoreRooms(weighted, safest, published, from);
  const candidates = [safest, fewest.roster];
  if (hasSpread(scenario)) {
    const found = await searchOutbreak(weighted, keptTests(safest), {
      ...budget.remaining(),
      seed,
      pool,
      // With a proof there is no need to use up a time limit.
      effort: fewest.limit === 'time' ? Infinity : EFFORT_FOR_SPREAD,
      published: { roster: thinned, from, changeDays: changeDaysIn(safest) },
      suspicions,
      scale,
    });
    candidates.unshift(found.roster);
  }

  const least = fewest.bound * counting.pointsPerReplacement + 1e-6;
  let best = { roster: fewest.roster, count: Infinity };
  for (const roster of candidates) {
    const { brokenRules, penalty: count } = checkRoster(counting, roster);
    if (brokenRules.length > 0)
      throw new Error(`the replanned roster breaks a rule: ${brokenRules[0].message}`);
    if (count <= least) return resultFor(roster);
    if (count < best.count) best = { roster, count };
  }
  return resultFor(best.roster, fewest.limit ?? 'size');
}

function withoutAbsences(published: Roster, absences: readonly Absence[]): Roster {
  const roster = copyRoster(published);
  for (const { person, day } of absences)
    [roster[person].pattern[day], roster[person].rooms[day]] = [REST, NO_ROOM];
  return roster;
}

/** Whether the others can do without the absent, with no new gap and no rule broken. */
function needsNoCover(counting: Scenario, roster: Roster, from: number): boolean {
  const isCovered = (day: number): boolean =>
    checkCover(counting, roster, day).every(({ points }) => points === 0);
  return (
    range(counting.calendar.days).slice(from).every(isCovered) &&
    checkRoster(counting, roster).brokenRules.length === 0
  );
}

function changesBetween(
  scenario: Scenario,
  old: Roster,
  fresh: Roster,
  absences: readonly Absence[],
): Change[] {
  const [before, after] = [nameRoster(scenario, old), nameRoster(scenario, fresh)];
  return range(scenario.calendar.days).flatMap((day) =>
    before.flatMap(({ name, days }, person) => {
      if (
        old[person].pattern[day] === fresh[person].pattern[day] &&
        old[person].rooms[day] === fresh[person].rooms[day]
      )
        return [];
      const isAbsence = absences.some((absence) => absence.person === person && absence.day === day);
      return [
        {
          name,
          day: day + 1,
          date: dateOf(scenario.calendar, day),
          before: days[day],
          after: after[person].days[day],
          isAbsence,
        },
      ];
    }),
  );
}
