// A least or greatest total of days, hours or weekends. A limit for each week, or for any days running, is a clause for
// each of its windows.
import * as z from 'zod';
import type { Frame } from '../frame.js';
import { groupBy } from '../group.js';
import { must, naming, number, points, runLength, shiftNames, whole } from '../input/fields.js';
import { LIMITS } from '../limits.js';
import { type Day, dayOf } from '../notices.js';
import { isWithin, overlap } from '../periods.js';
import { REST } from '../roster.js';
import { counted } from '../words.js';
import { type Duties, dutiesFinder, eased, either, namesOf } from './duties.js';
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
import { inEachPeriod, partOf, type Stretch } from './period-limits.js';
import { amountsOf, amountWorked, type Total, totalSteps } from './totals.js';
import { windowsOf } from './windows.js';

const amount = number(0, 100_000);

export const LIMIT_KEYS = {
  minDays: amount,
  maxDays: amount,
  minHours: amount,
  maxHours: amount,
  fte: z.number(must('value.fte')).min(0).max(2),
  fullTimeHours: number(1, 168),
  hoursTolerance: amount,
  maxWeekends: whole(0, LIMITS.days),
  maxShifts: naming('shifts', z.record(z.string(), whole(0, LIMITS.days))),
  limits: z.array(
    z.strictObject({
      count: z.enum(['days', 'hours', 'weekends']),
      shift: shiftNames.optional(),
      per: z
        .union([z.enum(['week', 'horizon']), runLength], must('value.per', { most: LIMITS.days }))
        .optional(),
      min: amount.optional(),
      max: amount.optional(),
      points: points.optional(),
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
  readonly count: 'days' | 'hours' | 'weekends';
  /** @internal For a period: the share of its days that lie in the horizon. */
  readonly inHorizon?: number;
  /** @internal For the most hours of a contract: those that unpaid leave takes off what is owed. */
  readonly unpaidHours?: number;
}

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

export interface Asks extends Pick<LimitClause, 'count' | 'side' | 'limit' | 'credit'> {
  readonly shifts?: Duties;
  readonly isSoft: boolean;
  readonly window?: { readonly per: 'week' | 'period' | number; readonly last: Day };
}

export const limit: RuleKind<LimitClause, Asks, { worked: number }, LimitKeys & { previous?: unknown[] }> = {
  read,
  steps: totalSteps,
  asks: ({ count, duties, side, limit: bound, credit, weight, window }, frame) => ({
    count,
    shifts: duties && namesOf(frame, duties),
    side,
    limit: bound,
    credit,
    isSoft: weight !== undefined,
    window: window && { per: window.per, last: dayOf(frame.calendar, window.to - 1) },
  }),
  found: (clause, { frame, history }, { pattern }) => ({
    worked: amountWorked(frame, clause, pattern, clause.window, history),
  }),
  demand(asks, voice) {
    const { side, credit, window } = asks;
    const [verb, unit] = [asks.isSoft ? 'should' : side === 'min' ? 'must' : 'may', unitOf(asks)];
    const bound =
      side === 'max' && asks.limit === 0 && asks.shifts
        ? `no ${unit[0]}`
        : `${side === 'min' ? 'at least' : 'at most'} ${counted(asks.limit, ...unit)}`;
    const length = window && (typeof window.per === 'string' ? window.per : counted(window.per, 'day'));
    const within = length ? ` in the ${length} up to ${voice.day(window.last)}` : '';
    return `${verb} work ${bound}${within}${credit > 0 ? `, less ${counted(credit, unit[0])} of paid leave` : ''}`;
  },
  breach: (params) => `works ${counted(params.worked, ...unitOf(params))}`,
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
  // A limit can be missed by part of a day or an hour, and one shift can miss it in many windows.
  charges(clause, frame) {
    const { weight = 0, window } = clause;
    const amounts = amountsOf(frame, clause);
    return {
      points: [weight],
      areWhole: [clause.limit - clause.credit, ...amounts].every((each) => Number.isInteger(weight * each)),
      mostAShift: weight * Math.max(1, ...amounts) * (typeof window?.per === 'number' ? window.per : 1),
    };
  },
};

const seriesOf = (clause: LimitClause): string => JSON.stringify({ ...clause, window: clause.window?.per });

function unitOf({ count, shifts }: Asks): [singular: string, plural: string] {
  const unit = count.slice(0, -1);
  if (!shifts) return [unit, count];
  const names = either(shifts);
  return count === 'days'
    ? [`${names} shift`, `${names} shifts`]
    : [`${unit} of ${names}`, `${count} of ${names}`];
}

function read({
  frame,
  contracts,
  resolver,
}: RuleInput<LimitKeys & { previous?: unknown[] }>): LimitClause[][] {
  const { calendar, shifts } = frame;
  const findDuties = dutiesFinder(frame, resolver);
  const findShift = resolver.finder(
    'shift',
    shifts.map(({ name }) => name),
  );
  const creditOf = ({ paidHours }: Contract<LimitKeys>, count: LimitClause['count']): number =>
    ({ days: 1, hours: paidHours, weekends: 0 })[count];

  function shortForms(contract: Contract<LimitKeys>, stretch: Stretch): LimitClause[] {
    const { entry } = contract;
    const keys = { ...contract.keys };
    if (keys.fte !== undefined) {
      // Half the longest shift either way, so that some whole number of shifts always fits.
      const tolerance = keys.hoursTolerance ?? Math.max(...shifts.map(({ hours }) => hours)) / 2;
      const aWeek = keys.fte * keys.fullTimeHours;
      keys.minHours = Math.max(0, (aWeek * stretch.owed) / 7 - tolerance);
      keys.maxHours = (aWeek * stretch.employed) / 7 + tolerance;
    }
    const clauses = (Object.keys(SHORT_LIMITS) as (keyof typeof SHORT_LIMITS)[]).flatMap(
      (kind): LimitClause | [] => {
        const { count, side } = SHORT_LIMITS[kind];
        const isOfFte = count === 'hours' && keys.fte !== undefined && entry[kind] === undefined;
        const given = entry[kind] ?? keys[kind];
        if (given === undefined) return [];
        const bound = (keys[kind] = isOfFte ? given : partOf({ count, side }, given, stretch.shares[side]));
        if (bound === 0 && side === 'min') return [];
        const path = valuesOf(contract, isOfFte ? 'fte' : kind).at(-1)?.path;
        const credit = stretch.paid * creditOf(contract, count);
        const unpaidHours =
          isOfFte &&
          side === 'max' &&
          ((keys.fte ?? 0) * keys.fullTimeHours * (stretch.employed - stretch.owed)) / 7;
        return {
          type: 'limit',
          kind,
          count,
          side,
          limit: bound,
          credit,
          path,
          ...(unpaidHours && { unpaidHours }),
        };
      },
    );
    resolver.checkOrder(contract.path, keys, 'minDays', 'maxDays', entry);
    resolver.checkOrder(contract.path, keys, 'minHours', 'maxHours', entry);
    return clauses;
  }

  function shiftCaps(contract: Contract<LimitKeys>, { shares }: Stretch): LimitClause[] {
    const caps = new Map<number, LimitClause>();
    for (const { value, path } of valuesOf(contract, 'maxShifts')) {
      for (const [name, most] of Object.entries(value)) {
        const shift = findShift([...path, name], name);
        const part = partOf({ count: 'days', side: 'max' }, most, shares.max);
        if (shift !== undefined) caps.set(shift, { ...shiftCap(shift + 1, part), path: [...path, name] });
      }
    }
    return [...caps.values()].filter((cap) => calendar.periods ?? cap.limit < calendar.days);
  }

  return byEntry(contracts, (contract) => [
    ...inEachPeriod(calendar, contract, (stretch) => [
      ...shortForms(contract, stretch),
      ...shiftCaps(contract, stretch),
    ]),
    ...entriesOf(contract, 'limits').flatMap(({ entry, path }) => {
      const { count, shift, per = 'horizon' } = entry;
      const history = contract.entry.previous?.length ?? 0;
      // In a ward that runs on, a least total also holds for the windows that began before the horizon.
      const employed = calendar.periods
        ? overlap(contract.tenure, { from: -history, to: calendar.days })
        : contract.employed;
      const duties = shift === undefined ? undefined : findDuties([...path, 'shift'], shift);
      if ((entry.min ?? entry.max) === undefined)
        resolver.complain(path, 'rule.needsLimit', { keys: ['min', 'max'] });
      resolver.checkOrder(path, entry, 'min', 'max');
      if (duties?.includes(REST)) resolver.complain([...path, 'shift'], 'limit.ofRest');
      if (duties && count === 'weekends') resolver.complain([...path, 'shift'], 'limit.weekendsOfShift');
      const aPaidDay = duties ? 0 : creditOf(contract, count);
      const clausesFor = ({ paid, shares }: Pick<Stretch, 'paid' | 'shares'>): LimitClause[] =>
        (['max', 'min'] as const).flatMap((side) => {
          const bound = entry[side] && partOf({ count, side }, entry[side], shares[side]);
          if (bound === undefined || (side === 'min' && bound === 0)) return [];
          const common = { type: 'limit', kind: 'limits', count, duties, side } as const;
          return weighted<LimitClause>(
            { ...common, limit: bound, credit: aPaidDay * paid, path },
            entry.points,
          );
        });
      if (per === 'horizon') return inEachPeriod(calendar, contract, clausesFor);
      // A most over a window guards against tiredness, so leave does not count towards it.
      return clausesFor({ paid: 0, shares: { min: 1, max: 1 } }).flatMap((clause) =>
        windowsOf(clause, per, calendar, employed, history).map((window) => {
          const paid =
            clause.side === 'min' ? contract.daysOfLeave.paid.filter((day) => isWithin(window, day)) : [];
          return { ...clause, window, credit: aPaidDay * paid.length };
        }),
      );
    }),
  ]);
}

/** The greatest totals over the whole horizon among someone's clauses. Those of its periods are added up. */
export function horizonCaps(clauses: readonly (Stated & { readonly type?: string })[]): LimitClause[] {
  const caps = clauses
    .filter((clause): clause is LimitClause => clause.type === 'limit')
    .filter(({ side }) => side === 'max');
  const ofPeriods = groupBy(
    caps.filter(({ inHorizon }) => inHorizon),
    ({ kind, path }) => `${kind} ${path?.join() ?? ''}`,
  );
  const sums = [...ofPeriods.values()].map((each) => ({
    ...each[0],
    limit: each.reduce((sum, cap) => sum + Math.max(0, cap.limit - cap.credit) * (cap.inHorizon ?? 1), 0),
    credit: 0,
  }));
  return [...caps.filter(({ window }) => !window), ...sums];
}

/** The most days that someone can work by their contract. */
export function contractSize(
  { calendar, shifts }: Pick<Frame, 'calendar' | 'shifts'>,
  clauses: readonly Stated[],
): number {
  const hoursADay = Math.max(...shifts.map(({ hours }) => hours)) || 1;
  const sizes = horizonCaps(clauses)
    .filter(({ count, duties }) => count !== 'weekends' && !duties)
    .map((cap) => (cap.limit - cap.credit) / (cap.count === 'days' ? 1 : hoursADay));
  return Math.max(0, Math.min(calendar.days, ...sizes));
}
