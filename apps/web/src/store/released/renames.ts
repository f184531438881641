// Each month had its own names. These find who and what a month's new names were in the month before.
import { foldName, type ScenarioInput } from '@rotaguard/scenario';
import { OFF } from '@rotaguard/scenario/internal';
import type { Settings } from '@rotaguard/ward';
import { isDate } from '@rotaguard/ward/internal';
import { isSameName } from '../../ward/settings.js';
import type { Month } from './month.js';

type Named = Readonly<{ name: string | number; id?: string }>;
type Pair = readonly [old: Named, fresh: Named];

/** The month before may have been edited since its last days were copied. */
const LEAST_AGREEMENT = 0.7;

/** Among the names that only one list has, the pairs in which each fits the other better than any else. */
function pairsOf<Old extends Named, Fresh extends Named>(
  before: readonly Old[],
  after: readonly Fresh[],
  fit: (old: Old, fresh: Fresh) => number,
): Pair[] {
  const only = <Own extends Named>(own: readonly Own[], other: readonly Named[]): Own[] =>
    own.filter(({ name }) => !other.some((each) => isSameName(each.name, name)));
  const all = only(before, after).flatMap((old) =>
    only(after, before).map((fresh) => ({ old, fresh, score: fit(old, fresh) })),
  );
  return all
    .filter(
      (pair) =>
        pair.score > 0 &&
        all.every(
          (other) =>
            other === pair ||
            (other.old !== pair.old && other.fresh !== pair.fresh) ||
            other.score < pair.score,
        ),
    )
    .map(({ old, fresh }) => [old, fresh]);
}

/**
 * The input with ids for what was renamed. A shift is known by its times or its place, and a room by its place. A person
 * is known by the last days of the month before, which were copied to their entry. Someone who is new has none.
 *
 * @param days How many days of the month before lie before this one, which starts on `from`.
 */
export function withRenames(
  input: ScenarioInput,
  before: { readonly month: Month; readonly settings: Settings; readonly days: number },
  from: string,
): { input: ScenarioInput; renames: Pair[] } {
  const { month, settings, days } = before;
  const isInPlace = (olds: readonly Named[], news: readonly Named[], old: Named, fresh: Named): boolean =>
    olds.length === news.length &&
    news.indexOf(fresh) === olds.findIndex(({ name }) => isSameName(name, old.name));
  const shifts = pairsOf(settings.shifts, input.shifts ?? [], (old, fresh) => {
    const hasSameTimes = old.start !== undefined && old.start === fresh.start && old.end === fresh.end;
    const isAlike = old.start === fresh.start || old.end === fresh.end;
    return (
      2 * Number(hasSameTimes) +
      Number(isAlike && isInPlace(month.input.shifts ?? [], input.shifts ?? [], old, fresh))
    );
  });
  const rooms = pairsOf(settings.rooms, input.rooms, (old, fresh) =>
    Number(isInPlace(month.input.rooms, input.rooms, old, fresh)),
  );

  const nameNow = (name: string): string | number =>
    shifts.find(([old]) => isSameName(old.name, name))?.[1].name ?? name;
  const stayers = settings.staff.filter(({ until }) => !isDate(until) || until >= from);
  const staff = pairsOf(stayers, input.staff, (old, fresh) => {
    const line = month.roster?.roster.find(({ name }) => isSameName(name, old.name));
    const copied = (fresh.previous ?? []).slice(-days);
    const same = copied.filter((name, place) => {
      const shift = line?.days.at(days - copied.length + place)?.shift;
      return foldName(String(name)) === foldName(String(shift === undefined ? OFF : nameNow(shift)));
    });
    if (copied.length === 0 || same.length < LEAST_AGREEMENT * copied.length) return 0;
    return same.length + Number(isInPlace(month.input.staff, input.staff, old, fresh)) / 2;
  });

  const renames = [...staff, ...shifts, ...rooms];
  const withId = <Entry extends Named>(entry: Entry): Entry => ({
    ...entry,
    id: renames.find(([, fresh]) => fresh === entry)?.[0].id,
  });
  const lists = {
    staff: input.staff.map(withId),
    shifts: input.shifts?.map(withId),
    rooms: input.rooms.map(withId),
  };
  return { input: { ...input, ...lists }, renames };
}
