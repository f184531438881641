import type { Limit } from '@rotaguard/ir';
import { exnr } from '@rotaguard/risk';
import type { Roster, Scenario } from '@rotaguard/scenario';
import { evaluate, type Evaluation } from './evaluate.js';

/** A roster in the making, with what has been proved so far. It is cheap to make and to post from a worker. */
export interface Draft {
  readonly roster: Roster;
  /** On EXNR plus penalty, in replacements. */
  readonly costBound: number;
  readonly interactionBound: number;
  /** Why there is no proof that the objective is at its optimum, if there is none. */
  readonly limit?: Limit;
  readonly teamLimit?: Limit;
}

/** A checked roster. */
export interface Plan extends Evaluation {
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
 * With soft rules the gap belongs to EXNR and penalty together. Each part's bound then holds for the rosters that
 * are no worse in the other part.
 *
 * @param endedBy What cut short the work that was still under way.
 */
export function concludePlan(scenario: Scenario, draft: Draft, endedBy: Limit = 'aborted'): Plan {
  const { roster } = draft;
  const [limit, teamLimit] = [draft.limit, draft.teamLimit].map((each) =>
    each === 'aborted' ? endedBy : each,
  );
  const scores = evaluate(scenario, roster);
  if (scores.brokenRules.length > 0)
    throw new Error(`the planned roster breaks a rule: ${scores.brokenRules[0].message}`);

  const { pointsPerReplacement } = scenario;
  const points = scores.penalty?.value ?? 0;
  const gap = Math.max(0, exnr(scenario, roster) + points / pointsPerReplacement - draft.costBound);
  return {
    ...scores,
    status: limit ? 'feasible' : 'optimal',
    limit,
    teamLimit,
    exnr: { ...scores.exnr, bound: Math.max(0, scores.exnr.value - gap) },
    newInteractions: { ...scores.newInteractions, bound: draft.interactionBound },
    penalty: scores.penalty && {
      value: points,
      bound: Math.max(0, Number((points - gap * pointsPerReplacement).toFixed(6))),
    },
  };
}
