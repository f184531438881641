import { dayOfDate, range, type Span } from '../calendar.js';
import { readOneDate } from '../days.js';
import { isolationOf } from '../course.js';
import { periodsOver } from '../periods.js';
import { type GeneralClause, kindOf } from '../rules/index.js';
import { withRisksFrom } from './other-dates.js';
import { INPUT_WORDS } from './words.js';
import { amend } from '../policy.js';
import { clausesOf, type Scenario } from '../scenario.js';
import { resolveCodes } from './codes.js';
import { reachOf } from './contracts.js';
import { resolveDisease } from './disease.js';

import { ScenarioError } from './error.js';
import { problemsOf, usualComplaint } from './problems.js';
import { Resolver } from './resolver.js';
import { resolveRooms } from './rooms.js';
import { withDisease, type ScenarioInput, scenarioSchema } from './schema.js';
import { resolveShifts } from './shifts.js';
import { resolveStaff } from './staff.js';
import type { Problem } from '../notices.js';

const POINTS_PER_REPLACEMENT = 1000;
/** The days past its end into which a plan must be able to go on. */
export const LOOK_AHEAD = 7;

/**
 * Validates a scenario as a planner writes it, and resolves its names and days. Throws `ScenarioError`.
 *
 * @example
 * const scenario = parseScenario({
 *   version: 1,
 *   horizon: { days: 14, closed: ['sat', 'sun'] },
 *   disease: { incubationDays: 5, risk: { work: 0.1, rest: 0.05 } },
 *   rooms: [{ name: 'Room', count: 4, teamSize: 3 }],
 *   staff: [{ name: 'Therapist', count: 16, minDays: 6, maxDays: 8 }],
 * });
 */
export function parseScenario(data: unknown): Scenario {
  // Compiling a parser takes longer than it saves.
  const parsed = scenarioSchema.safeParse(data, { reportInput: true, jitless: true, error: usualComplaint });
  if (!parsed.success) throw new ScenarioError(problemsOf(parsed.error.issues));
  const input = withDisease(parsed.data);
  const scenario = resolve(input, parsed.data.disease !== undefined);
  const { days, period = days, lookAhead = usualLookAhead(scenario) } = input.horizon;
  if (lookAhead === 0) return scenario;
  const horizon = { ...input.horizon, days: days + lookAhead, period };
  return { ...scenario, ahead: resolve(withRisksFrom({ ...input, horizon }, 0), true) };
}

/** A week, where there are dates and a rule that reaches from one day to another. A benchmark has no dates. */
function usualLookAhead(scenario: Scenario): number {
  const reaches = (clause: GeneralClause): boolean =>
    clause.weight === undefined && (clause.type === 'sequence' || Boolean(kindOf(clause).lookBack?.(clause)));
  return scenario.calendar.start && scenario.staff.some((person) => clausesOf(scenario, person).some(reaches))
    ? LOOK_AHEAD
    : 0;
}

function resolve(input: ScenarioInput, hasDisease: boolean): Scenario {
  const { days, dateOrder } = input.horizon;
  const start = dateAt(input.horizon, 'start');
  const rosterPeriods = periodsOf(input.horizon, start);
  const reach = reachOf(input, rosterPeriods);
  const resolver = new Resolver({ days, start, dateOrder, reach });
  const closed = new Set(resolver.days(['horizon', 'closed'], input.horizon.closed));
  const calendar = {
    days,
    start,
    open: range(days).map((day) => !closed.has(day)),
    ...(rosterPeriods && { periods: rosterPeriods }),
  };

  const testDays = resolver.days(['testDays'], input.testDays);
  const { shifts, periods } = resolveShifts(input, resolver);
  const rooms = resolveRooms(input, { calendar, shifts, periods }, resolver);
  const { staff, contracts } = resolveStaff(input, { calendar, shifts, periods, rooms }, resolver);
  const disease = resolveDisease(input, contracts, resolver);
  const codes = resolveCodes(input.codes, { shifts, rooms }, resolver);
  input.shifts?.forEach(({ risk }, shift) => {
    if (risk && !hasDisease) resolver.complain(['shifts', shift, 'risk'], 'shift.needsDisease');
  });
  const sick = contracts.flatMap(({ entry, path }, person) =>
    [
      ...resolver.daysOf(entry.sick, { from: reach, to: 0 }),
      ...resolver.days([...path, 'sick'], entry.sick),
    ].map((day) => ({ person, day })),
  );
  if (resolver.problems.length > 0) {
    // A fault in `everyone` is met once for each person.
    const problems = [...new Map(resolver.problems.map((each) => [JSON.stringify(each), each])).values()];
    const entryOf = ({ path }: Problem): number => (path[0] === 'staff' ? Number(path.at(1) ?? 0) : -1);
    throw new ScenarioError(problems.sort((a, b) => entryOf(a) - entryOf(b)));
  }

  const { title, pointsPerReplacement = POINTS_PER_REPLACEMENT } = input;
  const scenario = {
    title,
    calendar,
    disease,
    testDays,
    periods,
    shifts,
    rooms,
    staff,
    pointsPerReplacement,
    ...(codes && { codes }),
  };
  return amend(scenario, { absences: [...isolationOf(scenario), ...sick] });
}

function dateAt(horizon: ScenarioInput['horizon'], key: 'start' | 'periodStart'): string | undefined {
  if (horizon[key] === undefined) return undefined;
  const date = readOneDate(horizon[key], horizon.dateOrder);
  if (date.fault !== undefined)
    throw new ScenarioError([{ path: ['horizon', key], message: date.fault, ...date.notice }]);
  return date.value;
}

function periodsOf(horizon: ScenarioInput['horizon'], start: string | undefined): Span[] | undefined {
  const first = dateAt(horizon, 'periodStart');
  const { days, period = first === undefined ? undefined : days } = horizon;
  if (start === undefined && (period === 'month' || first !== undefined))
    throw new ScenarioError([
      { path: ['horizon', first ? 'periodStart' : 'period'], ...INPUT_WORDS.notice('period.needsStart') },
    ]);
  const anchor = start && first ? dayOfDate(start, first) : 0;
  return period === undefined ? period : periodsOver({ start, period, anchor }, days);
}
