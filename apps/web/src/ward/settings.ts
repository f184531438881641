// What the forms need to know about a ward's settings.
import { hoursIn } from '@rotaguard/files/internal';
import { foldName } from '@rotaguard/scenario';
import { FULL_TIME_HOURS } from '@rotaguard/scenario/internal';
import { changeSettings, type Edit, type Settings, settingsOf, type Ward } from '@rotaguard/ward';
import { addDays, changeDates, together } from '@rotaguard/ward/internal';

export type Kind = 'staff' | 'rooms' | 'shifts';

export const isSameName = (a: string | number, b: string | number): boolean =>
  a === b || foldName(String(a)) === foldName(String(b));

/** Why an entry cannot have a name, if it cannot. */
export function nameFault(settings: Settings, kind: Kind, index: number, name: string): string | undefined {
  if (name === '') return 'A name is needed.';
  if (settings[kind].some((other, place) => place !== index && isSameName(other.name, name)))
    return `There is already a “${name}”.`;
  return kind === 'shifts' &&
    ['work', 'off', 'rest', 'leave', 'unpaid leave', 'sick'].some((word) => isSameName(word, name))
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
function withHoursKept(before: Settings, after: Settings): Settings {
  const old = new Map(before.staff.map((person) => [person.id, person]));
  const staff = after.staff.map((person) => {
    const was = old.get(person.id);
    const [from, to] = [fullTimeOf(before, was), fullTimeOf(after, person)];
    return was && from !== to && typeof was.fte === 'number'
      ? { ...person, fte: shareOf(was.fte * from, to) }
      : person;
  });
  return { ...after, staff };
}

/** Changes the settings of one date. If full time changes, the contracts of the other dates that it reaches keep their hours too. */
export function changeKeepingHours(
  ward: Ward,
  given: Settings,
  when: { readonly on: string; readonly from?: string },
): Edit {
  const before = settingsOf(ward, when.on);
  const kept = withHoursKept(before, given);
  if (
    kept.staff.every((person, index) => person === given.staff[index]) &&
    fullTimeOf(before) === fullTimeOf(given)
  )
    return changeSettings(ward, given, when);
  const dates = changeDates(ward)
    .flatMap((date) => [addDays(date, -1), date])
    .filter((date) => date >= (when.from ?? date));
  return together(
    ward,
    'settings',
    (each) => changeSettings(each, kept, when),
    ...dates.map(
      (on) => (each: Ward) =>
        changeSettings(each, withHoursKept(settingsOf(ward, on), settingsOf(each, on)), { on }),
    ),
  );
}

/** Hours as they were typed, if they are no more than some number. */
export function hoursTyped(text: string, most: number): number | undefined {
  const hours = hoursIn(text);
  return hours !== undefined && hours <= most ? Number(hours.toFixed(2)) : undefined;
}

type Shift = Settings['shifts'][number];

/** What a shift without times is taken to last when a sheet is read: an ordinary one, and a long day. */
const GUESSED_HOURS = [8, 12];

function lengthOf({ start, end }: Shift): number | undefined {
  if (!start || !end) return undefined;
  const [from, until] = [start, end].map((time) => hoursIn(time) ?? 0);
  return until > from ? until - from : until + 24 - from;
}

/** A shift with another start or end. Paid hours that were a guess, or just its length, follow its times from now on. */
export function withTime(shift: Shift, key: 'start' | 'end', time: string | undefined): Shift {
  const [changed, { hours = 0 }, length] = [{ ...shift, [key]: time }, shift, lengthOf(shift)];
  const isOwn = length === undefined ? !GUESSED_HOURS.includes(hours) : Math.abs(hours - length) > 0.01;
  return isOwn || lengthOf(changed) === undefined ? changed : { ...changed, hours: undefined };
}

export const SHIFT_KINDS = { worked: 'on the ward', onCall: 'on call from home', booked: 'only when booked' };

export const kindOf = ({ booked, onCall }: Pick<Shift, 'booked' | 'onCall'>): string =>
  booked ? 'booked' : onCall ? 'onCall' : 'worked';

/** A shift as one that is worked, on call or booked. One that is booked gives no cover, so its lines of cover go. */
export function withKind(settings: Settings, index: number, kind: string): Settings {
  const shift = settings.shifts[index];
  const [booked, onCall] = ['booked', 'onCall'].map((each) => kind === each || undefined);
  const isKept = (line: { shift?: string | number }): boolean =>
    !booked || !isSameName(line.shift ?? '', shift.name);
  return {
    ...settings,
    shifts: settings.shifts.with(index, { ...shift, booked, onCall }),
    rooms: settings.rooms.map((room) => ({ ...room, demand: room.demand?.filter(isKept) })),
  };
}
