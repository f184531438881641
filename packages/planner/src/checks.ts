// Checks on what a program passes in.
import { InvalidModelError } from '@rotaguard/ir';
import { refuseNearMisses } from '@rotaguard/ir/internal';
import type { Absence, Policy, RosterLine, Scenario } from '@rotaguard/scenario';

export type Check = readonly [must: string, holds: (value: never) => boolean];

export const whole = (least: number, most = Infinity): Check => [
  `a whole number from ${least}${most < Infinity ? ` to ${most}` : ''}`,
  (value) => Number.isInteger(value) && value >= least && value <= most,
];

/** An absence may run on past the horizon, but must start within it. */
export const absencesIn = ({ staff, calendar: { days } }: Scenario): Check => [
  `a list of { person, day } that starts on a day from 0 to ${days - 1}`,
  (list: Absence[]) =>
    Array.isArray(list) &&
    list.every(({ person, day }) => person in staff && Number.isInteger(day) && day >= 0) &&
    (list.length === 0 || list.some(({ day }) => day < days)),
];

/** Throws `InvalidModelError` for a value that is wrong or missing, and for a near miss of a key, as `solve` does. */
export function checkOptions(
  given: object | undefined,
  checks: Record<string, Check>,
  ...needed: string[]
): void {
  const options: Partial<Record<string, unknown>> = given ?? {};
  refuseNearMisses(options, Object.keys(checks));
  for (const [key, [must, holds]] of Object.entries(checks)) {
    const value = options[key] ?? undefined;
    if (value === undefined ? !needed.includes(key) : holds(value as never)) continue;

    throw new InvalidModelError(`${key} must be ${must}, not ${shown(value)}`);
  }
}

/** Refuses what would otherwise fail deep inside: a scenario that was not parsed, or a roster of another form. */
export function checkSubject(scenario: Scenario, policy: Policy = { roster: [] }): void {
  checkOptions(
    { scenario },
    { scenario: ['what parseScenario gives', (value: object) => 'calendar' in value] },
    'scenario',
  );
  const { calendar, staff, shifts, rooms } = scenario;
  const isLine = ({ person = -1, pattern, rooms: places }: Partial<RosterLine>): boolean =>
    person in staff &&
    pattern?.length === calendar.days &&
    pattern.every((duty, day) => duty === 0 || (duty - 1 in shifts && (places?.[day] ?? -1) in rooms));
  const isRoster = (lines: RosterLine[]): boolean => Array.isArray(lines) && lines.every(isLine);
  checkOptions(
    { roster: policy.roster },
    { roster: ["a plan's or readRoster's, for this scenario, as { roster }", isRoster] },
    'roster',
  );
}

function shown(value: unknown): string {
  if (value instanceof Object) return value instanceof Promise ? 'a promise' : 'an object';
  return typeof value === 'string' ? `"${value}"` : String(value);
}
