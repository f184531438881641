import { type Contact as Traced, type Suspicions, trace as traceCourse } from '@rotaguard/risk/internal';
import {
  type Course,
  dateOf,
  everyLine,
  NO_ROOM,
  type Policy,
  range,
  REST,
  type Scenario,
} from '@rotaguard/scenario';
import { historyRoomsOf } from '@rotaguard/scenario/internal';
import { refuse } from './catalogue.js';
import { checkOptions, checkSubject, whole } from './checks.js';
import { PLAN_OPTIONS } from './options.js';

export type Contact = Omit<Traced, 'byDay'>;

/**
 * The contacts of a scenario's known cases, likeliest first. It follows them back into everyone's history, whose days
 * count from -1. Throws `ScenarioError` if the disease has no course.
 *
 * @param options By default it simulates 100,000 `runs` with a `seed` of 1, and times 2 `tests` for each contact.
 *   Those come after the last case's day, and not before the day `testsFrom`.
 */
export function trace(
  scenario: Scenario,
  policy: Policy,
  options: {
    readonly runs?: number;
    readonly seed?: number;
    readonly tests?: number;
    readonly testsFrom?: number;
  } = {},
): Contact[] {
  checkSubject(scenario, policy);
  checkOptions(options, {
    runs: whole(1),
    seed: PLAN_OPTIONS.seed,
    tests: whole(0, 14),
    testsFrom: whole(0),
  });
  const course =
    scenario.disease.course ?? refuse(['disease', 'course'], 'request.needsCourse', { use: 'tracing' });
  return traceBack(scenario, course, policy, options).map((contact) => ({ ...contact, byDay: undefined }));
}

const RUNS_TO_TRACE = 20_000;

/** Those whom the known cases may have infected, for choosing who covers a shift. */
export function exposedIn(
  scenario: Scenario,
  policy: Policy,
): { contacts: Traced[]; suspicions: Suspicions } {
  const { course } = scenario.disease;
  const contacts = course?.cases.length
    ? traceBack(scenario, course, policy, { runs: RUNS_TO_TRACE, tests: 0 })
    : [];
  return { contacts, suspicions: new Map(contacts.map(({ person, byDay }) => [person, byDay])) };
}

/** Traces over a horizon that starts as early as a case can have been infectious, and as the history goes. */
function traceBack(
  scenario: Scenario,
  course: Course,
  policy: Policy,
  options: Parameters<typeof traceCourse>[3],
): Traced[] {
  const { calendar, disease, shifts, staff } = scenario;
  const reach = course.infectiousness.length - Math.min(...course.cases.map(({ day }) => day));
  const earlier = Math.min(
    reach,
    staff.reduce((most, { history }) => Math.max(most, history.length), 0),
  );
  if (!(earlier > 0)) return traceCourse(scenario, course, policy, options);

  const padded = <Item>(list: readonly Item[], first = list[0]): Item[] => [
    ...range(earlier).map(() => first),
    ...list,
  ];
  const later = (days: readonly number[] = []): number[] => days.map((day) => day + earlier);
  const moved = { ...course, cases: course.cases.map((each) => ({ ...each, day: each.day + earlier })) };
  const longer: Scenario = {
    ...scenario,
    calendar: {
      days: earlier + calendar.days,
      start: dateOf(calendar, -earlier),
      open: padded(calendar.open, true),
    },
    disease: { ...disease, restRisk: padded(disease.restRisk), course: moved },
    shifts: shifts.map((shift) => ({ ...shift, risk: padded(shift.risk) })),
    staff: staff.map((person) => ({ ...person, clauses: [], testDays: later(person.testDays) })),
    testDays: later([...scenario.testDays, ...(policy.chosenTestDays ?? [])]),
  };
  const rostered = new Set(policy.roster.map(({ person }) => person));
  const roster = everyLine(scenario, policy.roster).flatMap(({ person, pattern, rooms, testDays }) => {
    const places = padded(historyRoomsOf(scenario, staff[person]), NO_ROOM).slice(-earlier);
    const duties = places.map((room, day) =>
      room === NO_ROOM ? REST : (staff[person].history.at(day - earlier) ?? REST),
    );
    if (!rostered.has(person) && !duties.some(Boolean)) return [];
    return {
      person,
      pattern: Uint8Array.of(...duties, ...pattern),
      rooms: Int16Array.of(...places, ...rooms),
      testDays: later(testDays),
    };
  });
  return traceCourse(
    longer,
    moved,
    { roster },
    { ...options, testsFrom: options?.testsFrom === undefined ? undefined : options.testsFrom + earlier },
  ).map((contact) => ({
    ...contact,
    meetings: contact.meetings.map((meeting) => ({ ...meeting, day: meeting.day - earlier })),
    byDay: contact.byDay.slice(earlier),
    testDays: contact.testDays.map((day) => day - earlier),
  }));
}
