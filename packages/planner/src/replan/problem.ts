import {
  BROKEN,
  type Clause,
  type Need,
  type Pattern,
  penaltyOf,
  range,
  REST,
  type Roster,
  type Rule,
  type Scenario,
} from '@rotaguard/scenario';
import { headCounts, ruleFinder, weightOf } from '@rotaguard/scenario/internal';

export interface Terms {
  /** The first day that may change. */
  readonly from: number;
  /** The points for each changed day of each person. */
  readonly weight: number;
  /** The roster before it was edited. Soft cover is brought back to what that had. */
  readonly unedited?: Roster;
  /** Soft cover is filled even where it was short all along. */
  readonly fillsEveryGap?: boolean;
}

/** Where cover is soft, one person short weighs as much as this many changes. */
const CHANGES_FOR_A_GAP = 20;

/**
 * Replanning as an ordinary scenario: the past is fixed and needs nobody, and each change after it costs points.
 *
 * @param published Has a line for everyone.
 */
export function replanScenario(
  scenario: Scenario,
  published: Roster,
  { from, weight, unedited = [], fillsEveryGap }: Terms,
): Scenario {
  const { calendar } = scenario;
  const counts = [published, unedited].map((roster) => headCounts(scenario, roster));

  const rooms = scenario.rooms.map((room, index) => ({
    ...room,
    needs: room.needs.map((needs, day) =>
      needs.map((need, period): Need => {
        if (day < from) return { teamSize: 0, skills: [], overCover: 0 };
        if (!need.underCover) return need;
        // A gap that the published roster already had is no reason to change it.
        const had = fillsEveryGap ? Infinity : Math.max(...counts.map((count) => count(day, index, period)));
        const underCover = CHANGES_FOR_A_GAP * weight;
        return had >= need.teamSize
          ? { ...need, underCover }
          : { ...need, underCover: 0, published: { count: had, underCover } };
      }),
    ),
  }));

  const staff = scenario.staff.map((person, index) => {
    const { pattern, rooms: places } = published[index];
    const works = pattern.some((duty) => duty !== REST);
    const days = range(calendar.days).map((day): Clause =>
      day < from
        ? { kind: 'fixed', day, duty: pattern[day] }
        : { kind: 'keep', day, duty: pattern[day], room: places[day], weight },
    );
    const own = person.clauses
      .filter((clause) => !('day' in clause && clause.day < from))
      .map((clause) => (clause.kind === 'rooms' || 'others' in clause ? { ...clause, since: from } : clause));
    return { ...person, optional: person.optional && !works, clauses: [...own, ...days] };
  });
  const open = calendar.open.map((isOpen, day) => isOpen || day < from);
  return { ...scenario, calendar: { ...calendar, open }, rooms, staff };
}

/** The scenario without the rules that the past has already made impossible. */
export function withoutLostRules(scenario: Scenario, published: Roster, from: number): Scenario {
  const ruleFor = ruleFinder(scenario);
  const staff = scenario.staff.map((person, index) => {
    const { pattern } = published[index];
    if (person.optional && pattern.every((duty) => duty === REST)) return person;
    const clauses = person.clauses.filter(
      (clause) =>
        'day' in clause ||
        weightOf(clause) !== undefined ||
        canStillHold(ruleFor(person, clause), pattern, from, scenario.shifts.length + 1),
    );
    return { ...person, clauses };
  });
  return { ...scenario, staff };
}

/** Whether any future keeps a rule, after a past that is what it is. */
function canStillHold(rule: Rule, pattern: Pattern, from: number, duties: number): boolean {
  if (penaltyOf([rule], pattern) < Infinity) return true;
  let states = new Set([rule.start]);
  pattern.forEach((worked, day) => {
    const next = new Set<number>();
    for (const state of states) {
      for (let duty = 0; duty < duties; duty++)
        if (day >= from || duty === worked) next.add(rule.step(state, day, duty));
    }
    next.delete(BROKEN);
    states = next;
  });
  return [...states].some((state) => rule.accepts?.(state) ?? true);
}
