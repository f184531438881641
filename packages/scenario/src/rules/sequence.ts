// Duties that may not come on days running. Rest between shifts, whole weekends and changes of shift all come to this.
import * as z from 'zod';
import { range, SUNDAY, weekdayOf } from '../calendar.js';
import { isWork } from '../frame.js';
import { atMost, flag, must, names, naming, number, points } from '../input/fields.js';
import type { Name } from '../input/resolver.js';
import { LIMITS } from '../limits.js';
import { type Day, dayOf, type Path } from '../notices.js';
import { cache } from '../once.js';
import { REST } from '../roster.js';
import { counted } from '../words.js';
import {
  type Duties,
  dutiesFinder,
  dutiesOf,
  dutiesWith,
  dutyFinder,
  either,
  namesOf,
  restDuties,
  roomDuties,
  workDuties,
} from './duties.js';
import {
  bending,
  byEntry,
  type Contract,
  entriesOf,
  presetValuesOf,
  type RuleInput,
  type RuleKind,
  type Stated,
  valuesOf,
  weighted,
} from './kind.js';
import { stepsOf } from './steps.js';
import { tooSoonAfter } from './too-soon.js';

const { sequenceDays } = LIMITS;

export const SEQUENCE_KEYS = {
  minRestHours: number(0, 96),
  avoid: z.array(
    z.strictObject({
      sequence: naming(
        'sequence',
        names.min(2, must('value.sequence')).max(sequenceDays, atMost(sequenceDays, 'days')),
      ),
      points: points.optional(),
      bends: flag.optional(),
    }),
  ),
  completeWeekends: z.union([flag, points], must('value.flagOrPoints')),
  changePoints: z.strictObject({ shift: points, room: points }).partial(),
};
export type SequenceKeys = Partial<z.infer<z.ZodObject<typeof SEQUENCE_KEYS>>>;

export interface WardKeys {
  readonly shifts?: readonly { readonly notFollowedBy?: readonly Name[] }[];
}

export interface SequenceClause extends Stated {
  readonly type: 'sequence';
  readonly kind: 'avoid' | 'notFollowedBy' | 'overlap' | 'minRestHours' | 'completeWeekends' | 'changePoints';
  /** One duty from the first list, then one from the second, and so on. */
  readonly sequence: readonly (readonly number[])[];
  /** Set if it matters only where it ends on one of these days. */
  readonly lastDays?: readonly number[];
  /** For `minRestHours`. */
  readonly hours?: number;
  /** Set if the rest would do, but for the clocks going forward. */
  readonly isHourLost?: boolean;
}

/** Duties that may not come on the day after another. */
export function succession(
  duty: number,
  banned: readonly number[],
): SequenceClause & { duty: number; banned: typeof banned } {
  return { type: 'sequence', kind: 'notFollowedBy', sequence: [[duty], banned], duty, banned };
}

export interface Asks extends Pick<SequenceClause, 'kind' | 'hours' | 'isHourLost'> {
  readonly sequence: readonly Duties[];
  readonly isSoft: boolean;
}

export const sequence: RuleKind<SequenceClause, Asks, { day: Day; works: Duties }, SequenceKeys, WardKeys> = {
  read,
  /** Bit `i` of the state is set if the days up to yesterday match the first `i + 1` of the sequence. */
  steps({ sequence: lists, lastDays, weight }, { frame, history }) {
    const whole = 1 << (lists.length - 1);
    const places = range(frame.shifts.length + 1).fill(0);
    lists.forEach((duties, place) => duties.forEach((duty) => (places[duty] |= 1 << place)));
    const matched = (state: number, duty: number): number => ((state << 1) | 1) & places[duty];
    const next = (state: number, _day: number, duty: number): number => matched(state, duty) & (whole - 1);
    const missedBy = (state: number, day: number, duty: number): number =>
      Number(matched(state, duty) >= whole && (lastDays?.includes(day) ?? true));
    return {
      stateCount: whole,
      start: history.reduce((state, duty) => next(state, 0, duty), 0),
      ...stepsOf(next, missedBy, weight),
    };
  },
  asks: ({ kind, hours, isHourLost, sequence: lists, weight }, frame) => ({
    kind,
    hours,
    ...(isHourLost && { isHourLost }),
    sequence: lists.map((duties) => (kind === 'avoid' ? dutiesOf : namesOf)(frame, duties)),
    isSoft: weight !== undefined,
  }),
  found: ({ kind }, { frame }, { pattern }, day) => ({
    day: dayOf(frame.calendar, kind === 'completeWeekends' && !isWork(frame, pattern[day]) ? day - 1 : day),
    works: namesOf(frame, [pattern[day]]),
  }),
  demand({ kind, sequence: lists, hours = 0, isHourLost, isSoft }) {
    const [first, last] = [either(lists[0]), either(lists[lists.length - 1])];
    const not = isSoft ? 'should not' : 'may not';
    const ban = `may work no ${last} ${lists.length === 2 ? 'on the day' : `${lists.length - 1} days`} after ${first}`;
    const isSunday = lists[0] !== 'work' && lists[0].includes(null);
    return {
      avoid: `${not} have ${lists.map(either).join(', then ')}`,
      completeWeekends: `${not} work a ${isSunday ? 'Sunday without its Saturday' : 'Saturday without its Sunday'}`,
      notFollowedBy: ban,
      overlap: `${ban}, since the two overlap`,
      minRestHours: `needs ${counted(hours, 'hour')} of rest, so ${ban}${isHourLost ? ' when the clocks go forward' : ''}`,
      changePoints: `should not change from ${first} to another shift`,
    }[kind];
  },
  breach: ({ kind, day, works }, voice) =>
    `${kind === 'avoid' ? 'has that, ending' : kind === 'completeWeekends' ? 'does' : `works ${either(works)}`} on ${voice.day(day)}`,
  // A weekend with an absence need not be complete.
  waive: (clause, day) =>
    clause.kind === 'completeWeekends' && clause.lastDays
      ? { ...clause, lastDays: clause.lastDays.filter((last) => last !== day && last !== day + 1) }
      : clause,
  // Nobody can be in two places at once.
  isBinding: ({ kind }) => kind === 'overlap',
  isFixed: ({ kind }) => kind === 'overlap',
};

function read({ input, frame, contracts, resolver }: RuleInput<SequenceKeys, WardKeys>): SequenceClause[][] {
  const { calendar, shifts } = frame;
  const [work, findDuties, findDuty] = [
    workDuties(frame),
    dutiesFinder(frame, resolver),
    dutyFinder(frame, resolver),
  ];
  const clause = (kind: SequenceClause['kind'], lists: number[][], path?: Path): SequenceClause => ({
    type: 'sequence',
    kind,
    sequence: lists,
    path,
  });
  const successions = (input.shifts ?? []).map(({ notFollowedBy = [] }, shift) => {
    const path = ['shifts', shift, 'notFollowedBy'];
    const banned = notFollowedBy.flatMap((name, index) => {
      const duty = findDuty([...path, index], name);
      if (duty === REST) resolver.complain([...path, index], 'shift.notOff');
      return duty ? [duty] : [];
    });
    return {
      ...succession(shift + 1, banned),
      sequence: [[shift + 1], banned].map((duties) => dutiesWith(frame, duties)),
      path,
    };
  });

  const knownBans = cache<ReturnType<typeof tooSoonAfter>>();
  const isBanned = (first: number, second: number): boolean =>
    successions.at(first - 1)?.banned.includes(second) ?? false;

  /** Each ban comes once, under its plainest reason. A preset's rest holds unless the contract asks for more, and never bends. */
  function byTheClock(contract: Contract<SequenceKeys>): SequenceClause[] {
    const own = valuesOf(contract, 'minRestHours').slice(-1);
    const ofPresets = presetValuesOf(contract, 'minRestHours');
    const bends = contract.keys.bends?.includes('minRestHours');
    const [firm = { value: 0, path: undefined }] = [...(bends ? [] : own), ...ofPresets].sort(
      (a, b) => b.value - a.value,
    );
    const bans = (from: number, to: number): ReturnType<typeof tooSoonAfter> =>
      knownBans(`${from} ${to}`, () => tooSoonAfter(frame, from, to, isBanned));
    const rest = (from: number, { value: hours, path }: typeof firm): SequenceClause[] =>
      bans(from, hours).map((ban) => ({ type: 'sequence', kind: 'minRestHours', ...ban, path, hours }));
    return [
      ...bans(-Infinity, 0).map((ban): SequenceClause => ({
        type: 'sequence',
        kind: 'overlap',
        ...ban,
        path: ['shifts', ban.sequence[0][0] - 1],
      })),
      ...rest(0, firm),
      ...(bends ? own.flatMap((given) => rest(firm.value, given)).map((each) => bending(each, true)) : []),
    ];
  }

  // A weekend with a closed day cannot be complete, and is left alone.
  const lastDays = range(calendar.days).filter(
    (day) =>
      weekdayOf(calendar, day) === SUNDAY && calendar.open[day] && (day === 0 || calendar.open[day - 1]),
  );
  function wholeWeekends(contract: Contract<SequenceKeys>): SequenceClause[] {
    const { value, path } = valuesOf(contract, 'completeWeekends').at(-1) ?? { value: false };
    if (value === false || lastDays.length === 0) return [];
    const half = [work, restDuties(frame)];
    return [half, half.toReversed()]
      .flatMap((lists) =>
        weighted(
          { ...clause('completeWeekends', lists, path), lastDays },
          value === true ? undefined : value,
        ),
      )
      .map((each) => bending(each, contract.keys.bends?.includes('completeWeekends')));
  }

  function changesOfShift(contract: Contract<SequenceKeys>): SequenceClause[] {
    const given = valuesOf(contract, 'changePoints').findLast(({ value }) => value.shift !== undefined);
    const own = roomDuties(frame).filter((duty) => !shifts[duty - 1].parts);
    return own.flatMap((duty) =>
      weighted(
        clause(
          'changePoints',
          [[duty], own.filter((other) => other !== duty)].map((duties) => dutiesWith(frame, duties)),
          given?.path,
        ),
        given?.value.shift ?? 0,
      ),
    );
  }

  return byEntry(contracts, (contract) =>
    [
      ...successions,
      ...byTheClock(contract),
      ...wholeWeekends(contract),
      ...changesOfShift(contract),
      ...entriesOf(contract, 'avoid').flatMap(({ entry, path }) => {
        const lists = entry.sequence.map((name, day) => findDuties([...path, 'sequence', day], name));
        return weighted(clause('avoid', lists, path), entry.points).map((each) => bending(each, entry.bends));
      }),
    ].filter((each) => each.sequence.every(({ length }) => length > 0)),
  );
}
