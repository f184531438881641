// What the forms need to know about a ward's settings.
import { foldName } from '@rotaguard/scenario';
import { FULL_TIME_HOURS } from '@rotaguard/scenario/internal';
import type { Settings } from '@rotaguard/ward';

export type Kind = 'staff' | 'rooms' | 'shifts';

export const isSameName = (a: string | number, b: string | number): boolean =>
  a === b || foldName(String(a)) === foldName(String(b));

/** Why an entry cannot have a name, if it cannot. */
export function nameFault(settings: Settings, kind: Kind, index: number, name: string): string | undefined {
  if (name === '') return 'A name is needed.';
  if (settings[kind].some((other, place) => place !== index && isSameName(other.name, name)))
    return `There is already a “${name}”.`;
  return kind === 'shifts' && ['work', 'off', 'rest', 'leave', 'sick'].some((word) => isSameName(word, name))
    ? `“${name}” has a meaning of its own in the rules, so a shift needs another name.`
    : undefined;
}

/** "Room 2", or the like that is still free. */
export function freeName(settings: Settings, kind: Kind, stem: string): string {
  let number = settings[kind].length + 1;
  while (nameFault(settings, kind, -1, `${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}

/** Someone's hours a week are kept as a share of these. */
export function fullTimeOf({ everyone }: Settings, person?: Settings['staff'][number]): number {
  const given = [person?.fullTimeHours, everyone?.fullTimeHours];
  return given.find((each) => typeof each === 'number' && each > 0) ?? FULL_TIME_HOURS;
}

export const shareOf = (hours: number, fullTime: number): number =>
  Number((hours / fullTime).toPrecision(12));

/** Changed settings in which everyone has the hours a week that they had, whatever full time has become. */
export function withHoursKept(before: Settings, after: Settings): Settings {
  const old = new Map(before.staff.map((person) => [person.id, person]));
  const staff = after.staff.map((person) => {
    const was = old.get(person.id);
    const [from, to] = [fullTimeOf(before, was), fullTimeOf(after, person)];
    return was && from !== to && typeof person.fte === 'number'
      ? { ...person, fte: shareOf(person.fte * from, to) }
      : person;
  });
  return { ...after, staff };
}
