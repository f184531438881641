// A person, a room or a shift is named in many places. These keep them all in step.
import { LIMITS, range, type ScenarioInput } from '@rotaguard/scenario';
import { isNightByName } from '@rotaguard/scenario/internal';
import { type Cell, isSameName, mapRosters, type Month, type NamedPolicy, type Spot } from './month.js';

export type Kind = 'staff' | 'rooms' | 'shifts';
type Name = string | number;
/** The names that take the place of one. */
type Renaming = (name: Name) => Name[];

/** The keys of a scenario, at any depth, whose values name things of a kind. */
const NAMING_KEYS: Record<Kind, readonly string[]> = {
  staff: ['person', 'with', 'notWith'],
  rooms: ['room', 'rooms'],
  shifts: ['shift', 'of', 'notFollowedBy', 'periods'],
};
/** A person or a shift stays when these are left with no name. Any other entry then goes. */
const OPTIONAL_KEYS = ['rooms', 'notFollowedBy', 'periods', 'with', 'notWith'];
/** These have names or figures where others have keys. */
const NOT_OF_KEYS = ['skills', 'roles', 'codes', 'changePoints', 'maxShifts'];

/** An entry with its references renamed, or `undefined` if what it was about is gone. */
function renamedIn(entry: object, kind: Kind, rename: Renaming): object | undefined {
  const result: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(entry) as [string, unknown][]) {
    const items = [value ?? []].flat() as (Name | object)[];
    if (typeof items[0] === 'object' && !NOT_OF_KEYS.includes(key)) {
      const kept = items.flatMap((item) => renamedIn(item as object, kind, rename) ?? []);
      result[key] = Array.isArray(value) ? kept : kept[0];
    } else if (items.length === 0) {
      result[key] = value;
    } else if (NAMING_KEYS[kind].includes(key)) {
      const names = (items as Name[]).flatMap(rename);
      if (names.length === 0 && !OPTIONAL_KEYS.includes(key)) return undefined;
      result[key] =
        names.length === 0 ? undefined : names.length > 1 || Array.isArray(value) ? names : names[0];
    } else if (kind === 'shifts' && (key === 'previous' || key === 'sequence')) {
      const names = (items as Name[]).map((name) => rename(name).at(0));
      if (key === 'sequence' && names.includes(undefined)) return undefined;
      result[key] = names.map((name) => name ?? 'off');
    } else if (kind === 'shifts' && key === 'maxShifts') {
      const caps = Object.entries(value as Record<string, number>);
      result[key] = Object.fromEntries(
        caps.flatMap(([name, cap]) => rename(name).map((each) => [each, cap])),
      );
    } else {
      result[key] = value;
    }
  }
  return 'person' in result && (result.with ?? result.notWith) === undefined ? undefined : result;
}

function renamedInput(input: ScenarioInput, kind: Kind, rename: Renaming): ScenarioInput {
  const place = { staff: -1, shifts: 0, rooms: 1 }[kind];
  const codes = Object.entries(input.codes ?? {}).flatMap(([code, meaning]) => {
    const isWhole = input.shifts?.some(({ name }) => isSameName(name, meaning));
    const parts = (isWhole ? [meaning] : String(meaning).split(/\s*@\s*/)).map((part, index) =>
      index === place ? rename(part).at(0) : part,
    );
    return parts.includes(undefined) ? [] : [[code, parts.join(' @ ')] as const];
  });
  return {
    ...(renamedIn(input, kind, rename) as ScenarioInput),
    codes: input.codes && Object.fromEntries(codes),
  };
}

/** Gives a person, a room or a shift a new name, or with none removes it, together with all that refers to it. */
export function renamed(month: Month, kind: Kind, index: number, to: string | undefined): Month {
  const entries = (month.input[kind] ?? []) as { name: Name; night?: boolean }[];
  const from = entries[index].name;
  const rename: Renaming = (name) => (!isSameName(name, from) ? [name] : to === undefined ? [] : [to]);

  const ofCell = (cell: Cell): Cell => {
    const key = kind === 'rooms' ? 'room' : 'shift';
    if (kind === 'staff' || !cell || !isSameName(cell[key], from)) return cell;
    return to === undefined ? null : { ...cell, [key]: to };
  };
  const ofPeople = <Item extends Pick<Spot, 'name'>>(items: readonly Item[]): Item[] =>
    items.flatMap((item) =>
      kind === 'staff' ? rename(item.name).map((name) => ({ ...item, name })) : [item],
    );
  const ofPolicy = (named: NamedPolicy): NamedPolicy => ({
    ...named,
    roster: ofPeople(named.roster).map((line) => ({ ...line, days: line.days.map(ofCell) })),
    absences: ofPeople(named.absences).map((each) => ({ ...each, was: each.was && ofCell(each.was) })),
  });

  const input = renamedInput(month.input, kind, rename);
  const list = (input[kind] ?? []) as typeof entries;
  // A shift that was a night by its name stays one.
  const night = kind === 'shifts' && { night: entries[index].night ?? isNightByName(from) };
  return {
    ...mapRosters(month, ofPolicy),
    input: {
      ...input,
      [kind]:
        to === undefined
          ? list.toSpliced(index, 1)
          : list.with(index, { ...list[index], name: to, ...night }),
    },
    pins: ofPeople(month.pins),
    declined: month.declined && ofPeople(month.declined),
    changes:
      month.changes &&
      ofPeople(month.changes).map((each) => ({
        ...each,
        before: ofCell(each.before),
        after: ofCell(each.after),
      })),
  };
}

/** Why an entry cannot have a name, if it cannot. */
export function nameFault(input: ScenarioInput, kind: Kind, index: number, name: string): string | undefined {
  if (name === '') return 'A name is needed.';
  if (input[kind]?.some((other, place) => place !== index && isSameName(other.name, name)))
    return `There is already a “${name}”.`;
  return kind === 'shifts' && /^(off|rest|leave|sick)$/i.test(name)
    ? `“${name}” is kept for days without work.`
    : undefined;
}

/** "Room 2", or the like that is still free. */
export function freeName(input: ScenarioInput, kind: Kind, stem: string): string {
  let number = (input[kind]?.length ?? 0) + 1;
  while (nameFault(input, kind, -1, `${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}

/** The same scenario with an entry for each person, room and shift, so that each can be edited by itself. */
export function oneByOne(given: ScenarioInput): ScenarioInput {
  // The release stored what was typed, in which a whole list may be missing or a name be blank.
  const {
    staff = [],
    rooms = [],
    shifts = [{ name: 'work' }],
    horizon = { days: 14 },
    disease,
    testing,
  } = given as Partial<ScenarioInput>;
  function members<Entry extends { name?: Name; count?: number }>({
    count,
    ...entry
  }: Entry): (Omit<Entry, 'count'> & { name: string })[] {
    const name = String(entry.name ?? '');
    if (count === undefined) return [{ ...entry, name }];
    return Number.isInteger(count) && count >= 1 && count <= LIMITS.staff
      ? range(count).map((index) => ({ ...entry, name: `${name} ${index + 1}` }))
      : [{ ...entry, name, count }];
  }
  const isPaired = (name: Name): boolean =>
    (given.pairs ?? []).some((pair) =>
      [pair.person, pair.with ?? [], pair.notWith ?? []].flat().some((each) => isSameName(each, name)),
    );
  const input: ScenarioInput = {
    ...given,
    horizon,
    disease: disease ?? ({} as ScenarioInput['disease']),
    testing: typeof testing === 'string' ? { preset: testing } : testing,
    shifts: shifts.flatMap(members),
    rooms: rooms.flatMap(members),
    staff: staff.flatMap((entry) =>
      members(
        entry.count !== undefined && isPaired(entry.name)
          ? { ...entry, group: [entry.group ?? [], entry.name].flat() }
          : entry,
      ),
    ),
  };
  const sets = rooms.filter(({ count }) => count !== undefined);
  const roomsOf: Renaming = (name) => {
    const set = sets.find((each) => isSameName(each.name, name));
    return set ? members(set).map((each) => each.name) : [name];
  };
  return sets.length > 0 ? renamedInput(input, 'rooms', roomsOf) : input;
}
