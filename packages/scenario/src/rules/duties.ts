// What the kinds of rule share, to read duties and limits and to word them.
import { range } from '../calendar.js';
import { type Frame, isInARoom, isWork, partsOf, type Shift } from '../frame.js';
import type { Name, Resolver } from '../input/resolver.js';
import type { Path } from '../notices.js';
import { OFF, REST } from '../roster.js';

type Shifts = Pick<Frame, 'shifts'>;

export const allDuties = ({ shifts }: Shifts): number[] => range(shifts.length + 1);

export const workDuties = (frame: Shifts): number[] => allDuties(frame).filter((duty) => isWork(frame, duty));

/** A day off, and each call alone. */
export const restDuties = (frame: Shifts): number[] =>
  allDuties(frame).filter((duty) => !isWork(frame, duty));

export const roomDuties = (frame: Shifts): number[] =>
  allDuties(frame).filter((duty) => isInARoom(frame, duty));

/** Some duties, and those in which one of them is a part. */
export function dutiesWith(frame: Shifts, duties: readonly number[]): number[] {
  return allDuties(frame).filter(
    (duty) => duties.includes(duty) || partsOf(frame, duty).some((part) => duties.includes(part)),
  );
}

export function isAllWork(frame: Shifts, duties: readonly number[]): boolean {
  const [all, work] = [dutiesWith(frame, duties), workDuties(frame)];
  return all.length === work.length && all.every((duty) => work.includes(duty));
}

/** Finds the duties that shifts' names, `work`, `rest` or `off` stand for. A shift wins over a word of its name. */
export function dutiesFinder(
  frame: Shifts,
  resolver: Resolver,
): (path: Path, given: Name | Name[]) => number[] {
  return resolver.setFinder('shift', [
    ['work', workDuties(frame)],
    ['rest', restDuties(frame)],
    [OFF, restDuties(frame)],
    ...namedDuties(frame).map(([name, duty]) => [name, dutiesWith(frame, [duty])] as const),
  ]);
}

/** Each duty's name. One that joins two can also be written without its spaces. */
export function namedDuties({ shifts }: Shifts): (readonly [name: string, duty: number])[] {
  const joined = shifts.flatMap(({ parts }, shift) =>
    parts ? [[parts.map((part) => shifts[part - 1].name).join('+'), shift + 1] as const] : [],
  );
  const isFree = ([name]: (typeof joined)[0]): boolean => shifts.every((shift) => shift.name !== name);
  return [...shifts.map(({ name }, shift) => [name, shift + 1] as const), ...joined.filter(isFree)];
}

/** Finds the duty that a shift's name, or `off`, stands for. */
export function dutyFinder(frame: Shifts, resolver: Resolver): ReturnType<Resolver['finder']> {
  const find = resolver.setFinder('shift', [
    [OFF, [REST]],
    ...namedDuties(frame).map(([name, duty]) => [name, [duty]] as const),
  ]);
  return (path, name) => find(path, name).at(0);
}

/** A greatest amount rises, and a least one falls. */
export function eased<Clause extends { side: string; limit: number }>(clause: Clause, by: number): Clause {
  const limit = clause.limit + (clause.side === 'max' ? by : -by);
  return { ...clause, limit: Math.max(0, Math.round(100 * limit) / 100) };
}

/** Duties among a message's parameters: any shift, or some by name, with `null` for a day off. */
export type Duties = 'work' | readonly (string | null)[];

/** A duty that goes without saying is left out: a shift with a call where either is named, and a call alone beside a day off. */
export function namesOf({ shifts }: Shifts, duties: readonly number[]): (string | null)[] {
  const isImplied = ({
    parts = [],
    onCall,
  }: Pick<Shift, 'onCall'> & { parts?: readonly number[] }): boolean =>
    (onCall ? [REST] : parts).some((duty) => duties.includes(duty));
  return duties.flatMap((duty) =>
    duty === REST ? null : isImplied(shifts[duty - 1]) ? [] : shifts[duty - 1].name,
  );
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
