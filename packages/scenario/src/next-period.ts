import { type Calendar, dateOf, WEEKDAYS, weekdayOf } from './calendar.js';
import { earliestCaseDay } from './course.js';
import { readDates, readDays } from './days.js';
import { mapDayFields } from './input/day-fields.js';
import { ScenarioError } from './input/error.js';
import type { Problem } from './notices.js';
import { measureOf, partsOf } from './rules/share.js';
import { kindOf } from './rules/index.js';
import { remark } from './warnings.js';
import { parseScenario } from './input/parse.js';
import { type Name, Resolver } from './input/resolver.js';
import { type PersonInput, type ScenarioInput, withDisease } from './input/schema.js';
import { everyonesContract } from './input/contracts.js';
import { everyLine, OFF, type Roster } from './roster.js';
import { amountWorked } from './rules/totals.js';
import type { KnownCase } from './frame.js';
import { clausesOf, type Scenario } from './scenario.js';
import { foldName } from './words.js';
import { INPUT_WORDS } from './input/words.js';

/** `previous` holds at least this many days, which is enough for any usual run. */
const FEWEST_DAYS_REMEMBERED = 14;

/**
 * The scenario for the period that follows a roster. What holds on every such weekday stays, and what was for the old
 * days goes. `notes` says what else had to give. Throws `ScenarioError`.
 *
 * @param length In days. A calendar month is followed by the next one, and any other period by one as long.
 * @param scenario For an input that has dates of later periods, and so cannot be parsed as it is.
 */
export function nextPeriod(
  given: ScenarioInput,
  roster: Roster,
  length?: number,
  scenario = parseScenario(given),
): { input: ScenarioInput; notes: Problem[] } {
  const { calendar } = scenario;
  if (length !== undefined && !(Number.isInteger(length) && length >= 1))
    throw new ScenarioError([{ path: ['horizon', 'days'], ...INPUT_WORDS.notice('value.count') }]);
  if (!calendar.start && calendar.days % 7 !== 0)
    throw new ScenarioError([
      remark(['horizon', 'start'], 'next.needsStart', {
        weekday: WEEKDAYS[weekdayOf(calendar, calendar.days)],
      }),
    ]);
  const horizon = {
    ...given.horizon,
    start: dateOf(calendar, calendar.days),
    days: length ?? usualLength(calendar),
  };
  const notes: Problem[] = [];

  const input = mapDayFields({ ...withDisease(given), horizon }, (days, path) => {
    const isRecurring = (item: Name): boolean =>
      !/\d/.test(String(item)) && readDays({ days: 7 }, item).fault === undefined;
    const kept = [days]
      .flat()
      .filter((item) => isRecurring(item) || (readDates(horizon, item)?.[1] ?? -1) >= 0);
    const isWithin = kept.some(
      (item) => isRecurring(item) || (readDates(horizon, item)?.[0] ?? 0) < horizon.days,
    );
    if (kept.length > 0 && !isWithin) notes.push(remark(path, 'next.laterDays', { given: kept }));
    else if (kept.length < [days].flat().length && path[0] !== 'staff' && path[0] !== 'testDays')
      notes.push(remark(path, 'next.pastDays', { path }));
    return isWithin ? (Array.isArray(days) ? kept : kept[0]) : undefined;
  });

  function lastOf(risk: number | number[], ...path: (string | number)[]): number {
    if (typeof risk === 'number') return risk;
    notes.push(remark(path, 'next.lastRisk'));
    return risk[risk.length - 1];
  }
  const { work, rest } = input.disease.risk;
  const staff = staffAfter(given, input, scenario, roster, notes);
  return {
    input: {
      ...input,
      disease: {
        ...input.disease,
        risk: {
          work: lastOf(work, 'disease', 'risk', 'work'),
          rest: lastOf(rest, 'disease', 'risk', 'rest'),
        },
      },
      shifts: input.shifts?.map((shift, index) => ({
        ...shift,
        risk: shift.risk && lastOf(shift.risk, 'shifts', index, 'risk'),
      })),
      staff,
      pairs: pairsAmong(input, staff, notes),
    },
    notes,
  };
}

function usualLength(calendar: Calendar): number {
  const isFirst = (day: number): boolean => dateOf(calendar, day)?.endsWith('-01') ?? false;
  const isMonth = isFirst(0) && isFirst(calendar.days) && calendar.days <= 31;
  return isMonth ? ([28, 29, 30, 31].find((days) => isFirst(calendar.days + days)) ?? 31) : calendar.days;
}

/** An entry for each person who stays, since each now has a past of their own. */
function staffAfter(
  given: ScenarioInput,
  next: ScenarioInput,
  scenario: Scenario,
  roster: Roster,
  notes: Problem[],
): PersonInput[] {
  const { calendar, shifts, staff } = scenario;
  const contracts = everyonesContract(given, scenario);
  const clauses = staff.map((person) => clausesOf(scenario, person));
  const lines = everyLine(scenario, roster);
  const resolver = new Resolver({ ...calendar, dateOrder: given.horizon.dateOrder });

  const [nightsOver, weekendsOver] = (['nights', 'weekends'] as const).map((key) => {
    const kind = key === 'nights' ? 'fairNights' : 'fairWeekends';
    const parts = partsOf({ frame: scenario, contracts, clauses }, kind);
    const worked = lines.map(({ pattern }) => amountWorked(scenario, measureOf(scenario, kind), pattern));
    const total = worked.reduce((a, b) => a + b);
    return worked.map(
      (own, person) =>
        Number((own - total * parts[person] + (contracts[person].entry.carried?.[key] ?? 0)).toFixed(1)) ||
        undefined,
    );
  });

  return staff.flatMap(({ name, history }, person) => {
    const { path, entry: old } = contracts[person];
    const { count, ...entry } = next.staff[path[1] as number];
    const [from, until] = [old.from, old.until].map((edge) =>
      edge === undefined ? edge : (resolver.edge(path, edge) ?? 0) - calendar.days,
    );
    if (until !== undefined && until < 0) {
      notes.push(remark(path, 'next.left', { person: name }));
      return [];
    }
    const edgeOf = (day: number | undefined): Name | undefined =>
      day === undefined ? day : (dateOf(calendar, calendar.days + day) ?? day + 1);
    const reach = clauses[person].reduce(
      (most, clause) => Math.max(most, kindOf(clause).lookBack?.(clause) ?? 0),
      FEWEST_DAYS_REMEMBERED,
    );
    // A case goes on into the next period for as long as they could still be isolating.
    const { course } = scenario.disease;
    const caseDay = (kind: KnownCase['kind']): Name | undefined => {
      const day =
        (course?.cases.find((each) => each.person === person && each.kind === kind)?.day ?? -Infinity) -
        calendar.days;
      return course &&
        day >= Math.max(-course.isolationDays - course.testing.resultDays, earliestCaseDay(course, kind))
        ? edgeOf(day)
        : undefined;
    };
    const [overNights, overWeekends] = [nightsOver[person], weekendsOver[person]];
    return {
      ...entry,
      name,
      group: count === undefined ? entry.group : [entry.group ?? [], entry.name].flat(),
      from: edgeOf(from !== undefined && from > 0 ? from : undefined),
      until: edgeOf(until),
      testedPositive: caseDay('testedPositive'),
      fellIll: caseDay('fellIll'),
      previous: [...history, ...lines[person].pattern]
        .slice(-reach)
        .map((duty) => (duty ? shifts[duty - 1].name : OFF)),
      carried:
        (overNights ?? overWeekends) === undefined
          ? undefined
          : { nights: overNights, weekends: overWeekends },
    };
  });
}

/** The pairs without those who have left. */
function pairsAmong(
  { pairs }: ScenarioInput,
  staff: readonly PersonInput[],
  notes: Problem[],
): ScenarioInput['pairs'] {
  const known = new Set(
    staff.flatMap(({ name, group = [] }) => [name, group].flat()).map((name) => foldName(String(name))),
  );
  const kept = pairs?.flatMap((pair, index) => {
    const [person, wanted, unwanted] = [pair.person, pair.with, pair.notWith].map((names = []) => {
      const left = [names].flat().filter((name) => known.has(foldName(String(name))));
      return left.length > 0 ? left : undefined;
    });
    if (person && pair.with !== undefined && !wanted)
      notes.push(remark(['pairs', index], 'next.pairDropped', { people: person.map(String) }));
    return person && (wanted ?? unwanted) ? [{ ...pair, person, with: wanted, notWith: unwanted }] : [];
  });
  return kept?.length ? kept : undefined;
}
