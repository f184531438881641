import {
  type Absence,
  dateOf,
  everyLine,
  type NamedLine,
  nameRoster,
  range,
  type Roster,
  type RosterLine,
  type Scenario,
} from '@rotaguard/scenario';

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

/**
 * The days on which someone has another duty or room, in order.
 *
 * @param old Has a line for everyone.
 */
export function changedCells(
  scenario: Scenario,
  old: Roster,
  roster: Roster,
): { line: RosterLine; day: number }[] {
  const fresh = everyLine(scenario, roster);
  return range(scenario.calendar.days).flatMap((day) =>
    fresh
      .filter(
        ({ person, pattern, rooms }) =>
          pattern[day] !== old[person].pattern[day] || rooms[day] !== old[person].rooms[day],
      )
      .map((line) => ({ line, day })),
  );
}

export function changesBetween(
  scenario: Scenario,
  old: Roster,
  roster: Roster,
  absences: readonly Absence[],
): Change[] {
  return changedCells(scenario, old, roster).map(({ line, day }) => {
    const [before, after] = nameRoster(scenario, [old[line.person], line]);
    return {
      name: before.name,
      day: day + 1,
      date: dateOf(scenario.calendar, day),
      before: before.days[day],
      after: after.days[day],
      isAbsence: absences.some((absence) => absence.person === line.person && absence.day === day),
    };
  });
}
