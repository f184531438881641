// From a ward to what the planner is asked, and from its answer back to the ward.
import {
  BROKEN,
  everyLine,
  LIMITS,
  type Person,
  type Policy,
  range,
  REST,
  type Roster,
  type Scenario,
} from '@rotaguard/scenario';
import {
  ANYBODY,
  clausesOf,
  dayOfDate,
  exceptionsIn,
  givenDay,
  LOOK_AHEAD,
  stepsFinder,
  withClauses,
} from '@rotaguard/scenario/internal';
import { casesOf } from './cases.js';
import {
  addDays,
  ALWAYS,
  type Dates,
  datesOf,
  daysAmong,
  latest,
  lengthOf,
  meets,
  today as now,
} from './dates.js';
import { awayIn, dutiesBeneath, dutiesIn, rosteredDays, tenuresOf } from './duties.js';
import { factsOf, rowOf } from './facts.js';

import { keepingHours } from './balances.js';
import { type Cast, inputOf } from './input.js';
import { countedOf, dutiesFor, rosterOf } from './joined.js';
import { type Cell, type Duty, EVERYONE, isSame, readLayer, writeLayer } from './layers.js';
import type { Edit, Ward } from './record.js';
import { exceptionFact, strictScenarioOf, withExceptions } from './scenario.js';
import { periodAt, presentIds, settingsOf } from './settings.js';
import { parseCast } from './versions.js';
import type { View } from './view.js';
import { refuse } from './words.js';

/** What to plan, or to mend with the fewest changes. */
export interface Request extends View {
  readonly kind: 'plan' | 'mend';
  /** Its pinned days are fixed, and it looks at the days ahead. */
  readonly scenario: Scenario;
  /** The first day that may change, from 0. */
  readonly firstDay: number;
  /** The roster before facts and edits thinned it, for `replan` to bring soft cover back to. */
  readonly unedited: Roster;
}

const ROSTERING = ['import', 'plan', 'mend'];

/**
 * Throws `WardError` if all of the span is past, or `ScenarioError` if the settings are not valid.
 *
 * @param today The first day that may change.
 * @example
 * const request = requestOf(ward, 'plan', periodAt(ward, '2027-02-01'));
 * const result = await plan(request.scenario, { solver, past: { policy: request.policy, days: request.firstDay } });
 * if (result.roster) ward = apply(ward, keepRoster(ward, request, result));
 */
export function requestOf(ward: Ward, kind: Request['kind'], span: Dates, today = now()): Request {
  const { cast, scenario: strict, ...view } = strictScenarioOf(ward, span);
  if (span.until < today) refuse('dates.past', { until: span.until, today });
  const firstDay = Math.max(0, dayOfDate(span.from, today));
  const own = withGivenDays(
    ward,
    cast,
    view.input,
    kind === 'mend' ? withExceptions(ward, view, strict) : strict,
    firstDay,
  );
  const settled = readLayer(ward, 'duties', span, ({ name }) => ROSTERING.includes(name));
  const unedited = rosterOf(
    settled,
    { ...cast.ids, staff: [...new Set([...cast.ids.staff, ...settled.keys()])] },
    lengthOf(span),
    view.input,
  );
  const staff = own.staff.map((person) => ({ ...person, skillsByDay: undefined }));
  return { ...view, kind, firstDay, unedited, scenario: { ...own, staff, ...aheadOf(ward, cast) } };
}

/** A week past the span. If the next days are rostered, it is those, up to a week or to the end of the period, and they stay as they are. */
function aheadOf(ward: Ward, { span, ids, history }: Cast): Pick<Scenario, 'ahead' | 'rosterAhead'> {
  const { lookAhead = LOOK_AHEAD } = settingsOf(ward, span.from).horizon;
  const [days, end] = [
    lengthOf(span),
    latest(periodAt(ward, span.until).until, addDays(span.until, lookAhead)),
  ];
  const rostered =
    end > span.until
      ? [...rosteredDays(ward, { from: addDays(span.until, 1), until: end }), false].indexOf(false)
      : 0;
  const further = Math.min(rostered || lookAhead, LIMITS.days - days);
  if (further === 0) return {};
  const longer = { from: span.from, until: addDays(span.until, further) };
  const joiners = presentIds(ward).staff.filter(
    (id) => !ids.staff.includes(id) && meets(tenuresOf(ward).get(id) ?? ALWAYS, longer),
  );
  const cast = { span: longer, ids: { ...ids, staff: [...ids.staff, ...joiners] }, history };
  const input = inputOf(ward, cast);
  const ahead = withGivenDays(
    ward,
    cast,
    input,
    parseCast(ward, cast, input, keepingHours),
    days,
    rostered > 0,
  );
  if (rostered === 0) return { ahead };
  const rooms = ahead.rooms.map((room) => ({
    ...room,
    needs: room.needs.map((needs) => needs.map(() => ANYBODY)),
  }));
  const calendar = { ...ahead.calendar, open: ahead.calendar.open.map(() => true) };
  return {
    ahead: { ...ahead, rooms, calendar },
    rosterAhead: rosterOf(dutiesIn(ward, longer), cast.ids, days + further, input),
  };
}

/**
 * Fixes the days that are pinned or booked, those on which someone has declined, and those of a case who is not yet at home.
 *
 * @param isAllGiven Whether every day from the first is fixed.
 */
function withGivenDays(
  ward: Ward,
  { span, ids }: Cast,
  input: View['input'],
  scenario: Scenario,
  firstDay: number,
  isAllGiven = false,
): Scenario {
  const [pins, away, dates] = [readLayer(ward, 'pins', span), awayIn(ward, span), datesOf(span)];
  const lines = rosterOf(dutiesIn(ward, span), ids, dates.length, input);
  const held = [
    ...factsOf(ward, span).filter(({ kind }) => kind === 'declined'),
    ...casesOf(ward).map(({ person, reports, home }) => ({
      person,
      from: reports[0].from,
      until: home.until,
    })),
  ].filter((each) => meets(each, span));
  const given = ids.staff.map((id, person) => {
    const isBooked = (duty: number): boolean => duty !== REST && scenario.shifts[duty - 1].booked === true;
    const own = new Set(held.flatMap((each) => (each.person === id ? daysAmong(span, each) : [])));
    const isGiven = (day: number): boolean =>
      Boolean(pins.get(id)?.[day]) || own.has(day) || isBooked(lines[person].pattern[day]) || isAllGiven;
    return range(dates.length).filter((day) => day >= firstDay && isGiven(day) && !away.get(id)?.has(day));
  });
  const staff = scenario.staff.map((person, index) =>
    person.optional &&
    (given[index].some((day) => lines[index].pattern[day] !== REST) || isInARun(scenario, person))
      ? { ...person, optional: false }
      : person,
  );
  return withClauses({ ...scenario, staff }, (clauses, person) => {
    const { pattern, rooms } = lines[person];
    return given[person].length === 0
      ? clauses
      : [...clauses, ...given[person].map((day) => givenDay(day, pattern[day], rooms[day]))];
  });
}

/** Whether someone's last run of work would be too short if it ended with their history. */
function isInARun(scenario: Scenario, person: Person): boolean {
  return clausesOf(scenario, person).some((clause) => {
    const rule = clause.type === 'run' && clause.side === 'min' && stepsFinder(scenario)(person, clause);
    return rule && rule.step(rule.start, 0, REST) === BROKEN;
  });
}

/**
 * Puts the planner's roster into the ward, with the breaches that it had to excuse. It changes no day that is past or
 * lies under a sickness, and a mend changes none that lies under any fact. The edit can be applied to the ward as it has
 * become meanwhile.
 */
export function keepRoster(
  ward: Ward,
  request: Request,
  result: Policy & { readonly twoStageRoster?: Roster },
): Edit {
  const { kind, ids, firstDay, scenario } = request;
  const [dates, beneath, away] = [datesOf(request), dutiesBeneath(ward, request), awayIn(ward, request)];
  const [days, sick] = [range(dates.length).slice(firstDay), awayIn(ward, request, ['sick'])];
  const cellsOf = (roster: Roster): Cell<Duty[]>[] =>
    everyLine(scenario, roster).flatMap(({ person: place, pattern, rooms }) =>
      days.flatMap((day) => {
        const [person, old] = [ids.staff[place], beneath.get(ids.staff[place])?.[day]];
        const value = dutiesFor(scenario, ids, pattern[day], rooms[day]);
        const isKept = old && kind === 'mend' && (away.get(person)?.has(day) ?? false);
        const isUnchanged =
          old && (sick.get(person)?.has(day) === true || isSame(countedOf(old, ids, request.input), value));
        return isKept || (isUnchanged && kind === 'mend')
          ? []
          : { person, date: dates[day], value: isUnchanged ? [...old] : value };
      }),
    );

  const booked = readLayer(ward, 'tests', request);
  const chosen = new Map([
    [EVERYONE, result.chosenTestDays],
    ...result.roster.map(({ person, testDays }) => [ids.staff[person], testDays] as const),
  ]);
  const tests = (kind === 'plan' ? [EVERYONE, ...ids.staff] : []).flatMap((person) => {
    const cells = days.map((day) => ({
      person,
      date: dates[day],
      value: chosen.get(person)?.includes(day) ?? false,
    }));
    return days.some((day, place) => cells[place].value !== (booked.get(person)?.[day] ?? false))
      ? cells
      : [];
  });

  const excused = exceptionsIn(scenario, result.roster)
    .filter(({ day }) => day >= firstDay)
    .map((each) => exceptionFact(request, each));
  const old = factsOf(ward, { from: dates[firstDay], until: request.until }).filter(
    (fact) => fact.kind === 'exception',
  );
  const isIn = (facts: readonly { id?: string }[], { id }: { id?: string }): boolean =>
    facts.some((each) => each.id === id);
  return {
    name: kind,
    rows: [
      ...old
        .filter((fact) => kind === 'plan' && !isIn(excused, fact))
        .map(({ id }) => ({ table: 'facts' as const, id, removed: true })),
      ...excused.filter((fact) => !isIn(old, fact)).map((fact) => rowOf(ward, fact)),
    ],
    days: [
      ...writeLayer('duties', cellsOf(result.roster)),
      ...writeLayer('tests', tests),
      ...writeLayer('twoStage', result.twoStageRoster ? cellsOf(result.twoStageRoster) : []),
    ],
  };
}
