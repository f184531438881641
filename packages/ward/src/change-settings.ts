// From changed settings to the few rows that differ.
import { foldName, range } from '@rotaguard/scenario';
import {
  hasEntries,
  hasKeys,
  isNightByName,
  renamed,
  type Renaming,
  withoutNoDisease,
} from '@rotaguard/scenario/internal';
import { checkDates } from './checks.js';
import { addDays, latest, today as now } from './dates.js';
import { extentOf } from './layers.js';
import { type Edit, newId, type Ward } from './record.js';
import type { Row } from './schema.js';
import { gathered, keysOf, namer, newest, periodAt, presentIds, rulesOn, type Settings } from './settings.js';
import { type List, LISTS, type Rule } from './tables.js';

export interface SettingsOptions {
  /** The date of the settings that were changed. The default is `from`, or else today. */
  readonly on?: string;
  /** The first day for which the changes hold. Without it, they hold as far back as the values that they replace. */
  readonly from?: string;
  /** What is removed stays in the days before this one, and what is added is not in those. */
  readonly today?: string;
}

/** These have one value for all time. */
const UNDATED = ['title', 'from', 'until'];
/** In these, `work` is any shift. It stays so, though a ward's only shift has that name. */
const OF_ANY_WORK = /(limits|runs|avoid|shares|rotations)$/;

export const isEqual = (a: unknown, b: unknown): boolean =>
  JSON.stringify(a, sorted) === JSON.stringify(b, sorted);
const sorted = (_key: string, value: unknown): unknown =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** Each value by its keys, such as `disease.risk.work`. */
function flattened(list: List | undefined, values: object, prefix = ''): [string, unknown][] {
  return Object.entries<unknown>(values as Record<string, unknown>).flatMap(
    ([step, value]): [string, unknown][] => {
      const key = prefix + step;
      if (value === undefined || (list ? ['id', 'name'] : ['version', '$schema', ...LISTS]).includes(key))
        return [];
      return typeof value === 'object' && value && hasKeys(keysOf(list, key))
        ? flattened(list, value, `${key}.`)
        : [[key, value]];
    },
  );
}

/**
 * Makes a ward's settings those that are given. An entry without an id is new, and one that is missing is removed.
 * To rename someone, change their entry's name alone: all that refers to them follows.
 *
 * @example
 * const settings = settingsOf(ward, '2027-03-01');
 * const staff = settings.staff.map((each) => (each.name === 'Ann' ? { ...each, fte: 0.6 } : each));
 * ward = apply(ward, changeSettings(ward, { ...settings, staff }, { from: '2027-03-01' }));
 */
export function changeSettings(ward: Ward, given: Settings, options: SettingsOptions = {}): Edit {
  const { from, today = now(), on = from ?? today } = options;
  for (const date of [from ?? on, on, today]) checkDates({ from: date, until: date });
  const [before, inForce, named] = [
    gathered(ward, on, presentIds(ward)),
    rulesOn(ward, on),
    namer(ward, presentIds(ward)),
  ];
  const since = from ?? latest(on, today);
  const hasPast = (extentOf(ward)?.from ?? since) < since;
  const rows: Row[] = [];

  const entries = LISTS.flatMap((list) => {
    const old = new Map(before[list].map((entry) => [entry.id ?? '', entry]));
    const own = given[list].map((entry) => {
      const [id, name, was] = [entry.id ?? newId(), String(entry.name), old.get(entry.id ?? '')];
      if (was?.name !== name)
        rows.push({
          table: list,
          id,
          name,
          ...(!was && { removed: false }),
          ...(!was && hasPast && list !== 'staff' && { added: since }),
        });
      old.delete(id);
      // A shift that was a night by its name stays one.
      const night =
        list === 'shifts' && was && isNightByName(was.name) !== isNightByName(name)
          ? isNightByName(was.name)
          : undefined;
      const joins = list === 'staff' && !was && hasPast ? since : undefined;
      const defined = Object.entries<unknown>(entry).filter(([, value]) => value !== undefined);
      return { list, id, name, was, entry: { night, from: joins, ...Object.fromEntries(defined) } };
    });
    for (const id of old.keys()) rows.push({ table: list, id, removed: from ?? today });
    return own;
  });
  const ids = new Map([
    ...LISTS.flatMap((list) =>
      before[list].map(({ id = '', name }) => [`${list} ${foldName(String(name))}`, id] as const),
    ),
    ...entries.map(({ list, id, name }) => [`${list} ${foldName(name)}`, id] as const),
  ]);

  function compare(
    list: List | undefined,
    of: string | undefined,
    was: object | undefined,
    is: object,
  ): void {
    const [old, fresh] = [was ?? {}, is].map((each) => new Map(flattened(list, each)));
    for (const key of new Set([...fresh.keys(), ...old.keys()])) {
      if (isEqual(old.get(key), fresh.get(key))) continue;
      const toId: Renaming = (kind, name) =>
        name === 'work' && OF_ANY_WORK.test(key) && given.shifts.length === 1
          ? name
          : (ids.get(`${kind} ${foldName(String(name))}`) ?? name);
      const rule = (value: unknown): Omit<Rule, 'id'> => ({
        table: 'rules',
        of,
        key,
        value: renamed(keysOf(list, key), value, toId) ?? null,
        removed: false,
      });
      const rules = inForce.get(of ?? '')?.get(key) ?? [];
      const date = UNDATED.includes(key) || !was ? undefined : from;
      if (hasEntries(keysOf(list, key))) {
        const shown = rules.filter((each) => named(list, each) !== undefined);
        const [olds, news] = [old, fresh].map((each) => [each.get(key) ?? []].flat());
        rows.push(...listRows(shown, olds, news, date, rule));
      } else {
        const start = date ?? (rules.length > 0 ? newest(rules).from : undefined);
        // Two copies that set one key make the same row, so that one of them holds.
        rows.push({
          ...rule(fresh.get(key)),
          id: [
            of ?? 'ward',
            key.replace(/[^\w.]/g, (letter) => `_${letter.charCodeAt(0).toString(36)}`).slice(0, 150),
            start ?? [],
          ]
            .flat()
            .join('/'),
          from: start,
        });
      }
    }
  }
  compare(
    undefined,
    undefined,
    ward.changes.length > 0 ? withoutNoDisease(before) : undefined,
    // A rotation goes on from period to period.
    withoutNoDisease({
      ...given,
      rotations: given.rotations?.map((each) => ({
        ...each,
        start: each.start ?? from ?? periodAt(ward, on).from,
      })),
    }),
  );
  for (const { list, id, was, entry } of entries) compare(list, id, was, entry);
  return { name: 'settings', rows };
}

/** The entries of a list that are the same at its start and its end keep their rows. Those between are paired in order. */
function listRows(
  rules: readonly Rule[],
  old: readonly unknown[],
  fresh: readonly unknown[],
  from: string | undefined,
  rule: (value: unknown) => Omit<Rule, 'id'>,
): Row[] {
  const ending = range(fresh.length < old.length ? fresh.length : 0).findIndex(
    (back) => !isEqual(old.at(-1 - back), fresh.at(-1 - back)),
  );
  const kept = fresh.length >= old.length ? 0 : ending < 0 ? fresh.length : ending;
  return range(Math.max(old.length, fresh.length) - kept).flatMap((place): Row[] => {
    const [own, value] = [rules.at(place), place < fresh.length - kept ? fresh[place] : undefined];
    if (!own) return [{ ...rule(value), id: newId(), from }];
    if (isEqual(old[place], value)) return [];
    const { table, id, until, replaces = id } = own;
    if (from === undefined || from === own.from)
      return [value === undefined ? { table, id, removed: true } : { table, id, value: rule(value).value }];
    const ended = { table, id, until: addDays(from, -1) };
    return value === undefined
      ? [ended]
      : [ended, { ...rule(value), id: `${replaces}/${from}`, from, until, replaces }];
  });
}
