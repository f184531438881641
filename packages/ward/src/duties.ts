// Who works when, once pins, facts and leavers are laid over the duties.
import { casesOf } from './cases.js';
import { checkDates, checkEntry } from './checks.js';
import {
  addDays,
  ALWAYS,
  type Dates,
  datesOf,
  daysAmong,
  earliest,
  includes,
  isDate,
  spansOf,
} from './dates.js';
import { standingFacts } from './facts.js';
import { type Duty, type Grid, readLayer, writeLayer } from './layers.js';
import { onceForPart } from './once.js';
import type { Edit, Ward } from './record.js';
import { presentIds, rulesOn } from './settings.js';
import { LISTS, removedOn, tablesOf } from './tables.js';

/** The dates on which each person, shift and room is part of the ward, by id. */
export const tenuresOf = onceForPart('settings', (ward: Ward): ReadonlyMap<string, Dates> => {
  const rules = rulesOn(ward, ALWAYS.from);
  const entries = LISTS.flatMap((list) => [...tablesOf(ward)[list].values()]);
  return new Map(
    entries.map((entry) => {
      const [from, until] = ['from', 'until'].map((key) => rules.get(entry.id)?.get(key)?.at(0)?.value);
      const removed = removedOn(entry);
      const last = earliest(
        isDate(until) ? until : ALWAYS.until,
        removed ? addDays(removed, -1) : ALWAYS.until,
      );
      return [entry.id, { from: isDate(from) ? from : (entry.added ?? ALWAYS.from), until: last }];
    }),
  );
});

export type Away = 'leave' | 'unpaidLeave' | 'sick';

/** Each spell of leave, sickness or isolation. */
export const spellsOf = onceForPart(
  'rows',
  (ward: Ward): readonly (Dates & { readonly person: string; readonly kind: Away })[] => [
    ...standingFacts(ward).flatMap(({ kind, person, from, until }) =>
      kind === 'leave' || kind === 'unpaidLeave' || kind === 'sick' ? { kind, person, from, until } : [],
    ),
    ...casesOf(ward).flatMap(({ person, home }) =>
      home.from <= home.until ? { kind: 'sick' as const, person, ...home } : [],
    ),
  ],
);

/** For each person who is away in a span, those days from 0. */
export function awayIn(
  ward: Ward,
  span: Dates,
  kinds: readonly Away[] = ['leave', 'unpaidLeave', 'sick'],
): Map<string, Set<number>> {
  const away = new Map<string, Set<number>>();
  for (const spell of spellsOf(ward).filter(({ kind }) => kinds.includes(kind)))
    for (const day of daysAmong(span, spell))
      away.set(spell.person, (away.get(spell.person) ?? new Set<number>()).add(day));
  return away;
}

/** The duties as they were planned or typed, with no regard to facts. */
export function dutiesBeneath(ward: Ward, span: Dates): Grid<readonly Duty[]> {
  const grid: Grid<readonly Duty[]> = readLayer(ward, 'duties', span);
  for (const [person, pins] of readLayer(ward, 'pins', span))
    grid.set(
      person,
      pins.map((pin, day) => pin ?? grid.get(person)?.[day]),
    );
  return grid;
}

/**
 * What each person works on each day of a span, by their id. A day off or away is an empty list, and a day that has not
 * been rostered has none.
 */
export function dutiesIn(ward: Ward, span: Dates): Map<string, (readonly Duty[] | undefined)[]> {
  checkDates(span);
  const [grid, away, tenures, dates] = [
    dutiesBeneath(ward, span),
    awayIn(ward, span),
    tenuresOf(ward),
    datesOf(span),
  ];
  const isThere = (id: string | undefined, date: string): boolean =>
    id === undefined || includes(tenures.get(id) ?? ALWAYS, date);
  for (const [person, line] of grid) {
    const off = away.get(person);
    line.forEach((duties, day) => {
      if (!duties?.length) return;
      const isKept = ({ shift, room }: Duty): boolean =>
        isThere(shift, dates[day]) && isThere(room, dates[day]);
      if (off?.has(day) || !isThere(person, dates[day])) line[day] = [];
      else if (!duties.every(isKept)) line[day] = duties.filter(isKept);
    });
  }
  return grid;
}

/** One person's day, by their id. */
export interface Spot {
  readonly person: string;
  readonly date: string;
}

/** Sets some days by hand, past ones too, and pins them. A fact that lies over such a day still does. Throws `WardError`. */
export function assign(ward: Ward, cells: readonly (Spot & { readonly duties: readonly Duty[] })[]): Edit {
  const values = cells.map(({ person, date, duties }) => {
    checkEntry(ward, 'staff', person);
    checkDates({ from: date, until: date });
    for (const { shift, room = '' } of duties) {
      checkEntry(ward, 'shifts', shift);
      checkEntry(ward, 'rooms', room);
    }
    return { person, date, value: duties.map(({ shift, room }) => ({ shift, room })) };
  });
  return { name: 'assign', days: [...writeLayer('duties', values), ...writeLayer('pins', values)] };
}

/** Keeps some days as they are through any plan, or lets them go. */
export function pin(ward: Ward, spots: readonly Spot[], isPinned: boolean): Edit {
  const cells = spansOf(spots.map(({ date }) => date)).flatMap((span) => {
    const [beneath, pins, dates] = [dutiesBeneath(ward, span), readLayer(ward, 'pins', span), datesOf(span)];
    return spots.flatMap(({ person, date }) => {
      const day = dates.indexOf(date);
      const isNew = day >= 0 && Boolean(pins.get(person)?.[day]) !== isPinned;
      return isNew ? { person, date, value: [...(beneath.get(person)?.[day] ?? [])] } : [];
    });
  });
  const loose = cells.map((cell) => ({ ...cell, value: null }));
  return {
    name: isPinned ? 'pin' : 'unpin',
    days: isPinned
      ? writeLayer('pins', cells)
      : [...writeLayer('duties', cells), ...writeLayer('pins', loose)],
  };
}

/** For each day of a span, whether it has been rostered. */
export function rosteredDays(ward: Ward, span: Dates): boolean[] {
  const [duties, tenures, dates] = [dutiesBeneath(ward, span), tenuresOf(ward), datesOf(span)];
  const { staff } = presentIds(ward);
  return dates.map((date, day) => {
    const employed = staff.filter((id) => includes(tenures.get(id) ?? ALWAYS, date));
    // Someone who has joined since has no days yet.
    return 2 * employed.filter((id) => duties.get(id)?.[day]).length > employed.length;
  });
}

/** A span without the past days at its start that never had a roster. Nobody owes hours for those. */
export function withoutEmptyPast(ward: Ward, span: Dates, today: string): Dates {
  const [lines, dates] = [[...dutiesBeneath(ward, span).values()], datesOf(span)];
  const first = rosteredDays(ward, span).findIndex(
    (isRostered, day) => isRostered || dates[day] >= today || lines.some((line) => line[day]?.length),
  );
  return first > 0 ? { from: dates[first], until: span.until } : span;
}
