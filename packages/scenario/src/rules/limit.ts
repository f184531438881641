// A least or greatest total. A limit for each week, or for any days running, is a clause for
// each of its windows.
import * as z from 'zod';
import { type Span } from '../calendar.js';
import { longestShift } from '../clock.js';
import type { Frame } from '../frame.js';
import { flag, must, naming, number, points, runLength, whole } from '../input/fields.js';
import { LIMITS } from '../limits.js';
import type { Path } from '../notices.js';
import { isWithin, overlap } from '../periods.js';
import { type DayKeys, wishesOf } from './day.js';
import { eased } from './duties.js';
import {
  bending,
  byEntry,
  type Contract,
  entriesOf,
  hoursOff,
  type RuleInput,
  type RuleKind,
  type Stated,
  valuesOf,
  weighted,
} from './kind.js';
import { type Asks, limitWords } from './limit-words.js';
import { isNarrowed, type Measure, MEASURE_KEYS, measureReader, ownMeasure } from './measure.js';
import { inEachPeriod, partOf, type Stretch } from './period-limits.js';
import type { WardKeys } from './rooms.js';
import { inRooms, type Total, totalCharges, totalSteps } from './totals.js';
import { clockHoursOf, clockWindowsOf, windowsOf } from './windows.js';

const amount = number(0, 100_000);

/** Some hours by the clock, such as `168h`. */
const HOURS = /^[1-9]\d{0,2} ?h(ours?)?$/;

const NO_WINDOW = must('value.per', { most: LIMITS.days });

export const LIMIT_KEYS = {
  minDays: amount,
  maxDays: amount,
  minHours: amount,
  maxHours: amount,
  fte: z.number(must('value.fte')).min(0).max(2),
  fullTimeHours: number(1, 168),
  hoursTolerance: amount,
  overtimeHours: amount,
  maxWeekends: whole(0, LIMITS.days),
  maxShifts: naming('shifts', z.record(z.string(), whole(0, LIMITS.days))),
  limits: z.array(
    z.strictObject({
      ...MEASURE_KEYS,
      per: z
        .union([z.enum(['week', 'horizon']), runLength, z.string().regex(HOURS, NO_WINDOW)], NO_WINDOW)
        .optional(),
      min: amount.optional(),
      max: amount.optional(),
      points: points.optional(),
      bends: flag.optional(),
    }),
  ),
};
export type LimitKeys = Partial<z.infer<z.ZodObject<typeof LIMIT_KEYS>>>;

/** The keys that are short for an entry of `limits`. So is `maxShifts`, for each shift that it names. */
export const SHORT_LIMITS = {
  maxDays: { count: 'days', side: 'max' },
  minDays: { count: 'days', side: 'min' },
  maxHours: { count: 'hours', side: 'max' },
  minHours: { count: 'hours', side: 'min' },
  maxWeekends: { count: 'weekends', side: 'max' },
} as const;

export interface LimitClause extends Stated, Total {
  readonly type: 'limit';
  readonly kind: 'limits' | 'maxShifts' | keyof typeof SHORT_LIMITS;
  /** @internal For a period: the share of its days that lie in the horizon. */
  readonly inHorizon?: number;
  /** @internal For a most that bends: by how much, if that is not one shift. */
  readonly bendsBy?: number;
}

/** One shift's worth of a total. */
export const aShiftOf = (frame: Pick<Frame, 'shifts'>, { count }: Pick<LimitClause, 'count'>): number =>
  count === 'hours' ? longestShift(frame) || 1 : 1;

export const bendOf = (frame: Pick<Frame, 'shifts'>, clause: LimitClause): number =>
  clause.bendsBy ?? aShiftOf(frame, clause);

/** At most so many of one shift. */
export function shiftCap(duty: number, most: number): LimitClause & { readonly duty: number } {
  return {
    type: 'limit',
    kind: 'maxShifts',
    count: 'days',
    duty,
    duties: [duty],
    side: 'max',
    limit: most,
    credit: 0,
  };
}

export const limit: RuleKind<LimitClause, Asks, { worked: number }, Keys, WardKeys> = {
  read: readLimits,
  steps: totalSteps,
  inRooms: inRooms((clause) => clause),

  ...limitWords,

  // One stretch of too much work breaks a limit in each of several sliding windows.
  repeats: (clause, before) =>
    typeof clause.window?.per === 'number' &&
    clause.weight === undefined &&
    seriesOf(clause) === seriesOf(before),
  waive(clause, day) {
    const { from, to } = clause.window ?? { from: 0, to: Infinity };
    return clause.weight === undefined && clause.side === 'min' && day >= from && day < to
      ? undefined
      : clause;
  },
  end: (clause, { calendar }) => ({
    ...clause,
    window: clause.window ?? { from: 0, to: calendar.days, per: 'period' },
  }),
  lookBack: ({ window }) => (window && window.per !== 'period' ? window.to - window.from : 0),
  ease: eased,
  charges: totalCharges,
};

const seriesOf = (clause: LimitClause): string => JSON.stringify({ ...clause, window: clause.window?.per });

type Keys = LimitKeys &
  DayKeys & { readonly previous?: unknown[]; readonly carried?: { readonly hours?: number } };

/**
 * How far the hours of a period may be from a contract's. Half the longest shift either way lets some whole number of
 * shifts fit, and a whole one leaves a choice, which it takes to work off a balance.
 */
export function toleranceOf(frame: Pick<Frame, 'shifts'>, { hoursTolerance, carried }: Keys): number {
  return hoursTolerance ?? longestShift(frame) / (carried?.hours === undefined ? 2 : 1);
}

function readLimits(given: RuleInput<Keys, WardKeys>): LimitClause[][] {
  const { frame, contracts, resolver } = given;
  const { calendar, shifts } = frame;
  const readMeasure = measureReader(
    given,
    frame.staff.reduce((most, { history }) => Math.max(most, history.length), 0),
  );
  const findShift = resolver.finder(
    'shift',
    shifts.map(({ name }) => name),
  );

  /** What leave counts towards a total. */
  function creditOf({ daysOff }: Contract<Keys>, measure: Measure, span: Span): number {
    if (isNarrowed(measure)) return 0;
    if (measure.count === 'hours') return hoursOff(daysOff, span, 'paid', 'holiday');
    return measure.count === 'days'
      ? daysOff.filter(({ kind, day }) => kind === 'paid' && isWithin(span, day)).length
      : 0;
  }

  function shortForms(contract: Contract<Keys>, { span, employed, shares }: Stretch): LimitClause[] {
    const { entry } = contract;
    const keys = { ...contract.keys };
    if (keys.fte !== undefined) {
      const [owed, tolerance] = [(keys.fte * keys.fullTimeHours * employed) / 7, toleranceOf(frame, keys)];
      keys.minHours = Math.max(0, owed - hoursOff(contract.daysOff, span, 'unpaid') - tolerance);
      keys.maxHours = owed + tolerance;
    }
    const clauses = (Object.keys(SHORT_LIMITS) as (keyof typeof SHORT_LIMITS)[]).flatMap(
      (kind): LimitClause | [] => {
        const { count, side } = SHORT_LIMITS[kind];
        const isOfFte = count === 'hours' && keys.fte !== undefined && entry[kind] === undefined;
        const stated = entry[kind] ?? keys[kind];
        if (stated === undefined) return [];
        const bound = (keys[kind] = isOfFte ? stated : partOf({ count, side }, stated, shares[side]));
        if (bound === 0 && side === 'min') return [];
        const path = valuesOf(contract, isOfFte ? 'fte' : kind).at(-1)?.path;
        const overtime = kind === 'maxHours' && keys.overtimeHours;
        const credit = creditOf(contract, { count }, span);
        return bending<LimitClause>(
          {
            type: 'limit',
            kind,
            count,
            side,
            limit: bound,
            credit,
            path,
            ...(overtime && { bendsBy: overtime }),
          },
          Boolean(overtime) || keys.bends?.includes(kind),
        );
      },
    );
    resolver.checkOrder(contract.path, keys, 'minDays', 'maxDays', entry);
    resolver.checkOrder(contract.path, keys, 'minHours', 'maxHours', entry);
    return clauses;
  }

  function shiftCaps(contract: Contract<Keys>, { shares }: Stretch): LimitClause[] {
    const caps = new Map<number, LimitClause>();
    for (const { value, path } of valuesOf(contract, 'maxShifts')) {
      for (const [name, most] of Object.entries(value)) {
        const shift = findShift([...path, name], name);
        if (shift === undefined) continue;
        const cap = shiftCap(shift + 1, partOf({ count: 'days', side: 'max' }, most, shares.max));
        caps.set(
          shift,
          bending({ ...cap, path: [...path, name] }, contract.keys.bends?.includes('maxShifts')),
        );
      }
    }
    return [...caps.values()].filter((cap) => calendar.periods ?? cap.limit < calendar.days);
  }

  function general(
    contract: Contract<Keys>,
    entry: NonNullable<Keys['limits']>[0],
    path: Path,
  ): LimitClause[] {
    const { count, per = 'horizon' } = entry;
    const history = contract.entry.previous?.length ?? 0;
    // In a ward that runs on, a least total also holds for the windows that began before the horizon.
    const employed = calendar.periods
      ? overlap(contract.tenure, { from: -history, to: calendar.days })
      : contract.employed;
    const measure = ownMeasure(
      readMeasure(path, entry),
      count === 'missedWishes' ? wishesOf(contract, frame, resolver) : [],
    );
    if ((entry.min ?? entry.max) === undefined)
      resolver.complain(path, 'rule.needsLimit', { keys: ['min', 'max'] });
    resolver.checkOrder(path, entry, 'min', 'max');

    const clausesFor = (shares: Stretch['shares'], credit: number): LimitClause[] =>
      (['max', 'min'] as const).flatMap((side) => {
        const bound = entry[side] && partOf({ count, side }, entry[side], shares[side]);
        if (bound === undefined || (side === 'min' && bound === 0)) return [];
        const clause: LimitClause = {
          type: 'limit',
          kind: 'limits',
          ...measure,
          side,
          limit: bound,
          credit,
          path,
        };
        return weighted(clause, entry.points).map((each) => bending(each, entry.bends));
      });
    if (per === 'horizon')
      return inEachPeriod(calendar, contract, ({ shares, span }) =>
        clausesFor(shares, creditOf(contract, measure, span)),
      );

    const hours = clockHoursOf(per);
    if (hours && (count === 'weekends' || count === 'missedWishes'))
      resolver.complain([...path, 'per'], 'count.hasNoClock', { count });
    if (hours && resolver.problems.length > 0) return [];
    // A most over a window guards against tiredness, so leave does not count towards it.
    return clausesFor({ min: 1, max: 1 }, 0).flatMap((clause) =>
      (hours
        ? clockWindowsOf(clause, hours, frame, employed, history)
        : windowsOf(clause, per as 'week' | number, calendar, employed, history)
      ).map((window) => ({
        ...clause,
        window,
        credit: clause.side === 'min' ? creditOf(contract, measure, window) : 0,
      })),
    );
  }

  return byEntry(contracts, (contract) => [
    ...inEachPeriod(calendar, contract, (stretch) => [
      ...shortForms(contract, stretch),
      ...shiftCaps(contract, stretch),
    ]),
    ...entriesOf(contract, 'limits').flatMap(({ entry, path }) => general(contract, entry, path)),
  ]);
}
