import type { Pattern } from '../roster.js';

/** What `step` returns for a duty that breaks the rule. */
export const BROKEN = -1;

/**
 * A rule steps through a pattern day by day, remembering one whole number.
 * Pricing, enumeration, search and the roster check all use this one definition.
 */
export interface Steps {
  /** States run from 0 up to this. A rule with one state looks at each day alone. */
  readonly stateCount: number;
  /** The person's history acts through this, or through what is left of a limit. */
  readonly start: number;
  /** The state after `duty` on `day`, or `BROKEN`. */
  step(state: number, day: number, duty: number): number;
  /** Whether a pattern may end in this state. Without it, any may. */
  accepts?(state: number): boolean;
  /** The points that a step costs, never negative. Only a soft rule has this. */
  penalty?(state: number, day: number, duty: number): number;
  /** Set if the rule does no more than limit a total, with an amount for each duty. Its state is then the total so far, and a model can state it in one row. */
  readonly total?: { readonly amounts: readonly number[]; readonly least?: number; readonly most?: number };
}

/** A rule's `step` and `penalty`, from its next state and by how much a step misses it. With a weight it is soft. */
export function stepsOf(
  next: Steps['step'],
  missedBy: (state: number, day: number, duty: number) => number,
  weight: number | undefined,
): Pick<Steps, 'step' | 'penalty'> {
  return weight === undefined
    ? { step: (state, day, duty) => (missedBy(state, day, duty) > 0 ? BROKEN : next(state, day, duty)) }
    : { step: next, penalty: (state, day, duty) => weight * missedBy(state, day, duty) };
}

/** The points that a pattern costs under some rules, or `Infinity` if it breaks one. */
export function penaltyOf(rules: readonly Steps[], pattern: Pattern): number {
  let points = 0;
  for (const rule of rules) {
    let state = rule.start;
    for (let day = 0; day < pattern.length; day++) {
      if (rule.penalty) points += rule.penalty(state, day, pattern[day]);
      state = rule.step(state, day, pattern[day]);
      if (state === BROKEN) return Infinity;
    }
    if (rule.accepts && !rule.accepts(state)) return Infinity;
  }
  return points;
}

/** A rule that looks at each day alone. */
export function dailySteps(isMissed: (day: number, duty: number) => boolean, weight?: number): Steps {
  const missedBy = (_state: number, day: number, duty: number): number => Number(isMissed(day, duty));
  return { stateCount: 1, start: 0, ...stepsOf(() => 0, missedBy, weight) };
}
