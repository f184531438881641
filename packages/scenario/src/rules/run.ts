// The shortest or the longest run of some duties, or the days off that must follow one.
import * as z from 'zod';
import { daysOf, type Span } from '../calendar.js';
import { isWork } from '../frame.js';
import { flag, points, runLength, shiftNames, whole } from '../input/fields.js';
import { LIMITS } from '../limits.js';
import { type Day, dayOf, type Path } from '../notices.js';
import { REST } from '../roster.js';
import { counted } from '../words.js';
import {
  allDuties,
  type Duties,
  dutiesFinder,
  dutiesOf,
  eased,
  either,
  restDuties,
  toDo,
  workDuties,
} from './duties.js';
import {
  bending,
  byEntry,
  entriesOf,
  exceptOn,
  type RuleContext,
  type RuleInput,
  type RuleKind,
  type Stated,
  valuesOf,
  weighted,
} from './kind.js';
import { type Steps, stepsOf } from './steps.js';

export const RUN_KEYS = {
  minConsecutiveDays: runLength,
  maxConsecutiveDays: runLength,
  minConsecutiveRestDays: runLength,
  maxConsecutiveRestDays: runLength,
  runs: z.array(
    z.strictObject({
      of: shiftNames,
      min: runLength.optional(),
      max: runLength.optional(),
      restAfter: whole(0, LIMITS.days).optional(),
      points: points.optional(),
      bends: flag.optional(),
    }),
  ),
};
type Keys = Partial<z.infer<z.ZodObject<typeof RUN_KEYS>>>;

/** The keys that are short for an entry of `runs`. */
export const SHORT_RUNS = {
  maxConsecutiveDays: { isOfRest: false, side: 'max' },
  minConsecutiveDays: { isOfRest: false, side: 'min' },
  maxConsecutiveRestDays: { isOfRest: true, side: 'max' },
  minConsecutiveRestDays: { isOfRest: true, side: 'min' },
} as const;

export interface RunClause extends Stated {
  readonly type: 'run';
  readonly kind: 'runs' | keyof typeof SHORT_RUNS;
  readonly duties: readonly number[];
  readonly side: 'min' | 'max' | 'restAfter';
  readonly limit: number;
  /** Set if only these days count towards a longest run. */
  readonly within?: Span;
}

export interface Asks extends Pick<RunClause, 'side' | 'limit'> {
  readonly of: Duties;
  readonly isSoft: boolean;
}

/** The run's length and its last day, or the day of work that comes too soon after it. */
type Found = { readonly day: Day } & ({ readonly length: number } | { readonly works: Duties });

export const run: RuleKind<RunClause, Asks, Found, Keys> = {
  read,
  steps: (clause, context) => (clause.side === 'restAfter' ? restSteps : lengthSteps)(clause, context),
  asks: ({ duties, side, limit, weight }, frame) => ({
    of: dutiesOf(frame, duties),
    side,
    limit,
    isSoft: weight !== undefined,
  }),
  found(clause, { frame, history }, { pattern }, day) {
    if (clause.side === 'restAfter')
      return { day: dayOf(frame.calendar, day), works: dutiesOf(frame, [pattern[day]]) };
    let first = clause.side === 'max' ? day + 1 : day;
    let end = first;
    while (first > 0 && continues(clause, first - 1, pattern[first - 1])) first--;
    while (end < pattern.length && continues(clause, end, pattern[end])) end++;
    return {
      day: dayOf(frame.calendar, end - 1),
      length: end - first + (first === 0 ? carriedOver(clause, history) : 0),
    };
  },
  demand({ of, side, limit, isSoft }) {
    const modal = isSoft ? 'should' : side === 'max' ? 'may' : 'must';
    if (side === 'restAfter')
      return `${modal} have ${counted(limit, 'day')} off after a run of ${either(of)}`;
    const [verb, unit] = wordsFor(of);
    return `${modal} ${verb} at ${side === 'max' ? 'most' : 'least'} ${counted(limit, unit)} running`;
  },
  breach(params, voice) {
    if ('works' in params) return `${toDo(params.works, 's')} on ${voice.day(params.day)}`;
    const [verb, unit] = wordsFor(params.of);
    return `${verb}s ${counted(params.length, unit)} running, up to ${params.day.index < 0 ? 'the start' : voice.day(params.day)}`;
  },
  waive(clause, day, period) {
    if (clause.weight !== undefined || (clause.side !== 'min' && !clause.duties.includes(REST)))
      return clause;
    // A run that starts after the absence may end in the next period.
    return period && exceptOn(clause, daysOf({ ...period, to: Math.max(period.to, day + clause.limit + 1) }));
  },
  lookBack: ({ limit }) => limit,
  ease: eased,
};

function wordsFor(of: Duties): [verb: string, unit: string] {
  if (of === 'work') return ['work', 'day'];
  return of.includes(null) ? ['rest', 'day'] : ['work', `${either(of)} shift`];
}

function continues({ duties, within }: RunClause, day: number, duty: number): boolean {
  return duties.includes(duty) && (!within || (day >= within.from && day < within.to));
}

function carriedOver(clause: RunClause, history: readonly number[]): number {
  return history.length - 1 - history.findLastIndex((duty) => !continues(clause, -1, duty));
}

/**
 * The state is the length of the run so far, which starts in the person's history.
 * A run whose start or end is out of sight may be as long as need be, so no shortest length applies to it.
 */
function lengthSteps(clause: RunClause, { history }: RuleContext): Steps {
  const { side, limit, weight } = clause;
  const carried = carriedOver(clause, history);
  return {
    stateCount: limit + 1,
    start: side === 'min' && carried === history.length ? limit : Math.min(carried, limit),
    ...stepsOf(
      (length, day, duty) => (continues(clause, day, duty) ? Math.min(length + 1, limit) : 0),
      side === 'max'
        ? (length, day, duty) => Number(continues(clause, day, duty) && length === limit)
        : (length, day, duty) => (continues(clause, day, duty) || length === 0 ? 0 : limit - length),
      weight,
    ),
  };
}

/** The state is the number of days off that are still owed, which is all of them during a run. */
function restSteps({ duties, limit, weight }: RunClause, { frame, history }: RuleContext): Steps {
  const rests = allDuties(frame).map((duty) => !isWork(frame, duty) && !duties.includes(duty));
  const next = (owed: number, _day: number, duty: number): number =>
    rests[duty] ? Math.max(0, owed - 1) : duties.includes(duty) ? limit : 0;
  const missedBy = (owed: number, _day: number, duty: number): number =>
    rests[duty] || (owed === limit && duties.includes(duty)) ? 0 : owed;
  return {
    stateCount: limit + 1,
    start: history.reduce((owed, duty) => next(owed, 0, duty), 0),
    ...stepsOf(next, missedBy, weight),
  };
}

function read({ frame, contracts, resolver }: RuleInput<Keys>): RunClause[][] {
  const findDuties = dutiesFinder(frame, resolver);
  return byEntry(contracts, (contract) => {
    const { employed, keys, entry: own } = contract;
    const isPartial = employed.to - employed.from < frame.calendar.days;

    function clauses(
      kind: RunClause['kind'],
      duties: number[],
      side: RunClause['side'],
      path?: Path,
      limit = 0,
    ): RunClause[] {
      const within = isPartial && side === 'max' && duties.includes(REST) ? employed : undefined;
      return limit > Number(side === 'min') ? [{ type: 'run', kind, duties, side, limit, within, path }] : [];
    }

    resolver.checkOrder(contract.path, keys, 'minConsecutiveDays', 'maxConsecutiveDays', own);
    resolver.checkOrder(contract.path, keys, 'minConsecutiveRestDays', 'maxConsecutiveRestDays', own);
    const short = (Object.keys(SHORT_RUNS) as (keyof typeof SHORT_RUNS)[]).flatMap((kind) => {
      const [{ isOfRest, side }, given] = [SHORT_RUNS[kind], valuesOf(contract, kind).at(-1)];
      return clauses(kind, (isOfRest ? restDuties : workDuties)(frame), side, given?.path, given?.value).map(
        (clause) => bending(clause, keys.bends?.includes(kind)),
      );
    });
    const general = entriesOf(contract, 'runs').flatMap(({ entry, path }) => {
      const duties = findDuties([...path, 'of'], entry.of);
      if ((entry.min ?? entry.max ?? entry.restAfter) === undefined)
        resolver.complain(path, 'rule.needsLimit', { keys: ['min', 'max', 'restAfter'] });
      resolver.checkOrder(path, entry, 'min', 'max');
      if (duties.includes(REST) && duties.some((duty) => isWork(frame, duty)))
        resolver.complain([...path, 'of'], 'run.mixed');
      if (duties.includes(REST) && entry.restAfter)
        resolver.complain([...path, 'restAfter'], 'run.restAfterRest');
      return (['max', 'min', 'restAfter'] as const)
        .flatMap((side) => clauses('runs', duties, side, path, entry[side]))
        .flatMap((clause) => weighted(clause, entry.points))
        .map((clause) => bending(clause, entry.bends));
    });
    return [...short, ...general];
  });
}
