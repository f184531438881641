import {
  checkRoster,
  parseScenario,
  range,
  type Roster,
  type ScenarioInput,
  WEEKDAYS,
} from '@rotaguard/scenario';
import type { UsualNeed, UsualRule } from '../catalogue/guesses.js';
import { medianOf } from '../grid/census.js';
import { isOnePersons } from './posts.js';
import type { Duty, Shift } from './shifts.js';

type Room = ScenarioInput['rooms'][number];
type Rules = NonNullable<ScenarioInput['everyone']>;

/** A shift short weighs far more than a wish, and one too many little. */
const POINTS = { underCover: 100, overCover: 1, brokenLastTime: 10, twoInOne: 50 };
/** On fewer days, a role could have been on every shift by chance. */
const DAYS_TO_TELL_A_ROLE = 14;

/**
 * A room that needs on each weekday what it usually had, and someone on each shift that was never empty, unless that is one person's own.
 *
 * @param days For each open day: its weekday, and what everyone did.
 * @param roles For each person. A shift that never lacked one of these needs it.
 */
export function usualCover(
  name: string,
  shifts: readonly Shift[],
  days: readonly { readonly weekday: number; readonly duties: readonly Duty[] }[],
  isIn: (duty: Duty) => boolean,
  roles: readonly (string | undefined)[],
): Room & { demand: UsualNeed[] } {
  const demand = shifts
    .filter(({ parts }) => !parts)
    .flatMap((shift) => {
      const isOn = (duty: Duty): boolean => (duty.shift?.parts ?? [duty.shift]).includes(shift) && isIn(duty);
      const counts = days.map(({ duties }) => duties.filter(isOn).length);
      const teams = days
        .map(({ duties }) => roles.filter((_, person) => isOn(duties[person])))
        .filter(({ length }) => length > 0);
      const isOwn = isOnePersons(
        shift,
        roles.map((_, person) => days.map(({ duties }) => duties[person])),
      );
      const constant =
        !isOwn && teams.length >= DAYS_TO_TELL_A_ROLE && new Set(roles).size > 1
          ? roles.find((role) => role !== undefined && teams.every((team) => team.includes(role)))
          : undefined;
      const bySize = new Map<number, number[]>();
      for (const weekday of range(7)) {
        const own = counts.filter((_, day) => days[day].weekday === weekday);
        if (own.length > 0) bySize.set(medianOf(own), [...(bySize.get(medianOf(own)) ?? []), weekday]);
      }
      bySize.delete(0);
      return [...bySize].map(([teamSize, weekdays]) => ({
        shift: shift.name,
        days:
          counts.length === days.filter(({ weekday }) => weekdays.includes(weekday)).length
            ? undefined
            : weekdays.map((weekday) => WEEKDAYS[weekday].slice(0, 3).toLowerCase()),
        teamSize,
        skills: constant === undefined ? undefined : { [constant]: 1 },
        minTeamSize: Math.min(
          isOwn ? 0 : 1,
          ...counts.filter((_, day) => weekdays.includes(days[day].weekday)),
        ),
      }));
    });
  return { name, teamSize: 0, underCover: POINTS.underCover, overCover: POINTS.overCover, demand };
}

/** Rules that most wards have. Those that this roster keeps are hard, and the others soft. */
export function usualRules(
  input: ScenarioInput,
  roster: Roster,
  shifts: readonly Shift[],
): { rules: Rules; assumed: UsualRule[] } {
  const [nights, others] = [true, false].map((kind) =>
    shifts.filter(({ isNight }) => isNight === kind).map(({ name }) => name),
  );
  const keeps = (rules: Rules): boolean =>
    checkRoster(
      parseScenario({ ...input, everyone: { ...input.everyone, ...rules } }),
      roster,
    ).brokenRules.every(({ rule }) => !Object.hasOwn(rules, rule));
  const assumed: UsualRule[] = [];
  function tried<Key extends 'runs' | 'limits'>(
    key: Key,
    entry: NonNullable<Rules[Key]>[number],
    rule: UsualRule['rule'],
  ): typeof entry {
    const isKept = keeps({ [key]: [entry] });
    assumed.push({ rule, isKept });
    return isKept ? entry : { ...entry, points: POINTS.brokenLastTime };
  }

  const hasRest = shifts.every(({ start }) => start !== undefined) && keeps({ minRestHours: 11 });
  if (hasRest) assumed.push({ rule: 'rest', isKept: true });
  const hasBoth = nights.length > 0 && others.length > 0;
  const doubles = shifts.filter(({ parts }) => parts).map(({ name }) => name);
  const rules = {
    minRestHours: hasRest ? 11 : undefined,
    limits: [
      tried('limits', { count: 'hours', per: 'week', max: 48 }, 'week'),
      ...(doubles.length > 0
        ? [{ count: 'days' as const, shift: doubles, max: 0, points: POINTS.twoInOne }]
        : []),
    ],
    runs: [
      tried('runs', { of: 'work', max: 6 }, 'run'),
      ...(hasBoth
        ? [
            tried('runs', { of: nights, max: 4 }, 'nights'),
            tried('runs', { of: nights, restAfter: 1 }, 'afterNights'),
          ]
        : []),
      { of: 'work', min: 2, points: 2 },
      { of: 'rest', min: 2, points: 2 },
    ],
    completeWeekends: 2,
    changePoints: shifts.length > 1 ? { shift: 1 } : undefined,
  };
  return { rules, assumed };
}
