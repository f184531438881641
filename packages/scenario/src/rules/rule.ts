import type { Pattern } from '../roster.js';
import type { Scenario } from '../scenario.js';

/** What `step` returns for a duty that breaks the rule. */
export const BROKEN = -1;

/**
 * A rule steps through a pattern day by day, remembering one whole number.
 * Pricing, enumeration, search and the roster check all use this one definition.
 */
export interface Rule {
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
  /** What the rule asks, to follow a name: "may work at most 8 days". */
  readonly demand: string;
  /** What a pattern does instead, given the day on which it broke the rule or paid for it: "works 9 days". */
  breach(pattern: Pattern, day: number): string;
}

/** A rule without its words. */
export type Steps = Pick<Rule, 'stateCount' | 'start' | 'step' | 'accepts' | 'penalty'>;

export interface RuleContext {
  readonly scenario: Scenario;
  /** The person's duties before the horizon, oldest first. */
  readonly history: readonly number[];
}

/** A rule's `step` and `penalty`, from its next state and by how much a step misses it. With a weight it is soft. */
export function stepsOf(
  next: Rule['step'],
  missedBy: (state: number, day: number, duty: number) => number,
  weight: number | undefined,
): Pick<Rule, 'step' | 'penalty'> {
  return weight === undefined
    ? { step: (state, day, duty) => (missedBy(state, day, duty) > 0 ? BROKEN : next(state, day, duty)) }
    : { step: next, penalty: (state, day, duty) => weight * missedBy(state, day, duty) };
}
