import { TUNING } from '../tuning.js';
import type { LpSolution } from './restricted.js';
import type { Round } from './round.js';

/**
 * A box around some prices, in which the duals must stay. Left free, they swing between extremes, and each swing costs a round of useless
 * patterns. The box follows the best prices so far, grows while its edge is in the way, and shrinks when the LP
 * has promised what pricing could not confirm.
 */
export class TrustRegion {
  centre: Pick<Round, 'prices' | 'estimate'>;
  radius: number;

  private readonly smallest: number;

  constructor(centre: TrustRegion['centre'], radius: number) {
    this.centre = centre;
    this.radius = radius;
    this.smallest = radius * TUNING.trustRegion.smallest;
  }

  /** How much better than the centre the LP thinks its duals are. */
  promise(solution: LpSolution): number {
    return solution.value - this.centre.estimate;
  }

  /** @param isExhausted Whether the box as it stands has nothing more to give. */
  update(solution: LpSolution, round: Round, isExhausted: boolean): void {
    const { growth, shrinkage, goodShare, badShare } = TUNING.trustRegion;
    const promise = this.promise(solution);
    const gain = round.estimate - this.centre.estimate;
    if (!solution.isFeasible && (isExhausted || gain > goodShare * promise)) this.radius *= growth;
    else if (gain < -badShare * promise) this.radius = Math.max(this.smallest, this.radius * shrinkage);
    if (gain > 0) this.centre = round;
  }
}
