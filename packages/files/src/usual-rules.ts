// The rules that a ward starts with, which a nurse could work whatever the length of its shifts.
import { LIMITS, type ScenarioInput } from '@rotaguard/scenario';
import { FULL_TIME_HOURS, isNightByName } from '@rotaguard/scenario/internal';
import type { UsualRule } from './catalogue/guesses.js';
import { hoursBetween, readTime } from './grid/times.js';

type Shift = NonNullable<ScenarioInput['shifts']>[number];
export type Rules = NonNullable<ScenarioInput['everyone']>;

/** One number that guards against tiredness. */
export interface Guard {
  readonly rule: UsualRule['rule'];
  readonly usual: number;
  /** The strictest and the loosest value that a ward's own roster can give it. */
  readonly range: readonly [strict: number, loose: number];
  /** Its rule, which is soft with points. Without them it may bend for cover, unless it is the law's. */
  readonly rules: (value: number, points?: number) => Rules;
}

export const USUAL_HOURS = 8;
/** A shift of so many hours is long, and one of more than the second number is too long to work twice running. */
const [LONG, LONGEST_TO_REPEAT] = [10, 16];
const WEEK_HOURS = 48;
const NO_END = LIMITS.days;

function hoursOf({ hours, start, end, worth = 1 }: Shift): number {
  const [from, until] = [start, end].map((time) => readTime(String(time)));
  return hours ?? (from && until ? hoursBetween(from, until) : USUAL_HOURS * worth);
}

const isWork = ({ booked, onCall }: Shift): boolean => !booked && !onCall;
const longestOf = (shifts: readonly Shift[]): number =>
  Math.max(0, ...shifts.filter(isWork).map(hoursOf)) || USUAL_HOURS;

export function guardsOf(shifts: readonly Shift[]): Guard[] {
  const worked = shifts.filter(isWork);
  const named = (test: (shift: Shift) => boolean): string[] =>
    worked.filter(test).map(({ name }) => String(name));
  const isNight = ({ name, night }: Shift): boolean => night ?? isNightByName(String(name));
  const long = named(
    (shift) => hoursOf(shift) >= LONG && hoursOf(shift) <= LONGEST_TO_REPEAT && !isNight(shift),
  );
  const wholeDays = named((shift) => hoursOf(shift) > LONGEST_TO_REPEAT);
  const nights = named(isNight);
  const calls = shifts.flatMap(({ name, onCall }) => (onCall ? String(name) : []));
  const areAllLong = worked.length > 0 && worked.every((shift) => hoursOf(shift) >= LONG);
  const hasNights = nights.length > 0 && nights.length < worked.length;
  // Full time must fit into seven days, with a shift to spare now and then.
  const longest = longestOf(shifts);
  const hours = Math.max(WEEK_HOURS, Math.ceil((Math.floor(FULL_TIME_HOURS / longest) + 1) * longest));

  const firmness = (points?: number): object => (points === undefined ? { bends: true } : { points });
  const runs =
    (of: string | string[], key: 'max' | 'restAfter'): Guard['rules'] =>
    (value, points) => ({ runs: value > 0 ? [{ of, [key]: value, ...firmness(points) }] : [] });
  const guards: (Guard | false)[] = [
    shifts.length > 0 &&
      worked.every(({ start }) => start !== undefined) && {
        rule: 'rest',
        usual: 11,
        range: [11, 8],
        rules: (value, points) => (points === undefined ? { minRestHours: value } : {}),
      },
    {
      rule: 'week',
      usual: hours,
      range: [hours, 7 * 25],
      rules: (max, points) => ({ limits: [{ count: 'hours', per: 7, max, ...firmness(points) }] }),
    },
    {
      rule: 'run',
      usual: areAllLong ? 4 : 6,
      range: [areAllLong ? 2 : 5, NO_END],
      rules: runs('work', 'max'),
    },
    long.length > 0 && { rule: 'long', usual: 4, range: [2, NO_END], rules: runs(long, 'max') },
    wholeDays.length > 0 && {
      rule: 'wholeDays',
      usual: 1,
      range: [1, NO_END],
      rules: runs(wholeDays, 'max'),
    },
    hasNights && { rule: 'nights', usual: 4, range: [2, NO_END], rules: runs(nights, 'max') },
    hasNights && { rule: 'afterNights', usual: 2, range: [2, 0], rules: runs(nights, 'restAfter') },
    // To every other rule, a call is a day off.
    calls.length > 0 && { rule: 'calls', usual: 2, range: [2, NO_END], rules: runs(calls, 'max') },
  ];
  return guards.filter((guard) => guard !== false);
}

/** A limit on a run of some shifts says nothing more than one on any work that is as short. */
export function withoutImplied<Each extends UsualRule>(all: readonly Each[]): Each[] {
  const most = all.find(({ rule }) => rule === 'run')?.value ?? Infinity;
  return all.filter(
    ({ rule, isKept, value = 0 }) => !(['long', 'nights'].includes(rule) && isKept && value >= most),
  );
}

/** Some guards' rules as one, with the light wishes that most wards have, and a shift of overtime. */
export function rulesWith(shifts: readonly Shift[], parts: readonly Rules[]): Rules {
  const rest = parts.find(({ minRestHours }) => minRestHours !== undefined);
  return {
    ...rest,
    limits: parts.flatMap(({ limits = [] }) => limits),
    runs: [
      ...parts.flatMap(({ runs = [] }) => runs),
      ...(longestOf(shifts) > LONGEST_TO_REPEAT ? [] : [{ of: 'work', min: 2, points: 2 }]),
      { of: 'rest', min: 2, points: 2 },
    ],
    // Nobody can work both days of a weekend whole.
    ...(longestOf(shifts) <= LONGEST_TO_REPEAT && { completeWeekends: 2 }),
    ...(shifts.filter(isWork).length > 1 && { changePoints: { shift: 1 } }),
    overtimeHours: Math.ceil(longestOf(shifts)),
  };
}

/** The rules for `everyone` in a new ward with these shifts. */
export function usualRules(shifts: ScenarioInput['shifts'] = []): Rules {
  const guards = guardsOf(shifts).map((guard) => ({ ...guard, isKept: true, value: guard.usual }));
  return rulesWith(
    shifts,
    withoutImplied(guards).map(({ usual, rules }) => rules(usual)),
  );
}
