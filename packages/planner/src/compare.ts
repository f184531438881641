import { type Estimate, outbreakScores } from '@rotaguard/risk';
import { LIMITS, type Policy, type Scenario } from '@rotaguard/scenario';
import type { Draft } from './draft.js';
import { evaluate, type Evaluation } from './evaluate.js';

/** Replacements saved, against something else. */
export interface Gain extends Estimate {
  /** Whether its 95% interval includes zero. */
  readonly isWithinNoise: boolean;
}

/** Another roster, and what the plan gains over it in outbreak score. */
export interface Comparison extends Pick<
  Evaluation,
  'exnr' | 'newInteractions' | 'outbreak' | 'penalty' | 'brokenRules'
> {
  readonly name: string;
  readonly gain?: Gain;
  /** The same gain if the scenario's numbers are wrong. */
  readonly stress?: readonly (Gain & { readonly name: string })[];
}

export interface Assessment {
  readonly comparisons: readonly Comparison[];
  /** For each chosen test day, from 1: how much worse the roster would do without it. */
  readonly testGains: readonly (Gain & { readonly day: number })[];
}

const STRESSES: Record<string, (scenario: Scenario) => Scenario> = {
  'Outside risks halved': (scenario) => withRisks(scenario, 0.5, 1),
  'Outside risks doubled': (scenario) => withRisks(scenario, 2, 1),
  'Teammate risk halved': (scenario) => withRisks(scenario, 1, 0.5),
  'Teammate risk doubled': (scenario) => withRisks(scenario, 1, 2),
  'Incubation 2 days shorter': (scenario) => withIncubation(scenario, -2),
  'Incubation 2 days longer': (scenario) => withIncubation(scenario, 2),
};

/** What a planner needs in order to trust a roster: how it stands against others and against the
 * two-stage roster that it came from, and what its tests buy. */
export function assess(
  scenario: Scenario,
  policy: Policy & Pick<Draft, 'twoStageRoster'>,
  others: readonly (Policy & { readonly name: string })[] = [],
): Assessment {
  const rivals = [
    ...(policy.twoStageRoster ? [{ name: 'Two-stage', roster: policy.twoStageRoster }] : []),
    ...others,
  ];
  const gainsOver = (policies: readonly Policy[], within: Scenario, effort: number): Gain[] =>
    scenario.disease.teammateRisk && policies.length > 0
      ? outbreakScores(within, [policy, ...policies], { effort })
          .slice(1)
          .map(({ difference }) => ({
            ...difference,
            isWithinNoise: Math.abs(difference.value) <= 1.96 * difference.standardError + 1e-9,
          }))
      : [];
  const gains = gainsOver(rivals, scenario, 1);
  const stresses = Object.entries(STRESSES).map(([name, change]) =>
    gainsOver(rivals, change(scenario), 0.25).map((gain) => ({ name, ...gain })),
  );
  const { roster, chosenTestDays = [] } = policy;
  const withoutEach = chosenTestDays.map((day) => ({
    roster,
    chosenTestDays: chosenTestDays.filter((other) => other !== day),
  }));
  return {
    comparisons: rivals.map((rival, index) => {
      const { exnr, newInteractions, outbreak, penalty, brokenRules } = evaluate(scenario, rival);
      const stress = outbreak && stresses.map((each) => each[index]);
      return {
        name: rival.name,
        exnr,
        newInteractions,
        outbreak,
        penalty,
        brokenRules,
        gain: gains.at(index),
        stress,
      };
    }),
    testGains: gainsOver(withoutEach, scenario, 1 / Math.max(1, withoutEach.length)).map((gain, index) => ({
      day: chosenTestDays[index] + 1,
      ...gain,
    })),
  };
}

function withRisks(scenario: Scenario, outside: number, inside: number): Scenario {
  const { disease, shifts } = scenario;
  const times = (risks: readonly number[], factor: number): number[] =>
    risks.map((risk) => Math.min(1, factor * risk));
  return {
    ...scenario,
    disease: {
      ...disease,
      restRisk: times(disease.restRisk, outside),
      teammateRisk: times(disease.teammateRisk ?? [], inside),
    },
    shifts: shifts.map((shift) => ({ ...shift, risk: times(shift.risk, outside) })),
  };
}

function withIncubation(scenario: Scenario, change: number): Scenario {
  const incubationDays = Math.max(
    1,
    Math.min(LIMITS.incubationDays, scenario.disease.incubationDays + change),
  );
  return { ...scenario, disease: { ...scenario.disease, incubationDays } };
}
