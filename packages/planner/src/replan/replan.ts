import type { Limit } from '@rotaguard/ir';
import { searchOutbreak } from '@rotaguard/outbreak/internal';
import type { PatternResult } from '@rotaguard/patterns';
import { type SearchOptions, searchWithPrices } from '@rotaguard/patterns/internal';
import {
  type Absence,
  amend,
  checkRoster,
  type Clause,
  dateOf,
  everyLine,
  type NamedLine,
  nameRoster,
  type Policy,
  range,
  type Roster,
  type Scenario,
} from '@rotaguard/scenario';
import { hasSpread, isolationOf } from '@rotaguard/scenario/internal';
import { withoutPreferences } from '../bare.js';
import { evaluate, type Evaluation, evaluateWithGaps } from '../evaluate.js';
import { exposedIn } from '../exposed.js';
import { fewestGaps } from '../fewest-gaps.js';
import { allowingGaps, overwhelmingPoints } from '../gaps.js';
import { sparingLeave } from '../leave.js';
import type { PlanOptions } from '../options.js';
import { budgetFor, type NoPlan, noPlan } from '../plan.js';
import { replanScenario, type Terms } from './problem.js';
import { restoreRooms } from './rooms.js';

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
  const scenario = sparingLeave(amend(given, { ...policy, absences }));
  const published = everyLine(scenario, policy.roster);

  async function solve(
    within: Scenario,
    more: Partial<SearchOptions>,
  ): Promise<PatternResult & { prices: Map<string, number> }> {
    const { result, prices } = await searchWithPrices(within, {
      ...budget.remaining(),
      solver,
      seed,
      pool,
      ...more,
    });
    if (result.roster) restoreRooms(within, result.roster, published, from);
    return { ...result, prices };
  }

  // Each step's points outweigh all that the next can gain: gaps, then changes, then risk and wishes.
  const whole = replanScenario(withoutPreferences(scenario), published, { ...terms, weight: 1 });
  const gaps = allowGaps
    ? await fewestGaps(whole, {
        ...budget.remaining(),
        solver,
        seed,
        pool,
        start: published,
        share: SHARES.gaps,
      })
    : undefined;
  const changesAGap = scenario.staff.length * (scenario.calendar.days - from);
  const eased = (within: Scenario, weight: number): Scenario =>
    gaps?.cost ? allowingGaps(within, changesAGap * weight) : within;

  // The changes alone, which gives their number a proof.
  const counting = eased(whole, 1);
  const counts = new Map<Roster, number>();
  const countOf = (roster: Roster): number =>
    counts.get(roster) ?? (counts.set(roster, checkRoster(counting, roster).penalty).get(roster) as number);
  const fewest = await solve(counting, {
    start: gaps?.cost ? gaps.roster : published,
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

  // The prices that proved the number of changes also tell which few patterns can be part of such a cover.
  const weight = overwhelmingPoints(scenario);
  const { roster: safest } = await solve(
    eased(replanScenario(scenario, published, { ...terms, weight }), weight),
    {
      start: fewest.roster,
      share: SHARES.risk,
      prices: new Map([...fewest.prices].map(([row, price]) => [row, weight * price])),
      isFirstStep: true,
    },
  );
  let roster = safest && countOf(safest) <= countOf(fewest.roster) ? safest : fewest.roster;
  const strict = eased(
    replanScenario(scenario, published, { ...terms, weight, pinsPastRooms: true }),
    weight,
  );
  const keptTests = (lines: Roster): Roster =>
    lines.map((line) => ({
      ...line,
      ...(published[line.person].testDays && { testDays: published[line.person].testDays }),
    }));
  if (hasSpread(scenario)) {
    // With a proof there is no need to use up a time limit.
    const effort = fewest.limit === 'time' ? Infinity : EFFORT_FOR_SPREAD;
    const found = await searchOutbreak(strict, keptTests(roster), {
      ...budget.remaining(),
      seed,
      pool,
      effort,
      isBrief: true,
      suspicions: exposedIn(given, policy).suspicions,
    });
    if (countOf(found.roster) <= countOf(roster)) roster = found.roster;
  }
  const { brokenRules } = checkRoster(strict, roster);
  if (brokenRules.length > 0)
    throw new Error(`the replanned roster breaks a rule: ${brokenRules[0].message}`);

  const isProved = countOf(roster) <= fewest.bound * counting.pointsPerReplacement + 1e-6;
  return {
    status: isProved ? 'optimal' : 'feasible',
    limit: isProved ? undefined : (fewest.limit ?? 'size'),
    changes: changesBetween(scenario, published, everyLine(scenario, roster), absences),
    ...(allowGaps ? evaluateWithGaps : evaluate)(given, { ...policy, roster: keptTests(roster), absences }),
  };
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
