// Duties that may not come on days running. Rest between shifts, whole weekends and changes of shift all come to this.
import * as z from 'zod';
import { range, SUNDAY, weekdayOf } from '../calendar.js';
import { tooSoonAfter } from '../clock.js';
import { atMost, flag, must, names, naming, number, points } from '../input/fields.js';
import type { Name } from '../input/resolver.js';
import { LIMITS } from '../limits.js';
import { type Day, dayOf, type Path } from '../notices.js';
import { REST } from '../roster.js';
import { counted } from '../words.js';
import { type Duties, dutiesFinder, dutiesOf, dutyFinder, either, namesOf, workDuties } from './duties.js';
import {
  byEntry,
  type Contract,
  entriesOf,
  type RuleInput,
  type RuleKind,
  type Stated,
  valuesOf,
  weighted,
} from './kind.js';
import { stepsOf } from './steps.js';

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
}

/** Duties that may not come on the day after another. */
export function succession(
  duty: number,
  banned: readonly number[],
): SequenceClause & { duty: number; banned: typeof banned } {
  return { type: 'sequence', kind: 'notFollowedBy', sequence: [[duty], banned], duty, banned };
}

export interface Asks extends Pick<SequenceClause, 'kind' | 'hours'> {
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
  asks: ({ kind, hours, sequence: lists, weight }, frame) => ({
    kind,
    hours,
    sequence: lists.map((duties) => (kind === 'avoid' ? dutiesOf : namesOf)(frame, duties)),
    isSoft: weight !== undefined,
  }),
  found: ({ kind }, { frame }, { pattern }, day) => ({
    day: dayOf(frame.calendar, kind === 'completeWeekends' && pattern[day] === REST ? day - 1 : day),
    works: namesOf(frame, [pattern[day]]),
  }),
  demand({ kind, sequence: lists, hours = 0, isSoft }) {
    const [first, last] = [either(lists[0]), either(lists[lists.length - 1])];
    const not = isSoft ? 'should not' : 'may not';
    const ban = `may work no ${last} ${lists.length === 2 ? 'on the day' : `${lists.length - 1} days`} after ${first}`;
    const isSunday = lists[0] !== 'work' && lists[0].includes(null);
    return {
      avoid: `${not} have ${lists.map(either).join(', then ')}`,
      completeWeekends: `${not} work a ${isSunday ? 'Sunday without its Saturday' : 'Saturday without its Sunday'}`,
      notFollowedBy: ban,
      overlap: `${ban}, since the two overlap`,
      minRestHours: `needs ${counted(hours, 'hour')} of rest, so ${ban}`,
      changePoints: `should not change from ${first} to another shift`,
    }[kind];
  },
  breach: ({ kind, day, works }, voice) =>
    `${kind === 'avoid' ? 'has that, ending' : kind === 'completeWeekends' ? 'does' : `works ${either(works)}`} on ${voice.day(day)}`,
  // A weekend with an absence need not be complete.
  waive: (clause, day) =>
    clause.lastDays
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
    return { ...succession(shift + 1, banned), path };
  });

  /** Each ban comes once, under its plainest reason. A preset's rest holds unless the contract asks for more. */
  function byTheClock(contract: Contract<SequenceKeys>): SequenceClause[] {
    const ofPresets = valuesOf({ ...contract, sources: contract.sources.slice(0, -2) }, 'minRestHours');
    const given = [...valuesOf(contract, 'minRestHours').slice(-1), ...ofPresets];
    const { value: hours, path } = given.sort((a, b) => b.value - a.value).at(0) ?? { value: 0 };
    return shifts.flatMap((first, shift) => {
      const overlapping = tooSoonAfter(shifts, first, 0);
      return tooSoonAfter(shifts, first, hours).flatMap((tooSoon, daysBetween) => {
        const start = [[shift + 1], ...range(daysBetween).map(() => [REST, ...work])];
        const left = tooSoon.filter(
          (duty) => daysBetween > 0 || !successions.at(shift)?.banned.includes(duty),
        );
        const overlaps = (duty: number): boolean => overlapping.at(daysBetween)?.includes(duty) ?? false;
        return [
          clause('overlap', [...start, left.filter(overlaps)], ['shifts', shift]),
          { ...clause('minRestHours', [...start, left.filter((duty) => !overlaps(duty))], path), hours },
        ];
      });
    });
  }

  // A weekend with a closed day cannot be complete, and is left alone.
  const lastDays = range(calendar.days).filter(
    (day) =>
      weekdayOf(calendar, day) === SUNDAY && calendar.open[day] && (day === 0 || calendar.open[day - 1]),
  );
  function wholeWeekends(contract: Contract<SequenceKeys>): SequenceClause[] {
    const { value, path } = valuesOf(contract, 'completeWeekends').at(-1) ?? { value: false };
    if (value === false || lastDays.length === 0) return [];
    const half = [work, [REST]];
    return [half, half.toReversed()].flatMap((lists) =>
      weighted({ ...clause('completeWeekends', lists, path), lastDays }, value === true ? undefined : value),
    );
  }

  function changesOfShift(contract: Contract<SequenceKeys>): SequenceClause[] {
    const given = valuesOf(contract, 'changePoints').findLast(({ value }) => value.shift !== undefined);
    return work.flatMap((duty) =>
      weighted(
        clause('changePoints', [[duty], work.toSpliced(duty - 1, 1)], given?.path),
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
        return weighted(clause('avoid', lists, path), entry.points);
      }),
    ].filter((each) => each.sequence.every(({ length }) => length > 0)),
  );
}
