// A room whose posts do not change hands within a week.
import { daysOf, range, weekOf } from '../calendar.js';
import type { StaffMember } from '../frame.js';
import { type Frame, isInARoom } from '../frame.js';
import { type Day, dayOf } from '../notices.js';
import { historyRoomsOf, REST } from '../roster.js';
import { exceptOn, type Line, type RuleKind, type Stated, weighted } from './kind.js';

export interface SameTeamClause extends Stated {
  readonly type: 'sameTeam';
  readonly kind: 'sameTeamAllWeek';
  readonly room: number;
  /** Set if they were there on its last staffed day before the horizon. */
  readonly holds?: boolean;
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
    if (entries.every(({ value }) => value === false)) return [];
    const away = contracts.map(({ employed }, person) => [
      ...(earlier[person] as readonly (Stated & { day?: number })[]).flatMap(({ kind, day = [] }) =>
        kind === 'leave' || kind === 'paidLeave' ? day : [],
      ),
      ...daysOf({ from: employed.to, to: frame.calendar.days }),
    ]);
    const leaving = new Set(away.flatMap((own) => own.filter((day) => !own.includes(day - 1))));
    const clauses = frame.rooms.flatMap((_, room) => {
      const { value, path } = entries[room];
      if (value === false) return [];
      // Whoever goes on leave may have been the only one who could stay.
      const steps = stepsIn(frame, room).map((step, day) =>
        step?.shrinks && leaving.has(day) ? null : step,
      );
      return weighted<SameTeamClause>(
        { type: 'sameTeam', kind: 'sameTeamAllWeek', room, steps, path },
        value === true ? undefined : value,
      );
    });
    return away.map((days, person) =>
      clauses.map((clause) => {
        const first = clause.steps.find((step) => step && step.before < 0);
        const own =
          first && wasThere(frame, frame.staff[person], clause.room, first.before)
            ? { ...clause, holds: true }
            : clause;
        return exceptOn(own, [...range(contracts[person].employed.from), ...days]);
      }),
    );
  },

  place: {
    reach: 6,
    countsDaysOff: true,
    isMissed({ room, steps, holds = false }, frame, own, _lines, day) {
      const step = steps.at(day);
      if (!step) return false;
      const [was, is] = [
        step.before < 0 ? holds : isThere(frame, own, room, step.before),
        isThere(frame, own, room, day),
      ];
      return step.shrinks ? is && !was : was && !is;
    },
    links({ room, steps, holds = false }, _frame, own, name) {
      const step = steps.at(own.day);
      if (!step || own.rooms[0] !== room) return [];
      const sign = step.shrinks ? 1 : -1;
      if (step.before >= 0)
        return [
          {
            name,
            most: 0,
            terms: [
              { ...own, sign },
              { ...own, day: step.before, sign: step.shrinks ? -1 : 1 },
            ],
          },
        ];
      return holds === step.shrinks ? [] : [{ name, most: holds ? -1 : 0, terms: [{ ...own, sign }] }];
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

function wasThere(
  frame: Pick<Frame, 'rooms' | 'shifts'>,
  person: StaffMember,
  room: number,
  day: number,
): boolean {
  return historyRoomsOf(frame, person).at(day) === room && isInARoom(frame, person.history.at(day) ?? REST);
}

/** In the week's days before the horizon, a room needed those whom it had. */
function stepsIn(
  frame: Pick<Frame, 'calendar' | 'rooms' | 'shifts' | 'staff'>,
  room: number,
): SameTeamClause['steps'] {
  const { calendar, rooms, staff } = frame;
  const sizeOn = (day: number): number =>
    day < 0
      ? staff.filter((person) => !person.supernumerary && wasThere(frame, person, room, day)).length
      : rooms[room].needs[day].reduce((sum, { teamSize }) => sum + teamSize, 0);
  return range(calendar.days).map((day) => {
    const before = daysOf({ from: weekOf(calendar, day), to: day }).findLast((each) => sizeOn(each) > 0);
    return before !== undefined && sizeOn(day) > 0 ? { before, shrinks: sizeOn(day) < sizeOn(before) } : null;
  });
}
