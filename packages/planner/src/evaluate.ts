import { type CourseMeasures, type Estimate, exnr, newInteractions, outbreakScores } from '@rotaguard/risk';
import {
  amend,
  checkRoster,
  type Finding,
  hasSoftRules,
  type Policy,
  type Scenario,
} from '@rotaguard/scenario';
import { hasSpread } from '@rotaguard/scenario/internal';
import { type Gap, gapsIn } from './gaps.js';

export interface Score {
  readonly value: number;
  /** In a plan: no roster does better, unless `boundFor` narrows that. */
  readonly bound?: number;
  /** If set, the bound holds only for the rosters that have the plan's own days and head counts. */
  readonly boundFor?: 'these days';
}

/** A roster with its scores and its faults. */
export interface Evaluation extends Required<Policy> {
  readonly exnr: Score;
  readonly newInteractions: Score;
  /** Present when the scenario has `teammateRisk` or a course. If it is simulated, then on draws that no search uses. */
  readonly outbreak?: Score & Estimate;
  /** Present when the disease has a course. Its infections are the outbreak score. */
  readonly course?: CourseMeasures;
  /** Present when the scenario has soft rules. */
  readonly penalty?: Score;
  readonly brokenRules: readonly Finding[];
  readonly unmetWishes: readonly Finding[];
  /** Present when gaps were allowed: the places left unfilled. They are then not among the broken rules. */
  readonly gaps?: readonly Gap[];
}

/** Scores any roster, valid or not, and holds it against every rule. */
export function evaluate(given: Scenario, policy: Policy): Evaluation {
  const { roster, chosenTestDays = [], absences = [] } = policy;
  const scenario = amend(given, policy);
  const { brokenRules, unmetWishes, penalty } = checkRoster(scenario, roster);
  const outbreak = hasSpread(scenario) ? outbreakScores(given, [policy])[0] : undefined;
  return {
    roster,
    chosenTestDays,
    absences,
    exnr: { value: exnr(scenario, roster) },
    newInteractions: { value: newInteractions(scenario, roster) },
    outbreak: outbreak && { value: outbreak.value, standardError: outbreak.standardError },
    ...(outbreak?.course && { course: outbreak.course }),
    penalty: hasSoftRules(scenario) ? { value: penalty } : undefined,
    brokenRules,
    unmetWishes,
  };
}

/** The same, for a roster that may leave places unfilled. */
export function evaluateWithGaps(scenario: Scenario, policy: Policy): Evaluation {
  const evaluation = evaluate(scenario, policy);
  const gaps = gapsIn(scenario, policy.roster);
  const excused = new Set(gaps.map(({ message }) => message));
  return {
    ...evaluation,
    brokenRules: evaluation.brokenRules.filter(({ message }) => !excused.has(message)),
    gaps,
  };
}

/** As measured on the benchmarks. A simulation has a least number of runs, until it comes to its longest. */
const SECONDS_TO_SCORE = {
  simulation: { usual: 0.15, withACourse: 0.3, longest: 1, aCell: 2e-6 },
  aCell: 1e-6,
  aClauseDay: 2e-8,
};

/** About how long `evaluate` takes, which a time limit has to leave room for. */
export function secondsToScore({ staff, calendar, disease }: Scenario): number {
  const { simulation, aCell, aClauseDay } = SECONDS_TO_SCORE;
  const cells = staff.length * calendar.days;
  const clauses = staff.reduce((count, person) => count + person.clauses.length, 0);
  const usual = disease.course ? simulation.withACourse : simulation.usual;
  const simulating = Math.min(simulation.longest, Math.max(usual, simulation.aCell * cells));
  return aCell * cells + aClauseDay * clauses * calendar.days + (hasSpread({ disease }) ? simulating : 0);
}
