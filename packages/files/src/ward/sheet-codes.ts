// A ward's codes as answers for its sheet, and a sheet's codes as the ward's.
import { foldName, nameFinder, type ScenarioInput } from '@rotaguard/scenario';
import type { Settings } from '@rotaguard/ward';
import { type Answer, type Layout, lookUp, MEANINGS } from '../grid/layout.js';
import type { FoundCode } from '../import/meanings.js';

type Shift = Settings['shifts'][number];
type Name = string | number;

export const isSameName = (a: Name, b: Name): boolean => foldName(String(a)) === foldName(String(b));

const isSameKind = (a: Shift, b: Shift): boolean => !a.booked === !b.booked && !a.onCall === !b.onCall;

/** What a code means in some settings: a shift, perhaps with "@" and a room, or a kind of day without work. */
export function meaningIn({ codes = {} }: Pick<ScenarioInput, 'codes'>, code: string): string | undefined {
  const entry = Object.entries(codes).find(([each]) => isSameName(each, code));
  return entry && String(entry[1]);
}

export function shiftMeant(shifts: readonly Shift[] = [], meaning = ''): Shift | undefined {
  const find = nameFinder(shifts.map(({ name }) => String(name)));
  return shifts.at(find(meaning) ?? find(meaning.replace(/\s*@[^@]*$/, '')) ?? Infinity);
}

/** The ward's codes but for some, with its own names and times for the shifts, which may have changed since its sheet was read. */
export function answersOf(
  settings: Settings,
  saved: Layout['codes'],
  guesses: readonly string[],
): Layout['codes'] {
  const savedFor = lookUp(saved);
  const answers = Object.entries(settings.codes ?? {}).flatMap(([code, given]): [string, Answer][] => {
    if (guesses.some((each) => isSameName(each, code))) return [];
    const own = savedFor(code);
    if (typeof own === 'object' && own.as && meaningIn(settings, own.as) === given) return [[code, own]];
    const shift = shiftMeant(settings.shifts, String(given));
    if (!shift) return [[code, { meaning: MEANINGS.find((each) => isSameName(each, given)) ?? 'off' }]];
    const [start, end] = [shift.start, shift.end].map((time) =>
      typeof time === 'string' && /^\d\d:\d\d$/.test(time) ? time : undefined,
    );
    const { booked = false, onCall = false } = shift;
    const times = start && end ? { start, end } : {};
    return [
      [code, { meaning: 'shift', name: String(shift.name), ...times, hours: shift.hours, booked, onCall }],
    ];
  });
  return Object.fromEntries(answers);
}

/**
 * The settings with what a sheet says of some codes. A shift that no code means any more gives way, and one that is new
 * needs the cover that it had in the sheet.
 *
 * @param sheet Missing if the sheet has no shift of its own.
 */
export function withCodes(
  settings: Settings,
  fresh: readonly FoundCode[],
  sheet: ScenarioInput | undefined,
): Settings {
  const meanings = fresh.map(({ code, meaning, unpaid }): [string, string] => [
    code,
    (sheet && meaningIn(sheet, code)) ?? (unpaid ? 'unpaid leave' : meaning),
  ]);
  const others = Object.entries(settings.codes ?? {}).filter(
    ([code]) => !fresh.some((each) => isSameName(each.code, code)),
  );
  const codes = [...others, ...meanings];
  const isMeant = (shift: Shift): boolean => codes.some(([, each]) => shiftMeant([shift], String(each)));

  const shifts = new Map(settings.shifts.map((shift) => [foldName(String(shift.name)), shift]));
  const rooms = settings.rooms.map((room) => ({ ...room }));
  for (const [code, meaning] of meanings) {
    const [before, after] = [
      shiftMeant(settings.shifts, meaningIn(settings, code)),
      shiftMeant(sheet?.shifts, meaning),
    ];
    const spare =
      before && !isMeant(before) && shifts.delete(foldName(String(before.name))) ? before : undefined;
    if (!after) continue;
    const namesake = shifts.get(foldName(String(after.name)));
    // A further code for a shift, or an answer without times, changes nothing of that shift.
    if (
      namesake &&
      (namesake !== before || ((after.start ?? after.hours) === undefined && isSameKind(namesake, after)))
    )
      continue;
    const old = namesake ?? spare;
    const { name, start, end, hours, night, booked, onCall } = after;
    shifts.set(foldName(String(name)), { ...old, name, start, end, hours, night, booked, onCall });
    for (const room of rooms) {
      const isOf = ({ shift = '' }: { shift?: Name | Name[] }): boolean =>
        [shift]
          .flat()
          .some((name) => isSameName(name, after.name) || isSameName(name, old?.name ?? after.name));
      const own = sheet?.rooms.find(({ name }) => rooms.length === 1 || isSameName(name, room.name));
      // A booked duty needs no cover.
      if (booked) room.demand = room.demand?.filter((need) => !isOf(need));
      const needs = room.demand?.some(isOf) ? [] : (own?.demand ?? []).filter(isOf);
      if (needs.length > 0) room.demand = [...(room.demand ?? []), ...needs];
    }
  }
  return {
    ...settings,
    codes: codes.length > 0 ? Object.fromEntries(codes) : undefined,
    shifts: withDoubles(settings.shifts, [...shifts.values()], sheet?.shifts ?? []),
    rooms,
  };
}

/** Two shifts that one person works on one day are a shift of their own, which changes when one of them does. */
function withDoubles(before: readonly Shift[], after: readonly Shift[], inSheet: readonly Shift[]): Shift[] {
  const partsOf = ({ periods = [] }: Shift, among: readonly Shift[]): (Shift | undefined)[] =>
    [periods].flat().map((name) => shiftMeant(among, String(name)));
  const shifts = [...after];
  for (const double of inSheet.filter(({ periods }) => periods)) {
    const parts = partsOf(double, after);
    if (parts.includes(undefined)) continue;
    const place = shifts.findIndex((shift) => {
      const own = partsOf(shift, before);
      const isSame =
        own.length === parts.length &&
        own.every((part) => part && parts.some((each) => each?.id === part.id));
      return isSame || isSameName(shift.name, double.name);
    });
    if (place < 0) shifts.push(double);
    else if (parts.some((part) => part && !before.includes(part)))
      shifts[place] = { ...double, id: shifts[place].id };
  }
  return shifts;
}
