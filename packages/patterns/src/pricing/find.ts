import type { Pattern } from '@rotaguard/scenario';
import type { Pricer, Pricing, PricingRequest } from './pricer.js';
import type { Space } from './space.js';

const NARROW_BEAM = 12;
const WIDER_BEAMS = [100, 1000];
const STEERING_STEPS = 16;

type AnyPricer = Pick<Pricer, 'price' | 'again'>;

/** Side rules can lead a narrow beam into dead ends, so this steers it, then widens it, until a pattern is found. */
export function findPatterns(pricer: AnyPricer, space: Space, given: PricingRequest): Pricing {
  const request = { beam: NARROW_BEAM, ...given };
  let pricing = pricer.price(space, request);
  if (pricing.found.length > 0 || pricing.least === Infinity) return pricing;
  const steered = steer(pricer, space, request);
  if (steered.length > 0) return { ...pricing, found: steered };
  for (const beam of WIDER_BEAMS) {
    if (pricing.found.length === 0 && pricing.least < Infinity)
      pricing = pricer.price(space, { ...request, beam });
  }
  return pricing;
}

/**
 * The beam follows the pattern that would be cheapest with no side rules. This puts a toll on each total that this
 * pattern breaks, by subgradient steps, until the beam gets through. The patterns come back at their true costs.
 * It starts from the labels of a `price` with this request.
 */
function steer(pricer: AnyPricer, space: Space, request: PricingRequest): Pricing['found'] {
  const totals = space.sideRules.flatMap(({ total }) => (total ? [total] : []));
  if (totals.length === 0) return [];
  const duties = totals[0].amounts.length;
  const tolls = new Float64Array(duties);
  const finite = request.cellCosts.filter(Number.isFinite);
  const scale = finite.reduce((sum, cost) => sum + Math.abs(cost), 0) / finite.length || 1;
  const sumOf = (pattern: Pattern, amounts: ArrayLike<number>): number =>
    pattern.reduce((sum, duty) => sum + amounts[duty], 0);

  let { cellCosts } = request;
  for (let step = 1; step <= STEERING_STEPS; step++) {
    const [{ pattern }] = pricer.again(
      { ...space, sideRules: [] },
      { ...request, cellCosts, count: 1 },
    ).found;
    for (const { amounts, least = 0, most = Infinity } of totals) {
      const total = sumOf(pattern, amounts);
      const change =
        (Math.sign(total - Math.min(most, Math.max(least, total))) * scale) /
        Math.sqrt(step) /
        Math.max(1, ...amounts);
      amounts.forEach((amount, duty) => (tolls[duty] += change * amount));
    }
    cellCosts = request.cellCosts.map((cost, cell) => cost + tolls[cell % duties]);
    const { found } = pricer.price(space, { ...request, cellCosts });
    if (found.length > 0)
      return found
        .map((one) => ({ ...one, cost: one.cost - sumOf(one.pattern, tolls) }))
        .sort((a, b) => a.cost - b.cost);
  }
  return [];
}
