import { type Exposure, patternExnr } from '@rotaguard/risk';
import { range } from '@rotaguard/scenario';
import type { Work } from './labels.js';
import { memoryOf } from './memory.js';
import { Pricer, type Pricing, type PricingRequest } from './pricer.js';
import type { Space } from './space.js';

type RoughRequest = Pick<PricingRequest, 'cellCosts' | 'count' | 'beam'>;

/**
 * Prices with EXNR made linear, which needs one number a node instead of labels, and states its error.
 *
 * For any potentials W, EXNR is `W(0) + Σ healthy(day) × residual(day, duty)`, where the residual is by how much W
 * misses the recursion. Only the chance of being healthy depends on earlier days, and it is taken at its middle.
 */
export class RoughPricer {
  /** The most by which the linear EXNR of a pattern is off. */
  readonly error: number = 0;
  private readonly exposure: Exposure;
  private readonly paths: Pricer;
  private readonly cellExnr: Float64Array;
  private readonly constant: number;

  constructor(exposure: Exposure, pointCost: number, work: Work) {
    const { duties, risk, lastDay } = exposure;
    const { healthy } = memoryOf(exposure);
    this.exposure = exposure;
    this.paths = new Pricer({ ...exposure, risk: risk.map(() => 0) }, pointCost, work);
    this.cellExnr = new Float64Array(risk.length);

    const potentials = new Float64Array(lastDay.length + 1);
    for (const day of range(lastDay.length).reverse()) {
      const risks = risk.subarray(day * duties, (day + 1) * duties);
      const { least, most } = healthy[day];
      const middle = (Math.min(...risks) + Math.max(...risks)) / 2;
      const stake = 1 + potentials[lastDay[day] + 1] - potentials[day + 1];
      potentials[day] = potentials[day + 1] + middle * stake;
      risks.forEach(
        (chance, duty) =>
          (this.cellExnr[day * duties + duty] = ((least + most) / 2) * (chance - middle) * stake),
      );
      this.error += ((most - least) / 2) * (Math.max(...risks) - middle) * Math.abs(stake);
    }
    this.constant = potentials[0];
  }

  /** The patterns found have their true costs, but need not be the cheapest. */
  price(space: Space, request: RoughRequest): Pricing {
    return this.ask('price', space, request);
  }

  /** As `Pricer.again`. */
  again(space: Space, request: RoughRequest): Pricing {
    return this.ask('again', space, request);
  }

  private ask(how: 'price' | 'again', space: Space, request: RoughRequest): Pricing {
    const { cellExnr, constant, error, exposure } = this;
    const linear = this.paths[how](space, {
      count: request.count,
      beam: request.beam,
      cellCosts: request.cellCosts.map((cost, cell) => cost + cellExnr[cell]),
    });
    const found = linear.found.map(({ pattern, cost }) => ({
      pattern,
      cost: pattern.reduce(
        (rest, duty, day) => rest - cellExnr[day * exposure.duties + duty],
        cost + patternExnr(exposure, pattern),
      ),
    }));
    found.sort((a, b) => a.cost - b.cost);
    return {
      found,
      least: linear.least + constant - error,
      completeBelow: linear.completeBelow + constant - error,
    };
  }
}
