import { daysReached } from './clock.js';
import { leaveOf } from './overview.js';
import type { Person, Scenario } from './scenario.js';

/** The duties that would run on into someone's leave from a day before it, as a night does. */
export function dutiesIntoLeave(
  { shifts }: Scenario,
  person: Person,
): { day: number; duty: number; leave: number }[] {
  const reaches = shifts.map(daysReached);
  if (!reaches.some(Boolean)) return [];
  const leaves = leaveOf(person);
  return [...leaves].flatMap((leave) =>
    reaches.flatMap((reach, shift) => {
      const found = [];
      for (let day = leave - 1; day >= Math.max(0, leave - reach) && !leaves.has(day); day--)
        found.push({ day, duty: shift + 1, leave });
      return found;
    }),
  );
}
