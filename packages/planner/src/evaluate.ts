import { exnr, newInteractions } from '@rotaguard/risk';
import {
  checkRoster,
  type Finding,
  hasSoftRules,
  type Roster,
  type Scenario,
  withTestDays,
} from '@rotaguard/scenario';

export interface Score {
  readonly value: number;
  /** In a plan: no roster does better. */
  readonly bound?: number;
}

/** A roster with its scores and its faults. */
export interface Evaluation {
  readonly roster: Roster;
  /** Test days that go with the roster, beyond the scenario's own. */
  readonly chosenTestDays: readonly number[];
  readonly exnr: Score;
  readonly newInteractions: Score;
  /** Present when the scenario has soft rules. */
  readonly penalty?: Score;
  readonly brokenRules: readonly Finding[];
  readonly unmetWishes: readonly Finding[];
}

export interface EvaluateOptions {
  readonly chosenTestDays?: readonly number[];
}

/** Scores any roster, valid or not, and holds it against every rule. */
export function evaluate(
  given: Scenario,
  roster: Roster,
  { chosenTestDays = [] }: EvaluateOptions = {},
): Evaluation {
  const scenario = withTestDays(given, chosenTestDays);
  const { brokenRules, unmetWishes, penalty } = checkRoster(scenario, roster);
  return {
    roster,
    chosenTestDays,
    exnr: { value: exnr(scenario, roster) },
    newInteractions: { value: newInteractions(scenario, roster) },
    penalty: hasSoftRules(scenario) ? { value: penalty } : undefined,
    brokenRules,
    unmetWishes,
  };
}
