import { range } from '../calendar.js';
import { REST } from '../roster.js';
import type { Scenario } from '../scenario.js';

type Frame = Pick<Scenario, 'shifts'>;

/** Every duty but a day off. */
export function workDuties({ shifts }: Frame): number[] {
  return range(shifts.length).map((shift) => shift + 1);
}

export function isAllWork({ shifts }: Frame, duties: readonly number[]): boolean {
  return duties.length === shifts.length && !duties.includes(REST);
}

/** "Night", "Early or Late" or "a day off". */
export function dutyNames({ shifts }: Frame, duties: readonly number[]): string {
  return duties.map((duty) => (duty === REST ? 'a day off' : shifts[duty - 1].name)).join(' or ');
}

/** "rest", "work" or "work Night". Naming no duty means any shift. */
export function dutyToDo({ shifts }: Frame, duty: number | undefined): string {
  if (duty === REST) return 'rest';
  return duty === undefined || shifts.length === 1 ? 'work' : `work ${shifts[duty - 1].name}`;
}

/** "rests", "works" or "works Night". */
export function dutyDone(frame: Frame, duty: number): string {
  return dutyToDo(frame, duty).replace(/^\w+/, '$&s');
}
