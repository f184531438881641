// Points for each day of work in another room than on the day before.
import { range } from '../calendar.js';
import { isInARoom } from '../frame.js';
import { byEntry, type RuleKind, type Stated, valuesOf } from './kind.js';
import { type Whereabouts, whereabouts } from './rooms.js';
import type { SequenceKeys } from './sequence.js';

export interface RoomChangeClause extends Stated {
  readonly type: 'roomChange';
  readonly kind: 'roomChanges';
  readonly weight: number;
}

export const roomChange: RuleKind<RoomChangeClause, object, Whereabouts, SequenceKeys> = {
  read: ({ frame, contracts }) =>
    byEntry(contracts, (contract): RoomChangeClause[] => {
      const given = valuesOf(contract, 'changePoints').findLast(({ value }) => value.room !== undefined);
      const weight = frame.rooms.length > 1 && given?.value.room;
      return weight ? [{ type: 'roomChange', kind: 'roomChanges', weight, path: given.path }] : [];
    }),
  key: () => 'changePoints',
  place: {
    reach: 1,
    mayBeUnseen: true,
    isMissed: (_clause, frame, { pattern, rooms }, _lines, day) =>
      day > 0 && isInARoom(frame, pattern[day - 1]) && rooms[day - 1] !== rooms[day],
    links(_clause, frame, own, name) {
      const before = {
        ...own,
        day: own.day - 1,
        rooms: range(frame.rooms.length).toSpliced(own.rooms[0], 1),
      };
      return own.day > 0 ? [{ name, most: 1, terms: [before, own] }] : [];
    },
  },
  asks: () => ({}),
  found: whereabouts,
  demand: () => 'should stay in one room from day to day',
  breach: ({ room, day }, voice) => `moves to ${room} on ${voice.day(day)}`,
};
