import type { Pattern } from '@rotaguard/scenario';
import type { Group } from '../problem/problem.js';

/** Finds a group's cheapest patterns, where a pattern costs its EXNR, its points and its cells. */
export interface Pricer {
  /** Whether `least` meets the cheapest cost when no allowance is made. */
  readonly isExact: boolean;
  price(group: Group, request: PricingRequest): Pricing | Promise<Pricing>;
}

export interface PricingRequest {
  /** What each duty costs besides its risk, at `day * duties + duty`. `Infinity` forbids it. */
  readonly cellCosts: Float64Array;
  /** How many patterns are wanted, at most. */
  readonly count: number;
  /** Besides the cheapest, only patterns that cost less than this are wanted. */
  readonly below?: number;
  /** How far the answer may be from exact, if that is quicker. */
  readonly allowance?: number;
  /** Whether `completeBelow` is wanted. Otherwise patterns may be left out for being like cheaper ones. */
  readonly isListing?: boolean;
  /** The pattern that the person has now. On a long horizon, only patterns whose totals keep near it are searched. */
  readonly near?: Pattern;
}

export interface Pricing {
  /** Cheapest first, at their true costs. */
  readonly found: readonly { readonly pattern: Pattern; readonly cost: number }[];
  /** No pattern costs less than this. Pricing was exact if it equals the first cost. */
  readonly least: number;
  /** In a listing, every pattern that costs less than this was found. */
  readonly completeBelow: number;
  /** Set if only some patterns were looked at, so that cheaper ones are to be expected. */
  readonly isPartial?: boolean;
}

export const NO_PATTERN: Pricing = { found: [], least: Infinity, completeBelow: Infinity };
