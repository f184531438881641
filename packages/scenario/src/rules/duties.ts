// What the kinds of rule share, to read duties and limits and to word them.
import { range } from '../calendar.js';
import type { Frame } from '../frame.js';
import type { Name, Resolver } from '../input/resolver.js';
import type { Path } from '../notices.js';
import { OFF, REST } from '../roster.js';

type Shifts = Pick<Frame, 'shifts'>;

/** Every duty but a day off. */
export function workDuties({ shifts }: Shifts): number[] {
  return range(shifts.length).map((shift) => shift + 1);
}

export function isAllWork({ shifts }: Shifts, duties: readonly number[]): boolean {
  return duties.length === shifts.length && !duties.includes(REST);
}

/** Finds the duties that shifts' names, `work`, `rest` or `off` stand for. A shift wins over a word of its name. */
export function dutiesFinder(
  frame: Shifts,
  resolver: Resolver,
): (path: Path, given: Name | Name[]) => number[] {
  return resolver.setFinder('shift', [
    ['work', workDuties(frame)],
    ['rest', [REST]],
    [OFF, [REST]],
    ...frame.shifts.map(({ name }, shift) => [name, [shift + 1]] as const),
  ]);
}

/** Finds the duty that a shift's name, or `off`, stands for. */
export function dutyFinder({ shifts }: Shifts, resolver: Resolver): ReturnType<Resolver['finder']> {
  return resolver.finder('shift', [OFF, ...shifts.map(({ name }) => name)]);
}

/** A greatest amount rises, and a least one falls. */
export function eased<Clause extends { side: string; limit: number }>(clause: Clause, by: number): Clause {
  const limit = clause.limit + (clause.side === 'max' ? by : -by);
  return { ...clause, limit: Math.max(0, Math.round(100 * limit) / 100) };
}

/** Duties among a message's parameters: any shift, or some by name, with `null` for a day off. */
export type Duties = 'work' | readonly (string | null)[];

export function namesOf({ shifts }: Shifts, duties: readonly number[]): (string | null)[] {
  return duties.map((duty) => (duty === REST ? null : shifts[duty - 1].name));
}

export function dutiesOf(frame: Shifts, duties: readonly number[]): Duties {
  return isAllWork(frame, duties) ? 'work' : namesOf(frame, duties);
}

/** "work", "Night", "Early or Late" or "a day off". */
export function either(duties: Duties): string {
  return duties === 'work' ? duties : duties.map((name) => name ?? 'a day off').join(' or ');
}

/** "rest", "work" or "work Night", and with an ending "rests", "works" or "works Night". */
export function toDo(duties: Duties, ending = ''): string {
  if (duties === 'work') return `work${ending}`;
  return duties.includes(null) ? `rest${ending}` : `work${ending} ${either(duties)}`;
}
