// A room whose posts do not change hands within a week.
import { range, weekOf } from '../calendar.js';
import { type Frame, isInARoom } from '../frame.js';
import { type Day, dayOf } from '../notices.js';
import { byEntry, exceptOn, type Line, type LinkTerm, type RuleKind, type Stated, weighted } from './kind.js';

export interface SameTeamClause extends Stated {
  readonly type: 'sameTeam';
  readonly kind: 'sameTeamAllWeek';
  readonly room: number;
  /** For each day on which the room is staffed, the one before it in the week, and whether it needs fewer than then. */
  readonly steps: readonly ({ readonly before: number; readonly shrinks: boolean } | null)[];
}

export interface WardKeys {
  readonly rooms: readonly { readonly count?: number; readonly sameTeamAllWeek?: boolean | number }[];
}

const isThere = (frame: Frame, line: Line, room: number, day: number): boolean =>
  line.rooms[day] === room && isInARoom(frame, line.pattern[day]);

/** Nobody may drop out of the team, or where it shrinks, nobody may join it.  Someone on leave hands their post over. */
export const sameTeam: RuleKind<
  SameTeamClause,
  { room: string; isSoft: boolean },
  { day: Day; joins: boolean },
  unknown,
  WardKeys
> = {
  read({ input, frame, contracts, clauses: earlier }) {
    const entries = input.rooms.flatMap(({ count = 1, sameTeamAllWeek: value = false }, index) =>
      range(count).map(() => ({ value, path: ['rooms', index, 'sameTeamAllWeek'] })),
    );
    const clauses = frame.rooms.flatMap((_, room) => {
      const { value, path } = entries[room];
      if (value === false) return [];
      const clause = {
        type: 'sameTeam',
        kind: 'sameTeamAllWeek',
        room,
        steps: stepsIn(frame, room),
        path,
      } as const;
      return weighted<SameTeamClause>(clause, value === true ? undefined : value);
    });
    if (clauses.length === 0) return [];
    return byEntry(contracts, (contract) => {
      const own: readonly (Stated & { day?: number })[] = earlier[contracts.indexOf(contract)];
      const away = [
        ...own.flatMap(({ kind, day = [] }) => (kind === 'leave' || kind === 'paidLeave' ? day : [])),
        ...range(frame.calendar.days).filter((day) => day >= contract.employed.to),
      ];
      return clauses.map((clause) => exceptOn(clause, away));
    });
  },

  place: {
    reach: 6,
    countsDaysOff: true,
    isMissed({ room, steps }, frame, own, _lines, day) {
      const step = steps.at(day);
      if (!step) return false;
      const [was, is] = [isThere(frame, own, room, step.before), isThere(frame, own, room, day)];
      return step.shrinks ? is && !was : was && !is;
    },
    links({ room, steps }, _frame, own, name) {
      const step = steps.at(own.day);
      if (!step || own.rooms[0] !== room) return [];
      const [kept, other] = step.shrinks ? [own.day, step.before] : [step.before, own.day];
      const terms: LinkTerm[] = [
        { ...own, day: kept },
        { ...own, day: other, sign: -1 },
      ];
      return [{ name, most: 0, terms }];
    },
  },

  asks: ({ room, weight }, { rooms }) => ({ room: rooms[room].name, isSoft: weight !== undefined }),
  found: ({ steps }, { frame }, _line, day) => ({
    day: dayOf(frame.calendar, day),
    joins: steps[day]?.shrinks ?? false,
  }),
  demand: ({ room, isSoft }) => `${isSoft ? 'should' : 'must'} hold a post in ${room} for the whole week`,
  breach: ({ day, joins }, voice) => `${joins ? 'takes it over' : 'leaves it'} on ${voice.day(day)}`,
  waive: (clause, day) => exceptOn(clause, [day]),
};

function stepsIn(
  { calendar, rooms }: Pick<Frame, 'calendar' | 'rooms'>,
  room: number,
): SameTeamClause['steps'] {
  const sizes = rooms[room].needs.map((needs) => needs.reduce((sum, { teamSize }) => sum + teamSize, 0));
  return sizes.map((size, day) => {
    const before = sizes.findLastIndex((each, other) => other < day && each > 0);
    return size > 0 && before >= Math.max(0, weekOf(calendar, day))
      ? { before, shrinks: size < sizes[before] }
      : null;
  });
}
