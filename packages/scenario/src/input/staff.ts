import { range } from '../calendar.js';
import { LIMITS } from '../limits.js';
import { REST } from '../roster.js';
import type { Clause } from '../clauses.js';
import type { Person, Scenario } from '../scenario.js';
import { foldName } from '../words.js';
import { contractClauses } from './contract.js';
import type { Path } from './error.js';
import { withPairs } from './pairs.js';
import type { Name, Resolver } from './resolver.js';
import { RuleReader } from './rules.js';
import type { ScenarioInput } from './schema.js';
import { OFF } from './shifts.js';
import { type Terms, termsOf } from './terms.js';

type Frame = Pick<Scenario, 'calendar' | 'shifts' | 'periods' | 'rooms'>;

/** The staff, and for each of them the terms of their entry. */
export function resolveStaff(
  input: ScenarioInput,
  frame: Frame,
  resolver: Resolver,
): { staff: readonly Person[]; terms: readonly Terms[] } {
  const { calendar, shifts, periods, rooms } = frame;
  const reader = new RuleReader(frame, resolver);
  const findDuty = resolver.finder('shift', [OFF, ...shifts.map(({ name }) => name)]);
  const findRoom = resolver.finder(
    'room',
    rooms.map(({ name }) => name),
  );

  // An entry with a count stands for all its rooms.
  let firstRoom = 0;
  const findRooms = resolver.setFinder('room', [
    ...input.rooms.flatMap(({ name, count }) => {
      const members = range(count ?? 1).map(() => firstRoom++);
      return count === undefined ? [] : [[String(name), members] as const];
    }),
    ...rooms.map(({ name }, room) => [name, [room]] as const),
  ]);
  // Whoever cannot work a shift cannot work one that covers its periods and more.
  const covering = (test: (covered: number, shift: number) => boolean): number[] =>
    shifts.flatMap((each, shift) => (test(each.periods, shift) ? [shift + 1] : []));
  const findBarred = resolver.setFinder('shift or period', [
    ...periods.map((name, period) => [name, covering((covered) => (covered & (1 << period)) !== 0)] as const),
    ...shifts.map(
      ({ name, periods: own }, index) =>
        [
          name,
          covering((covered, shift) => shift === index || (covered !== own && (covered & own) === own)),
        ] as const,
    ),
  ]);

  const banned = (input.shifts ?? []).map(({ notFollowedBy = [] }, shift) =>
    notFollowedBy.flatMap((name, index) => findShift(['shifts', shift, 'notFollowedBy', index], name) ?? []),
  );
  const successions = banned.flatMap((duties, shift): Clause[] =>
    duties.length > 0 ? [{ kind: 'notFollowedBy', duty: shift + 1, banned: duties }] : [],
  );

  function findShift(path: Path, name: Name): number | undefined {
    const duty = findDuty(path, name);
    if (duty === REST) resolver.complain(path, `must name a shift, not "${OFF}"`);
    return duty || undefined;
  }

  /** One clause for each day of each entry of a list such as `wishes`. */
  function dated<Item extends { days: Name | Name[]; shift?: Name }>(
    path: Path,
    items: readonly Item[] = [],

    clauseFor: (item: Item, at: Path) => (day: number, duty: number | undefined) => Clause,
  ): Clause[] {
    return items.flatMap((item, index) => {
      const at = [...path, index];
      const duty = item.shift === undefined ? undefined : findDuty([...at, 'shift'], item.shift);
      const make = clauseFor(item, at);
      return resolver.days([...at, 'days'], item.days).map((day) => make(day, duty));
    });
  }

  function clausesOf(terms: Terms): Clause[] {
    const { entry, path } = terms;
    const absent = (kind: 'leave' | 'paidLeave'): Clause[] =>
      resolver
        .days([...path, kind], entry[kind])
        .filter((day) => calendar.open[day])
        .map((day) => ({ kind, day }));
    const unavailable = (entry.unavailable ?? []).flatMap(({ days, shift }, index) => {
      const at = [...path, 'unavailable', index];
      const duties = shift === undefined ? [undefined] : findBarred([...at, 'shift'], shift);
      return resolver
        .days([...at, 'days'], days)
        .flatMap((day) => duties.map((duty): Clause => ({ kind: 'unavailable', day, duty })));
    });
    const open = entry.rooms === undefined ? range(rooms.length) : findRooms([...path, 'rooms'], entry.rooms);
    const fixed = dated([...path, 'fixed'], entry.fixed, ({ room: name }, at) => {
      const room = name === undefined ? undefined : findRoom([...at, 'room'], name);
      return (day, duty) => ({ kind: 'fixed', day, duty, room: duty === REST ? undefined : room });
    });
    return [
      ...successions,
      ...contractClauses(terms, frame, resolver),
      ...reader.clausesOf(terms, entry.previous?.length ?? 0, banned),
      ...(open.length < rooms.length ? [{ kind: 'rooms', rooms: open } as const] : []),
      ...absent('leave'),
      ...absent('paidLeave'),
      ...unavailable,
      ...fixed,
      ...dated([...path, 'wishes'], entry.wishes, ({ want, weight = 1 }) => (day, duty) => ({
        kind: 'wish',
        day,
        duty,
        want,
        weight,
      })),
    ];
  }

  const people = resolver.names('staff', input.staff, LIMITS.staff).flatMap((names, index) => {
    const entry = input.staff[index];
    const path = ['staff', index];
    const terms = termsOf(input.everyone ?? {}, entry, path, frame, resolver);
    const clauses = clausesOf(terms);
    const fixed = clauses.filter((clause) => clause.kind === 'fixed');
    const roomOn = new Map(fixed.flatMap(({ day, room }) => (room === undefined ? [] : [[day, room]])));
    const clash = fixed.find(({ day, room }) => room !== undefined && room !== roomOn.get(day));
    if (clash) resolver.complain([...path, 'fixed'], `names two rooms for day ${clash.day + 1}`);

    const common = {
      // Someone who is fixed to a shift cannot be left off.
      optional: (entry.optional ?? false) && fixed.every(({ duty }) => duty === REST),
      skills: [...new Set(entry.skills?.map((skill) => foldName(String(skill))))].sort(),
      history: (entry.previous ?? []).map(
        (name, place) => findDuty([...path, 'previous', place], name) ?? REST,
      ),
      clauses,
      ...(entry.testDays !== undefined && { testDays: resolver.days([...path, 'testDays'], entry.testDays) }),
    };
    return names.map((name) => ({ person: { name, ...common }, terms }));
  });
  const terms = people.map((each) => each.terms);
  const entries = terms.map(({ entry }) => entry);
  return {
    staff: withPairs(
      people.map(({ person }) => person),
      entries,
      input.pairs ?? [],
      resolver,
    ),
    terms,
  };
}
