// From a scenario and its roster to the record.
import {
  foldName,
  LIMITS,
  type NamedLine,
  nameRoster,
  parseScenario,
  type Policy,
  range,
  readDate,
  type ScenarioInput,
} from '@rotaguard/scenario';
import { HOURS, OFF, onDates, withDisease } from '@rotaguard/scenario/internal';
import { carriedInto } from './balances.js';
import { changeSettings } from './change-settings.js';
import { checkDates } from './checks.js';
import { addDays, type Dates, datesOf, includes, spansOf, today } from './dates.js';
import { spellsOf } from './duties.js';
import { factsOf, type NewFact, record } from './facts.js';
import { idFinder, type Name, oneByOne, type Person, settingsAfter, spansIn } from './import-settings.js';
import { type Cell, type Duty, EVERYONE, readLayer, writeLayer } from './layers.js';
import { publish } from './publication.js';
import { apply, type Edit, newId, together, type Ward } from './record.js';
import { type Settings, settingsOf } from './settings.js';
import { LISTS } from './tables.js';
import { viewOf } from './view.js';

/** One period by names, as a scenario and a result file have it. Days count from 1. Neither need be valid. */
export interface Period {
  /** An entry may have the id of one that the ward has already. Without one, it is matched by its name. */
  readonly input: ScenarioInput;
  /** The date of day 1, for an input that has none. */
  readonly start?: string;
  readonly roster?: readonly NamedLine[];
  readonly chosenTestDays?: readonly number[];
  readonly absences?: readonly { readonly name: string; readonly day: number }[];
}

/** Day 1 of a scenario without dates is a Monday. */
export const nextMonday = (date = today()): string => addDays(date, (8 - new Date(date).getUTCDay()) % 7);

export const emptyWard = (id = newId()): Ward => ({ version: 1, id, changes: [] });

/**
 * A new ward, from a scenario and perhaps the roster that its staff have been given. Throws `ScenarioError`.
 *
 * @param options.start The date of day 1, for a scenario that has none. The default is the next Monday.
 */
export function wardFrom(
  input: ScenarioInput,
  policy?: Policy,
  { start }: { readonly start?: string } = {},
): Ward {
  const scenario = parseScenario(input);
  const { staff } = scenario;
  const ward = emptyWard();
  const period: Period = {
    input,
    start,
    // The scenario's own tests become facts.
    roster:
      policy &&
      nameRoster(
        { ...scenario, staff: staff.map((person) => ({ ...person, testDays: undefined })) },
        policy.roster,
      ),
    chosenTestDays: policy?.chosenTestDays?.map((day) => day + 1),
    absences: policy?.absences?.map(({ person, day }) => ({ name: staff[person].name, day: day + 1 })),
  };
  return apply(ward, addPeriod(ward, period));
}

export function datesOfPeriod({ input: { horizon }, start = nextMonday() }: Period): Dates {
  const from =
    (typeof horizon.start === 'string' ? readDate(horizon.start, horizon.dateOrder).at(0) : undefined) ??
    start;
  const days =
    Number.isInteger(horizon.days) && horizon.days >= 1 && horizon.days <= LIMITS.days ? horizon.days : 1;
  checkDates({ from, until: from });
  return { from, until: addDays(from, days - 1) };
}

/** Starts a ward with a period, or adds a later one. Whatever differs in its settings holds from its first day. Its roster counts as published. */
export function addPeriod(ward: Ward, period: Period): Edit {
  const span = datesOfPeriod(period);
  const input = oneByOne(onDates(withDisease(period.input), span.from));
  const isFirst = ward.changes.length === 0;
  const settings = settingsAfter(ward, input, span, isFirst);
  const options = { on: span.from, today: span.from, from: isFirst ? undefined : span.from };
  const people = input.staff.map((entry, index) => ({ ...entry, id: settings.staff[index].id ?? '' }));
  return together(
    ward,
    'import',
    (each) => changeSettings(each, settings, options),
    (each) =>
      record(each, ...people.flatMap((person) => factsIn(each, person, idFinder(settings, 'shifts')))),
    (each) => record(each, ...sicknessIn(each, period, span, idFinder(settings, 'staff'))),
    (each) => dutiesOf(each, period, people, settings, span),
    (each) => (period.roster ? publish(each, span) : { name: '' }),
    (each) => (isFirst ? { name: '' } : balancesAsGiven(each, people, span)),
  );
}

const FACTS_BY_KEY = {
  paidLeave: 'leave',
  leave: 'unpaidLeave',
  sick: 'sick',
  testDays: 'test',
  testedPositive: 'positive',
  fellIll: 'ill',
} as const;

/** The dated keys of an entry as facts, less the days that the ward knows of already. */
function factsIn(
  ward: Ward,
  entry: Person & { id: string },
  findShift: (name: Name) => string | undefined,
): NewFact[] {
  const plain = Object.entries(FACTS_BY_KEY).map(([key, kind]) => ({
    kind,
    days: entry[key as keyof typeof FACTS_BY_KEY],
  }));
  const wishes = (entry.wishes ?? []).map(({ days, shift, want, weight }) => ({
    ...{
      kind: 'wish' as const,
      days,
      want,
      weight: typeof weight === 'number' ? Math.min(1e6, Math.max(0, weight)) : undefined,
    },
    shift: shift === undefined ? shift : foldName(String(shift)) === OFF ? OFF : findShift(shift),
  }));
  return [...plain, ...wishes].flatMap(({ days, ...fact }) => {
    const dates = spansIn(days).flatMap((span) => {
      const same = factsOf(ward, span).filter(
        (each) =>
          each.person === entry.id &&
          each.kind === fact.kind &&
          (!('want' in fact) || (each.want === fact.want && each.shift === fact.shift)),
      );
      return datesOf(span).filter((date) => !same.some((each) => includes(each, date)));
    });
    return spansOf(dates).map((span) => ({ ...fact, ...span, person: entry.id }));
  });
}

/** The absences that no case or other sickness accounts for. */
function sicknessIn(
  ward: Ward,
  { absences = [] }: Period,
  span: Dates,
  findPerson: (name: Name) => string | undefined,
): NewFact[] {
  const spells = spellsOf(ward).filter(({ kind }) => kind === 'sick');
  return [...new Set(absences.map(({ name }) => name))].flatMap((name) => {
    const person = findPerson(name);
    const dates = absences.flatMap((each) => (each.name === name ? addDays(span.from, each.day - 1) : []));
    const left = dates.filter(
      (date) => !spells.some((spell) => spell.person === person && includes(spell, date)),
    );
    return person === undefined
      ? []
      : spansOf(left).map((each): NewFact => ({ kind: 'sick', person, ...each }));
  });
}

/** The ids of a shift, or of a shift and the call on top of it. */
function shiftsNamed(find: (name: Name) => string | undefined, name: Name): string[] {
  const ids = (find(name) ? [name] : String(name).split('+')).map((part) => find(String(part).trim()));
  return ids.every((id) => id !== undefined) ? ids : [];
}

/** A roster by names as cells by ids. Days that name an unknown shift or room are days off. */
export function cellsOf(settings: Settings, start: string, roster: readonly NamedLine[]): Cell<Duty[]>[] {
  const [findPerson, findShift, findRoom] = LISTS.map((list) => idFinder(settings, list));
  const dates = range(Math.max(0, ...roster.map(({ days }) => days.length))).map((day) =>
    addDays(start, day),
  );
  return roster.flatMap(({ name, days }) => {
    const person = findPerson(name);
    return days.flatMap((cell, day) => {
      const value = (cell ? [cell, ...(cell.also ?? [])] : []).flatMap((duty) => {
        const room = findRoom(duty.room);
        return room ? shiftsNamed(findShift, duty.shift).map((shift) => ({ shift, room })) : [];
      });
      return person === undefined ? [] : { person, date: dates[day], value };
    });
  });
}

/** The roster, its tests, and the days before it where the ward does not have those. */
function dutiesOf(
  ward: Ward,
  period: Period,
  people: readonly (Person & { id: string })[],
  settings: Settings,
  span: Dates,
): Edit {
  const { roster, chosenTestDays = [] } = period;
  const [findPerson, findShift, findRoom] = LISTS.map((list) => idFinder(settings, list));
  const reach = Math.max(1, ...people.map(({ previous }) => previous?.length ?? 0));
  const known = readLayer(ward, 'duties', {
    from: addDays(span.from, -reach),
    until: addDays(span.from, -1),
  });
  const earlier = people.flatMap(({ id: person, previous = [], previousRooms }) =>
    previous.flatMap((name, place) => {
      const day = place - previous.length;
      const room =
        settings.rooms.length === 1 ? settings.rooms[0].id : findRoom(previousRooms?.[place] ?? '');
      return known.get(person)?.at(day)
        ? []
        : {
            person,
            date: addDays(span.from, day),
            value: shiftsNamed(findShift, name).map((shift) => ({ shift, room })),
          };
    }),
  );
  const off = roster
    ? people.flatMap(({ id: person }) => datesOf(span).map((date) => ({ person, date, value: [] })))
    : [];
  const cells = [...off, ...cellsOf(settings, span.from, roster ?? [])].filter(({ date }) =>
    includes(span, date),
  );
  const tests = [
    { person: EVERYONE, days: chosenTestDays },
    ...(roster ?? []).map(({ name, testDays = [] }) => ({ person: findPerson(name), days: testDays })),
  ].flatMap(({ person, days }) =>
    days.flatMap((day) => (person ? { person, date: addDays(span.from, day - 1), value: true } : [])),
  );
  return { name: '', days: [...writeLayer('duties', [...earlier, ...cells]), ...writeLayer('tests', tests)] };
}

/** Balances are rounded to a tenth from each period to the next. */
const ROUNDING = 0.15;

/** Where a later period carries other balances than the record gives, it has the last word. */
function balancesAsGiven(ward: Ward, people: readonly Person[], span: Dates): Edit {
  const [view, settings] = [viewOf(ward, span), settingsOf(ward, span.from)];
  const carried = carriedInto(ward, view);
  const staff = settings.staff.map((entry) => {
    const [given, own] = [
      people.find(({ id }) => id === entry.id)?.carried,
      carried[view.ids.staff.indexOf(entry.id ?? '')],
    ];
    // A period that says nothing of hours leaves them to the record.
    const names = given
      ? Object.keys({ ...own, ...given }).filter((name) => name !== HOURS || name in given)
      : [];
    const differs = names.some((name) => Math.abs((given?.[name] ?? 0) - (own?.[name] ?? 0)) > ROUNDING);
    return differs
      ? {
          ...entry,
          carried: {
            ...entry.carried,
            ...Object.fromEntries(names.map((name) => [name, given?.[name] ?? 0])),
          },
        }
      : entry;
  });
  return changeSettings(ward, { ...settings, staff }, { from: span.from });
}
