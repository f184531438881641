// Duties, facts and changes in the manager's words.
import type { Difference, Duty, Fact, Ward } from '@rotaguard/ward';
import { isReport, namesOf, tablesOf } from '@rotaguard/ward/internal';
import { dateName, duringWithYear } from './days.js';

export const nameIn = (ward: Ward, id = ''): string => namesOf(ward).get(id) ?? '';

/** "Early", "East", or "Early in East": whichever there is a choice of. */
export function dutyName(ward: Ward, { shift, room }: Duty): string {
  const [shifts, rooms] = [tablesOf(ward).shifts, tablesOf(ward).rooms].map(
    (table) =>
      [...table.values()].filter(({ id, removed }) => !removed || id === shift || id === room).length,
  );
  if (rooms === 1 || room === undefined) return nameIn(ward, shift);
  return shifts === 1 ? nameIn(ward, room) : `${nameIn(ward, shift)} in ${nameIn(ward, room)}`;
}

export function describeDifference(
  ward: Ward,
  { person, date, before, after, isAbsence }: Difference,
): string {
  const [old, fresh] = [before, after].map((duties) =>
    duties.map((duty) => dutyName(ward, duty)).join(' and '),
  );
  const what = fresh
    ? `works ${fresh} instead of ${old || 'being off'}`
    : `is ${isAbsence ? 'away' : 'off'} instead of working ${old}`;
  return `${dateName(date)}: ${nameIn(ward, person)} ${what}.`;
}

export function wishName(ward: Ward, { shift, want }: Pick<Fact, 'shift' | 'want'>): string {
  if (shift === undefined || shift === 'off')
    return (shift === 'off') === Boolean(want) ? 'asks to be off' : 'asks to work';
  return `asks ${want ? 'to' : 'not to'} work ${nameIn(ward, shift)}`;
}

const FACTS: Record<Exclude<Fact['kind'], 'wish'>, string> = {
  leave: 'is on paid leave',
  unpaidLeave: 'is on unpaid leave',
  sick: 'is sick',
  positive: 'tested positive',
  ill: 'fell ill',
  test: 'has a test booked',
  declined: 'declined to cover',
  exception: 'has an accepted exception to a rule',
};

/** "Ann is sick from Tue 12 Jan to Thu 14 Jan 2027". */
export function describeFact(ward: Ward, fact: Fact): string {
  const what = fact.kind === 'wish' ? wishName(ward, fact) : FACTS[fact.kind];
  const dates = isReport(fact) ? { from: fact.from, until: fact.from } : fact;
  return `${nameIn(ward, fact.person)} ${what} ${duringWithYear(dates)}`;
}
