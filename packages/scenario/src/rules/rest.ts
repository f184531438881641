// Rest by the clock, beyond that between two shifts: one long rest in each seven days, and no shift that leaves too little of its day.
import { daysOf, MINUTES_A_DAY } from '../calendar.js';
import { minutesShared, restBetween } from '../clock.js';
import { endOf, type Frame, isWork, partsOf } from '../frame.js';
import { number } from '../input/fields.js';
import { type Day, dayOf } from '../notices.js';
import { counted } from '../words.js';
import { byEntry, presetValuesOf, type RuleContext, type RuleKind, type Stated, valuesOf } from './kind.js';
import { dailySteps, type Steps, stepsOf } from './steps.js';

export const REST_KEYS = { weeklyRestHours: number(0, 96), maxShiftHours: number(1, 48) };
type Keys = Partial<Record<keyof typeof REST_KEYS, number>>;

/** From one weekly rest to the next. */
const MOST_DAYS = 6;

export interface RestClause extends Stated {
  readonly type: 'rest';
  readonly kind: keyof typeof REST_KEYS;
  readonly hours: number;
}

type Asks = Pick<RestClause, 'kind' | 'hours'>;

export const rest: RuleKind<RestClause, Asks, { day: Day; shift: string }, Keys> = {
  // A preset's holds beside the contract's own.
  read: ({ contracts }) =>
    byEntry(contracts, (contract) =>
      (['weeklyRestHours', 'maxShiftHours'] as const).flatMap((kind) => {
        const ofPresets = presetValuesOf(contract, kind);
        return [...valuesOf(contract, kind).slice(-1), ...ofPresets]
          .sort((a, b) => (a.value - b.value) * (kind === 'maxShiftHours' ? 1 : -1))
          .slice(0, 1)
          .flatMap(({ value: hours, path }): RestClause | [] =>
            hours > 0 ? { type: 'rest', kind, hours, path } : [],
          );
      }),
    ),

  steps: (clause, context) =>
    clause.kind === 'weeklyRestHours'
      ? weeklySteps(clause, context)
      : dailySteps((_day, duty) => lengthOf(context.frame, duty) > clause.hours, clause.weight),

  asks: ({ kind, hours }) => ({ kind, hours }),
  found: (_clause, { frame }, { pattern }, day) => ({
    day: dayOf(frame.calendar, day),
    shift: frame.shifts[(partsOf(frame, pattern[day]).at(0) ?? 1) - 1].name,
  }),
  demand: ({ kind, hours }) =>
    kind === 'weeklyRestHours'
      ? `needs ${counted(hours, 'hour')} of unbroken rest in every seven days`
      : `may work no shift of over ${counted(hours, 'hour')}`,
  breach: ({ kind, day, shift }, voice) =>
    kind === 'weeklyRestHours'
      ? `has none in those up to ${voice.day(day)}`
      : `works ${shift} on ${voice.day(day)}`,
  lookBack: ({ kind }) => (kind === 'weeklyRestHours' ? MOST_DAYS + 1 : 0),
};

/** From a shift's start to its end, in hours. No roster can help it that one night a year is longer. */
function lengthOf(frame: Frame, duty: number): number {
  if (!isWork(frame, duty)) return 0;
  const shift = frame.shifts[partsOf(frame, duty)[0] - 1];
  return shift.start === undefined ? shift.hours : minutesShared(shift, shift) / 60;
}

/**
 * State 0 is rested. Any other holds the days since the first shift after the last weekly rest, the last shift, and the
 * days since that. Where a shift has no times, a day off is a weekly rest.
 */
function weeklySteps({ hours, weight }: RestClause, { frame, history }: RuleContext): Steps {
  const { calendar, shifts } = frame;
  // Shifts that end at one time leave the same rest.
  const ends = [...new Map(shifts.map((shift) => [endOf(shift), shift])).values()];
  const endIndex = shifts.map((shift) => ends.findIndex((each) => endOf(each) === endOf(shift)));
  const mostOff = Math.ceil(
    (Math.max(...ends.map((shift) => endOf(shift) ?? 0)) + 60 * (hours + 1)) / MINUTES_A_DAY,
  );
  const stateOf = (days: number, last: number, off: number): number =>
    1 + ((Math.min(days, MOST_DAYS) - 1) * ends.length + last) * mostOff + off;
  const partsOfState = (state: number): [days: number, last: number, off: number] => [
    1 + Math.floor((state - 1) / mostOff / ends.length),
    Math.floor((state - 1) / mostOff) % ends.length,
    (state - 1) % mostOff,
  ];

  function isRested(state: number, day: number, duty: number): boolean {
    if (state === 0) return true;
    const [, last, off] = partsOfState(state);
    const minutes = restBetween(calendar, [ends[last], day - 1 - off], [shifts[duty - 1], day]);
    return minutes === undefined ? off > 0 : minutes >= 60 * hours;
  }

  function next(state: number, day: number, duty: number): number {
    const [days, last, off] = state === 0 ? [0, 0, 0] : partsOfState(state);
    if (isWork(frame, duty)) return stateOf(isRested(state, day, duty) ? 1 : days + 1, endIndex[duty - 1], 0);
    if (state === 0 || off + 1 === mostOff) return 0;
    const after = stateOf(days + 1, last, off + 1);
    return shifts.every((_, shift) => !isWork(frame, shift + 1) || isRested(after, day + 1, shift + 1))
      ? 0
      : after;
  }

  const missedBy = (state: number, day: number, duty: number): number =>
    Number(isWork(frame, duty) && !isRested(state, day, duty) && partsOfState(state)[0] === MOST_DAYS);
  return {
    stateCount: 1 + MOST_DAYS * ends.length * mostOff,
    start: daysOf({ from: -history.length, to: 0 }).reduce(
      (state, day) => next(state, day, history.at(day) ?? 0),
      0,
    ),
    ...stepsOf(next, missedBy, weight),
  };
}
