import { Budget, type Limit } from '@rotaguard/ir';
import { minimiseOutbreak } from '@rotaguard/outbreak';
import { choosePatterns, type PatternResult } from '@rotaguard/patterns';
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
import { withoutPreferences } from '../bare.js';
import { evaluate, type Evaluation } from '../evaluate.js';
import { type NoPlan, noPlan, type PlanOptions } from '../plan.js';
import { replanScenario } from './problem.js';
import { restoreRooms } from './rooms.js';

export interface ReplanOptions extends Pick<
  PlanOptions,
  'solver' | 'seed' | 'timeLimit' | 'signal' | 'explain'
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
  /** `optimal` is a proof that no cover has fewer changes. */
  readonly status: 'optimal' | 'feasible';
  readonly limit?: Limit;
  readonly changes: readonly Change[];
}

/**
 * Keeps the past, and covers for absent people with the fewest changes and then the lowest risk.
 * A rule that the past has already made impossible is set aside, and shows among the result's `brokenRules`.
 */
export async function replan(
  given: Scenario,
  policy: Policy,
  options: ReplanOptions,
): Promise<Replan | NoPlan> {
  const { from, solver, seed } = options;
  const budget = new Budget(options);
  const absences = [
    ...new Map(
      [...(policy.absences ?? []), ...options.absences].map((each) => [`${each.person} ${each.day}`, each]),
    ).values(),
  ];
  const scenario = amend(given, { ...policy, absences });
  const published = everyLine(scenario, policy.roster);

  async function solve(within: Scenario, share: number): Promise<PatternResult> {
    const result = await choosePatterns(within, { ...budget.remaining(share), solver, seed });
    if (result.roster) restoreRooms(within, result.roster, published, from);
    return result;
  }

  // First the changes alone, which gives their number a proof.
  const counting = replanScenario(withoutPreferences(scenario), published, { from, weight: 1 });
  const countOf = (roster: Roster): number => checkRoster(counting, roster).penalty;
  const fewest = await solve(counting, 0.4);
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

  // Then risk and wishes, with each change weighing more than any of them can gain from it.
  const weight = 10 * scenario.pointsPerReplacement + 10 * heaviestWish(scenario);
  const safest = (await solve(replanScenario(scenario, published, { from, weight }), 0.7)).roster;
  let roster = safest && countOf(safest) <= countOf(fewest.roster) ? safest : fewest.roster;
  const strict = replanScenario(scenario, published, { from, weight, pinsPastRooms: true });
  if (scenario.disease.teammateRisk) {
    const found = await minimiseOutbreak(strict, roster, { ...budget.remaining(), seed, effort: 0.25 });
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
    ...evaluate(given, { ...policy, roster, absences }),
  };
}

function heaviestWish({ staff }: Scenario): number {
  return staff
    .flatMap(({ clauses }) => clauses)
    .reduce((most, clause) => Math.max(most, 'weight' in clause ? clause.weight : 0), 0);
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
