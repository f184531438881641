// What a merge has to settle.
import { datesOf } from './dates.js';
import { dutiesBeneath } from './duties.js';
import { type Duty, extentOf, isSame } from './layers.js';
import { merge, undoneIn, type Ward } from './record.js';
import { LISTS, namesOf, type Rule, tablesOf } from './tables.js';

/** `isOwn` says whether it is the first copy's value that holds. */
export type Clash =
  | Readonly<{ kind: 'day'; person: string; date: string; duties: readonly Duty[]; isOwn: boolean }>
  | Readonly<{ kind: 'setting'; rule: Rule; isOwn: boolean }>
  /** One name was given to two people, shifts or rooms, and this one now has a number. */
  | Readonly<{ kind: 'name'; id: string }>;

const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

/** Where the changes that each of two copies lacks are at odds, with what holds once they are merged. Throws `WardError`. */
export function clashesOf(ward: Ward, other: Ward): Clash[] {
  const both = merge(ward, other);
  const [own, theirs] = [other, ward].map((copy): Ward => {
    const known = new Set([...copy.changes.map(({ id }) => id), ...undoneIn(both)]);
    return { ...both, changes: both.changes.filter(({ id }) => !known.has(id)) };
  });
  const [merged, ours, others] = [both, own, theirs].map(tablesOf);

  const names = LISTS.flatMap((list) => [...merged[list].values()]).flatMap(({ id, name, removed }) => {
    const label = namesOf(both).get(id);
    return removed || label === name || label === namesOf(ward).get(id) ? [] : { kind: 'name' as const, id };
  });

  const entries = LISTS.flatMap((table) =>
    [...ours[table].values()].flatMap(({ id, name }): Clash | [] => {
      const [given, value] = [others[table].get(id)?.name, merged[table].get(id)?.name];
      if (name === undefined || given === undefined || name === given) return [];
      return {
        kind: 'setting',
        rule: { table: 'rules', id, of: id, key: 'name', value },
        isOwn: value === name,
      };
    }),
  );
  const rules = [...ours.rules.values()].flatMap(({ id, value, removed }): Clash | [] => {
    const [given, rule] = [others.rules.get(id), merged.rules.get(id)];
    const [a, b] = [removed ? null : value, given?.removed ? null : given?.value];
    if (!rule || a === undefined || b === undefined || !differ(a, b)) return [];
    const held = rule.removed ? null : rule.value;
    return { kind: 'setting', rule: { ...rule, value: held }, isOwn: !differ(held, a) };
  });

  const spans = [extentOf(own), extentOf(own, 'pins')].filter((span) => span !== undefined);
  const days = new Map<string, Clash>();
  for (const span of spans) {
    const [held, first, second] = [both, own, theirs].map((each) => dutiesBeneath(each, span));
    datesOf(span).forEach((date, day) => {
      for (const [person, line] of first) {
        const [a, b, duties = []] = [line[day], second.get(person)?.[day], held.get(person)?.[day]];
        if (a && b && !isSame(a, b))
          days.set(person + date, { kind: 'day', person, date, duties, isOwn: isSame(duties, a) });
      }
    });
  }
  return [...names, ...entries, ...rules, ...days.values()];
}
