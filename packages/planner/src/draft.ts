import type { Limit } from '@rotaguard/ir';
import type { Policy, Roster, Scenario } from '@rotaguard/scenario';
import { exnrRange, leastInfections, unavoidableInteractions } from './bounds.js';
import { evaluate, type Evaluation, evaluateWithGaps } from './evaluate.js';
import { allowingGaps } from './gaps.js';

export type Objective = 'exnr' | 'outbreak';

/** A roster in the making, with what has been proved so far. It is cheap to make and to post from a worker. */
export interface Draft extends Policy {
  readonly objective: Objective;
  /** On EXNR plus penalty, in replacements. */
  readonly costBound: number;
  /** For the roster's own days and head counts. */
  readonly interactionBound: number;
  /** Set if the roster may leave places unfilled. The bounds then hold for the rosters that leave no more. */
  readonly allowsGaps?: boolean;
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
  /**
   * What was minimised, in replacements: the objective's score, plus the penalty over `pointsPerReplacement`.
   * The distance from its bound is the plan's gap.
   */
  readonly total?: { readonly value: number; readonly bound: number };
  /** Why a `feasible` plan has no proof. */
  readonly limit?: Limit;
  /** Why the new interactions are above their bound, if they are. */
  readonly teamLimit?: Limit;
}

/**
 * Checks and scores a draft. Use it for the last draft of a plan whose worker had to be ended.
 *
 * The proved bound is on risk and penalty together. A part's own bound is what is left of that when the other part is
 * as high as it can be. Spread and tests only add replacements, so EXNR's bound is also the outbreak's.
 *
 * @param endedBy What cut short the work that was still under way.
 */
export function concludePlan(scenario: Scenario, draft: Draft, endedBy: Limit = 'aborted'): Plan {
  const scores = (draft.allowsGaps ? evaluateWithGaps : evaluate)(scenario, draft);
  if (scores.brokenRules.length > 0)
    throw new Error(`the planned roster breaks a rule: ${scores.brokenRules[0].message}`);

  const { exnr, outbreak, penalty, newInteractions } = scores;
  const { pointsPerReplacement } = scenario;
  const points = penalty?.value ?? 0;
  const { least, most } = exnrRange(scenario);
  const riskBound = Math.min(exnr.value, penalty ? least : Math.max(least, draft.costBound));
  const pointBound = Math.max(
    0,
    Math.min(points, Number(((draft.costBound - most) * pointsPerReplacement).toFixed(6))),
  );
  const total =
    (draft.objective === 'outbreak' && outbreak ? outbreak : exnr).value + points / pointsPerReplacement;
  // Under a course nobody is infected twice, so EXNR bounds nothing.
  const { course } = scenario.disease;
  const fewest =
    course && draft.objective === 'outbreak'
      ? Math.min(outbreak?.value ?? 0, leastInfections(scenario, course))
      : undefined;
  const meetsBound =
    !scores.gaps?.length &&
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
    // Only the two-stage objective keeps the days while it chooses the teams.
    newInteractions:
      draft.objective === 'exnr'
        ? { ...newInteractions, bound: draft.interactionBound, boundFor: 'these days' }
        : {
            ...newInteractions,
            bound: unavoidableInteractions(draft.allowsGaps ? allowingGaps(scenario, 0) : scenario),
          },
    outbreak: outbreak && {
      ...outbreak,
      bound: draft.objective === 'outbreak' ? (fewest ?? riskBound) : undefined,
    },
    penalty: penalty && { value: points, bound: pointBound },
    total: {
      value: total,
      bound: Math.min(
        total,
        fewest === undefined ? Math.max(least, draft.costBound) : fewest + pointBound / pointsPerReplacement,
      ),
    },
    teamLimit,
    twoStageRoster: draft.twoStageRoster,
  };
}
