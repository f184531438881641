import { range } from '../calendar.js';
import { readOneDate } from '../days.js';
import { isolationOf } from '../course.js';
import { amend } from '../policy.js';
import type { Scenario } from '../scenario.js';
import { resolveCodes } from './codes.js';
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

  const { days, dateOrder } = input.horizon;
  const start = startOf(input.horizon);
  const resolver = new Resolver({ days, start, dateOrder });
  const closed = new Set(resolver.days(['horizon', 'closed'], input.horizon.closed));
  const calendar = { days, start, open: range(days).map((day) => !closed.has(day)) };

  const testDays = resolver.days(['testDays'], input.testDays);
  const { shifts, periods } = resolveShifts(input, resolver);
  const rooms = resolveRooms(input, { calendar, shifts, periods }, resolver);
  const { staff, contracts } = resolveStaff(input, { calendar, shifts, periods, rooms }, resolver);
  const disease = resolveDisease(input, contracts, resolver);
  const codes = resolveCodes(input.codes, { shifts, rooms }, resolver);
  input.shifts?.forEach(({ risk }, shift) => {
    if (risk && !parsed.data.disease) resolver.complain(['shifts', shift, 'risk'], 'shift.needsDisease');
  });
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
  return amend(scenario, { absences: isolationOf(scenario) });
}

function startOf({ start, dateOrder }: ScenarioInput['horizon']): string | undefined {
  if (start === undefined) return undefined;
  const date = readOneDate(start, dateOrder);
  if (date.fault !== undefined)
    throw new ScenarioError([{ path: ['horizon', 'start'], message: date.fault, ...date.notice }]);
  return date.value;
}
