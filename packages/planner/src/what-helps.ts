import type { CourseMeasures, Estimate, SimulationOptions } from '@rotaguard/risk';
import { simulateVariants, type Variant, withTimedTests } from '@rotaguard/risk/internal';
import { type Course, counted, type Policy, range, type Scenario } from '@rotaguard/scenario';

export interface HelpOptions extends Pick<SimulationOptions, 'runs' | 'seed' | 'pool' | 'signal'> {
  readonly testsEach: number;
  /** The share of `contactRisk` that masks take away. */
  readonly maskCut: number;
  readonly isolationDays: number;
}

/** How one measure does. `difference` is its infections less those of the current roster, run by run. */
export type Help = CourseMeasures & {
  readonly code: MeasureCode;
  readonly name: string;
  readonly difference: Estimate;
};
type MeasureCode =
  'current' | 'planned' | 'fixedTests' | 'timedTests' | 'plannedTests' | 'masks' | 'isolation';

export interface WhatHelps {
  /** For each `contactRisk`, ascending, with the current roster first. */
  readonly risks: readonly {
    readonly contactRisk: number;
    readonly isGiven: boolean;
    readonly measures: readonly Help[];
  }[];
  /** Whether the planned roster, or without one any roster, saves few infections at the risk as given. */
  readonly doesRosterMatterLittle: boolean;
}

const RISK_FACTORS = [0.2, 1, 2, 3, 4];
/** Of the infections: what a planned roster must save, and what colleagues must cause for any roster to save that much. */
const SHARES_THAT_MATTER = { saved: 0.02, fromColleagues: 0.1 };

/** Sets each measure against the current roster, on the same random numbers, over a range of `contactRisk`. */
export async function whatHelps(
  scenario: Scenario,
  course: Course,
  current: Policy,
  planned: Policy | undefined,
  options: HelpOptions,
): Promise<WhatHelps> {
  const { testsEach, maskCut, isolationDays } = options;
  const { days } = scenario.calendar;
  const withTests = (policy: Policy, testDays: readonly number[]): Policy => ({
    ...policy,
    roster: policy.roster.map((line) => ({ ...line, testDays })),
  });
  const timed = (policy: Policy): Policy => ({
    ...policy,
    roster: withTimedTests(scenario, policy.roster, testsEach),
  });
  const evenDays = range(testsEach).map((test) => Math.floor(((test + 0.5) * days) / testsEach));
  const tests = counted(testsEach, 'test');
  const choices: {
    code: MeasureCode;
    name: string;
    policy: Policy;
    factor?: number;
    change?: Partial<Course>;
  }[] = [
    { code: 'current', name: 'Current roster', policy: current },
    ...(planned
      ? [{ code: 'planned' as const, name: 'Planned roster', policy: withTests(planned, []) }]
      : []),
    { code: 'fixedTests', name: `${tests} on fixed days`, policy: withTests(current, evenDays) },
    { code: 'timedTests', name: `${tests}, timed`, policy: timed(current) },
    ...(planned
      ? [{ code: 'plannedTests' as const, name: `Planned, ${tests} timed`, policy: timed(planned) }]
      : []),
    {
      code: 'masks',
      name: `Masks (${Math.round(100 * maskCut)}% less risk)`,
      policy: current,
      factor: 1 - maskCut,
    },
    {
      code: 'isolation',
      name: `Isolation of ${counted(isolationDays, 'day')}`,
      policy: current,
      change: { isolationDays },
    },
  ];

  const risks = [];
  for (const contactRisk of new Set(
    RISK_FACTORS.map((factor) => Math.min(1, Number((factor * course.contactRisk).toPrecision(10)))),
  )) {
    const variants = choices.map(({ policy, factor = 1, change }): Variant => ({
      policy,
      scenario: {
        ...scenario,
        disease: { ...scenario.disease, course: { ...course, contactRisk: factor * contactRisk, ...change } },
      },
    }));
    const { rosters } = await simulateVariants(variants, options);
    const measures = rosters.flatMap(({ course: own, difference }, index) =>
      own ? [{ code: choices[index].code, name: choices[index].name, ...own, difference }] : [],
    );
    risks.push({ contactRisk, isGiven: Math.abs(contactRisk - course.contactRisk) < 1e-9, measures });
  }
  const [{ infections, infectionsFromColleagues }, second] = (
    risks.find(({ isGiven }) => isGiven) ?? risks[0]
  ).measures;
  return {
    risks,
    doesRosterMatterLittle: planned
      ? -second.difference.value <= SHARES_THAT_MATTER.saved * infections.value
      : infectionsFromColleagues.value <= SHARES_THAT_MATTER.fromColleagues * infections.value,
  };
}
