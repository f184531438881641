// A ward's people, shifts, rooms and rules on one date, in the form of a scenario.
import type { ScenarioInput } from '@rotaguard/scenario';
import {
  cache,
  dayOfDate,
  hasEntries,
  periodAround,
  renamed,
  usualPeriod,
  withDisease,
} from '@rotaguard/scenario/internal';
import { addDays, ALWAYS, type Dates, earliest, includes, isDate, latest } from './dates.js';
import { onceForPart } from './once.js';
import type { Ward } from './record.js';
import { type List, LISTS, namesOf, type Rule, tablesOf } from './tables.js';

type Identified<Key extends List> = (NonNullable<ScenarioInput[Key]>[number] & { id?: string })[];

/**
 * A scenario without the ward's facts and roster. Each person, shift and room has an entry of its own, with its id.
 * Its horizon says when a period starts, and how long periods are. It is as it was typed, so it need not be valid.
 */
export interface Settings extends Omit<ScenarioInput, List> {
  staff: Identified<'staff'>;
  shifts: Identified<'shifts'>;
  rooms: Identified<'rooms'>;
}

export type Ids = Readonly<Record<List, readonly string[]>>;

/** For the ward, under `''`, and for each entry: the rules in force for each of its keys. */
export type InForce = Map<string, Map<string, Rule[]>>;

/** A balance is under its share's name, which may have a dot in it. */
const stepsOf = (key: string): string[] => /^(carried)\.(.*)$/s.exec(key)?.slice(1) ?? key.split('.');

export const keysOf = (list: List | undefined, key: string): string[] => [list ?? [], stepsOf(key)].flat();

const standingRules = onceForPart('settings', (ward: Ward): Rule[] => {
  const { rules } = tablesOf(ward);
  const places = new Map([...rules.keys()].map((id, place) => [id, place]));
  const placeOf = ({ id, replaces = id }: Rule): number => places.get(replaces) ?? 0;
  return [...rules.values()].filter(({ removed }) => !removed).sort((a, b) => placeOf(a) - placeOf(b));
});

export function rulesOn(ward: Ward, date: string): InForce {
  const owners: InForce = new Map();
  for (const rule of standingRules(ward)) {
    if (!includes({ ...ALWAYS, ...rule }, date)) continue;
    const { of = '', key = '' } = rule;
    const keys = owners.get(of) ?? new Map<string, Rule[]>();
    owners.set(of, keys.set(key, [...(keys.get(key) ?? []), rule]));
  }
  return owners;
}

/** Of the rules for a key that has a single value, the one that began last. */
export const newest = (rules: readonly Rule[]): Rule =>
  rules.reduce((a, b) => ((b.from ?? '') >= (a.from ?? '') ? b : a));

/** The dates from which some rule is different, in order. */
export const changeDates = onceForPart('settings', (ward: Ward): string[] =>
  [
    ...new Set(
      standingRules(ward).flatMap(({ from, until }) => [from ?? [], until ? addDays(until, 1) : []].flat()),
    ),
  ].sort(),
);

export const presentIds = onceForPart('settings', (ward: Ward): Ids => {
  const [staff, shifts, rooms] = LISTS.map((list) =>
    [...tablesOf(ward)[list].values()].flatMap(({ id, removed }) => (removed ? [] : id)),
  );
  return { staff, shifts, rooms };
});

/** Gives a rule's value with names in place of ids. It is missing if the rule is about someone or something left out. */
export function namer(ward: Ward, ids: Ids): (list: List | undefined, rule: Rule) => unknown {
  const [names, kept] = [namesOf(ward), new Set(LISTS.flatMap((list) => ids[list]))];
  return (list, { key = '', value }) =>
    renamed(keysOf(list, key), value ?? undefined, (_, name) =>
      typeof name === 'string' && names.has(name) ? (kept.has(name) ? names.get(name) : undefined) : name,
    );
}

function withValue(owner: unknown, [step, ...rest]: readonly string[], value: unknown): object {
  const own = typeof owner === 'object' ? (owner as Record<string, unknown> | null) : undefined;
  return { ...own, [step]: rest.length === 0 ? value : withValue(own?.[step], rest, value) };
}

/** The settings with just some of the people, shifts and rooms, which may have been removed since. */
export function settingsAmong(ward: Ward, date: string, ids: Ids): Settings {
  const since = changeDates(ward).findLast((each) => each <= date) ?? ALWAYS.from;
  return knownSettings(ward)(since + JSON.stringify(ids), () => gathered(ward, since, ids));
}

/** Worked out anew, so it is right even if a caller has altered what `settingsOf` gave. */
export function gathered(ward: Ward, date: string, ids: Ids): Settings {
  const [owners, named, names] = [rulesOn(ward, date), namer(ward, ids), namesOf(ward)];
  function valuesOf(list: List | undefined, id: string, first: object): object {
    let values = first;
    for (const [key, rules] of owners.get(id) ?? []) {
      const isList = hasEntries(keysOf(list, key));
      const found = (isList ? rules : [newest(rules)])
        .map((rule) => named(list, rule))
        .filter((each) => each !== undefined);
      if (found.length > 0) values = withValue(values, stepsOf(key), isList ? found : found[0]);
    }
    return values;
  }
  const lists = LISTS.map(
    (list) => [list, ids[list].map((id) => valuesOf(list, id, { id, name: names.get(id) }))] as const,
  );
  const settings = { ...valuesOf(undefined, '', { version: 1, horizon: {} }), ...Object.fromEntries(lists) };
  return withDisease(settings as object as ScenarioInput) as Settings;
}

const knownSettings = onceForPart('settings', cache<Settings>);

/** The settings that hold on a date. They are shared, so pass a changed copy to `changeSettings`. */
export function settingsOf(ward: Ward, date: string): Settings {
  return knownSettings(ward)(date, () => settingsAmong(ward, date, presentIds(ward)));
}

const horizonRules = onceForPart('settings', (ward: Ward) =>
  standingRules(ward).filter(({ of, key }) => !of && key?.startsWith('horizon.')),
);

/** How the periods go on a date, even while that is half typed. `start` is the date of the first of any daily risks. */
export function rhythmOn(
  ward: Ward,
  date: string,
): { start: string; periodStart: string; period: 'month' | number } {
  const [start, periodStart, period, days] = ['start', 'periodStart', 'period', 'days'].map((key) => {
    const rules = horizonRules(ward).filter(
      (rule) => rule.key === `horizon.${key}` && (rule.from ?? date) <= date,
    );
    return rules.length > 0 ? newest(rules).value : undefined;
  });
  const isLength = (value: unknown): value is number =>
    Number.isInteger(value) && Number(value) >= 1 && Number(value) <= 366;
  const first = isDate(start) ? start : ALWAYS.from;
  return {
    start: first,
    periodStart: isDate(periodStart) ? periodStart : first,
    period:
      period === 'month' || isLength(period)
        ? period
        : usualPeriod({ start: first, days: isLength(days) ? days : 28 }),
  };
}

/** The roster period that has a date. One is cut short where the ward changes to periods of another length. */
export function periodAt(ward: Ward, date: string): Dates {
  const { periodStart, period } = rhythmOn(ward, date);
  const { from, to } = periodAround({ start: date, period, anchor: dayOfDate(date, periodStart) }, 0);
  const breaks = horizonRules(ward).flatMap(({ key, from: since }) =>
    since && key?.startsWith('horizon.period') ? since : [],
  );
  return {
    from: latest(addDays(date, from), ...breaks.filter((each) => each <= date)),
    until: earliest(
      addDays(date, to - 1),
      ...breaks.flatMap((each) => (each > date ? addDays(each, -1) : [])),
    ),
  };
}
