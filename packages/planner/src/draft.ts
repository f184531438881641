import type { Limit } from '@rotaguard/ir';
import type { Policy, Roster, Scenario } from '@rotaguard/scenario';
import { evaluate, type Evaluation } from './evaluate.js';

export type Objective = 'exnr' | 'outbreak';

/** A roster in the making, with what has been proved so far. It is cheap to make and to post from a worker. */
export interface Draft extends Policy {
  readonly objective: Objective;
  /** On EXNR plus penalty, in replacements. */
  readonly costBound: number;
  readonly interactionBound: number;
  /** Why the search for the objective stopped short of a proof, if it did. */
  readonly limit?: Limit;
  readonly teamLimit?: Limit;
  /** For the outbreak objective: the roster that the search started from. */
  readonly twoStageRoster?: Roster;
}

/** A checked roster. */
export interface Plan extends Evaluation, Pick<Draft, 'objective' | 'twoStageRoster'> {
  /** Of the objective. `optimal` is a proof. */
  readonly status: 'optimal' | 'feasible';
  /** Why a `feasible` plan has no proof. */
  readonly limit?: Limit;
  /** Why the new interactions are above their bound, if they are. */
  readonly teamLimit?: Limit;
}

/**
 * Checks and scores a draft. Use it for the last draft of a plan whose worker had to be ended.
 *
 * With soft rules the gap belongs to risk and penalty together. Each part's bound then holds for the rosters that
 * are no worse in the other part. Spread and tests only add replacements, so EXNR's bound is also the outbreak's.
 *
 * @param endedBy What cut short the work that was still under way.
 */
export function concludePlan(scenario: Scenario, draft: Draft, endedBy: Limit = 'aborted'): Plan {
  const scores = evaluate(scenario, draft);
  if (scores.brokenRules.length > 0)
    throw new Error(`the planned roster breaks a rule: ${scores.brokenRules[0].message}`);

  const { exnr, outbreak, penalty, newInteractions } = scores;
  const { pointsPerReplacement } = scenario;
  const points = penalty?.value ?? 0;
  const riskBound = Math.max(0, Math.min(exnr.value, draft.costBound - points / pointsPerReplacement));
  const pointBound = Math.max(
    0,
    Math.min(points, Number(((draft.costBound - exnr.value) * pointsPerReplacement).toFixed(6))),
  );
  const meetsBound =
    outbreak?.standardError === 0 &&
    outbreak.value + points / pointsPerReplacement <= draft.costBound * (1 + 1e-6);
  const [limit, teamLimit] = [meetsBound ? undefined : draft.limit, draft.teamLimit].map((each) =>
    each === 'aborted' ? endedBy : each,
  );
  return {
    status: limit ? 'feasible' : 'optimal',
    limit,
    objective: draft.objective,
    ...scores,
    exnr: { ...exnr, bound: riskBound },
    newInteractions: { ...newInteractions, bound: draft.interactionBound },
    outbreak: outbreak && { ...outbreak, bound: draft.objective === 'outbreak' ? riskBound : undefined },
    penalty: penalty && { value: points, bound: pointBound },
    teamLimit,
    twoStageRoster: draft.twoStageRoster,
  };
}
