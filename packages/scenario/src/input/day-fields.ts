import type { Path } from '../notices.js';
import type { Name } from './resolver.js';
import type { ScenarioInput } from './schema.js';

type Days = Name | Name[];

/** A scenario with each of its lists of days changed. An entry that is left with none is dropped. */
export function mapDayFields(
  input: ScenarioInput,
  change: (days: Days, path: Path) => Days | undefined,
): ScenarioInput {
  const field = (days: Days | undefined, ...path: Path): Days | undefined =>
    days === undefined ? days : change(days, path);
  function entries<Entry extends { days?: Days }>(
    list: readonly Entry[] | undefined,
    ...path: Path
  ): Entry[] | undefined {
    const kept = list?.flatMap((entry, index) => {
      const days = field(entry.days, ...path, index, 'days');
      return days === undefined && entry.days !== undefined ? [] : [{ ...entry, days }];
    });
    return kept?.length ? kept : undefined;
  }
  return {
    ...input,
    horizon: { ...input.horizon, closed: field(input.horizon.closed, 'horizon', 'closed') },
    testDays: field(input.testDays, 'testDays'),
    ...(input.everyone && {
      everyone: { ...input.everyone, limits: entries(input.everyone.limits, 'everyone', 'limits') },
    }),
    shares: input.shares?.map((share, index) =>
      // A share stays, since it has balances.
      share.days === undefined ? share : { ...share, days: field(share.days, 'shares', index, 'days') ?? [] },
    ),
    rooms: input.rooms.map((room, index) => ({
      ...room,
      demand: entries(room.demand, 'rooms', index, 'demand'),
    })),
    staff: input.staff.map((person, index) => ({
      ...person,
      leave: field(person.leave, 'staff', index, 'leave'),
      sick: field(person.sick, 'staff', index, 'sick'),
      testDays: field(person.testDays, 'staff', index, 'testDays'),
      paidLeave: field(person.paidLeave, 'staff', index, 'paidLeave'),
      unavailable: entries(person.unavailable, 'staff', index, 'unavailable'),
      limits: entries(person.limits, 'staff', index, 'limits'),
      fixed: entries(person.fixed, 'staff', index, 'fixed'),
      wishes: entries(person.wishes, 'staff', index, 'wishes'),
    })),
  };
}
