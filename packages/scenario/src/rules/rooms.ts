// The rooms in which someone may work.
import { range } from '../calendar.js';
import type { Frame } from '../frame.js';
import { isRoomless } from '../frame.js';
import type { Name, Resolver } from '../input/resolver.js';
import { type Day, dayOf } from '../notices.js';
import { REST } from '../roster.js';
import { listed } from '../words.js';
import { byEntry, type Line, type RuleContext, type RuleKind, type Stated } from './kind.js';

export interface RoomsClause extends Stated {
  readonly type: 'rooms';
  readonly kind: 'rooms';
  readonly rooms: readonly number[];
  /** The first day for which it holds, where a replan takes the past as it was. */
  readonly since?: number;
}

export interface Whereabouts {
  readonly room: string;
  readonly day: Day;
}

export function whereabouts(_clause: unknown, { frame }: RuleContext, line: Line, day: number): Whereabouts {
  return { room: frame.rooms[line.rooms[day]].name, day: dayOf(frame.calendar, day) };
}

export interface WardKeys {
  readonly rooms: readonly { readonly name: Name; readonly count?: number }[];
}

/** Finds the rooms that some names stand for. An entry with a count stands for all its rooms. */
export function roomFinder(
  input: WardKeys,
  frame: Pick<Frame, 'rooms'>,
  resolver: Resolver,
): ReturnType<Resolver['setFinder']> {
  let first = 0;
  return resolver.setFinder('room', [
    ...input.rooms.flatMap(({ name, count }) => {
      const members = range(count ?? 1).map(() => first++);
      return count === undefined ? [] : [[String(name), members] as const];
    }),
    ...frame.rooms.map(({ name }, room) => [name, [room]] as const),
  ]);
}

export const rooms: RuleKind<
  RoomsClause,
  { rooms: string[] },
  Whereabouts,
  { rooms?: Name | Name[] },
  WardKeys
> = {
  read({ input, frame, contracts, resolver }) {
    const find = roomFinder(input, frame, resolver);
    return byEntry(contracts, (contract): RoomsClause[] => {
      const path = [...contract.path, 'rooms'];
      const open = contract.entry.rooms === undefined ? undefined : find(path, contract.entry.rooms);
      return open && open.length < frame.rooms.length
        ? [{ type: 'rooms', kind: 'rooms', rooms: open, path }]
        : [];
    });
  },
  // A model needs no links for it, since it offers the person no other room.
  place: {
    countsDaysOff: true,
    // A call is held for a room, but a booked duty is not.
    isMissed: (clause, { shifts }, { pattern, rooms: own }, _lines, day) =>
      pattern[day] !== REST && !clause.rooms.includes(own[day]) && !isRoomless(shifts[pattern[day] - 1]),
  },
  asks: (clause, frame) => ({ rooms: clause.rooms.map((room) => frame.rooms[room].name) }),
  found: whereabouts,
  demand: (asks) => `may work only in ${listed(asks.rooms, 'or')}`,
  breach: ({ room, day }, voice) => `is in ${room} on ${voice.day(day)}`,
};
