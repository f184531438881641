import { type Contact as Traced, type Suspicions, trace as traceCourse } from '@rotaguard/risk/internal';
import type { Policy, Scenario } from '@rotaguard/scenario';
import { refuse } from './catalogue.js';
import { checkOptions, checkSubject, whole } from './checks.js';
import { PLAN_OPTIONS } from './options.js';

export type Contact = Omit<Traced, 'byDay'>;

/**
 * The contacts of a scenario's known cases, likeliest first. Throws `ScenarioError` if the disease has no course.
 *
 * @param options By default it simulates 100,000 `runs` with a `seed` of 1, and times 2 `tests` for each contact.
 */
export function trace(
  scenario: Scenario,
  policy: Policy,
  options: { readonly runs?: number; readonly seed?: number; readonly tests?: number } = {},
): Contact[] {
  checkSubject(scenario, policy);
  checkOptions(options, { runs: whole(1), seed: PLAN_OPTIONS.seed, tests: whole(0, 14) });
  const course =
    scenario.disease.course ?? refuse(['disease', 'course'], 'request.needsCourse', { use: 'tracing' });
  return traceCourse(scenario, course, policy, options).map((contact) => ({ ...contact, byDay: undefined }));
}

const RUNS_TO_TRACE = 20_000;

/** Those whom the known cases may have infected, for choosing who covers a shift. */
export function exposedIn(
  scenario: Scenario,
  policy: Policy,
): { contacts: Traced[]; suspicions: Suspicions } {
  const { course } = scenario.disease;
  const contacts = course?.cases.length
    ? traceCourse(scenario, course, policy, { runs: RUNS_TO_TRACE, tests: 0 })
    : [];
  return { contacts, suspicions: new Map(contacts.map(({ person, byDay }) => [person, byDay])) };
}
