// The scenario of any span of dates.
import { type Problem, type Scenario } from '@rotaguard/scenario';
import {
  accept,
  dayOfDate,
  daysOf,
  type Exception,
  warningsOf,
  withClauses,
} from '@rotaguard/scenario/internal';
import { carriedInto, keepingHours } from './balances.js';
import { checkSpan } from './checks.js';
import { addDays, type Dates, earliest } from './dates.js';
import { dutiesIn } from './duties.js';
import { factsOf, type NewFact } from './facts.js';
import { type Cast, castOf } from './input.js';
import { countedOf } from './joined.js';
import type { Ward } from './record.js';
import { periodAt, presentIds, type Settings, settingsOf } from './settings.js';
import { parseCast, versionDates } from './versions.js';
import { type View, viewFrom } from './view.js';
import { refuse, WARD_WORDS } from './words.js';

export interface WardScenario extends View {
  /** With its history, its known cases, its balances, any rule that changes on the way, and its accepted exceptions. */
  readonly scenario: Scenario;
  /** What a manager may not want. Their paths are into `input`. */
  readonly warnings: readonly Problem[];
}

/** The same as `scenarioOf`, before any exception is accepted. */
export function strictScenarioOf(
  ward: Ward,
  span: Dates,
): View & { readonly scenario: Scenario; readonly cast: Cast } {
  checkSpan(span);
  const cast = castOf(ward, span);
  if (cast.ids.staff.length === 0 && presentIds(ward).staff.length > 0)
    refuse('dates.nobody', { from: span.from, until: span.until });
  const view = viewFrom(ward, cast);
  const carried = carriedInto(ward, view);
  const input = {
    ...view.input,
    staff: view.input.staff.map((entry, person) => ({ ...entry, carried: carried[person] })),
  };
  return { ...view, input, cast, scenario: parseCast(ward, cast, input, keepingHours) };
}

/** The scenario in which the roster's accepted breaches are exceptions. One for a total is dated by the last day that it counts. */
export function withExceptions(ward: Ward, { from, until, ids, policy }: View, scenario: Scenario): Scenario {
  const periods = { from: periodAt(ward, from).from, until: periodAt(ward, until).until };
  const exceptions = factsOf(ward, periods).flatMap(
    ({ kind, person, rule = '', amount, from: date }): Exception | [] =>
      kind === 'exception'
        ? { person: ids.staff.indexOf(person), rule, amount, day: dayOfDate(from, earliest(date, until)) }
        : [],
  );
  return accept(scenario, policy.roster, exceptions);
}

/** An exception of a view's scenario, as a fact to record. Recording it again changes nothing. */
export function exceptionFact(
  { from, ids }: Pick<View, 'from' | 'ids'>,
  { person, rule, day, amount }: Exception,
): NewFact {
  const date = addDays(from, day);
  const id = [ids.staff[person], rule.replace(/\W/g, '_').slice(0, 50), date, amount?.toFixed(2) ?? []]
    .flat()
    .join('/');
  return { id, kind: 'exception', person: ids.staff[person], from: date, rule, amount };
}

/**
 * The scenario and the roster of some dates, to evaluate, trace or simulate. Throws `WardError`, or `ScenarioError` if
 * the settings are not valid.
 *
 * @example
 * const { scenario, policy } = scenarioOf(ward, { from: '2027-02-01', until: '2027-02-28' });
 * const contacts = trace(scenario, policy);
 */
export function scenarioOf(ward: Ward, span: Dates): WardScenario {
  const { from, until, input, ids, policy, scenario } = strictScenarioOf(ward, span);
  const view = { from, until, input, ids, policy };
  const lines = new Map(policy.roster.map((line) => [line.person, line.pattern]));
  // Someone who is optional may be left off for one period and not for the next.
  const lenient = withClauses(scenario, (clauses, person) =>
    scenario.staff[person].optional
      ? clauses.filter(
          (clause) =>
            clause.type !== 'limit' ||
            clause.side === 'max' ||
            !clause.window ||
            daysOf(
              scenario.calendar.periods?.find(({ to }) => to >= (clause.window?.to ?? 0)) ?? clause.window,
            ).some((day) => lines.get(person)?.[day]),
        )
      : clauses,
  );
  return {
    ...view,
    scenario: withExceptions(ward, view, lenient),
    warnings: warningsFor(ward, view, scenario),
  };
}

function warningsFor(ward: Ward, view: View, scenario: Scenario): Problem[] {
  const { input, ids, policy, from } = view;
  const duties = dutiesIn(ward, view);
  const isRostered = ids.staff.every((id) => duties.get(id)?.at(-1));
  const people = scenario.staff.flatMap(({ name, skillsByDay }) => (skillsByDay ? name : []));
  const doubles = ids.staff.flatMap((id, person) => {
    const day =
      duties
        .get(id)
        ?.findIndex(
          (each = []) =>
            countedOf(each, ids, input).length < each.length ||
            each.some(({ room }) => room !== each[0].room),
        ) ?? -1;
    const params = { person: scenario.staff[person].name, date: addDays(from, day) };
    return day < 0 ? [] : { path: ['staff', person], ...WARD_WORDS.notice('warning.severalDuties', params) };
  });
  const versions = versionDates(ward, view).map((date) => settingsOf(ward, date).shifts);
  const timesOf = ({ start: begins, end, hours, worth }: Settings['shifts'][number]): string =>
    [begins, end, hours, worth].join();
  const shifts = versions[0].flatMap((shift, place) =>
    versions.every((each) => timesOf(each[place]) === timesOf(shift)) ? [] : String(shift.name),
  );
  return [
    ...(shifts.length > 0
      ? [{ path: ['shifts'], ...WARD_WORDS.notice('warning.shiftChanges', { shifts }) }]
      : []),
    ...warningsOf(input, scenario, isRostered ? policy.roster : undefined).filter(
      ({ code }) => code !== 'warning.datesOutside',
    ),
    ...(people.length > 0
      ? [{ path: ['staff'], ...WARD_WORDS.notice('warning.skillChanges', { people }) }]
      : []),
    ...doubles,
  ];
}
