import type { Round } from './pricing/round.js';
import type { RestrictedSolution } from './restricted.js';

/**
 * A trust region for the duals. Left free, they swing between extremes, and each swing costs a round of useless
 * patterns. The box follows the best prices so far, grows while its edge is in the way, and shrinks when the LP
 * has promised what pricing could not confirm.
 */
export class Box {
  centre: Pick<Round, 'prices' | 'estimate'>;
  radius: number;

  private readonly smallest: number;

  constructor(centre: Box['centre'], radius: number) {
    this.centre = centre;
    this.radius = radius;
    this.smallest = radius / 1000;
  }

  /** How much better than the centre the LP thinks its duals are. */
  promise(solution: RestrictedSolution): number {
    return solution.value - this.centre.estimate;
  }

  /** @param isExhausted Whether the box as it stands has nothing more to give. */
  update(solution: RestrictedSolution, round: Round, isExhausted: boolean): void {
    const promise = this.promise(solution);
    const gain = round.estimate - this.centre.estimate;
    if (!solution.isFeasible && (isExhausted || gain > promise / 2)) this.radius *= 2.5;
    else if (gain < -0.3 * promise) this.radius = Math.max(this.smallest, this.radius / 2);
    if (gain > 0) this.centre = round;
  }
}
