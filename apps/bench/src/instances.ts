import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Random, range, type ScenarioInput } from '@rotaguard/scenario';

export const ROOT = new URL('../../../', import.meta.url);

export const fromRoot = (path: string): string => resolve(fileURLToPath(ROOT), path);

export type Prevalence = 'high' | 'home' | 'medium' | 'low';

interface Instances {
  readonly openDays: readonly number[];
  readonly risks: Record<Prevalence, { work: number; rest: number }>;
  /** People at work, people in all, and the gap in per cent that the thesis prints. */
  readonly table42: readonly (readonly [number, number, number])[];
  readonly named: {
    staff: number[];
    seed: number;
    shareAtWork: number;
    contracts: [number, number][];
    longestRuns: number[];
  };
  readonly formulations: { openDays: number[] };
  readonly quick: { openDays: number[] };
  readonly halfDays: { openDays: number[]; risk: number };
}

export const INSTANCES = JSON.parse(
  readFileSync(new URL('benchmarks/instances.json', ROOT), 'utf8'),
) as Instances;

/** The thesis's clinic over a number of open days, with 3 to 4 days of work a week. */
export function clinic(openDays = 10, prevalence: Prevalence = 'high'): ScenarioInput {
  const weeks = openDays / 5;
  return {
    version: 1,
    horizon: { days: 7 * weeks, closed: ['sat', 'sun'] },
    disease: { incubationDays: 5, risk: INSTANCES.risks[prevalence], teammateRisk: [0.7, 0.9] },
    rooms: [{ name: 'Room', count: 4, teamSize: 3 }],
    staff: [{ name: 'Therapist', count: 16, minDays: 3 * weeks, maxDays: 4 * weeks }],
  };
}

/** Two weeks of the clinic with other numbers of rooms and people. */
export function clinicOf(
  rooms: number,
  terms: Omit<ScenarioInput['staff'][0], 'name'>,
  prevalence: Prevalence = 'high',
): ScenarioInput {
  return {
    ...clinic(10, prevalence),
    rooms: [{ name: 'Room', count: rooms, teamSize: 3 }],
    staff: [{ name: 'Therapist', ...terms }],
  };
}

/** θ = 3: a day is off, full or half. A morning and an afternoon together cover a full day. */
export function clinicWithHalfDays(openDays: number): ScenarioInput {
  const half = { worth: 0.5, risk: INSTANCES.halfDays.risk };
  return {
    ...clinic(openDays),
    shifts: [
      { name: 'Full', periods: ['am', 'pm'] },
      { name: 'am', ...half },
      { name: 'pm', ...half },
    ],
  };
}

/** Four weeks for people whose contracts and leave differ. */
export function namedStaff(people: number, prevalence: Prevalence = 'high'): ScenarioInput {
  const { seed, shareAtWork, contracts, longestRuns } = INSTANCES.named;
  const random = new Random(seed);
  const staff = range(people).map((index) => {
    const [minDays, maxDays] = random.pick(contracts);
    const away = 1 + random.below(26);
    return {
      name: `Person ${index + 1}`,
      minDays,
      maxDays,
      maxConsecutiveDays: random.pick(longestRuns),
      leave: [away, away + 1, 1 + random.below(28)],
    };
  });
  return {
    ...clinic(20, prevalence),
    rooms: [{ name: 'Room', count: Math.round((shareAtWork * people) / 3), teamSize: 3 }],
    staff,
  };
}
