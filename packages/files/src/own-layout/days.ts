// What there is to write of each person's day.
import { everyLine, type Policy, REST, type Scenario } from '@rotaguard/scenario';
import { isRoomless } from '@rotaguard/scenario/internal';
import { combined, type Meaning, UNPAID_LEAVE } from '../roster/codes.js';

export const OFF = 'off';
export const LEAVE = 'leave';

/** Equal for two cells that mean the same. */
export const keyOf = ({ duty, room, absence = OFF, isUnpaid }: Meaning): string =>
  duty !== REST ? `${duty} ${room ?? ''}` : isUnpaid ? UNPAID_LEAVE : absence;

/** For each person, each day of the horizon. */
export function meaningsOf(scenario: Scenario, { roster, absences = [] }: Policy): Meaning[][] {
  const absent = new Set(absences.map(({ person, day }) => `${person} ${day}`));
  return everyLine(scenario, roster).map(({ person, pattern, rooms }) => {
    const away = new Map<number, Omit<Meaning, 'duty'>>();
    for (const clause of scenario.staff[person].clauses) {
      if (clause.kind === 'paidLeave') away.set(clause.day, { absence: 'leave' });
      if (clause.kind === 'leave' && !away.has(clause.day))
        away.set(clause.day, { absence: 'leave', isUnpaid: true });
      // Sickness and isolation are the days that are barred by no entry of the scenario.
      if (clause.kind === 'unavailable' && !clause.path) absent.add(`${person} ${clause.day}`);
    }
    return Array.from(pattern, (duty, day): Meaning => {
      if (duty !== REST) return { duty, room: isRoomless(scenario.shifts[duty - 1]) ? 0 : rooms[day] };
      return { duty, ...(absent.has(`${person} ${day}`) ? { absence: 'sick' } : away.get(day)) };
    });
  });
}

/** What several cells of one person's day mean together, if that can be told. */
export function together(scenario: Scenario, parts: readonly (Meaning | undefined)[]): Meaning | undefined {
  const known = parts.filter((part) => part !== undefined);
  if (known.length < parts.length) return undefined;
  const work = known.filter(({ duty }) => duty !== REST);
  const away = known.find(({ absence = OFF }) => absence !== OFF);
  if (away || work.length === 0) return away ?? { duty: REST };
  if (work.every((each) => keyOf(each) === keyOf(work[0]))) return work[0];
  const duty = work.reduce<number | undefined>(
    (all, each) => all && combined(scenario, all, each.duty),
    work[0].duty,
  );
  return duty === undefined ? undefined : { duty, room: work[0].room };
}
