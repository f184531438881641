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
import { guardsOf, type Rules, rulesWith, withoutImplied } from '../usual-rules.js';
import { isOnePersons } from './posts.js';
import type { Duty, Shift } from './shifts.js';

type Room = ScenarioInput['rooms'][number];

/** A shift short weighs far more than a wish, and one too many little. */
const POINTS = { underCover: 100, overCover: 1, brokenLastTime: 10, twoInOne: 50 };
/** On fewer days, a role could have been on every shift by chance. */
const DAYS_TO_TELL_A_ROLE = 14;
/** On fewer days, runs could have been short by chance. */
const DAYS_TO_TELL_A_RULE = 14;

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
    .filter(({ parts, booked }) => !parts && !booked)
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

/** The value nearest to `strict` that passes a test, which every looser one passes too. */
function strictest(
  [strict, loose]: readonly [number, number],
  passes: (value: number) => boolean,
): number | undefined {
  if (passes(strict)) return strict;
  if (!passes(loose)) return undefined;
  while (Math.abs(loose - strict) > 1) {
    const middle = Math.round((strict + loose) / 2);
    if (passes(middle)) loose = middle;
    else strict = middle;
  }
  return loose;
}

/**
 * The usual rules, as far as this roster keeps them. Where it does not, it sets the limit and the usual one is a wish.
 * Where it has always kept a stricter one, that holds.
 */
export function rulesOfSheet(
  input: ScenarioInput,
  roster: Roster,
  shifts: readonly Shift[],
): { rules: Rules; assumed: UsualRule[] } {
  const keeps = (rules: Rules): boolean =>
    checkRoster(
      parseScenario({ ...input, everyone: { ...input.everyone, ...rules } }),
      roster,
    ).brokenRules.every(({ rule }) => !Object.hasOwn(rules, rule));
  const isTelling = input.horizon.days >= DAYS_TO_TELL_A_RULE;
  // A day of two shifts is an exception, which says nothing of how long the ward's shifts are.
  const single = (input.shifts ?? []).filter(({ periods }) => !periods);
  const tried = guardsOf(single).map(({ rule, usual, range: [strict, loose], rules }) => {
    const isKept = keeps(rules(usual));
    const span = isKept ? ([isTelling ? strict : usual, usual] as const) : ([usual, loose] as const);
    const value = span[0] === span[1] ? usual : strictest(span, (each) => keeps(rules(each)));
    const parts = [
      value === undefined ? {} : rules(value),
      isKept ? {} : rules(usual, POINTS.brokenLastTime),
    ];
    return { parts, rule, isKept, usual, value };
  });
  const fitted = withoutImplied(tried);
  const doubles = shifts.filter(({ parts, isJoined }) => parts && !isJoined).map(({ name }) => name);
  const noDoubles: Rules = { limits: [{ count: 'days', shift: doubles, max: 0, points: POINTS.twoInOne }] };
  return {
    rules: rulesWith(single, [...fitted.flatMap(({ parts }) => parts), doubles.length > 0 ? noDoubles : {}]),
    assumed: fitted.map(({ rule, isKept, usual, value }) => ({ rule, isKept, usual, value })),
  };
}
