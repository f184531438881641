import { LIMITS } from '../limits.js';
import { REST } from '../roster.js';
import type { Clause } from '../clauses.js';
import type { Person, Scenario } from '../scenario.js';
import { foldName } from '../words.js';
import { contractClauses } from './contract.js';
import type { Path } from './error.js';
import type { Name, Resolver } from './resolver.js';
import type { PersonInput, ScenarioInput } from './schema.js';
import { OFF } from './shifts.js';

type Frame = Pick<Scenario, 'calendar' | 'shifts' | 'rooms'>;

export function resolveStaff(input: ScenarioInput, frame: Frame, resolver: Resolver): Person[] {
  const { calendar, shifts, rooms } = frame;
  const findDuty = resolver.finder('shift', [OFF, ...shifts.map(({ name }) => name)]);
  const findRoom = resolver.finder(
    'room',
    rooms.map(({ name }) => name),
  );

  const successions = (input.shifts ?? []).flatMap(({ notFollowedBy = [] }, shift): Clause[] => {
    const banned = notFollowedBy.flatMap(
      (name, index) => findShift(['shifts', shift, 'notFollowedBy', index], name) ?? [],
    );
    return banned.length > 0 ? [{ kind: 'notFollowedBy', duty: shift + 1, banned }] : [];
  });

  function findShift(path: Path, name: Name): number | undefined {
    const duty = findDuty(path, name);
    if (duty === REST) resolver.complain(path, `must name a shift, not "${OFF}"`);
    return duty || undefined;
  }

  /** One clause for each day of each entry of a list such as `wishes`. */
  function dated<Item extends { days: Name | Name[]; shift?: Name }>(
    path: Path,
    items: readonly Item[] = [],
    find: typeof findDuty,
    clauseFor: (item: Item, at: Path) => (day: number, duty: number | undefined) => Clause,
  ): Clause[] {
    return items.flatMap((item, index) => {
      const at = [...path, index];
      const duty = item.shift === undefined ? undefined : find([...at, 'shift'], item.shift);
      const make = clauseFor(item, at);
      return resolver.days([...at, 'days'], item.days).map((day) => make(day, duty));
    });
  }

  function clausesOf(entry: PersonInput, path: Path): Clause[] {
    const absent = (kind: 'leave' | 'paidLeave'): Clause[] =>
      resolver
        .days([...path, kind], entry[kind])
        .filter((day) => calendar.open[day])
        .map((day) => ({ kind, day }));
    const paidLeave = absent('paidLeave');
    const fixed = dated([...path, 'fixed'], entry.fixed, findDuty, ({ room: name }, at) => {
      const room = name === undefined ? undefined : findRoom([...at, 'room'], name);
      return (day, duty) => ({ kind: 'fixed', day, duty, room: duty === REST ? undefined : room });
    });
    return [
      ...successions,
      ...contractClauses(input, entry, path, paidLeave.length, frame, resolver),
      ...absent('leave'),
      ...paidLeave,
      ...dated([...path, 'unavailable'], entry.unavailable, findShift, () => (day, duty) => ({
        kind: 'unavailable',
        day,
        duty,
      })),
      ...fixed,
      ...dated([...path, 'wishes'], entry.wishes, findDuty, ({ want, weight = 1 }) => (day, duty) => ({
        kind: 'wish',
        day,
        duty,
        want,
        weight,
      })),
    ];
  }

  return resolver.names('staff', input.staff, LIMITS.staff).flatMap((names, index) => {
    const entry = input.staff[index];
    const path = ['staff', index];
    const clauses = clausesOf(entry, path);
    const fixed = clauses.filter((clause) => clause.kind === 'fixed');
    const roomOn = new Map(fixed.flatMap(({ day, room }) => (room === undefined ? [] : [[day, room]])));
    const clash = fixed.find(({ day, room }) => room !== undefined && room !== roomOn.get(day));
    if (clash) resolver.complain([...path, 'fixed'], `names two rooms for day ${clash.day + 1}`);

    const terms = {
      // Someone who is fixed to a shift cannot be left off.
      optional: (entry.optional ?? false) && fixed.every(({ duty }) => duty === REST),
      skills: [...new Set(entry.skills?.map((skill) => foldName(String(skill))))].sort(),
      history: (entry.previous ?? []).map(
        (name, place) => findDuty([...path, 'previous', place], name) ?? REST,
      ),
      clauses,
    };
    return names.map((name) => ({ name, ...terms }));
  });
}
