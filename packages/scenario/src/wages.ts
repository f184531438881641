import { hoursOn } from './clock.js';
import type { Frame } from './frame.js';
import { REST, type Roster } from './roster.js';

type Paid = Pick<Frame, 'calendar' | 'shifts' | 'staff' | 'paidDays'>;

export const hasWages = ({ staff }: Pick<Frame, 'staff'>): boolean =>
  staff.some(({ hourlyCost }) => hourlyCost !== undefined);

/** What someone's duty on a day costs. The day may lie in their history. */
export function wageOf(frame: Paid, person: number, day: number, duty: number): number {
  const { hourlyCost } = frame.staff[person];
  return !hourlyCost || duty === REST || day >= (frame.paidDays ?? Infinity)
    ? 0
    : hourlyCost * hoursOn(frame, day, duty);
}

/** For the hours that are worked. Leave and sickness cost the same under any roster, so they are left out. */
export function wagesOf(frame: Paid, roster: Roster): number {
  let total = 0;
  for (const { person, pattern } of roster)
    for (let day = 0; day < pattern.length; day++) total += wageOf(frame, person, day, pattern[day]);
  return Number(total.toFixed(6));
}
