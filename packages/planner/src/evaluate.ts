import { type Estimate, exnr, newInteractions, outbreakScores } from '@rotaguard/risk';
import {
  amend,
  checkRoster,
  type Finding,
  hasSoftRules,
  type Policy,
  type Scenario,
} from '@rotaguard/scenario';

export interface Score {
  readonly value: number;
  /** In a plan: no roster does better. */
  readonly bound?: number;
}

/** A roster with its scores and its faults. */
export interface Evaluation extends Required<Policy> {
  readonly exnr: Score;
  readonly newInteractions: Score;
  /** Present when the scenario has `teammateRisk`. If it is simulated, then on draws that no search uses. */
  readonly outbreak?: Score & Estimate;
  /** Present when the scenario has soft rules. */
  readonly penalty?: Score;
  readonly brokenRules: readonly Finding[];
  readonly unmetWishes: readonly Finding[];
}

/** Scores any roster, valid or not, and holds it against every rule. */
export function evaluate(given: Scenario, policy: Policy): Evaluation {
  const { roster, chosenTestDays = [], absences = [] } = policy;
  const scenario = amend(given, policy);
  const { brokenRules, unmetWishes, penalty } = checkRoster(scenario, roster);
  const outbreak = scenario.disease.teammateRisk && outbreakScores(given, [policy])[0];
  return {
    roster,
    chosenTestDays,
    absences,
    exnr: { value: exnr(scenario, roster) },
    newInteractions: { value: newInteractions(scenario, roster) },
    outbreak: outbreak && { value: outbreak.value, standardError: outbreak.standardError },
    penalty: hasSoftRules(scenario) ? { value: penalty } : undefined,
    brokenRules,
    unmetWishes,
  };
}
